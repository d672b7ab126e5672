package memwheel.fitting.inference.regression;

import java.util.List;
import memwheel.fitting.formula.Term;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The evidence that a term has an effect on a parameter.
 *
 * @param chiSquared twice the log of the likelihood ratio; in a posterior, the squared Mahalanobis distance of no effect
 * @param bf10 the Savage–Dickey ratio; NaN for maximum likelihood
 * @param contrasts the estimates of the combinations of coefficients that would be 0 with no effect
 */
public record TermTest(String parameter, Term term, int df, double chiSquared, double bf10, List<Double> contrasts) {
    /** For a posterior this is the mass outside the ellipsoid that just reaches no effect, and no p value. */
    public double p() {
        return Double.isNaN(chiSquared) ? Double.NaN : RegularizedGamma.Q.value(df / 2.0, chiSquared / 2);
    }
}
