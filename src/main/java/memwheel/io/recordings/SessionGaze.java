package memwheel.io.recordings;

import java.io.IOException;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import memwheel.files.CellText;
import memwheel.fitting.eyes.Epoch;
import memwheel.fitting.eyes.EyeData;
import memwheel.fitting.eyes.EyeRequest;
import memwheel.fitting.eyes.EyeWindow;
import memwheel.fitting.eyes.GazeSource;
import memwheel.fitting.eyes.GazeTrace;
import memwheel.fitting.eyes.Saccade;
import memwheel.fitting.eyes.SaccadeDetector;
import memwheel.running.experiment.EyesSection;
import memwheel.running.gaze.Tracker;
import memwheel.running.journal.SessionFolder;
import memwheel.running.journal.SessionHeader;
import memwheel.running.journal.StoredSession;
import memwheel.running.rig.Screen;
import memwheel.running.session.records.Attempt;
import memwheel.running.yaml.YamlTrees;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/** Cuts the epochs of one session out of its log of gaze. */
public record SessionGaze(StoredSession session) {
    /** Absent if it was run without a tracker. */
    public Optional<GazeSource> source() {
        return session.header().runs().stream()
                .map(SessionHeader.Run::tracker)
                .filter(tracker -> !tracker.equals(Tracker.NONE.description()))
                .map(tracker -> switch (session.header().options().tracker().split(":", -1)[0]) {
                    case "replay" -> GazeSource.REPLAY;
                    case "mouse" -> tracker.equals(Tracker.SIMULATED) ? GazeSource.SIMULATED : GazeSource.MOUSE;
                    default ->
                        switch (session.header().kind()) {
                            case REAL -> GazeSource.EYES;
                            case PILOT -> GazeSource.PILOT;
                            case SIMULATED -> GazeSource.SIMULATED;
                        };
                })
                .max(Comparator.naturalOrder());
    }

    /** What its experiment asks of the eyes. */
    public Optional<EyeRequest> request() {
        String file = session.folder().resolve(SessionFolder.HEADER).toString();
        return EyesSection.find(YamlTrees.fromJson(session.header().experiment(), file))
                .map(asked -> new EyeRequest(
                        Optional.of(asked.lock()),
                        asked.toward(),
                        Optional.of(asked.window())
                                .filter(ends -> !ends.isEmpty())
                                .map(ends -> EyeWindow.of(ends.get(0), ends.get(1), file)),
                        asked.by()));
    }

    /** For each trial with this phase, the time from its onset to that of the next response after it, if there is one. */
    public DoubleStream secondsToResponse(String lock) {
        Set<String> responses = session.attempts().stream()
                .flatMap(attempt -> attempt.answers().stream())
                .map(Attempt.Answer::phase)
                .collect(Collectors.toSet());
        return session.attempts().stream().filter(Attempt::counts).flatMapToDouble(attempt -> {
            List<Attempt.Shown> from = attempt.phases().stream()
                    .dropWhile(phase -> !phase.name().equals(lock))
                    .toList();
            return from.stream()
                    .filter(phase -> responses.contains(phase.name()))
                    .limit(1)
                    .filter(phase -> !phase.name().equals(lock))
                    .mapToDouble(phase -> (phase.onsetNanos() - from.get(0).onsetNanos()) / 1e9);
        });
    }

    /** Adds those of its rows that are wanted. Its samples are held only meanwhile. */
    public void addTo(EyeData data, Predicate<Trial> wanted) throws IOException {
        GazeTrace trace = trace();
        ItemDirections directions = new ItemDirections(session, data.item());
        Map<String, Attempt> attempts = session.attempts().stream()
                .filter(Attempt::counts)
                .collect(Collectors.toMap(attempt -> Integer.toString(attempt.attempt()), attempt -> attempt));
        List<Trial> rows = session.trials().trials().stream().filter(wanted).toList();
        Partition.of(rows, row -> row.value("attempt")).forEach((number, own) -> {
            Attempt attempt = Objects.requireNonNull(attempts.get(number));
            double start = attempt.startNanos() / 1e9;
            ToDoubleFunction<Trial> onset = row -> start + CellText.plainNumber(row.value("onset_" + data.lock()));
            DoubleSummaryStatistics onsets =
                    own.stream().mapToDouble(onset).filter(Double::isFinite).summaryStatistics();
            List<Saccade> saccades = onsets.getCount() == 0
                    ? List.of()
                    : SaccadeDetector.find(
                            trace,
                            Math.min(start, onsets.getMin() + data.window().start()),
                            Math.max(
                                    attempt.endNanos() / 1e9,
                                    onsets.getMax() + data.window().end()));
            Set<Double> cut = new HashSet<>();
            for (Trial row : own) {
                double at = onset.applyAsDouble(row);
                if (Double.isNaN(at)) {
                    data.add(row, trace.rateHz());
                } else {
                    double direction = directions.of(row);
                    data.add(
                            row,
                            session.folder() + " " + number,
                            direction,
                            Epoch.cut(trace, at, direction, data.window(), saccades),
                            !cut.add(at),
                            trace.rateHz());
                }
            }
        });
    }

    private GazeTrace trace() throws IOException {
        Screen screen = session.header().runs().get(0).screen();
        GazeTrace.Builder samples = new GazeTrace.Builder();
        session.forEachGaze(row -> samples.add(
                row.seconds(), screen.eccentricityDva(row.xPx()), screen.eccentricityDva(row.yPx()), row.pupil()));
        return samples.build();
    }
}
