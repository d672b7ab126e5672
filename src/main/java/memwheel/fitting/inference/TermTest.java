package memwheel.fitting.inference;

import java.util.Arrays;
import java.util.List;
import memwheel.fitting.formula.Hypothesis;
import memwheel.fitting.formula.Term;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * What one fit says of a hypothesis.
 *
 * @param df 0 if there is no test, as for the mean over the design
 * @param chiSquared twice the log of the likelihood ratio; NaN for a posterior
 * @param bf10 the Savage–Dickey ratio; NaN for maximum likelihood
 * @param contrasts the hypothesis's, on the link scale. For a factor of two levels, that is the later minus the earlier
 */
public record TermTest(Hypothesis hypothesis, int df, double chiSquared, double bf10, List<Estimate> contrasts) {
    /** By maximum likelihood. */
    public static TermTest of(Hypothesis hypothesis, int df, double chiSquared, double[] contrasts) {
        return new TermTest(
                hypothesis,
                df,
                chiSquared,
                Double.NaN,
                Arrays.stream(contrasts)
                        .mapToObj(value -> Estimate.of(hypothesis.term().label(), Estimate.Role.DERIVED, value))
                        .toList());
    }

    public String parameter() {
        return hypothesis.predictor().name();
    }

    public Term term() {
        return hypothesis.term();
    }

    public double p() {
        return Double.isNaN(chiSquared) ? Double.NaN : RegularizedGamma.Q.value(df / 2.0, chiSquared / 2);
    }
}
