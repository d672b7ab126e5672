package memwheel.analysis.group;

import java.util.List;
import memwheel.analysis.statistics.TestResult;
import memwheel.trials.Labels;

/**
 * A test across participants.
 *
 * @param model empty for a model-free measure
 * @param levels the factors that were held fixed
 * @param contrast what was compared, such as {@code delay: 1 - 4}
 * @param followUp whether it is one of the many that look into a broader test, such as those of pairs after an ANOVA
 * @param doubtful the participants in it who have a doubtful estimate
 */
public record GroupTest(
        String model,
        String quantity,
        Labels levels,
        String contrast,
        boolean followUp,
        TestResult evidence,
        List<String> doubtful) {}
