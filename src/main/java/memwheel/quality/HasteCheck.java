package memwheel.quality;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.QualityCheck;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.RowPlan;
import memwheel.trials.Feature;
import memwheel.trials.Trial;

/** Whether answers came sooner than anyone could have meant them. */
final class HasteCheck {
    private static final double SACCADE_SECONDS = 0.12;
    private static final double CHOICE_SECONDS = 0.2;

    /** A session ignores a click with no movement for 0.3 s, so that is when someone who only clicks answers. */
    private static final double REPORT_SECONDS = 0.4;

    /** A reported feature, unnamed for a choice, and where there are two the one that came first and so bore any wait. */
    private record Asked(Feature feature, String firstReport) {}

    private HasteCheck() {}

    static Optional<Observation> of(List<Trial> trials, Experiment experiment) {
        Map<Asked, Double> shortest = shortestSeconds(experiment);
        List<ScoredAnswer> timed = trials.stream()
                .flatMap(trial -> ScoredAnswer.of(trial).stream())
                .filter(answer -> Double.isFinite(answer.rtSeconds()))
                .toList();
        if (timed.isEmpty()) {
            return Optional.empty();
        }
        double share = timed.stream()
                        .filter(answer -> answer.rtSeconds()
                                < shortest.getOrDefault(
                                        new Asked(
                                                answer.feature(), answer.trial().value("first_report")),
                                        0.0))
                        .count()
                / (double) timed.size();
        String times = shortest.values().stream()
                .sorted()
                .map(seconds -> Math.round(1000 * seconds) + " ms")
                .distinct()
                .collect(Collectors.joining(" or "));
        return Optional.of(new Observation(
                QualityCheck.HASTY,
                share,
                QualityCheck.HASTY.text(share) + " of the answers were hasty, taking under " + times + ".",
                "Tell the participant that accuracy counts and speed does not, and check that no button sticks."));
    }

    private static Map<Asked, Double> shortestSeconds(Experiment experiment) {
        Map<Asked, Double> shortest = new HashMap<>();
        for (Condition condition : experiment.variants()) {
            for (RowPlan row : condition.rows()) {
                String first = row.phases().size() > 1
                        ? reported(condition.phases().get(row.phases().get(0))).label()
                        : "";
                for (int index : row.phases()) {
                    Phase phase = condition.phases().get(index);
                    double least = experiment.quality().hastySeconds().orElse(usualSeconds(phase));
                    shortest.merge(new Asked(reported(phase), first), condition.waitSeconds(index) + least, Math::min);
                }
            }
        }
        return shortest;
    }

    private static Feature reported(Phase phase) {
        return phase.asks(Question.Report.class).map(Question.Report::feature).orElse(Feature.UNNAMED);
    }

    private static double usualSeconds(Phase phase) {
        return phase.uses(Device.Gaze.class)
                ? SACCADE_SECONDS
                : reported(phase) == Feature.UNNAMED ? CHOICE_SECONDS : REPORT_SECONDS;
    }
}
