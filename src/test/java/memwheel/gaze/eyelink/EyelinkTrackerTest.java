package memwheel.gaze.eyelink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import memwheel.gaze.Clock;
import memwheel.gaze.DeviceException;
import memwheel.gaze.FixationGate;
import memwheel.gaze.FixationGate.Verdict;
import memwheel.gaze.GazeSample;
import memwheel.gaze.Tracker;
import memwheel.rig.Rig;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import memwheel.testing.StandIns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The adapter, through JNA, against the C stand-in. */
class EyelinkTrackerTest {
    private static final long MS = 1_000_000;

    private final Clock clock = Clock.startingAt(0);

    @TempDir
    Path folder;

    /** What a gate made of a recording. */
    private record Watched(Verdict verdict, List<GazeSample> samples) {}

    private Tracker connect(String script) throws IOException, InterruptedException {
        Rig rig = Designs.rig(Designs.SCREEN + StandIns.eyelink(folder, script));
        return EyelinkTracker.connect(rig.tracker(), rig.screen(), clock, folder.resolve("local.edf"));
    }

    /** Gates the first 700 ms of a recording. Time is read from the samples, so a busy machine changes nothing. */
    private Watched watch(Tracker tracker, int blinkMillis) throws InterruptedException {
        FixationGate gate = new FixationGate(100, blinkMillis * MS);
        List<GazeSample> samples = new ArrayList<>();
        tracker.startRecording();
        while (tracker.fault().isEmpty()
                && (samples.isEmpty()
                        || samples.get(samples.size() - 1).nanos()
                                        - samples.get(0).nanos()
                                < 700 * MS)) {
            GazeSample sample = new GazeSample();
            if (tracker.poll(sample)) {
                gate.require(true, sample.nanos());
                gate.checkSilence(sample.nanos());
                gate.accept(sample);
                samples.add(sample);
            } else {
                Thread.sleep(8);
            }
        }
        tracker.stopRecording();
        return new Watched(gate.verdict(), samples);
    }

    @ParameterizedTest
    @CsvSource({
        "'', 0, HELD",
        "blink_at 200 blink_for 80, 150, HELD",
        "blink_at 200 blink_for 80, 0, BLINKED",
        "blink_at 200 blink_for 200, 150, BLINKED",
        "stray_at 200, 150, BROKEN",
        "stale_at 200 stale_for 300, 150, UNKNOWN",
        "overflow_at 200, 150, UNKNOWN"
    })
    void theGateJudgesEachFault(String script, int blinkMillis, Verdict verdict) throws Exception {
        try (Tracker tracker = connect(script)) {
            assertThat(watch(tracker, blinkMillis).verdict()).isEqualTo(verdict);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, left, -1", "1, right, 2", "2, left, -1"})
    void oneEyeOrTwo(int available, String eye, double xPx) throws Exception {
        try (Tracker tracker = connect("eye " + available)) {
            assertThat(watch(tracker, 0).samples())
                    .allSatisfy(sample ->
                            assertThat(List.of(sample.xPx(), sample.yPx())).containsExactly(xPx, 3.0));
            assertThat(tracker.eye()).contains(eye);
        }
    }

    /** The microsecond clock wraps during the recording; it has wrapped before it; the millisecond clock wraps. */
    @ParameterizedTest
    @ValueSource(longs = {4_294_667, 5_000_000, 4_294_966_996L})
    void everySampleArrivesOnOurClockAcrossTheTrackersWraps(long trackerMillis) throws Exception {
        try (Tracker tracker = connect("clock_at_start " + trackerMillis)) {
            long before = clock.nanos();
            List<GazeSample> samples = watch(tracker, 0).samples();
            assertThat(samples).hasSize(701);
            assertThat(samples.get(0).nanos()).isBetween(before - 2 * MS, clock.nanos() - 700 * MS);
            for (int i = 1; i < samples.size(); i++) {
                assertThat(samples.get(i).nanos() - samples.get(i - 1).nanos()).isEqualTo(MS);
            }
        }
    }

    @Test
    void aLostLinkIsAFaultAndItsDataFileIsNamed() throws Exception {
        Tracker tracker = connect("lose_link_at 200");
        watch(tracker, 0);
        assertThat(tracker.fault().orElseThrow()).containsAnyOf("link to the EyeLink was lost", "stopped recording");
        assertThatThrownBy(tracker::close)
                .hasMessageContaining("still on the host as " + hostFiles().get(0));
    }

    @Test
    void aFailedTransferIsTriedAgain() throws Exception {
        connect("failed_transfers 1").close();
        assertThat(folder.resolve("local.edf")).content().contains(hostFiles().get(0));
        assertThat(StandIns.eyelinkLog(folder))
                .containsSubsequence(
                        "close_data_file", "receive_data_file " + hostFiles().get(0), "close");
    }

    @ParameterizedTest
    @ValueSource(strings = {"refuse_connection 1", "dummy 1"})
    void noTrackerIsAnErrorAndNeverAMock(String script) {
        assertThatThrownBy(() -> connect(script))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("no EyeLink answered");
    }

    @Test
    void aMissingLibraryGetsInstallInstructions() {
        Path rig = Designs.write(
                folder,
                "rig.yaml",
                Designs.SCREEN + "tracker: {kind: eyelink, address: nowhere, library: " + folder.resolve("absent.so")
                        + "}");
        Cli run = Cli.run("run", "demo", "--participant", "p", "--rig", rig, "--out", folder.resolve("s"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("EyeLink Developers Kit", "--tracker mouse");
        assertThat(folder.resolve("s")).doesNotExist();
    }

    @Test
    void hostFilesGetNamesOfTheirOwn() throws Exception {
        connect("").close();
        connect("").close();
        assertThat(hostFiles()).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void messagesAreShortAsciiAndDatedToTheirEvents() throws Exception {
        try (Tracker tracker = connect("")) {
            tracker.message("id Zoë 100%s\n" + "x".repeat(300), Tracker.UNDATED);
            tracker.message("FIRST", clock.nanos() - 500 * MS);
        }
        List<String[]> messages = StandIns.eyelinkLog(folder).stream()
                .filter(line -> line.startsWith("message"))
                .map(line -> line.split(" ", 3))
                .toList();
        assertThat(messages.get(0)[2]).isEqualTo("DISPLAY_COORDS 0 0 1279 719");
        assertThat(messages.get(1)[2])
                .startsWith("id Zo\\u00eb 100%s\\u000axxx")
                .hasSizeLessThan(120);
        assertThat(Integer.parseInt(messages.get(2)[2].replace(" FIRST", ""))).isGreaterThanOrEqualTo(500);
    }

    private List<String> hostFiles() throws IOException {
        return StandIns.eyelinkLog(folder).stream()
                .filter(line -> line.startsWith("open_data_file"))
                .map(line -> line.split(" ", 2)[1])
                .toList();
    }
}
