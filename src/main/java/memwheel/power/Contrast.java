package memwheel.power;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A weight for each level of a factor. A trial that has no level of it has none.
 *
 * @param weights in the order of the levels
 */
record Contrast(String factor, List<String> levels, List<Double> weights) {
    /** Rises evenly from −½ to ½, so that its coefficient is the last level minus the first. */
    static Contrast rising(String factor, List<String> levels) {
        return new Contrast(
                factor,
                levels,
                IntStream.range(0, levels.size())
                        .mapToObj(k -> k / (levels.size() - 1.0) - 0.5)
                        .toList());
    }

    double at(String level) {
        int place = levels.indexOf(level);
        return place < 0 ? 0 : weights.get(place);
    }

    double lastMinusFirst() {
        return weights.get(weights.size() - 1) - weights.get(0);
    }

    /** The weight that some contrasts together give to a cell. */
    static double product(List<Contrast> contrasts, UnaryOperator<String> levelOf) {
        double product = 1;
        for (Contrast contrast : contrasts) {
            product *= contrast.at(levelOf.apply(contrast.factor));
        }
        return product;
    }
}
