package memwheel.quality;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import memwheel.experiment.Experiment;
import memwheel.experiment.QualityCheck;
import memwheel.experiment.phases.Phase;
import memwheel.experiment.responses.Device;
import memwheel.experiment.responses.Question;
import memwheel.experiment.trial.Condition;
import memwheel.trials.Feature;
import memwheel.trials.Trial;

/** Whether answers came sooner than anyone could have meant them. */
final class HasteCheck {
    private static final double SACCADE_SECONDS = 0.12;
    private static final double CHOICE_SECONDS = 0.2;

    /** A session ignores a click with no movement for 0.3 s, so that is when someone who only clicks answers. */
    private static final double REPORT_SECONDS = 0.4;

    private HasteCheck() {}

    static Optional<Observation> of(List<Trial> trials, Experiment experiment) {
        Map<Feature, Double> shortest = shortestSeconds(experiment);
        List<ScoredAnswer> timed = trials.stream()
                .flatMap(trial -> ScoredAnswer.of(trial).stream())
                .filter(answer -> Double.isFinite(answer.rtSeconds()))
                .toList();
        if (timed.isEmpty()) {
            return Optional.empty();
        }
        double share = timed.stream()
                        .filter(answer -> answer.rtSeconds() < shortest.getOrDefault(answer.feature(), 0.0))
                        .count()
                / (double) timed.size();
        String times = shortest.values().stream()
                .map(seconds -> Math.round(1000 * seconds) + " ms")
                .distinct()
                .collect(Collectors.joining(" or "));
        return Optional.of(new Observation(
                QualityCheck.HASTY,
                share,
                QualityCheck.HASTY.text(share) + " of the answers were hasty, taking under " + times + ".",
                "Tell the participant that accuracy counts and speed does not, and check that no button sticks."));
    }

    /** For each reported feature, or for choices under the unnamed one. */
    private static Map<Feature, Double> shortestSeconds(Experiment experiment) {
        Map<Feature, Double> shortest = new EnumMap<>(Feature.class);
        for (Condition condition : experiment.variants()) {
            for (int index : condition.rows().stream()
                    .flatMap(row -> row.phases().stream())
                    .toList()) {
                Phase phase = condition.phases().get(index);
                Optional<Feature> reported = phase.asks(Question.Report.class).map(Question.Report::feature);
                double usual = phase.uses(Device.Gaze.class)
                        ? SACCADE_SECONDS
                        : reported.isPresent() ? REPORT_SECONDS : CHOICE_SECONDS;
                shortest.merge(
                        reported.orElse(Feature.UNNAMED),
                        condition.waitSeconds(index)
                                + experiment.quality().hastySeconds().orElse(usual),
                        Math::min);
            }
        }
        return shortest;
    }
}
