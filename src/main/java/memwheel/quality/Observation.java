package memwheel.quality;

import memwheel.running.experiment.QualityCheck;
import memwheel.running.experiment.QualityLimits;

/**
 * What a check found, before any limit is applied.
 *
 * @param part the feature or the side task, if the check is made for each; otherwise empty
 * @param finding the value in a sentence
 * @param advice what to do if it is beyond a limit
 * @param canFail false if it rests on too little, or on too small a part of the session, to give more than a warning
 */
record Observation(QualityCheck check, String part, double value, String finding, String advice, boolean canFail) {
    Observation(QualityCheck check, double value, String finding, String advice) {
        this(check, "", value, finding, advice, true);
    }

    CheckResult judgedBy(QualityLimits limits) {
        QualityLimits.Limit limit = limits.of(check);
        QualityVerdict verdict = canFail && value > limit.fail()
                ? QualityVerdict.FAIL
                : value > limit.warn() ? QualityVerdict.WARN : QualityVerdict.OK;
        return new CheckResult(
                check,
                check.label() + (part.isEmpty() ? "" : "_" + part),
                value,
                limit,
                verdict,
                finding,
                verdict == QualityVerdict.OK ? "" : advice);
    }
}
