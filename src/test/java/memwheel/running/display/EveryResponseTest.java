package memwheel.running.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.running.journal.StoredSession;
import memwheel.testing.OnADesktop;
import memwheel.testing.Program;
import memwheel.testing.Screenshot;
import memwheel.testing.Screenshot.Blob;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import org.junit.jupiter.api.Test;

/** Gives each kind of response through real X events, by what the screen shows, and only then reads the log. */
class EveryResponseTest extends OnADesktop {
    private static final double PX_PER_CM = 720 / 25.875;

    /** Each phase shows a blue square in a place of its own, by which the test knows it. */
    private static final String DESIGN = """
            set_size: 3
            features:
              orientation: {}
              color: {wheel: {lightness: 65, center: [8, 12], radius: 42}}
              location: {eccentricity: 6 dva, steps: 3}
            form:
              age: {ask: "Age?", between: [16, 110]}
              hand: {ask: "Hand?", options: [right, left]}
            stimuli:
              discs: {draw: disc, of: items, radius: 1 dva}
              cue: {draw: disc, at: target, radius: 0.3 dva, color: white}
              bars: {draw: bar, of: items, length: 1 dva, thickness: 0.1 dva}
              probe: {draw: bar, of: response, length: 10 dva, thickness: 0.5 dva, color: white}
              wheel: {draw: wheel, feature: color, at: chosen, radius: 2.5 dva, thickness: 0.8 dva}
              arc: {draw: arc, at: chosen, toward: response, width: response, radius: 3.5 dva, thickness: 0.3 dva, color: white}
              slider: {draw: slider, length: 400 px, thickness: 4 px}
              west: {draw: square, at: [-5 dva, 0], size: 2 dva, color: white}
              east: {draw: square, at: [5 dva, 0], size: 2 dva, color: white}
            trial:
              - {phase: start, show: [bars, SIGN], until: enter}
              - {phase: dial, show: [probe, SIGN], report: orientation, by: dial, step: 10 deg}
              - {phase: held, show: [probe, SIGN], report: orientation, by: keys, start: 0 deg}
              - {phase: letter, show: [SIGN], choose: {same: s, different: p}}
              - {phase: button, show: [SIGN], choose: {old: left-click, new: right-click}}
              - {phase: picked, show: [discs, cue, SIGN], pick: items, correct: target}
              - {phase: color, show: [discs, wheel, SIGN], report: color, of: chosen, confirm: {0: left-click, 1: right-click}, as: guessed}
              - {phase: wager, show: [wheel, arc, SIGN], rate: arc}
              - {phase: sure, show: [slider, SIGN], rate: [0, 100]}
              - {phase: clicked, show: [west, east, SIGN], choose: {west: west, east: east}}
              - {phase: looked, show: [west, east, SIGN], choose: {west: west, east: east}, by: gaze, dwell: 100 ms}
            blocks: {trials: 1}
            screens: {ready: none}
            """;

    private int phase;

