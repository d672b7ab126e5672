package memwheel.io.export;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import memwheel.files.AtomicFile;
import memwheel.files.Decimals;
import memwheel.running.journal.SessionHeader;
import memwheel.running.journal.StoredSession;
import memwheel.running.journal.StoredSession.GazeRow;
import memwheel.running.rig.Screen;
import memwheel.running.session.records.Attempt;
import tools.jackson.databind.node.ObjectNode;

/** The events and gaze of a session. Each sitting is a BIDS run, with times in seconds from its start. */
final class BidsSession {
    private static final List<String> EVENT_COLUMNS = List.of(
            "onset",
            "duration",
            "trial_type",
            "response_time",
            "attempt",
            "block",
            "trial",
            "outcome",
            "dropped_frames");

    /** The sampling rate is judged from this many intervals. */
    private static final int INTERVALS = 5000;

    private final StoredSession session;
    private final SessionHeader.Run run;
    private final List<Attempt> attempts;
    private final double endSeconds;
    private final Path stem;

    private BidsSession(StoredSession session, int number, Path stem) {
        List<SessionHeader.Run> runs = session.header().runs();
        this.session = session;
        this.stem = runs.size() > 1 ? BidsFiles.withSuffix(stem, "_run-" + number) : stem;
        run = runs.get(number - 1);
        attempts = session.attempts().stream()
                .filter(attempt -> attempt.run() == number)
                .toList();
        endSeconds = number < runs.size() ? runs.get(number).startNanos() / 1e9 : Double.POSITIVE_INFINITY;
    }

    static void write(StoredSession session, String task, Path stem) throws IOException {
        for (int number = 1; number <= session.header().runs().size(); number++) {
            BidsSession sitting = new BidsSession(session, number, stem);
            if (!sitting.attempts.isEmpty()) {
                sitting.events(task);
                sitting.gaze();
            }
        }
    }

    private record Event(long nanos, long durationNanos, String type, double rtSeconds, String droppedFrames) {}

    private void events(String task) throws IOException {
        BidsFiles.table(
                BidsFiles.withSuffix(stem, "_events.tsv"),
                EVENT_COLUMNS,
                attempts.stream()
                        .flatMap(attempt -> eventsOf(attempt)
                                .map(event -> List.of(
                                        Decimals.rounded((event.nanos() - run.startNanos()) / 1e9, 6),
                                        Decimals.rounded(event.durationNanos() / 1e9, 6),
                                        event.type(),
                                        Decimals.rounded(event.rtSeconds(), 6),
                                        Integer.toString(attempt.attempt()),
                                        Integer.toString(attempt.block()),
                                        attempt.counts() ? Integer.toString(attempt.trial()) : "",
                                        attempt.outcome().label(),
                                        event.droppedFrames()))));
        ObjectNode sidecar = BidsFiles.object().put("TaskName", task);
        BidsFiles.column(sidecar, "trial_type", "The phase that began, or the response or reward that was given", "");
        BidsFiles.column(sidecar, "response_time", "The time from the prompt to the response", "s");
        BidsFiles.column(sidecar, "attempt", "The attempt, counting practice and aborts", "");
        BidsFiles.column(sidecar, "block", "The block; 0 is the practice", "");
        BidsFiles.column(sidecar, "trial", "The trial in the behavioural table, if the attempt became one", "");
        BidsFiles.column(sidecar, "outcome", "How the attempt ended", "");
        BidsFiles.column(sidecar, "dropped_frames", "Refreshes of this phase for which no new frame was ready", "");
        Screen screen = run.screen();
        ObjectNode presentation = sidecar.putObject("StimulusPresentation")
                .put("SoftwareName", "memwheel")
                .put("SoftwareVersion", run.programVersion())
                .put("ScreenDistance", screen.distanceCm() / 100)
                .put("ScreenRefreshRate", run.timing().refreshHz());
        presentation.putArray("ScreenSize").add(screen.widthCm() / 100).add(screen.heightCm() / 100);
        presentation.putArray("ScreenResolution").add(screen.widthPx()).add(screen.heightPx());
        presentation.putArray("ScreenOrigin").add("top").add("left");
        BidsFiles.json(BidsFiles.withSuffix(stem, "_events.json"), sidecar);
    }

    private static Stream<Event> eventsOf(Attempt attempt) {
        List<Event> events = new ArrayList<>();
        List<Attempt.Shown> phases = attempt.phases();
        for (int i = 0; i < phases.size(); i++) {
            Attempt.Shown phase = phases.get(i);
            long end = i + 1 < phases.size() ? phases.get(i + 1).onsetNanos() : attempt.endNanos();
            events.add(new Event(
                    phase.onsetNanos(),
                    end - phase.onsetNanos(),
                    phase.name(),
                    Double.NaN,
                    Integer.toString(phase.droppedFrames())));
        }
        attempt.answers()
                .forEach(answer -> events.add(
                        new Event(answer.nanos(), 0, answer.feature().column("response"), answer.rtSeconds(), "")));
        attempt.reward().ifPresent(reward -> events.add(new Event(reward.nanos(), 0, "reward_given", Double.NaN, "")));
        return events.stream().sorted(Comparator.comparingLong(Event::nanos));
    }

