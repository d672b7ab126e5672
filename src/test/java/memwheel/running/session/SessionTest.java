package memwheel.running.session;

import static memwheel.running.session.records.Attempt.Outcome.BLINKED;
import static memwheel.running.session.records.Attempt.Outcome.COMPLETED;
import static memwheel.running.session.records.Attempt.Outcome.FIXATION_BROKEN;
import static memwheel.running.session.records.Attempt.Outcome.GAZE_UNKNOWN;
import static memwheel.running.session.records.Attempt.Outcome.INTERRUPTED;
import static memwheel.running.session.records.Attempt.Outcome.PAUSED;
import static memwheel.running.session.records.Attempt.Outcome.TOO_SLOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import memwheel.circular.Angles;
import memwheel.observer.ObserverModel;
import memwheel.observer.ResponseScript;
import memwheel.running.experiment.ExperimentFile;
import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.gaze.GazeSample;
import memwheel.running.gaze.SetupScreen;
import memwheel.running.gaze.Tracker;
import memwheel.running.scene.Figure;
import memwheel.running.session.devices.Key;
import memwheel.running.session.devices.Trigger;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.records.AttemptRows;
import memwheel.testing.Designs;
import memwheel.testing.PointedEyes;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionTest {
    private static final double FRAME = 1.0 / 120;

    @TempDir
    Path folder;

    private Rigged twoTrials(String bundled, String more) {
        Rigged session = new Rigged(Designs.experiment(folder, Designs.brief(bundled, 40) + more));
        session.trials = OptionalInt.of(2);
        return session;
    }

    private Rigged twoDualReports() {
        return twoTrials("dual-report-location-cue", "");
    }

    @Test
    void loggedOnsetsAndResponseTimesAreTheScriptedOnes() {
        Rigged session = new Rigged(ExperimentFile.load("dual-report-location-cue"));
        session.observer = "binding-via-location";
        session.run();

        Schedule schedule = new Schedule(session.experiment, session.seed, OptionalInt.empty());
        ObserverModel mind = ObserverModel.of(session.observer, session.experiment);
        for (Attempt attempt : session.attempts) {
            ResponseScript script = ResponseScript.write(mind, schedule.next(), session.rig.screen(), session.seed);
            if (attempt.outcome() != COMPLETED) {
                assertThat(script.lapse()).isPresent();
                schedule.repeatLater();
                continue;
            }
            schedule.complete(false);
            ReportTrial row =
                    (ReportTrial) AttemptRows.of(attempt, "p", Labels.NONE).get(0);
            ToDoubleFunction<String> onset = phase -> Double.parseDouble(row.value("onset_" + phase));
            double delay = row.value("delay").equals("short") ? 1 : 4;
            double wheel = Math.max(0.5, (script.actFrames().get(4) + 1) * FRAME);
            double colorRt = wheel + script.actFrames().get(5) * FRAME;

            assertThat(onset.applyAsDouble("fixation")).isEqualTo(0.5);
            assertThat(onset.applyAsDouble("sample")).isCloseTo(1 + FRAME, within(1e-6));
            assertThat(onset.applyAsDouble("delay")).isCloseTo(3 + FRAME, within(1e-6));
            assertThat(onset.applyAsDouble("cue")).isCloseTo(3 + FRAME + delay, within(1e-6));
            assertThat(onset.applyAsDouble("color")).isCloseTo(3 + FRAME + delay + wheel, within(1e-6));
            assertThat(row.responses().get(0).rtSeconds()).isCloseTo(colorRt, within(1e-8));
            assertThat(row.responses().get(1).rtSeconds())
                    .isCloseTo((script.actFrames().get(6) + 1) * FRAME, within(1e-8));
            for (int i = 0; i < 2; i++) {
                assertThat(Angles.distance(
                                script.answers().value(5 + i),
                                row.responses().get(i).radians()))
                        .isLessThan(1e-9);
            }
        }
        assertThat(session.outcomes()).contains(FIXATION_BROKEN);
        assertThat(session.attempts.stream()
                        .filter(Attempt::counts)
                        .collect(Collectors.groupingBy(
                                a -> a.block() + a.conditions().get("delay"), Collectors.counting())))
                .hasSize(12)
                .allSatisfy((cell, count) -> assertThat(count).isEqualTo(18));
    }

    @Test
    void aTrialWaitsForStableFixation() {
        Rigged session = twoDualReports();
        session.meddle = (moment, input) -> {
            if (moment.attempt() == 1
                    && moment.phase().equals("fixation")
                    && moment.flip() < 200
                    && moment.flip() % 50 == 49) {
                input.point(140, 0);
            }
        };
        session.run();
        assertThat(Rigged.phase(session.attempts.get(0), "fixation").frames()).isEqualTo(200 + 61);
    }

    @ParameterizedTest
    @CsvSource({
        "sample, 0, 140, FIXATION_BROKEN",
        "delay, 50, 140, FIXATION_BROKEN",
        "delay, 50, 130, COMPLETED",
        "blank, 5, 140, COMPLETED"
    })
    void oneSampleBeyondThreeDegreesAbortsOnlyInAGatedPhase(
            String phase, int flip, double xPx, Attempt.Outcome outcome) {
        Rigged session = twoDualReports();
        session.meddle = (moment, input) -> {
            if (moment.is(1, phase, flip)) {
                input.point(xPx, 0);
            }
        };
        List<String> told = new ArrayList<>();
        session.watch = (moment, scene) -> scene.marks().stream()
                .filter(mark -> mark.figure() instanceof Figure.Text)
                .forEach(mark -> told.add(((Figure.Text) mark.figure()).text()));
        session.run();
        assertThat(session.outcomes().get(0)).isEqualTo(outcome);
        assertThat(told.contains("Please keep your eyes on the centre.")).isEqualTo(outcome != COMPLETED);
    }

    @Test
    void aShortBlinkIsForgivenAndALongOneIsNot() {
        Rigged session = twoDualReports();
        session.meddle = (moment, input) -> {
            if (moment.phase().equals("sample")
                    && moment.attempt() < 3
                    && moment.flip() < (moment.attempt() == 1 ? 30 : 40)) {
                input.blink();
            }
        };
        session.run();
        assertThat(session.outcomes()).containsExactly(COMPLETED, BLINKED, COMPLETED);
    }

    @Test
    void aSilentTrackerNeverCountsAsFixation() {
        Rigged session = twoDualReports();
        boolean[] silent = {false};
        session.meddle = (moment, input) -> silent[0] |= moment.is(1, "delay", 10);
        session.tracker = pressed -> new PointedEyes(pressed) {

            @Override
            public boolean poll(GazeSample into) {
                return !silent[0] && super.poll(into);
            }
        };
        assertThat(session.run()).satisfies(end -> assertThat(end.reason()).contains("sent no gaze"));
        assertThat(session.outcomes()).containsExactly(GAZE_UNKNOWN, INTERRUPTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"blank", "fixation", "sample", "delay", "cue", "color", "orientation"})
    void escapeInAnyPhaseKeepsWhatWasDone(String phase) {
        Rigged session = twoDualReports();
        session.meddle = (moment, input) -> {
            if (moment.is(2, phase, 3)) {
                input.press(Key.ESCAPE);
            }
        };
        assertThat(session.run().finished()).isFalse();
        assertThat(session.outcomes()).containsExactly(COMPLETED, INTERRUPTED);
        assertThat(session.attempts.get(1).phases())
                .last()
                .extracting(Attempt.Shown::name)
                .isEqualTo(phase);
    }

    @Test
    void aDoubleClickDoesNotGiveTheSecondReport() {
        Rigged session = twoDualReports();
        double[] onWheel = new double[2];
        session.meddle = (moment, input) -> {
            if (moment.phase().equals("color")) {
                onWheel[0] = input.xPx();
                onWheel[1] = input.yPx();
            } else if (moment.phase().equals("orientation") && moment.flip() <= 12) {
                input.point(onWheel[0], onWheel[1]);
                input.press(Button.CLICK);
            }
        };
        session.run();
        assertThat(((ReportTrial) AttemptRows.of(session.attempts.get(0), "p", Labels.NONE)
                                .get(0))
                        .error(Feature.ORIENTATION))
                .isCloseTo(0, within(1e-9));
    }

    @Test
    void aSecondReportDoesNotStartWhereTheFirstWasGiven() {
        Rigged session = twoTrials("dual-report-location-cue", """
                conditions: none
                fit: none
                cue: color
                trial:
                  - {phase: sample, show: [bars], duration: 1 s}
                  - {phase: location, report: location, show: [cue]}
                  - {phase: orientation, report: orientation, show: [bar_probe]}
                """);
        List<Double> startPx = new ArrayList<>();
        session.meddle = (moment, input) -> {
            if (moment.phase().equals("orientation") && moment.flip() == 0) {
                startPx.add(Math.hypot(input.xPx(), input.yPx()));
            }
        };
        session.run();
        assertThat(startPx).hasSize(2).allMatch(radius -> radius < 5);
    }

    @Test
    void aPauseWaitsForTheTrialToEndUnlessFixationIsAwaited() {
        Rigged session = twoDualReports();
        session.meddle = (moment, input) -> {
            if (moment.is(1, "delay", 3) || moment.is(2, "fixation", 3)) {
                input.press(Key.PAUSE);
            }
        };
        Set<Integer> pausedAfter = new TreeSet<>();
        session.watch = (moment, scene) -> scene.marks().stream()
                .filter(mark ->
                        mark.figure() instanceof Figure.Text text && text.text().startsWith("Paused"))
                .forEach(mark -> pausedAfter.add(moment.attempt()));
        session.run();
        assertThat(session.outcomes()).containsExactly(COMPLETED, PAUSED, COMPLETED);
        assertThat(pausedAfter).containsExactly(1, 2);
    }

    @ParameterizedTest
    @CsvSource({"false, 30", "true, 0"})
    void aBreakLastsItsLeastTimeUnlessTheExperimenterSkipsIt(boolean skip, int seconds) {
        Rigged session = new Rigged(Designs.experiment(
                folder, "extends: quad-color\nblocks: {trials: 1}\nscreens: {break_at_least: 30 s}"));
        session.meddle = (moment, input) -> {
            if (skip && moment.is(1, "", 5)) {
                input.press(Key.SKIP);
            }
        };
        session.run();
        assertThat((session.attempts.get(1).startNanos()
                                - session.attempts.get(0).endNanos())
                        / 1e9)
                .isCloseTo(seconds, within(0.1));
    }

    @Test
    void gazeThatSweepsAlongOrThroughTheWheelGivesNoResponse() {
        Rigged session = twoTrials("retro-pro", "");
        session.meddle = (moment, input) -> {
            if (moment.attempt() == 1 && moment.phase().equals("response")) {
                double radiusPx = moment.flip() < 400 ? 175 : 30 * (moment.flip() % 12);
                input.point(radiusPx * Math.cos(moment.flip() / 5.0), radiusPx * Math.sin(moment.flip() / 5.0));
            }
        };
        session.run();
        assertThat(session.outcomes()).containsExactly(TOO_SLOW, COMPLETED, COMPLETED);
        assertThat(session.triggers).containsSubsequence(10, Trigger.ABORT, 10, 112, 11, 12);
    }

    @Test
    void thePhotodiodesPatchChangesAtEveryOnset() {
        Rigged session = twoDualReports();
        session.rig = Designs.rig(Designs.SCREEN + Designs.MOUSE + "photodiode: {corner: top-right, size: 40 px}");
        List<Integer> patch = new ArrayList<>();
        session.watch = (moment, scene) -> {
            if (moment.attempt() == 1 && moment.flip() == 0 && !moment.phase().isEmpty()) {
                scene.marks().stream()
                        .filter(mark -> mark.xPx() == 620 && mark.yPx() == 340)
                        .forEach(mark -> patch.add(mark.deviceRgb()));
            }
        };
        session.run();
        assertThat(patch).containsExactly(0xFFFFFF, 0, 0xFFFFFF, 0, 0xFFFFFF, 0, 0xFFFFFF);
    }

    @ParameterizedTest
    @CsvSource({"REPEAT, PAUSED, 4", "SKIP, SKIPPED, 3"})
    void aTrialThatIsHaltedAtTheTrackerIsRepeatedOrSkippedAsItsOperatorSays(
            Tracker.Ruling ruling, Attempt.Outcome outcome, int completed) {
        Rigged session = new Rigged(Designs.experiment(folder, Designs.brief("demo", 4)));
        boolean[] halted = {false};
        session.meddle = (moment, input) -> halted[0] |= moment.is(2, "delay", 10);
        session.tracker = pressed -> new Tracker() {
            @Override
            public String description() {
                return "one with an operator";
            }

            @Override
            public Gaze gaze() {
                return Gaze.ABSENT;
            }

            @Override
            public boolean poll(GazeSample into) {
                return false;
            }

            @Override
            public boolean isHalted() {
                return halted[0];
            }

            @Override
            public Ruling awaitRuling(SetupScreen screen) {
                screen.note("validation", "good");
                halted[0] = false;
                return ruling;
            }
        };
        assertThat(session.run().finished()).isTrue();
        assertThat(session.attempts.get(1).outcome()).isEqualTo(outcome);
        assertThat(session.attempts.get(1).events())
                .extracting(Attempt.Event::kind)
                .containsExactly("validation", "host_abort");
        assertThat(session.attempts).filteredOn(Attempt::counts).hasSize(completed);
        assertThat(session.triggers).containsOnlyOnce(Trigger.ABORT);
        Schedule resumed =
                new Session.Plan(session.experiment, "p", 1, OptionalInt.empty(), 2, session.attempts).schedule();
        assertThat(resumed.isFinished()).isTrue();
    }
}
