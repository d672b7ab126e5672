package memwheel.session.records;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import memwheel.experiment.schedule.PlannedTrial;
import memwheel.files.Decimals;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.Trial;

/** A completed attempt as a row of the trial table. */
public final class AttemptRow {
    private AttemptRow() {}

    /** The row, whose labels start with {@code origin}: the session, its kind and its experiment. */
    public static Trial of(Attempt attempt, String id, Labels origin) {
        Items items = Items.ofSize(attempt.setSize());
        for (Map.Entry<Feature, List<Double>> feature : attempt.items().entrySet()) {
            items = items.with(
                    feature.getKey(),
                    feature.getValue().stream().mapToDouble(Double::doubleValue).toArray());
        }
        Labels labels = labels(attempt, origin);
        if (attempt.task() == Task.QUAD) {
            Attempt.Answer answer = attempt.answers().get(0);
            return PlannedTrial.quad(id, attempt.trial(), items, answer.value() == 0, answer.rtSeconds(), labels);
        }
        // Columns keep one order whichever report came first, since the joint models name their shares by it.
        List<Response> responses = attempt.answers().stream()
                .sorted(Comparator.comparing(Attempt.Answer::feature))
                .map(answer -> new Response(answer.feature(), answer.value(), answer.rtSeconds()))
                .toList();
        return new ReportTrial(id, attempt.trial(), attempt.task(), items, attempt.cue(), responses, labels);
    }

    private static Labels labels(Attempt attempt, Labels origin) {
        Labels labels =
                PlannedTrial.labels(origin, attempt.block(), attempt.trial(), attempt.levels(), attempt.itemColors());
        if (attempt.answers().size() > 1) {
            labels = labels.with(
                    "first_report", attempt.answers().get(0).feature().label());
        }
        for (Attempt.Answer answer : attempt.answers()) {
            if (answer.wheelRotation().isPresent()) {
                labels = labels.with(
                        answer.feature().column("wheel_rotation"),
                        Decimals.exact(answer.wheelRotation().get()));
            }
        }
        if (attempt.reward().isPresent()) {
            labels = labels.with("reward", Integer.toString(attempt.points()));
        }
        labels = labels.with("attempt", Integer.toString(attempt.attempt()))
                .with("dropped_frames", Integer.toString(attempt.droppedFrames()))
                .with("start_time", seconds(attempt.startNanos()));
        for (Attempt.Shown phase : attempt.phases()) {
            labels = labels.with("onset_" + phase.name(), seconds(phase.onsetNanos() - attempt.startNanos()));
        }
        return labels;
    }

    private static String seconds(long nanos) {
        return Decimals.rounded(nanos / 1e9, 6);
    }
}
