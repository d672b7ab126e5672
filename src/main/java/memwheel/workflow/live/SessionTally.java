package memwheel.workflow.live;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.records.AttemptRows;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.TrialTable;

/** How the participant has done so far, practice apart. */
public final class SessionTally {
    private final Map<Feature, List<Double>> errorDegrees = new EnumMap<>(Feature.class);
    private final DoubleSummaryStatistics correct = new DoubleSummaryStatistics();
    private final Map<Attempt.Outcome, Integer> repeated = new EnumMap<>(Attempt.Outcome.class);
    private int withDroppedFrames;
    private double seconds;

    public SessionTally(List<Attempt> earlier) {
        earlier.forEach(this::count);
    }

    public void count(Attempt attempt) {
        if (attempt.practice()) {
            return;
        }
        seconds += (attempt.endNanos() - attempt.startNanos()) / 1e9;
        if (attempt.outcome().isRepeated()) {
            repeated.merge(attempt.outcome(), 1, Integer::sum);
        }
        if (!attempt.counts()) {
            return;
        }
        withDroppedFrames += attempt.droppedFrames() > 0 ? 1 : 0;
        attempt.correct().ifPresent(right -> correct.accept(right ? 1 : 0));
        for (ReportTrial trial :
                TrialTable.of(AttemptRows.of(attempt, "", Labels.NONE)).reportTrials()) {
            for (Feature feature : trial.reported()) {
                errorDegrees
                        .computeIfAbsent(feature, f -> new ArrayList<>())
                        .add(Math.toDegrees(trial.error(feature)) * feature.circleDegrees() / 360);
            }
        }
    }

    /** The features that have been reported. */
    public Set<Feature> features() {
        return errorDegrees.keySet();
    }

    /** In the degrees that the participant sees, of which orientation has only 180. */
    public DoubleStream errorDegrees(Feature feature) {
        return errorDegrees.getOrDefault(feature, List.of()).stream().mapToDouble(Double::doubleValue);
    }

    public long meanErrorDegrees(Feature feature) {
        return Math.round(errorDegrees(feature).map(Math::abs).average().orElse(0));
    }

    /** Absent if no trial has been judged. */
    public Optional<Long> percentCorrect() {
        return Optional.of(Math.round(100 * correct.getAverage())).filter(percent -> correct.getCount() > 0);
    }

    /** The attempts that were aborted, by their outcome. */
    public Map<Attempt.Outcome, Integer> repeated() {
        return Collections.unmodifiableMap(repeated);
    }

    public int withDroppedFrames() {
        return withDroppedFrames;
    }

    /** The time in attempts, aborted ones included. */
    double seconds() {
        return seconds;
    }
}
