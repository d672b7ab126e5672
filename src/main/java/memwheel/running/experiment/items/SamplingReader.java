package memwheel.running.experiment.items;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.running.yaml.YamlNode;
import memwheel.trials.Feature;

/** Reads how a circular feature is sampled, and refuses an array that cannot be drawn. */
final class SamplingReader {
    static final List<String> KEYS = List.of("separation", "steps", "values", "between");

    private SamplingReader() {}

    /** The sampling of so many items. {@code usualSteps} is for a circle that has only so many values. */
    static FeatureSampling read(YamlNode space, Feature feature, int count, Optional<Integer> usualSteps) {
        if (space.find("values").isPresent()) {
            return listed(space, feature, count);
        }
        Optional<YamlNode> given = space.find("separation");
        double separation =
                given.map(n -> Math.abs(CircularSpace.radians(n, feature))).orElse(0.0);
        Optional<Integer> steps =
                space.find("steps").map(n -> n.integer(2, 3600)).or(() -> usualSteps);
        if (space.find("between").isPresent()) {
            return between(space, feature, count, separation, steps);
        }
        // Two items may share a colour or a tilt, but not a place unless the file says so.
        int leastSteps = feature == Feature.LOCATION && given.isEmpty() ? 1 : 0;
        FeatureSampling sampling = steps.<FeatureSampling>map(n -> new FeatureSampling.Stepped(
                        n, leastSteps + (int) Math.ceil(separation * n / Angles.TWO_PI - 1e-9)))
                .orElse(new FeatureSampling.Continuous(separation));
        if (count > 1 && count > sampling.capacity()) {
            YamlNode apart = given.orElseThrow(() -> space.get("steps")
                    .error(
                            count + " items need " + count + " places",
                            "give more steps, or 'separation: 0 deg' to let items share one"));
            double widest = steps.map(n -> Math.floorDiv(n, count) / (double) n).orElse(1.0 / count);
            throw apart.error(
                    count + " items cannot all be " + apart.text() + " apart in " + feature.label()
                            + ", whose circle has " + feature.circleDegrees() + " deg",
                    "use at most " + sampling.capacity() + " items, or a separation of at most "
                            + Decimals.exact(Math.floor(100 * widest * feature.circleDegrees() + 1e-9) / 100) + " deg");
        }
        return sampling;
    }

    private static FeatureSampling between(
            YamlNode space, Feature feature, int count, double separation, Optional<Integer> steps) {
        YamlNode ends = space.get("between");
        double from = CircularSpace.radians(ends.pair().get(0), feature);
        double span = anticlockwise(from, CircularSpace.radians(ends.pair().get(1), feature));
        FeatureSampling sampling = new FeatureSampling.Between(from, span, separation);
        if (steps.isPresent()) {
            double step = Angles.TWO_PI / steps.get();
            if (separation > step + 1e-9) {
                throw ends.error(
                        "steps between two ends cannot be kept further apart than one step",
                        "use fewer steps, or none");
            }
            sampling = new FeatureSampling.Listed(
                    IntStream.range(0, steps.get())
                            .mapToObj(i -> i * step)
                            .filter(value -> anticlockwise(from - 1e-9, value) <= span + 2e-9)
                            .toList(),
                    OptionalInt.empty());
        }
        if (count > sampling.capacity() && (count > 1 || steps.isPresent())) {
            throw ends.error(
                    "there is no room for " + Wording.count(count, "item") + " between these",
                    "widen the arc, which runs anticlockwise");
        }
        return sampling;
    }

    private static double anticlockwise(double from, double to) {
        return to - from - Angles.TWO_PI * Math.floor((to - from) / Angles.TWO_PI);
    }

    private static FeatureSampling listed(YamlNode space, Feature feature, int count) {
        YamlNode listed = space.get("values");
        if (Stream.of("separation", "steps", "between")
                .anyMatch(key -> space.find(key).isPresent())) {
            throw listed.error(
                    "a list of values leaves no room for 'separation', 'steps' or 'between'", "remove those");
        }
        List<Double> values = listed.list().stream()
                .map(n -> CircularSpace.radians(n, feature))
                .toList();
        if (values.size() < count) {
            throw listed.error(values.size() + " values are too few for " + count + " items", "list one for each");
        }
        Optional<YamlNode> target = space.find("target");
        if (target.isEmpty()) {
            return new FeatureSampling.Listed(values, OptionalInt.empty());
        }
        OptionalInt at = IntStream.range(0, values.size())
                .filter(i -> Angles.distance(values.get(i), CircularSpace.radians(target.get(), feature)) < 1e-9)
                .findFirst();
        if (at.isEmpty()) {
            throw target.get().error(target.get().text() + " is not among the values", "use one of them");
        }
        return new FeatureSampling.Listed(values, at);
    }
}
