package memwheel.experiment.schedule;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import memwheel.circular.Angles;
import memwheel.experiment.Condition;
import memwheel.experiment.stimuli.FeatureSampling;
import memwheel.experiment.stimuli.FeatureSpaces;
import memwheel.rig.Screen;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * All that chance decides about one attempt at a trial.
 *
 * @param attempt its number in the session, from 1, practice and aborts included
 * @param block from 1; 0 is the practice
 * @param number the number that it will have among the completed trials, or among the practice trials
 * @param items the array, target first; a1, a2, b1 and b2 in a quad task
 * @param paletteColors each item's colour, where colours come from a palette
 * @param turns for each reported feature, the rotation of its wheel or the value that its probe starts at, in radians
 * @param jitter for each phase, the draw from [0, 1) that picks its duration
 */
public record PlannedTrial(
        int attempt,
        int block,
        int number,
        Condition condition,
        Items items,
        List<FeatureSpaces.NamedColor> paletteColors,
        Map<Feature, Double> turns,
        List<Double> jitter) {

    public static PlannedTrial draw(
            int attempt, int block, int number, Condition condition, UniformRandomProvider random) {
        Items items = Items.ofSize(condition.setSize());
        for (Map.Entry<Feature, FeatureSampling> space :
                condition.spaces().sampling().entrySet()) {
            items = items.with(
                    space.getKey(),
                    condition.task() == Task.QUAD
                            ? ((FeatureSampling.Stepped) space.getValue()).drawQuad(random)
                            : space.getValue().draw(condition.setSize(), random));
        }
        List<FeatureSpaces.NamedColor> colors =
                new ArrayList<>(condition.spaces().palette());
        ListSampler.shuffle(random, colors);
        Map<Feature, Double> turns = new EnumMap<>(Feature.class);
        condition.reported().forEach(feature -> turns.put(feature, random.nextDouble(-Math.PI, Math.PI)));
        return new PlannedTrial(
                attempt,
                block,
                number,
                condition,
                items,
                colors.stream().limit(condition.setSize()).toList(),
                turns,
                random.doubles(condition.phases().size()).boxed().toList());
    }

    public boolean practice() {
        return block == 0;
    }

    public double turn(Feature feature) {
        return turns.getOrDefault(feature, 0.0);
    }

    /** The direction from the centre of the screen in which a value is reported. */
    public double direction(Feature feature, double radians) {
        return switch (feature) {
            case COLOR, SHAPE -> radians + turn(feature);
            case ORIENTATION -> radians / 2;
            default -> radians;
        };
    }

    /** The frames of a phase's span on this trial; 0 if it has none. */
    public int frames(int phase, Screen screen) {
        return condition
                .phases()
                .get(phase)
                .ending()
                .span()
                .map(span -> span.frames(screen, jitter.get(phase)))
                .orElse(0);
    }

    /** The cue, where it is a circular feature that a model can use. */
    public Optional<Feature> circularCue() {
        return condition.cue().filter(items::hasTarget);
    }

    public List<String> colorNames() {
        return paletteColors.stream().map(FeatureSpaces.NamedColor::name).toList();
    }

    /** The row that a flawless participant would give, for a model to answer in its own way. */
    public Trial answeredPerfectly(String id, Labels origin) {
        Labels labels = labels(origin, block, number, condition.levels(), colorNames());
        if (condition.task() == Task.QUAD) {
            double[] values = items.values(items.features().get(0));
            boolean aWider = Angles.distance(values[0], values[1]) > Angles.distance(values[2], values[3]);
            return quad(id, number, items, aWider, Double.NaN, labels);
        }
        List<Response> responses = condition.reported().stream()
                .sorted()
                .map(feature -> new Response(feature, items.target(feature)))
                .toList();
        return new ReportTrial(
                id,
                number,
                condition.task(),
                items,
                circularCue(),
                responses,
                responses.size() > 1
                        ? labels.with(
                                "first_report", condition.reported().get(0).label())
                        : labels);
    }

    /** The row of a quad trial, whose four items are a1, a2, b1 and b2. */
    public static QuadTrial quad(String id, int row, Items items, boolean choseA, double rtSeconds, Labels labels) {
        Feature feature = items.features().get(0);
        double[] values = items.values(feature);
        return new QuadTrial(
                id,
                row,
                feature,
                QuadTrial.Scale.RADIANS,
                new QuadTrial.Pair(values[0], values[1]),
                new QuadTrial.Pair(values[2], values[3]),
                choseA,
                rtSeconds,
                labels);
    }

    /** The columns that say which trial a row is, after those of its origin. */
    public static Labels labels(Labels origin, int block, int number, Labels levels, List<String> colorNames) {
        Labels labels = origin.with("block", Integer.toString(block)).with("trial", Integer.toString(number));
        for (String factor : levels.names()) {
            // The table has a set size of its own.
            labels = factor.equals("set_size") ? labels : labels.with(factor, levels.get(factor));
        }
        return colorNames.isEmpty() ? labels : labels.with("item_colors", String.join(" ", colorNames));
    }
}
