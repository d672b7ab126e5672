package memwheel.quality;

import java.util.List;
import memwheel.fitting.analysis.measures.ChoiceScore;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;

/**
 * One report or choice of a row of the trial table.
 *
 * @param feature unnamed for a choice
 * @param errorRadians the size of a report's error; NaN for a choice
 * @param score the cosine of that, or for a choice 1 if it is right and else so far below 0 that guesses average 0; NaN if it is neither
 */
public record ScoredAnswer(Trial trial, Feature feature, double errorRadians, double score, double rtSeconds) {
    public static List<ScoredAnswer> of(Trial trial) {
        if (trial instanceof ReportTrial report) {
            return report.responses().stream()
                    .map(response -> {
                        double error = Math.abs(report.error(response.feature()));
                        return new ScoredAnswer(
                                trial, response.feature(), error, Math.cos(error), response.rtSeconds());
                    })
                    .toList();
        }
        return List.of(new ScoredAnswer(
                trial,
                Feature.UNNAMED,
                Double.NaN,
                ChoiceScore.Choice.of(trial)
                        .map(choice -> choice.right() ? 1.0 : -1.0 / Math.max(1, choice.options() - 1))
                        .orElse(Double.NaN),
                trial instanceof QuadTrial quad ? quad.rtSeconds() : ((ChoiceTrial) trial).rtSeconds()));
    }
}
