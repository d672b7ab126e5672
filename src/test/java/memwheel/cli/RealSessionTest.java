package memwheel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import memwheel.running.journal.SessionKind;
import memwheel.running.journal.StoredSession;
import memwheel.running.session.records.Attempt;
import memwheel.testing.Designs;
import memwheel.testing.OnADesktop;
import memwheel.testing.Program;
import memwheel.testing.StandIns;
import org.junit.jupiter.api.Test;

/** Real sessions in a real window, with stand-ins for the EyeLink and the trigger port. */
class RealSessionTest extends OnADesktop {
    private static final String DESIGN = """
            set_size: 1
            features: {location: {eccentricity: 5 dva}}
            trial:
              - {phase: fixation, until: fixation}
              - {phase: sample, show: {draw: disc, of: items, radius: 1 dva, color: red}, duration: 300 ms, gated: true, trigger: 42}
              - {phase: report, report: location, show: {draw: disc, radius: 1 dva, color: blue}}
            fixation: {hold: 100 ms}
            reward: {points: 1, sd: 20 deg, within: 180 deg}
            blocks: {trials: 2}
            screens: {ready: none}
            """;

    private Program start(String rig, Object... flags) throws IOException {
        Designs.write(folder, "design.yaml", DESIGN);
        Designs.write(folder, "rig.yaml", rig);
        return desktop.run(
                folder,
                Stream.concat(Stream.of("run", "design.yaml", "--rig", "rig.yaml", "--no-fit"), Stream.of(flags))
                        .toArray());
    }

    @Test
    void withoutSyncItIsRefusedAndNothingIsLeftBehind() throws Exception {
        try (Program program = start(Designs.SCREEN + StandIns.eyelink(folder, ""), "--participant", "p")) {
            assertThat(program.exits(2)).contains("frame timing is unverified", "--ignore-timing");
        }
        assertThat(folder.resolve("data/sub-p/ses-1")).doesNotExist();
        assertThat(StandIns.eyelinkLog(folder)).isEmpty();
        try (Program calibrate = desktop.run(folder, "calibrate", "timing", "--rig", "rig.yaml")) {
            assertThat(calibrate.exits(2)).contains("the sync test failed");
        }
    }

    @Test
    void onAScreenThatDiffersFromItsRigItIsRefused() throws Exception {
        try (Program program = start(
                Designs.SCREEN.replace("1280, 720", "1920, 1080") + "tracker: {kind: none}",
                "--participant",
                "p",
                "--ignore-timing")) {
            assertThat(program.exits(2)).contains("the screen is 1280 x 720, where the rig says 1920 x 1080");
        }
    }

    @Test
    void setUpATrialAndEscapeLeaveTheDataFileTheMessagesAndTheTriggers() throws Exception {
        String id = "Zoë/100%s " + "x".repeat(200);
        StandIns.SerialSink serial = StandIns.serialSink(folder);
        String rig =
                Designs.SCREEN + StandIns.eyelink(folder, "wants_keys 1") + "triggers: {port: " + serial.port() + "}\n";
        try (Program program = start(rig, "--participant", id, "--ignore-timing")) {
            awaitMenu();
            desktop.press("Return");
            desktop.await("the camera", shot -> shot.rgb(0, 0) == 0x00C800);
            desktop.press("Up");
            desktop.press("c");
            desktop.await("a calibration target", shot -> shot.rgb(206, 100) == 0xFFFFFF);
            desktop.press("space");
            awaitMenu();
            desktop.press("Escape");
            passDriftCheck();

            desktop.await("the prompt", shot -> shot.rgb(0, 0) == 0x0000FF);
            desktop.press("c");
            desktop.point(100, 100);
            desktop.click();
            awaitMenu();
            desktop.press("Escape");
            passDriftCheck();
            desktop.await("the second prompt", shot -> shot.rgb(0, 0) == 0x0000FF);
            desktop.press("Escape");
            program.exits(3);
        } finally {
            serial.reader().waitFor(5, TimeUnit.SECONDS);
        }
        Path session;
        try (Stream<Path> subjects = Files.list(folder.resolve("data"))) {
            session = subjects.findFirst().orElseThrow().resolve("ses-1");
        }
        StoredSession stored = StoredSession.open(session);
        assertThat(stored.header().kind()).isEqualTo(SessionKind.REAL);
        assertThat(stored.header().runs().get(0).timingOverridden()).isTrue();
        assertThat(stored.trials().ids()).containsExactly(id);
        assertThat(stored.attempts().get(0).events())
                .extracting(Attempt.Event::kind)
                .containsSubsequence("host_setting", "calibration", "drift_check");
        assertThat(session.resolve("eyelink-1.edf")).isNotEmptyFile();
        assertThat(serial.codes()).containsSubsequence(1, 42, 3, 101, 1, 42, 3, 255);

        List<String> log = StandIns.eyelinkLog(folder);
        assertThat(log).noneMatch(line -> line.startsWith("OVERLAP"));
        assertThat(log.stream().map(line -> line.replaceFirst("^message \\d+ (\\d+ )?", "")))
                .containsSubsequence(
                        "command calibration_area_proportion = 0.374 0.514",
                        "command calibration_type = HV9",
                        "setup",
                        "key 1 1 d",
                        "key 1 1 4800",
                        "key 1 1 63",
                        "key 1 1 1b",
                        "drift 640 360",
                        "start_recording 1 1 1 1",
                        "TRIALID 1",
                        "PHASE fixation",
                        "PHASE sample",
                        "PHASE report",
                        "RESPONSE",
                        "REWARD 1",
                        "!V TRIAL_VAR outcome completed",
                        "!V TRIAL_VAR set_size 1",
                        "TRIAL_RESULT 0",
                        "stop_recording",
                        "setup",
                        "TRIAL_RESULT 1",
                        "close_data_file",
                        "close");
        assertThat(log).anyMatch(line -> line.contains("TRIAL_VAR id Zo\\u00eb/100%s xxx"));
    }