    private void gaze() throws IOException {
        List<Double> first = new ArrayList<>();
        forEachSample(row -> {
            if (first.size() <= INTERVALS) {
                first.add(row.seconds());
            }
        });
        double[] intervals = IntStream.range(1, first.size())
                .mapToDouble(i -> first.get(i) - first.get(i - 1))
                .filter(interval -> interval > 0)
                .sorted()
                .toArray();
        if (intervals.length == 0) {
            return;
        }
        // Clocks jitter, so the mean of the ordinary intervals is nearer the rate than their median.
        double median = intervals[intervals.length / 2];
        double hertz = Math.max(
                1,
                Math.rint(1
                        / Arrays.stream(intervals)
                                .filter(interval -> interval < 1.5 * median)
                                .average()
                                .orElseThrow()));
        AtomicFile.replace(recording(".tsv.gz"), draft -> {
            try (PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(
                    new GZIPOutputStream(Files.newOutputStream(draft), 1 << 16), StandardCharsets.UTF_8)))) {
                forEachSample(new SampleWriter(out, first.get(0), hertz));
                if (out.checkError()) {
                    throw new IOException("the gaze of " + session.folder() + " could not be written");
                }
            }
        });
        ObjectNode sidecar = BidsFiles.object()
                .put("SamplingFrequency", hertz)
                .put("StartTime", first.get(0) - run.startNanos() / 1e9);
        BidsFiles.json(recording(".json"), describePositions(byMouse() ? sidecar : describeEye(sidecar)));
    }

    /** Where the mouse stood in for a tracker, its positions are never called gaze. */
    private boolean byMouse() {
        return session.header().options().tracker().equals("mouse");
    }

    private Path recording(String ending) {
        return BidsFiles.withSuffix(stem, "_recording-" + (byMouse() ? "mouse" : "eye1") + "_physio" + ending);
    }

    private void forEachSample(Consumer<GazeRow> action) throws IOException {
        session.forEachGaze(row -> {
            if (row.seconds() >= run.startNanos() / 1e9 && row.seconds() < endSeconds) {
                action.accept(row);
            }
        });
    }

    /** Gaze is recorded during trials only, and BIDS wants even sampling, so the gaps are filled with absent samples. */
    private final class SampleWriter implements Consumer<GazeRow> {
        private final PrintWriter out;
        private final double firstSeconds;
        private final double hertz;
        private long written;
        private double lastSeconds;

        SampleWriter(PrintWriter out, double firstSeconds, double hertz) {
            this.out = out;
            this.firstSeconds = firstSeconds;
            this.hertz = hertz;
            lastSeconds = firstSeconds;
        }

        @Override
        public void accept(GazeRow row) {
            long missing = (row.seconds() - lastSeconds) * hertz < 1.5
                    ? 0
                    : Math.round((row.seconds() - firstSeconds) * hertz) - written;
            for (long i = 1; i <= missing; i++) {
                line(
                        lastSeconds + (row.seconds() - lastSeconds) * i / (missing + 1),
                        Double.NaN,
                        Double.NaN,
                        Double.NaN);
            }
            line(
                    row.seconds(),
                    run.screen().widthPx() / 2.0 + row.xPx(),
                    run.screen().heightPx() / 2.0 - row.yPx(),
                    row.pupil());
            lastSeconds = row.seconds();
        }

        private void line(double seconds, double x, double y, double pupil) {
            out.write(Decimals.rounded(seconds - run.startNanos() / 1e9, 6));
            for (double value : byMouse() ? new double[] {x, y} : new double[] {x, y, pupil}) {
                out.write("\t" + (Double.isNaN(value) ? BidsFiles.ABSENT : Decimals.rounded(value, 2)));
            }
            out.write('\n');
            written++;
        }
    }

    private ObjectNode describeEye(ObjectNode sidecar) {
        List<String> eyes = attempts.stream()
                .flatMap(attempt -> attempt.eye().stream())
                .distinct()
                .toList();
        BidsFiles.column(
                sidecar, "pupil_size", "Pupil area or diameter, as the tracker was set to give it", "arbitrary");
        return sidecar.put("PhysioType", "eyetrack")
                .put(
                        "RecordedEye",
                        eyes.equals(List.of("left")) || eyes.equals(List.of("right")) ? eyes.get(0) : "cyclopean")
                .put("SampleCoordinateSystem", "gaze-on-screen")
                .put("ManufacturersModelName", run.tracker());
    }

    private ObjectNode describePositions(ObjectNode sidecar) {
        String what = byMouse() ? "The mouse pointer" : "Gaze";
        Stream.of("timestamp", "x_coordinate", "y_coordinate", "pupil_size")
                .limit(byMouse() ? 3 : 4)
                .forEach(sidecar.putArray("Columns")::add);
        BidsFiles.column(sidecar, "timestamp", "The time of the sample, on the clock of the events", "s");
        BidsFiles.column(sidecar, "x_coordinate", what + " from the screen's left edge", "pixel");
        BidsFiles.column(sidecar, "y_coordinate", what + " from the screen's top edge", "pixel");
        return sidecar;
    }
}
