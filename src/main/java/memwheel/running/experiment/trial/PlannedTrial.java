package memwheel.running.experiment.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import memwheel.circular.Seeds;
import memwheel.files.InputException;
import memwheel.running.experiment.forms.Wheel;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.items.ItemDraw;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.items.TrialHistory;
import memwheel.running.experiment.items.TrialItems;
import memwheel.running.experiment.items.ValuePool;
import memwheel.running.experiment.phases.DrawnDuration;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.variables.Standing;
import memwheel.running.grammar.KnownFacts;
import memwheel.running.rig.Screen;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * All that chance decides about one attempt at a trial.
 *
 * @param attempt its number in the session, from 1, practice and aborts included
 * @param facts what expressions know of it before it begins
 * @param turns for each phase that is a report, the rotation of its wheel and the value that its probe starts at, in radians
 * @param jitter for each phase, the draw from [0, 1) that picks its duration
 * @param textureSeed what the phases of gratings, noise and the places of dots come from
 */
public record PlannedTrial(
        int attempt,
        Standing standing,
        Condition condition,
        KnownFacts facts,
        TrialItems drawn,
        List<Double> turns,
        List<Double> jitter,
        long textureSeed) {
    private static final int TRIES_IN_A_CHECK = 100;

    /** So many more that a design which passes its checks does not stop a session. */
    private static final int TRIES_IN_A_SESSION = 10_000;

    /** A trial with none before it, for checks and pictures. */
    public static PlannedTrial sample(Condition condition, UniformRandomProvider random) {
        return draw(1, Standing.FIRST, condition, TrialHistory.start(0), random, TRIES_IN_A_CHECK);
    }

    public static PlannedTrial draw(
            int attempt, Standing standing, Condition condition, TrialHistory history, UniformRandomProvider random) {
        return draw(attempt, standing, condition, history, random, TRIES_IN_A_SESSION);
    }

    /** The items that are drawn first may by chance leave no room for the last, and then all are drawn again. */
    private static PlannedTrial draw(
            int attempt,
            Standing standing,
            Condition condition,
            TrialHistory history,
            UniformRandomProvider random,
            int mostTries) {
        for (int tries = 1; ; tries++) {
            try {
                return drawOnce(attempt, standing, condition, history, random);
            } catch (InputException noRoom) {
                if (tries == mostTries) {
                    throw noRoom;
                }
            }
        }
    }

    private static PlannedTrial drawOnce(
            int attempt, Standing standing, Condition condition, TrialHistory history, UniformRandomProvider random) {
        ItemDraw items = new ItemDraw(condition.items(), history, random);
        List<Double> turns = condition.phases().stream()
                .map(phase -> phase.asks(Question.Report.class).isPresent() ? random.nextDouble(-Math.PI, Math.PI) : 0)
                .toList();
        List<Double> jitter = random.doubles(condition.phases().size()).boxed().toList();
        return new PlannedTrial(
                attempt,
                standing,
                condition,
                condition.factors().facts(condition.setting(), standing),
                items.complete(),
                turns,
                jitter,
                random.nextLong());
    }

    public int block() {
        return standing.block();
    }

    public int number() {
        return standing.trial();
    }

    public boolean practice() {
        return block() == 0;
    }

    /** The values that a report from a menu offers, in the order in which they are shown. A whole space has one order all trial. */
    public List<ItemValue> menu(int phase) {
        Question.Discrete report = phase(phase).asks(Question.Discrete.class).orElseThrow();
        List<ItemValue> values = new ArrayList<>(
                report.among().isEmpty()
                        ? ((ValuePool) report.space()).values()
                        : report.among().stream()
                                .flatMap(items -> drawn.get(items).stream())
                                .map(item -> item.value(report.attribute()))
                                .toList());
        if (report.shuffled()) {
            int turn = report.among().isEmpty() || report.takesAny()
                    ? 0
                    : phase(phase).turnNumber();
            ListSampler.shuffle(
                    Seeds.stream(textureSeed, "menu", report.attribute().label(), turn), values);
        }
        return values;
    }

    public Phase phase(int index) {
        return condition.phases().get(index);
    }

    /** The array's circular features, target first; a1, a2, b1 and b2 in a quad task. */
    public Items items() {
        return Item.circular(drawn.around(drawn.target()));
    }

    /** The direction in which a report's wheel shows the value 0; absent if it has no wheel. */
    public Optional<Double> wheelRotation(int report) {
        return phase(report)
                .asks(Question.Report.class)
                .flatMap(Question.Report::wheel)
                .map(wheel -> ((Wheel) wheel.form()).turnRadians().orElse(turns.get(report)));
    }

    /** The value that a report's probe starts at. */
    public double start(int report) {
        return phase(report)
                .asks(Question.Report.class)
                .orElseThrow()
                .startRadians()
                .orElse(turns.get(report));
    }

    public Optional<DrawnDuration> span(int phase, Screen screen) {
        return phase(phase).ending().span().map(span -> span.drawn(screen, jitter.get(phase)));
    }

    /** The frames of a phase's span on this trial; 0 if it has none, or follows a response. */
    public int frames(int phase, Screen screen) {
        return span(phase, screen).map(span -> span.frames(facts)).orElse(0);
    }

    /** The cue, where it is a circular feature that a model can use. */
    public Optional<Feature> circularCue() {
        return condition
                .cue()
                .filter(cue -> drawn.target().value(cue).isCircular())
                .flatMap(Attribute::feature);
    }

    /** The columns that say which trial a row is, after those of its origin. */
    public static Labels labels(Labels origin, int block, int number, Map<String, String> levels) {
        Map<String, String> all = origin.asMap();
        all.put("block", Integer.toString(block));
        all.put("trial", Integer.toString(number));
        all.putAll(levels);
        // The table has a set size of its own.
        all.remove("set_size");
        return Labels.of(all);
    }
}
