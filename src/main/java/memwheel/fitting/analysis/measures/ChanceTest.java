package memwheel.fitting.analysis.measures;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import memwheel.circular.Normal;
import memwheel.trials.Feature;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * Whether one participant did better than guess at one feature in one task. Reports get the V-test of whether their
 * errors gather around zero: u = √(2/n) Σ cos e is standard normal for someone who only guesses (Fisher 1995). Choices
 * get the u and the exact p of a {@link ChoiceScore}.
 */
public record ChanceTest(String id, Task task, Feature feature, int n, double u, double p) {
    public static final double ALPHA = 0.05;

    /** With fewer answers than this, even a good participant may not be told from a guesser. */
    public static final int FEWEST_ANSWERS = 30;

    /** One test for each participant, task and feature. */
    public static List<ChanceTest> of(TrialTable table) {
        List<ChanceTest> tests = new ArrayList<>();
        Partition.of(table.trials(), Trial::id)
                .forEach((id, own) -> Partition.sorted(own, Trial::task)
                        .forEach((task, trials) -> tests.addAll(of(id, task, trials))));
        return tests;
    }

    private static List<ChanceTest> of(String id, Task task, List<Trial> trials) {
        Map<Feature, DoubleSummaryStatistics> cosines = new EnumMap<>(Feature.class);
        Map<Feature, List<ChoiceScore.Choice>> choices = new EnumMap<>(Feature.class);
        for (Trial trial : trials) {
            if (trial instanceof ReportTrial report) {
                report.responses()
                        .forEach(response -> cosines.computeIfAbsent(
                                        response.feature(), feature -> new DoubleSummaryStatistics())
                                .accept(Math.cos(
                                        response.radians() - report.items().target(response.feature()))));
            }
            ChoiceScore.Choice.of(trial)
                    .ifPresent(choice -> choices.computeIfAbsent(
                                    trial.features().stream().findFirst().orElse(Feature.UNNAMED),
                                    feature -> new ArrayList<>())
                            .add(choice));
        }
        List<ChanceTest> tests = new ArrayList<>();
        cosines.forEach((feature, sums) -> {
            double u = sums.getSum() * Math.sqrt(2.0 / sums.getCount());
            tests.add(new ChanceTest(id, task, feature, (int) sums.getCount(), u, Normal.cdf(-u)));
        });
        choices.forEach((feature, made) -> {
            ChoiceScore score = ChoiceScore.of(made);
            tests.add(new ChanceTest(id, task, feature, score.n(), score.u(), score.p()));
        });
        return tests;
    }

    /** Whether the answers cannot be told from guessing. */
    public boolean atChance() {
        return p() >= ALPHA;
    }

    public boolean ofReports() {
        return task == Task.MEMORY || task == Task.PERCEPTION;
    }

    /** Such as {@code color quad choices}, or with this noun for reports {@code color errors} or {@code color errors in perception}. */
    public String subject(String reports) {
        String what = task.answer() + "s";
        return (feature.label() + " "
                        + (!ofReports() ? what : task == Task.MEMORY ? reports : reports + " in perception"))
                .strip();
    }
}
