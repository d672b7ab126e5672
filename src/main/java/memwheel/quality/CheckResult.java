package memwheel.quality;

import memwheel.running.experiment.QualityCheck;
import memwheel.running.experiment.QualityLimits;

/**
 * One check of one session.
 *
 * @param name the check's, with the feature where there is one for each, as in {@code chance_color}
 *
 * @param finding the value in a sentence
 * @param advice what to do; empty if all is well
 */
public record CheckResult(
        QualityCheck check,
        String name,
        double value,
        QualityLimits.Limit limits,
        QualityVerdict verdict,
        String finding,
        String advice) {
    /** That for failing if it failed, and otherwise that for a warning. */
    public double limit() {
        return verdict == QualityVerdict.FAIL ? limits.fail() : limits.warn();
    }

    /** The finding and the advice. */
    public String text() {
        return (finding + " " + advice).strip();
    }

    CheckResult withoutAdvice() {
        return new CheckResult(check, name, value, limits, verdict, finding, "");
    }
}
