package memwheel.running.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import memwheel.running.experiment.ExperimentFile;
import memwheel.running.experiment.Occasion;
import memwheel.running.experiment.responses.Button;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Scene;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.records.Marker;
import memwheel.running.session.records.Recorder;
import memwheel.running.session.records.SampleLog;
import memwheel.testing.Designs;
import memwheel.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What happens between trials, and at a block's start. */
class SeamsTest {
    private static final double FRAME_MS = 1000.0 / 120;
    private static final String SCANNED = """
    set_size: 2
    features: {color: {palette: [red, green, blue]}, location: {eccentricity: 4 dva}}
    trial:
      - {phase: sample, show: {draw: square, of: items, size: 1 dva}, duration: 333 ms}
      - {phase: delay, duration: 1167 ms}
      - {phase: probe, choose: {same: f, different: j}, correct: same, duration: 1500 ms, late: accept}
    """;

    @TempDir
    Path folder;

    private Rigged rigged(String design) {
        return new Rigged(Designs.experiment(folder, design));
    }

    private static double onsetMs(Attempt attempt) {
        return attempt.startNanos() / 1e6;
    }

    private static List<Marker> markers(Rigged session, Marker.Kind kind) {
        return session.attempts.stream()
                .flatMap(attempt -> attempt.markers().stream())
                .filter(marker -> marker.kind() == kind)
                .toList();
    }

    @Test
    void trialsOf800MsBeginEvery800MsWithNoBlankBetween() {
        Rigged session = new Rigged(
                ExperimentFile.load(Shared.file("faulty-experiments/gap.yaml").toString()));
        StringBuilder frames = new StringBuilder();
        session.watch = (moment, scene) -> frames.append(
                scene.marks().stream().anyMatch(mark -> mark.figure() instanceof Figure.Disc) ? 'w' : '.');

        session.run();

        assertThat(frames.toString().replace('.', ' ').strip()).isEqualTo("w".repeat(20 * 96));
        for (int i = 0; i < 20; i++) {
            assertThat(onsetMs(session.attempts.get(i)) - onsetMs(session.attempts.get(0)))
                    .isCloseTo(800.0 * i, within(0.001));
        }
    }

    @Test
    void noneSendsNothing() {
        Rigged session = new Rigged(ExperimentFile.load(
                Shared.file("faulty-experiments/trigger-none.yaml").toString()));

        session.run();

        assertThat(session.triggers).containsExactly(11, 12, 11, 12, 11, 12, 11, 12);
    }

    @ParameterizedTest
    @CsvSource({"block, 0, 1", "trial, 500, 2000"})
    void tenMinutesOnABlocksOwnClockEndOnTimeWhateverIsDropped(String clock, int leastFrames, int mostFrames) {
        Rigged session = rigged(SCANNED + "blocks: {trials: 200, clock: " + clock + "}");
        SplittableRandom random = new SplittableRandom(1);
        // A phase's first flip is late too, where no later frame of the phase before can make up for it.
        session.drops = moment ->
                !moment.phase().isEmpty() && (random.nextInt(100) == 0 || (moment.flip() == 0 && moment.attempt() > 1))
                        ? random.nextInt(1, 4)
                        : 0;

        session.run();

        double late =
                (session.attempts.get(199).endNanos() / 1e6 - onsetMs(session.attempts.get(0)) - 600_000) / FRAME_MS;
        assertThat(Math.abs(late)).isBetween((double) leastFrames, (double) mostFrames);
    }

