package memwheel.fitting.eyes;

import java.util.Optional;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.findings.Phrases;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.statistics.ClusterTest;
import memwheel.trials.Labels;

/**
 * The test of one curve against zero, or of the difference of two.
 *
 * @param level the level that it is about, or the later of the two; none for all trials
 * @param baseline the earlier of the two, if it is a difference
 * @param mean over the window, with its 95% interval
 * @param test absent if there are too few curves for any
 * @param holm its p, corrected for the other tests
 * @param canBeFound whether so few curves could give a corrected p under .05 at all
 */
public record CurveEffect(
        EyeMeasure measure,
        Labels level,
        Optional<String> baseline,
        int units,
        Estimate mean,
        Optional<ClusterTest> test,
        double holm,
        boolean canBeFound) {
    public Verdict verdict() {
        return holm < Verdict.ALPHA && canBeFound ? Verdict.YES : canBeFound ? Verdict.UNCLEAR : Verdict.UNTESTABLE;
    }

    /** Such as {@code validity: valid - neutral}; empty for all trials. */
    public String term() {
        return level.names().isEmpty()
                ? ""
                : level.names().get(0) + ": " + level.values().get(0)
                        + baseline.map(other -> " - " + other).orElse("");
    }

    /** The mean and its interval, with their unit. */
    public String size() {
        return measure == EyeMeasure.PUPIL_CHANGE
                ? Phrases.estimate(mean.times(100)) + "% of the median"
                : Phrases.estimate(mean) + (measure.isRate() ? " a second" : " dva");
    }

    CurveEffect corrected(double p, int tests) {
        return new CurveEffect(
                measure,
                level,
                baseline,
                units,
                mean,
                test,
                p,
                test.filter(its -> its.leastP() * tests < Verdict.ALPHA).isPresent());
    }
}