    @Test
    void aLostLinkStopsItWithItsDataAndItCanBeResumed() throws Exception {
        try (Program program = start(
                Designs.SCREEN + StandIns.eyelink(folder, "lose_link_at 350"),
                "--participant",
                "p",
                "--ignore-timing",
                "--trials",
                1)) {
            assertThat(program.exits(3)).contains("EyeLink", "still on the host as");
        }
        Files.writeString(folder.resolve("script"), "");
        try (Program program = desktop.run(folder, "resume", "data/sub-p/ses-1", "--ignore-timing")) {
            desktop.await(
                    "the pause",
                    shot -> shot.blobs(rgb -> rgb > 0x800000).size() > 10
                            && shot.blobs(rgb -> rgb > 0x800000).size() < 30);
            while (desktop.screenshot().rgb(0, 0) != 0x0000FF
                    && program.process().isAlive()) {
                desktop.press("space");
                Thread.sleep(100);
            }
            desktop.point(100, 100);
            desktop.click();
            program.exits(0);
        }
        StoredSession stored = StoredSession.open(folder.resolve("data/sub-p/ses-1"));
        assertThat(stored.attempts().get(0).outcome()).isEqualTo(Attempt.Outcome.INTERRUPTED);
        assertThat(stored.header().runs().get(0).warnings()).anyMatch(warning -> warning.contains("still on the host"));
        assertThat(stored.trials().size()).isOne();
        assertThat(stored.folder().resolve("eyelink-2.edf")).isNotEmptyFile();
    }

    @Test
    void aSignalFromTheTerminalEndsItAsEscapeDoes() throws Exception {
        try (Program program =
                start(Designs.SCREEN + StandIns.eyelink(folder, ""), "--participant", "p", "--ignore-timing")) {
            desktop.await("the prompt", shot -> shot.rgb(0, 0) == 0x0000FF);
            program.process().destroy();
            program.exits(3);
        }
        assertThat(folder.resolve("data/sub-p/ses-1/eyelink-1.edf")).isNotEmptyFile();
        assertThat(folder.resolve("data/sub-p/ses-1/trials.csv")).exists();
    }

    @Test
    void theHostsSkipAndEndAreObeyedAndAKilledRunsDataFileIsFetchedFirst() throws Exception {
        Path session = folder.resolve("data/sub-p/ses-1");
        try (Program program = start(
                Designs.SCREEN + StandIns.eyelink(folder, "abort_at 200 abort_choice 2"),
                "--participant",
                "p",
                "--ignore-timing")) {
            desktop.await("the prompt", shot -> shot.rgb(0, 0) == 0x0000FF);
            assertThat(program.process().isAlive()).isTrue();
        }
        assertThat(session.resolve("eyelink-1.edf")).doesNotExist();
        Files.writeString(folder.resolve("script"), "abort_at 200 abort_choice 3");
        try (Program program = desktop.run(folder, "resume", session, "--ignore-timing")) {
            while (program.process().isAlive()) {
                desktop.press("space");
                Thread.sleep(200);
            }
            assertThat(program.exits(3)).contains("1 skipped", "it was ended on the EyeLink's host");
        }
        assertThat(StoredSession.open(session).attempts())
                .extracting(Attempt::outcome)
                .startsWith(Attempt.Outcome.SKIPPED)
                .endsWith(Attempt.Outcome.INTERRUPTED);
        assertThat(session.resolve("eyelink-1.edf")).isNotEmptyFile();
        assertThat(StandIns.eyelinkLog(folder).stream()
                        .map(line -> line.split(" ", -1)[0])
                        .filter(call -> call.matches("(open|receive)_data_file|OVERLAP")))
                .containsExactly("open_data_file", "receive_data_file", "open_data_file", "receive_data_file");
    }

    private void awaitMenu() throws InterruptedException {
        desktop.await(
                "the set-up menu", shot -> shot.blobs(rgb -> rgb > 0x800000).size() > 50);
    }

    private void passDriftCheck() throws IOException, InterruptedException {
        desktop.await("the drift target", shot -> shot.rgb(6, 0) == 0xFFFFFF && shot.count(rgb -> rgb != 0) < 500);
        desktop.press("space");
    }
}
