package memwheel.gaze.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.gaze.GazeSample;
import memwheel.gaze.Tracker;
import memwheel.journal.StoredSession;
import memwheel.rig.RigFile;
import memwheel.rig.Screen;
import memwheel.session.devices.VirtualDisplay;
import memwheel.session.records.Attempt;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import memwheel.testing.Mutations;
import memwheel.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    private static final String HEAD =
            "MSG 1 DISPLAY_COORDS 0 0 1023 767\nSTART 10 LEFT SAMPLES EVENTS\nSAMPLES GAZE LEFT RATE 1000.00\n";
    private static final Screen SCREEN = RigFile.bundled().screen();

    @TempDir
    Path folder;

    /** Plays a recording, polling once a frame. */
    private static void play(GazeRecording recording, Consumer<GazeSample> each) {
        VirtualDisplay clock = new VirtualDisplay(SCREEN, 0);
        Tracker tracker = new ReplayTracker(recording, "test", SCREEN, clock);
        tracker.startRecording();
        GazeSample sample = new GazeSample();
        while (tracker.fault().isEmpty()) {
            clock.flip();
            while (tracker.poll(sample)) {
                each.accept(sample);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"mono1000, 3619, 0, 1", "mono2000, 8976, 0, 0.5", "bino500, 1745, 0, 2", "monoRemote500, 41582, 3, 2"})
    void realRecordingsPlayWhole(String name, int samples, int blinks, double periodMillis) {
        GazeRecording recording = AscFile.read(Shared.file("data/eyelink/" + name + ".asc.gz"));
        StringBuilder seen = new StringBuilder();
        List<Long> times = new ArrayList<>();
        play(recording, sample -> {
            seen.append(sample.kind() == GazeSample.Kind.SEEN ? 'o' : '-');
            times.add(sample.nanos());
        });
        assertThat(times).hasSize(samples).isSorted().doesNotHaveDuplicates();
        assertThat((times.get(samples - 1) - times.get(0)) / 1e6 / (samples - 1))
                .isCloseTo(periodMillis, within(0.001));
        assertThat(Pattern.compile("-+").matcher(seen).results().count()).isEqualTo(blinks);
        assertThat(recording.blinks()).isEqualTo(blinks);
    }

    @Test
    void gazeKeepsItsVisualAngleOnOurScreen() {
        Path file =
                Designs.write(folder, "a.asc", HEAD + "10\t547.0\t314.0\t900.0\t...\r\nEND 11 SAMPLES RES 35.0 35.0\n");
        List<Double> point = new ArrayList<>();
        play(AscFile.read(file), sample -> point.addAll(List.of(sample.xPx(), sample.yPx())));
        assertThat(point.get(0)).isCloseTo(SCREEN.pixelsPerDegree(), within(1e-9));
        assertThat(point.get(1)).isCloseTo(2 * SCREEN.pixelsPerDegree(), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true, .", "UTF-16LE, true, .", "windows-1252, false, ','"})
    void aRecordingReadsTheSameInAnyEncodingAndWithDecimalCommas(String encoding, boolean marked, char point)
            throws IOException {
        String text = HEAD + "MSG 10 Zoë\n10 547.5 314.0 900.0\nEND 11 SAMPLES RES 35.5 35.5\n";
        Path saved = Files.writeString(
                folder.resolve("saved.asc"),
                (marked ? "\uFEFF" : "") + text.replace('.', point),
                Charset.forName(encoding));
        assertThat(AscFile.read(saved))
                .usingRecursiveComparison()
                .isEqualTo(AscFile.read(Designs.write(folder, "a.asc", text)));
    }

    @Test
    void aSessionOnAReplayIsGatedByItAndStopsWhenItRunsOut() {
        Path file = Designs.write(
                folder,
                "a.asc",
                HEAD
                        + IntStream.range(0, 12_000)
                                .mapToObj(
                                        ms -> (10 + ms) + (ms > 1500 && ms < 1900 ? " 900" : " 512") + " 384 900 ...\n")
                                .collect(Collectors.joining()));
        Cli run = Cli.run(
                "run",
                "demo",
                "--participant",
                "p",
                "--observer",
                "perfect",
                "--headless",
                "--tracker",
                "replay:" + file,
                "--no-fit",
                "--out",
                folder.resolve("s"));
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("came to its end");
        assertThat(StoredSession.open(folder.resolve("s")).attempts())
                .extracting(Attempt::outcome)
                .containsExactly(
                        Attempt.Outcome.FIXATION_BROKEN, Attempt.Outcome.COMPLETED, Attempt.Outcome.INTERRUPTED);
    }

    @Test
    void damagedRecordingsGiveAResultOrAClearError() {
        String whole = HEAD
                + "10 512.0 384.0 900.0 ...\nSBLINK L 11\n11 . . 0.0 ...\n12 500.5 380.0 880.0 ...\nEND 13 SAMPLES RES 35.1 35.2\n";
        Mutations.assertOnlyClearErrors(whole, 600, text -> AscFile.read(Designs.write(folder, "a.asc", text)));
    }
}
