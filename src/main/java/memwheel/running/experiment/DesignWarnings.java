package memwheel.running.experiment;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.running.experiment.forms.Dots;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.phases.TriggerCode;
import memwheel.running.experiment.stimuli.Source;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.trials.Task;

/** What a file may well mean, but more likely does not. */
public final class DesignWarnings {
    public static final String REWARD = "a reward";

    /** Two items may share a value by chance, but not on all of so many trials. */
    private static final int TRIALS = 5;

    private DesignWarnings() {}

    /** All that {@code check} and a session warn of. */
    public static List<String> of(Experiment experiment) {
        return Stream.of(
                        giveaways(experiment),
                        roundedCoherences(experiment),
                        NameClashes.unnoticed(experiment),
                        RightAnswers.sometimesAbsent(experiment))
                .flatMap(List::stream)
                .toList();
    }

    /** Each field of dots that is to have some coherence and has none, or some noise and has none. */
    private static List<String> roundedCoherences(Experiment experiment) {
        return experiment.variants().stream()
                .flatMap(Condition::stimuli)
                .flatMap(stimulus -> stimulus.form() instanceof Dots dots
                                && dots.coherence() > 0
                                && dots.coherence() < 1
                                && dots.coherentDots() % dots.count() == 0
                        ? Stream.of("'" + stimulus.name() + "' has a coherence of "
                                + Decimals.significant(dots.coherence(), 6) + ", which rounds to "
                                + (dots.coherentDots() == 0 ? "none" : "all") + " of its "
                                + Wording.count(dots.count(), "dot") + "; give it a 'count' of "
                                + (long) Math.ceil(1 / Math.min(dots.coherence(), 1 - dots.coherence()) - 1e-9)
                                + " or more")
                        : Stream.empty())
                .distinct()
                .toList();
    }

    /** Each stimulus that shows a remembered value again before it is reported, or still shows it then. */
    public static List<String> giveaways(Experiment experiment) {
        return experiment.variants().stream()
                .filter(condition -> condition.task() == Task.MEMORY || condition.task() == Task.DISCRETE)
                .limit(200)
                .flatMap(condition -> {
                    Set<String> always = giveaways(condition, 0);
                    for (int i = 1; i < TRIALS && !always.isEmpty(); i++) {
                        always.retainAll(giveaways(condition, i));
                    }
                    return always.stream();
                })
                .distinct()
                .toList();
    }

    private static Set<String> giveaways(Condition condition, int trial) {
        PlannedTrial plan = PlannedTrial.sample(condition, Seeds.stream(trial, "giveaways"));
        Scoresheet sheet = Scoresheet.filled(plan, Respondent.PERFECT);
        Set<String> found = new LinkedHashSet<>();
        for (int report = 0; report < condition.phases().size(); report++) {
            Optional<Attribute> asked = plan.phase(report).reports();
            if (asked.isEmpty() || !sheet.isAnswered(report)) {
                continue;
            }
            Attribute attribute = asked.get();
            Item answer = sheet.subject(report);
            // Those that showed it first may stay on, but not into the report, and may not come back.
            List<Stimulus> first = List.of();
            boolean seen = false;
            for (int phase = 0; phase <= report; phase++) {
                List<Stimulus> showing = Stream.concat(
                                condition.scenery().stream(), plan.phase(phase).stimuli().stream())
                        .filter(stimulus -> shows(stimulus, attribute, answer, plan))
                        .toList();
                first = phase == report
                        ? List.of()
                        : seen ? first.stream().filter(showing::contains).toList() : showing;
                seen |= !showing.isEmpty();
                for (Stimulus stimulus : showing) {
                    if (!first.contains(stimulus)) {
                        found.add("'" + stimulus.name() + "' shows the " + attribute.label()
                                + " that is to be reported, in the phase '"
                                + plan.phase(phase).name() + "'; unless that is meant, "
                                + (attribute == Attribute.LOCATION
                                        ? "place it elsewhere"
                                        : "give it a " + attribute.label()
                                                + " of its own, or place it with 'at' and no 'of'"));
                    }
                }
            }
        }
        return found;
    }

    private static boolean shows(Stimulus stimulus, Attribute attribute, Item answer, PlannedTrial plan) {
        Stream<ItemRef> pointedAt = stimulus.toward().stream()
                .flatMap(goal -> attribute == Attribute.LOCATION && goal instanceof Source.OfItem other
                        ? Stream.of(other.item())
                        : Stream.empty());
        return Stream.concat(stimulus.shows(attribute).stream(), pointedAt)
                .flatMap(ref -> plan.drawn().get(ref).stream())
                // Another item of a list may have the same digit.
                .filter(item -> item.id() == answer.id() || !item.set().equals(answer.set()))
                .anyMatch(item -> item.value(attribute).equals(answer.value(attribute)));
    }

    /** Each stimulus that has no items to be drawn for in some condition. */
    public static List<String> emptyStimuli(Experiment experiment) {
        return experiment.variants().stream()
                .flatMap(condition -> condition
                        .stimuli()
                        .filter(stimulus -> stimulus.of()
                                .filter(ref -> condition.items().size(ref) == 0)
                                .isPresent())
                        .map(stimulus -> "'" + stimulus.name() + "' shows nothing at set size " + condition.setSize()
                                + ", since there are no "
                                + stimulus.of().orElseThrow().set()))
                .distinct()
                .toList();
    }

    /** What each trigger code stands for. Where that is several phases or a reward too, they cannot be told apart. */
    public static SortedMap<Integer, Set<String>> triggerCodes(Experiment experiment) {
        SortedMap<Integer, Set<String>> codes = new TreeMap<>();
        for (Condition condition : experiment.variants()) {
            condition
                    .phases()
                    .forEach(phase -> codes.computeIfAbsent(phase.trigger(), code -> new LinkedHashSet<>())
                            .add(phase.name()));
            condition
                    .reward()
                    .ifPresent(reward -> IntStream.rangeClosed(0, reward.maxPoints())
                            .forEach(points -> codes.computeIfAbsent(reward.code(points), code -> new LinkedHashSet<>())
                                    .add(REWARD)));
            condition
                    .phases()
                    .forEach(phase -> phase.responseTriggers()
                            .forEach(code -> codes.computeIfAbsent(code, first -> new LinkedHashSet<>())
                                    .add("the response in " + phase.name())));
            condition
                    .phases()
                    .forEach(phase -> codes.computeIfAbsent(phase.pressTrigger(), first -> new LinkedHashSet<>())
                            .add("the press in " + phase.name()));
        }
        experiment
                .blocks()
                .types()
                .forEach(type -> codes.computeIfAbsent(type.trigger(), first -> new LinkedHashSet<>())
                        .add("a block's start"));
        codes.remove(TriggerCode.NONE);
        return codes;
    }
}
