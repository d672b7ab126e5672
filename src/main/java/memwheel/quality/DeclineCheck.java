package memwheel.quality;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import memwheel.fitting.analysis.measures.ChanceTest;
import memwheel.running.experiment.QualityCheck;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/**
 * Whether performance fell as the session went on. It is the slope of the answers' scores on their trials' places, within
 * each condition, so that a harder block or a staircase is not taken for a decline.
 */
final class DeclineCheck {
    /** A slope counts at this many standard errors, which a steady participant reaches once in 1000 sessions. */
    private static final double CLEAR = 3.1;

    private DeclineCheck() {}

    static Optional<Observation> of(List<Trial> trials, List<String> factors) {
        List<ScoredAnswer> answers = trials.stream()
                .flatMap(trial -> ScoredAnswer.of(trial).stream())
                .filter(answer -> Double.isFinite(answer.score()))
                .toList();
        Collection<List<ScoredAnswer>> conditions = Partition.of(
                        answers,
                        answer -> List.of(
                                answer.feature(),
                                answer.trial().value("set_size"),
                                factors.stream().map(answer.trial()::value).toList()))
                .values();
        int df = answers.size() - conditions.size() - 1;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (List<ScoredAnswer> condition : conditions) {
            double meanPlace = mean(condition, answer -> answer.trial().row());
            double meanScore = mean(condition, ScoredAnswer::score);
            for (ScoredAnswer answer : condition) {
                double x = answer.trial().row() - meanPlace;
                double y = answer.score() - meanScore;
                xx += x * x;
                xy += x * y;
                yy += y * y;
            }
        }
        if (df < ChanceTest.FEWEST_ANSWERS || xx == 0) {
            return Optional.empty();
        }
        double slope = xy / xx;
        double fall =
                -slope * (trials.get(trials.size() - 1).row() - trials.get(0).row());
        double start = mean(answers, ScoredAnswer::score) + fall / 2;
        boolean clear = start > 0 && -slope > CLEAR * Math.sqrt((yy - slope * xy) / df / xx);
        double share = clear ? Math.min(1, fall / start) : 0;
        return Optional.of(new Observation(
                QualityCheck.DECLINE,
                share,
                clear
                        ? "Performance fell by " + QualityCheck.DECLINE.text(share)
                                + " of the way to chance over the session."
                        : "Performance did not clearly fall over the session.",
                "Ask whether the participant was tired, and give longer breaks."));
    }

    private static double mean(List<ScoredAnswer> answers, ToDoubleFunction<ScoredAnswer> value) {
        return answers.stream().mapToDouble(value).average().orElse(0);
    }
}
