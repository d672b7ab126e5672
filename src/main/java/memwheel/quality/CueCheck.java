package memwheel.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import memwheel.fitting.analysis.measures.ChanceTest;
import memwheel.fitting.analysis.measures.ChoiceScore;
import memwheel.fitting.plan.CloseItems;
import memwheel.fitting.plan.MixtureFit;
import memwheel.running.experiment.QualityCheck;
import memwheel.trials.Feature;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** Whether the participant answered another question than the one that was asked, throughout or in one condition. */
final class CueCheck {
    /** So many standard errors show that choices are worse than guesses, or that a non-target is preferred to the target. */
    private static final double CLEAR = 3.5;

    /** The gain in log-likelihood that swaps must bring: χ²(1) / 2 at a one-sided p of 0.001. */
    private static final double CLEAR_GAIN = 4.8;

    private CueCheck() {}

    /** Absent if no trial could show it, as with one item. */
    static Optional<Observation> of(TrialTable table, List<String> factors) {
        List<Observation> found = new ArrayList<>();
        for (List<Trial> own : Partition.sorted(table.trials(), Trial::task).values()) {
            List<ChoiceScore.Choice> choices = own.stream()
                    .flatMap(trial -> ChoiceScore.Choice.of(trial).stream())
                    .toList();
            if (!choices.isEmpty()) {
                found.add(choices(ChoiceScore.of(choices)));
            }
        }
        for (Feature feature : Feature.values()) {
            List<ReportTrial> trials = table.reportTrials().stream()
                    .filter(trial -> trial.setSize() > 1
                            && trial.items().hasAll(feature)
                            && trial.response(feature).isPresent())
                    .toList();
            if (trials.isEmpty() || CloseItems.among(trials, feature).isPresent()) {
                continue;
            }
            found.add(reports(trials, feature, ""));
            for (String factor : factors) {
                Partition.of(trials, trial -> trial.value(factor)).forEach((level, some) -> {
                    // One condition of many has a high estimate by luck, so it needs the stronger evidence.
                    if (!level.isEmpty()
                            && some.size() >= ChanceTest.FEWEST_ANSWERS
                            && preferNonTargets(some, feature)
                            && !preferNonTargets(trials, feature)
                            && CloseItems.among(some, feature).isEmpty()) {
                        found.add(reports(some, feature, "Where " + factor + " is " + level + ", "));
                    }
                });
            }
        }
        return found.stream().max(Comparator.comparingDouble(Observation::value));
    }

    /** Wrong choices cannot be split into guesses and reversals, so the value is all or nothing. */
    private static Observation choices(ChoiceScore score) {
        boolean reversed = score.u() < -CLEAR;
        return new Observation(
                QualityCheck.CUE,
                reversed ? 1 : 0,
                reversed
                        ? score.right() + " of " + score.n() + " choices were right, which is worse than guessing."
                        : "The choices were not reversed.",
                "The participant may have the keys or the question backwards: go through the instructions again.");
    }

    /** Among the reports that are not guesses. It is 0 unless swaps clearly improve the fit, since among many items they look like guesses. */
    private static double swapShare(List<ReportTrial> trials, Feature feature) {
        return MixtureFit.of(trials, feature, true)
                .filter(with -> with.logLik()
                                - MixtureFit.of(trials, feature, false)
                                        .orElseThrow()
                                        .logLik()
                        > CLEAR_GAIN)
                .map(with -> with.solution().values())
                .map(shares -> shares.get("p_swap") / (shares.get("p_swap") + shares.get("p_target")))
                .orElse(0.0);
    }

    private static Observation reports(List<ReportTrial> trials, Feature feature, String where) {
        double share = swapShare(trials, feature);
        String reports = (feature.label() + " reports").strip();
        return new Observation(
                QualityCheck.CUE,
                "",
                share,
                share > 0
                        ? where + QualityCheck.CUE.text(share) + " of the " + reports
                                + " that were not guesses were of a wrong item."
                        : "The reports did not clearly gather at wrong items.",
                "The participant may have misunderstood the cue: ask them which item it tells them to report.",
                trials.size() >= ChanceTest.FEWEST_ANSWERS);
    }

    /** A paired test of whether reports are nearer to the average non-target than to the target. */
    private static boolean preferNonTargets(List<ReportTrial> trials, Feature feature) {
        double sum = 0;
        double squares = 0;
        for (ReportTrial trial : trials) {
            double excess = IntStream.range(1, trial.setSize())
                            .mapToDouble(item -> Math.cos(trial.deviation(feature, item)))
                            .average()
                            .orElseThrow()
                    - Math.cos(trial.error(feature));
            sum += excess;
            squares += excess * excess;
        }
        return sum > CLEAR * Math.sqrt(squares);
    }
}
