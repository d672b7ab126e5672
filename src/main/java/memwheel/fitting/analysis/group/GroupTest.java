package memwheel.fitting.analysis.group;

import java.util.List;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Labels;

/**
 * A test across participants.
 *
 * @param model empty for a model-free measure
 * @param levels the factors that were held fixed
 * @param contrast what was compared, such as {@code delay: 1 - 4}
 * @param followUp whether it is one of the many that look into a broader test, such as those of pairs after an ANOVA
 * @param doubtful the participants in it who have a doubtful estimate
 * @param holm for a pair of levels, p corrected for all the pairs of its quantity and feature; otherwise NaN
 */
public record GroupTest(
        String model,
        String quantity,
        Labels levels,
        String contrast,
        boolean followUp,
        TestResult evidence,
        List<String> doubtful,
        double holm) {
    public GroupTest(
            String model,
            String quantity,
            Labels levels,
            String contrast,
            boolean followUp,
            TestResult evidence,
            List<String> doubtful) {
        this(model, quantity, levels, contrast, followUp, evidence, doubtful, Double.NaN);
    }

    GroupTest corrected(double p) {
        return new GroupTest(model, quantity, levels, contrast, followUp, evidence, doubtful, p);
    }
}
