package memwheel.running.experiment.phases;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemSets;
import memwheel.running.experiment.responses.AnswerOption;
import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.responses.PromptReader;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.stimuli.StimulusReader;
import memwheel.running.experiment.stimuli.TrialScope;
import memwheel.running.experiment.variables.Factors;
import memwheel.running.experiment.variables.SessionNames;
import memwheel.running.experiment.variables.Setting;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Expression;
import memwheel.running.grammar.Unit;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;

/** Reads the {@code trial} list for one condition, and writes out its loops turn by turn. */
public final class PhaseReader {
    private static final List<String> COMMON = List.of("phase", "when", "if", "show", "gated", "trigger", "tone");
    private static final List<String> LOOP = List.of("for_each", "do", "between", "when", "if");
    private static final List<String> ENDINGS = Stream.concat(
                    PromptReader.KINDS.stream(), Stream.of("until", "duration", "for_each"))
            .toList();
    private static final double TONE_SECONDS = 0.1;
    private static final int MOST_PHASES = 5000;
    private static final int MOST_PHASES_IN_ALL = 500_000;

    private final Map<String, YamlNode> stimuli;
    private final List<Phase> phases = new ArrayList<>();
    private final Map<String, List<Phase>> byName = new HashMap<>();
    private final TrialScope scope;
    private final Predicate<YamlNode> applies;
    private final int mostPhases;
    private final SessionNames names;
    private int turns;
    private int loops;

    private PhaseReader(YamlNode root, ItemSets items, Factors factors, Setting setting, int mostPhases) {
        this.names = factors.vocabulary();
        this.mostPhases = mostPhases;
        this.scope = new TrialScope(items);
        this.applies = when -> factors.filter(when).test(setting);
        stimuli = StimulusReader.named(root);
        // One whose values belong to other conditions cannot be judged here.
        stimuli.values().stream()
                .filter(node -> YamlTrees.scalars(node).noneMatch(value -> value.is("none") || value.is("")))
                .forEach(StimulusReader::form);
    }

    /** The most phases that loops may give a trial, in a design with so many different trials. */
    public static int mostPhases(int trials) {
        return Math.min(MOST_PHASES, MOST_PHASES_IN_ALL / trials);
    }

    /** Reads the phases whose {@code when} holds. A phase's usual trigger code is its place in the file. */
    public static List<Phase> read(YamlNode root, ItemSets items, Factors factors, Setting setting, int mostPhases) {
        PhaseReader reader = new PhaseReader(root, items, factors, setting, mostPhases);
        reader.addAll(root.get("trial").list(), 1, Optional.empty());
        return List.copyOf(reader.phases);
    }

    private void addAll(List<YamlNode> nodes, int firstCode, Optional<Phase.Turn> turn) {
        int code = firstCode;
        for (YamlNode node : nodes) {
            if (node.is("none")) {
                code++;
                continue;
            }
            boolean loop = node.allow(keys(node)).find("for_each").isPresent();
            if (loop && turn.isPresent()) {
                throw node.error("one 'for_each' cannot be inside another", "put them one after the other");
            } else if (node.find("when").map(applies::test).orElse(true)) {
                if (loop) {
                    addLoop(node, code);
                } else {
                    add(node, code, turn);
                }
            }
            code += loop ? node.list("do").size() + node.list("between").size() : 1;
        }
    }

    private void addLoop(YamlNode loop, int firstCode) {
        ItemRef items = scope.sets().get(loop.get("for_each"));
        int count = scope.sets().size(items);
        Optional<Calculation> onlyIf = loop.find("if").map(new PhaseNames(names, phases)::condition);
        loops++;
        for (int i = 1; i <= count; i++) {
            Optional<Phase.Turn> turn = Optional.of(new Phase.Turn(++turns, items.nth(i), loops, onlyIf));
            scope.turnTo(turn.map(Phase.Turn::item));
            addAll(
                    Stream.concat(
                                    loop.get("do").list().stream(),
                                    loop.list("between").stream().limit(i < count ? Long.MAX_VALUE : 0))
                            .toList(),
                    firstCode,
                    turn);
            if (phases.size() > mostPhases) {
                throw loop.error(
                        "with its loops written out, the trial has more than " + mostPhases
                                + " phases, and the limit is " + MOST_PHASES + " in a trial and " + MOST_PHASES_IN_ALL
                                + " in the trials of all conditions together",
                        "use fewer loops, items or conditions");
            }
        }
        scope.turnTo(Optional.empty());
    }

    private static List<String> keys(YamlNode phase) {
        List<String> given = ENDINGS.stream()
                .filter(key -> phase.find(key).isPresent())
                .limit(1)
                .toList();
        return (given.isEmpty() ? ENDINGS : given)
                .stream()
                        .flatMap(ending -> switch (ending) {
                            case "for_each" -> LOOP.stream();
                            case "duration" -> Stream.concat(COMMON.stream(), Stream.of("duration"));
                            case "until" -> Stream.concat(COMMON.stream(), Stream.of("until", "at_least"));
                            default ->
                                Stream.of(
                                                COMMON,
                                                PromptReader.keys(ending),
                                                List.of("limit", "duration", "late", "response_trigger"))
                                        .flatMap(List::stream);
                        })
                        .distinct()
                        .toList();
    }

