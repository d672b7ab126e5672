package memwheel.analysis.measures;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import memwheel.circular.Normal;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.TrialTable;

/**
 * The V-test of whether one participant's errors in one feature gather around zero: u = √(2/n) Σ cos e is standard
 * normal for someone who only guesses (Fisher 1995).
 */
public record ChanceTest(String id, Feature feature, int n, double u, double p) {
    public static final double ALPHA = 0.05;

    /** One test for each participant and reported feature, over all their memory trials. */
    public static List<ChanceTest> of(TrialTable table) {
        Map<String, Map<Feature, DoubleSummaryStatistics>> cosines = new LinkedHashMap<>();
        for (ReportTrial trial : table.reportTrials()) {
            for (Response response : trial.task() == Task.MEMORY ? trial.responses() : List.<Response>of()) {
                cosines.computeIfAbsent(trial.id(), id -> new EnumMap<>(Feature.class))
                        .computeIfAbsent(response.feature(), feature -> new DoubleSummaryStatistics())
                        .accept(Math.cos(response.radians() - trial.items().target(response.feature())));
            }
        }
        List<ChanceTest> tests = new ArrayList<>();
        cosines.forEach((id, features) -> features.forEach((feature, sums) -> {
            double u = sums.getSum() * Math.sqrt(2.0 / sums.getCount());
            tests.add(new ChanceTest(id, feature, (int) sums.getCount(), u, Normal.cdf(-u)));
        }));
        return tests;
    }

    /** Whether the errors cannot be told from guessing. */
    public boolean atChance() {
        return p >= ALPHA;
    }
}
