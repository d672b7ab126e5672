package memwheel.fitting.analysis.group;

import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.model.Link;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import org.apache.commons.math3.stat.StatUtils;

/** Why an estimate may mean little. It is marked wherever it enters a mean or a test, and never left out. */
public enum Doubt {
    MOSTLY_GUESSED("from a fit that takes most responses for guesses, which leaves too few to determine it"),
    ON_A_BOUND("on a bound of the search, where its value means little"),
    FAR_OUT("far out from everyone else's");

    /** Even if it were known which they are, 15 responses would leave ln κ a standard error of √(2/15) = 0.37. */
    private static final int FEWEST_REMEMBERED = 15;

    private static final int FEWEST_FOR_A_SPREAD = 5;

    /** 3.5 SDs of a normal distribution, in median absolute deviations, which the outlier itself cannot inflate. */
    private static final double FAR_MADS = 3.5 / 0.6745;

    /** People do differ, and a few can agree closely by chance, so a value must be this far off as well. */
    private static final double FAR_ON_THE_LINK_SCALE = Math.log(5);

    private final String words;

    Doubt(String words) {
        this.words = words;
    }

    /** They follow "an estimate". */
    public String words() {
        return words;
    }

    /** The cells in which a fit by maximum likelihood puts under half of some feature's responses down to memory, and those are few. */
    static Set<Labels> mostlyGuessed(Fit fit) {
        record Reports(Labels cell, Feature feature) {}
        if (fit.criteria().isEmpty() || fit.isAllFixed()) {
            return Set.of();
        }
        FormulaModel model = fit.job().formulas().orElseThrow();
        return Partition.of(fit.attributions(), one -> new Reports(model.cell(model.point(one.trial())), one.feature()))
                .entrySet()
                .stream()
                .filter(its -> its.getValue().stream()
                                .mapToDouble(one -> 1 - one.sources().guess())
                                .sum()
                        < Math.min(FEWEST_REMEMBERED, its.getValue().size() / 2.0))
                .map(its -> its.getKey().cell)
                .collect(Collectors.toSet());
    }

    /** Whether a value is far from the group's both as it stands, so that it drags their mean, and on the link scale. */
    static boolean isFarOut(double value, double[] group, Link link) {
        return group.length >= FEWEST_FOR_A_SPREAD
                && isFar(value, group, x -> x, 0)
                && isFar(value, group, link::apply, FAR_ON_THE_LINK_SCALE);
    }

    private static boolean isFar(double value, double[] group, DoubleUnaryOperator scale, double least) {
        double centre = scale.applyAsDouble(StatUtils.percentile(group, 50));
        DoubleUnaryOperator distance = x -> Math.abs(scale.applyAsDouble(x) - centre);
        double mad = StatUtils.percentile(DoubleStream.of(group).map(distance).toArray(), 50);
        return distance.applyAsDouble(value) > Math.max(least, FAR_MADS * mad);
    }
}
