package memwheel.fitting.inference;

import java.util.List;

/**
 * A maximised log-likelihood and the information criteria that follow from it. Lower criteria are better.
 *
 * @param n trials
 * @param k free parameters
 * @param heldOut the log-likelihood of the same trials under cross-validation; NaN if there was none
 */
public record FitCriteria(int n, int k, double logLik, double heldOut) {
    public FitCriteria(int n, int k, double logLik) {
        this(n, k, logLik, Double.NaN);
    }

    /** Those of fits that share out the responses of so many trials. */
    public static FitCriteria summed(List<FitCriteria> all, int trials) {
        return new FitCriteria(
                trials,
                all.stream().mapToInt(FitCriteria::k).sum(),
                all.stream().mapToDouble(FitCriteria::logLik).sum(),
                all.stream().mapToDouble(FitCriteria::heldOut).sum());
    }

    public FitCriteria withHeldOut(double crossValidated) {
        return new FitCriteria(n, k, logLik, crossValidated);
    }

    public double aic() {
        return 2 * k - 2 * logLik;
    }

    /** AIC corrected for few trials; NaN unless n > k + 1. */
    public double aicc() {
        if (k == 0) {
            return aic();
        }
        return n > k + 1 ? aic() + 2.0 * k * (k + 1) / (n - k - 1) : Double.NaN;
    }

    public double bic() {
        return k * Math.log(n) - 2 * logLik;
    }
}
