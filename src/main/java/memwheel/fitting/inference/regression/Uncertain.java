package memwheel.fitting.inference.regression;

import memwheel.fitting.inference.Percentiles;
import org.apache.commons.math3.stat.StatUtils;

/**
 * An estimate with its standard error or posterior SD, and its 95% interval. Any but the estimate is NaN where it is not
 * known.
 */
public record Uncertain(double estimate, double sd, double lower, double upper) {
    private static final double Z = 1.959963984540054;

    /** With the Wald interval. */
    static Uncertain normal(double estimate, double sd) {
        return new Uncertain(estimate, sd, estimate - Z * sd, estimate + Z * sd);
    }

    static Uncertain ofDraws(double[] draws) {
        Percentiles ends = Percentiles.of(draws);
        return new Uncertain(StatUtils.mean(draws), Math.sqrt(StatUtils.variance(draws)), ends.lower(), ends.upper());
    }
}