    @Test
    void aTrialThatIsNotReadyHoldsTheScreenAndTheWaitComesOutOfItsFirstPhase() {
        Rigged session = rigged(SCANNED.replace("333 ms", "100 s")
                        .replace("choose:", "show: {draw: disc, radius: 1 dva, color: white}, choose:")
                + "blocks: {trials: 3}");
        Semaphore disk = new Semaphore(0);
        session.inRealTime = true;
        session.recorder = new Recorder() {
            @Override
            public void save(Attempt attempt) {
                disk.acquireUninterruptibly();
                session.save(attempt);
            }

            @Override
            public void save(SampleLog flips, SampleLog gaze) {}
        };
        List<Scene> held = new ArrayList<>();
        session.watch = (moment, scene) -> {
            if (moment.attempt() == 2 && moment.phase().isEmpty()) {
                held.add(scene);
                disk.release(moment.flip() == 10 ? 3 : 0);
                // Virtual frames take no time, and would otherwise run far ahead of the disk.
                LockSupport.parkNanos(1_000_000);
            }
        };

        session.run();

        Attempt third = session.attempts.get(2);
        Attempt.Shown sample = Rigged.phase(third, "sample");
        assertThat(held)
                .hasSizeGreaterThan(10)
                .allMatch(scene -> scene.marks().stream().anyMatch(mark -> mark.figure() instanceof Figure.Disc));
        assertThat(third.events())
                .extracting(Attempt.Event::text)
                .containsExactly("the display was held for " + held.size() + " frames");
        assertThat(sample.frames()).isEqualTo(12_000 - held.size());
        assertThat((Rigged.phase(third, "delay").onsetNanos()
                                - Rigged.phase(session.attempts.get(1), "probe").onsetNanos())
                        / 1e6)
                .isCloseTo(101_500, within(0.01));
    }

    @Test
    void aStaircaseTakesTheSameStepsWhenItsTrialsArePreparedAhead() {
        List<List<Object>> runs = new ArrayList<>();
        for (boolean ahead : List.of(false, true)) {
            Rigged session = rigged("""
    staircases: {gap: {start: 800 ms, step: 50 ms, down: 2, up: 1, between: [50 ms, 2 s]}}
    """ + SCANNED.replace("1167 ms", "$gap") + "blocks: {trials: 30}");
            session.observer = "perfect:gap=0.7";
            session.inRealTime = ahead;
            session.run();
            assertThat(session.attempts.stream().map(Attempt::conditions).distinct())
                    .hasSizeGreaterThan(3);
            runs.add(session.attempts.stream()
                    .<Object>map(attempt -> List.of(attempt.conditions(), attempt.items(), attempt.correct()))
                    .toList());
        }
        assertThat(runs.get(1)).isEqualTo(runs.get(0));
    }

    @Test
    void aBlockStartsOnAPulseAndLogsEveryLaterOne() {
        Rigged session =
                rigged(SCANNED + "blocks: {trials: 4, start: {pulse: t, skip: 2}, clock: block, trigger: 200}");
        Button pulse =
                session.experiment.blocks().timing().start().orElseThrow().key();
        AtomicInteger polls = new AtomicInteger();
        session.isAlone = true;
        session.meddle = (moment, input) -> {
            if (polls.incrementAndGet() % 240 == 0) {
                input.press(pulse);
            }
        };

        session.run();

        List<Marker> pulses = markers(session, Marker.Kind.PULSE);
        long start = markers(session, Marker.Kind.BLOCK).get(0).nanos();
        assertThat(pulses)
                .extracting(marker -> Math.round((marker.nanos() - start) / 1e6))
                .containsExactly(-4000L, -2000L, 0L, 2000L, 4000L, 6000L, 8000L, 10_000L, 12_000L);
        assertThat(onsetMs(session.attempts.get(0)) - start / 1e6).isCloseTo(FRAME_MS, within(0.01));
        assertThat(onsetMs(session.attempts.get(3)) - start / 1e6).isCloseTo(9000, within(0.01));
        assertThat(session.triggers).startsWith(200, 1);
    }

    @Test
    void aPageTurnsWithTheKeysThatTheFileNamesAndNoOthers() {
        Rigged session = rigged(SCANNED + "blocks: {trials: 1}\nscreens: {instructions: Hello, keys: [1, 2]}");
        session.isAlone = true;
        session.meddle = (moment, input) -> input.press(
                moment.attempt() == 0 && moment.flip() < 500
                        ? Button.SPACE
                        : session.experiment.screens().keys().get(1));

        session.run();

        assertThat(onsetMs(session.attempts.get(0))).isCloseTo(502 * FRAME_MS, within(0.01));
        assertThat(session.experiment.screens().text(Occasion.PAUSED)).contains("Press 1 or 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    {trials: 1, start: {pulse: f}} | duration: 1500 ms | give the scanner a key of its own
    {trials: 1, clock: block}      | limit: 1500 ms    | give the phase 'probe' a 'duration'
    """)
    void whatCannotKeepTimeIsRefused(String blocks, String ending, String cure) {
        assertThatThrownBy(() -> rigged(SCANNED.replace("duration: 1500 ms", ending) + "blocks: " + blocks))
                .hasMessageContaining(cure);
    }
}