    @Test
    void eachIsLoggedAsItWasGiven() throws Exception {
        Path file = withSigns(DESIGN);
        double dialled;
        double held;
        try (Program program =
                desktop.run(folder, "run", file, "--participant", "p", "--seed", 5, "--no-fit", "--out", "session")) {
            fillInTheForm();
            next();
            desktop.press("Return");

            double start = tilt(next());
            desktop.tool("xdotool", "click", "--repeat", "3", "--delay", "5", "4");
            dialled = tilt(desktop.await(
                    "three notches", shot -> Angles.distance(tilt(shot), start + Math.toRadians(60)) < 0.02));
            desktop.click();

            next();
            desktop.tool("xdotool", "keydown", "Left");

            Thread.sleep(300);
            desktop.tool("xdotool", "keyup", "Left");
            Thread.sleep(300);
            held = tilt(desktop.await("a turn anticlockwise", shot -> tilt(shot) > 0.05));
            desktop.press("space");

            next();
            desktop.press("p");
            next();
            desktop.tool("xdotool", "click", "3");
            pickReportAndWager();

            next();
            desktop.point(100, 50);
            desktop.click();
            next();
            desktop.point(-px(5), 0);
            desktop.click();
            awaitSign();
            desktop.point(px(5), 0);
            assertThat(program.exits(0)).contains("Ctrl+P pauses");
        }

        StoredSession session = StoredSession.open(folder.resolve("session"));
        List<ReportTrial> rows = session.trials().reportTrials();
        assertThat(session.attempts()).hasSize(1);
        assertThat(Angles.distance(rows.get(0).responses().get(0).radians(), dialled))
                .isLessThan(0.02);
        assertThat(Angles.distance(rows.get(1).responses().get(0).radians(), held))
                .isLessThan(0.02);
        assertThat(Math.abs(rows.get(2).error(Feature.COLOR))).isLessThan(Math.toRadians(4));
        assertThat(Double.parseDouble(rows.get(2).value("wager"))).isCloseTo(0.8, within(0.04));
        assertThat(Stream.of(
                                "age",
                                "hand",
                                "letter",
                                "button",
                                "picked",
                                "picked_correct",
                                "guessed",
                                "sure",
                                "clicked",
                                "looked")
                        .map(rows.get(2)::value))
                .containsExactly("27", "left", "different", "new", "target", "1", "1", "75", "west", "east");
    }

    private void fillInTheForm() throws Exception {
        // The first text is the word that the window shows while it tests the screen.
        desktop.await(
                "a question", shot -> shot.blobs(rgb -> rgb > 0x800000).stream().anyMatch(blob -> blob.yPx() > 40));
        desktop.enter("7");
        desktop.enter("27");
        desktop.press("2");
    }

    private void pickReportAndWager() throws Exception {
        Blob cue = next().blobs(rgb -> rgb == 0xFFFFFF).get(0);
        desktop.point(cue.xPx() + 15, cue.yPx());
        desktop.click();

        Screenshot wheel = next();
        int color = wheel.rgb(cue.xPx(), cue.yPx());
        double direction = IntStream.range(0, 360)
                .mapToObj(Math::toRadians)
                .min(Comparator.comparingInt(turn -> Screenshot.difference(
                        color, wheel.rgb(cue.xPx() + px(2.5) * Math.cos(turn), cue.yPx() + px(2.5) * Math.sin(turn)))))
                .orElseThrow();
        desktop.point(cue.xPx() + px(2.5) * Math.cos(direction), cue.yPx() + px(2.5) * Math.sin(direction));
        desktop.tool("xdotool", "click", "3");

        next();
        desktop.point(cue.xPx() + px(2.5) * Math.cos(direction + 0.8), cue.yPx() + px(2.5) * Math.sin(direction + 0.8));
        DoubleFunction<Predicate<Screenshot>> arcAt = turn -> shot -> shot.rgb(
                        cue.xPx() + px(3.5) * Math.cos(direction + turn),
                        cue.yPx() + px(3.5) * Math.sin(direction + turn))
                == 0xFFFFFF;
        desktop.await(
                "an arc on the other side too",
                arcAt.apply(-0.7).and(arcAt.apply(-0.9).negate()));
        desktop.click();
    }

    /** Waits for the next phase, and until a click can no longer be taken for a double one. */
    private Screenshot next() throws InterruptedException {
        Screenshot shot = awaitSign();
        Thread.sleep(350);
        return shot;
    }

    private Screenshot awaitSign() throws InterruptedException {
        return awaitSign(phase++);
    }

    /** The white bar's orientation, doubled. */
    private static double tilt(Screenshot shot) {
        return shot.blobs(rgb -> rgb == 0xFFFFFF).stream()
                .mapToDouble(bar -> 2 * bar.axisRadians())
                .findFirst()
                .orElse(Double.NaN);
    }

    private static double px(double degrees) {
        return 60 * Math.tan(Math.toRadians(degrees)) * PX_PER_CM;
    }
}