    private void add(YamlNode node, int code, Optional<Phase.Turn> turn) {
        String name = node.get("phase").columnName();
        Optional<Calculation> onlyIf = node.find("if").map(new PhaseNames(names, phases)::condition);
        PhaseEnd ending = ending(node);
        Phase phase = new Phase(
                name,
                node.find("show").map(this::shown).orElse(List.of()),
                ending,
                node.flag("gated", false),
                TriggerCode.read(node, "trigger", code),
                ending instanceof PhaseEnd.Answer answer ? responseCodes(node, answer.prompt()) : List.of(),
                TriggerCode.read(node, "press_trigger", TriggerCode.NONE),
                node.find("tone").map(PhaseReader::beep),
                onlyIf,
                turn);
        List<Phase> namesakes = byName.computeIfAbsent(name, first -> new ArrayList<>());
        if (phase.gated()
                && (ending instanceof PhaseEnd.Fixation || phase.movesPointer() || phase.uses(Device.Gaze.class))) {
            throw node.get("gated").error("gaze is not gated while it, or the pointer, is awaited", "remove it");
        } else if (namesakes.stream().anyMatch(earlier -> clash(earlier, phase))) {
            throw node.error("a trial has two phases named '" + name + "'", "rename one");
        }
        namesakes.add(phase);
        phases.add(phase);
    }

    private static List<Integer> responseCodes(YamlNode phase, Prompt prompt) {
        Optional<YamlNode> byOption = phase.find("response_trigger").filter(YamlNode::isMapping);
        if (byOption.isEmpty()) {
            return List.of(TriggerCode.read(phase, "response_trigger", TriggerCode.NONE));
        } else if (!(prompt.question() instanceof Question.Options)) {
            throw byOption.get().error("only the options of 'choose' can have a code each", "give one number");
        }
        List<String> names = prompt.options().stream().map(AnswerOption::name).toList();
        return names.stream()
                .map(name -> TriggerCode.read(byOption.get().allow(names), name, TriggerCode.NONE))
                .toList();
    }

    /** Phases share a name only as the turns of a loop, or as the outcomes of which just one is shown. */
    private static boolean clash(Phase a, Phase b) {
        boolean alternatives =
                isAlternative(a) && isAlternative(b) && !a.onlyIf().equals(b.onlyIf());
        boolean turns = a.turn().isPresent() && b.turn().isPresent() && a.turnNumber() != b.turnNumber();
        return !alternatives && !turns;
    }

    /** Two responses that were both given would need the same columns, so they must hang on plain outcomes. */
    private static boolean isAlternative(Phase phase) {
        return phase.onlyIf()
                .filter(test -> phase.prompt().isEmpty()
                        || Expression.find(test.text())
                                .filter(Expression::isCompound)
                                .isEmpty())
                .isPresent();
    }

    private static Phase.Beep beep(YamlNode tone) {
        return new Phase.Beep(
                Quantity.measure(
                        tone.isMapping() ? tone.allow("pitch", "duration").get("pitch") : tone, 20, 20_000, Unit.HERTZ),
                tone.isMapping()
                        ? tone.find("duration")
                                .map(n -> Quantity.measure(n, 0.01, 10, Unit.SECONDS, Unit.MILLISECONDS))
                                .orElse(TONE_SECONDS)
                        : TONE_SECONDS);
    }

    private PhaseEnd ending(YamlNode node) {
        if (PromptReader.KINDS.stream().anyMatch(kind -> node.find(kind).isPresent())) {
            return answer(node);
        } else if (node.find("until").isPresent()) {
            YamlNode event = node.get("until");
            Optional<PhaseDuration> least = node.find("at_least").map(PhaseDuration::read);
            if (event.is("fixation")) {
                return new PhaseEnd.Fixation(least);
            }
            if (event.is("movement")) {
                return new PhaseEnd.Movement(least);
            }
            if (!event.isList() && Button.find(event).isEmpty()) {
                event.oneOf(List.of("fixation", "movement", "space", "click", "any"));
            }
            return new PhaseEnd.Press(Button.readAll(event), least);
        }
        return new PhaseEnd.After(PhaseDuration.read(
                node.find("duration")
                        .orElseThrow(() -> node.error(
                                "nothing ends this phase",
                                "add 'duration', 'until', 'report', 'choose', 'pick' or 'rate'")),
                names));
    }

    private PhaseEnd answer(YamlNode node) {
        boolean lasts = node.find("duration").isPresent();
        if (lasts) {
            node.forbid("the phase's 'duration' is its limit", "limit");
        }
        Optional<YamlNode> time = node.find(lasts ? "duration" : "limit");
        Optional<PhaseDuration> span = time.map(PhaseDuration::read);
        if (span.isEmpty()) {
            node.forbid("without a 'limit' no answer is late", "late");
        } else if (span.get().leastSeconds() == 0) {
            throw time.orElseThrow().error("nobody can answer in no time", "remove it, to wait without a limit");
        }
        Prompt prompt = PromptReader.read(node, scope, this::shown);
        if (prompt.withheld() < 0) {
            return new PhaseEnd.Answer(
                    prompt,
                    span,
                    lasts,
                    node.find("late")
                            .map(n -> n.oneOf(List.of("repeat", "accept")).equals("accept")));
        } else if (span.isEmpty()) {
            throw node.error("doing nothing would never end this phase", "add a 'limit' or a 'duration'");
        }
        node.forbid("doing nothing is an answer here", "late");
        return new PhaseEnd.Answer(prompt, span, lasts, Optional.of(true));
    }

    private List<Stimulus> shown(YamlNode list) {
        return StimulusReader.readAll(list, stimuli, scope);
    }
}
