package memwheel.running.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.running.journal.SessionKind;
import memwheel.running.journal.StoredSession;
import memwheel.running.session.devices.FrameTiming;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.records.Attempt.Outcome;
import memwheel.testing.Designs;
import memwheel.testing.OnADesktop;
import memwheel.testing.Program;
import memwheel.testing.Screenshot;
import memwheel.testing.Screenshot.Blob;
import memwheel.trials.QuadTrial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Takes part through real X events, knowing nothing but what the screen shows. The journal is read only afterwards. */
class ParticipantAtTheWindowTest extends OnADesktop {
    /** On a screen 720 pixels and 25.875 cm high, at 60 cm. */
    private static final double PX_PER_CM = 720 / 25.875;

    @Test
    void colourAndOrientationAreLoggedAsSeenAndAStrayPointerAbortsItsTrial() throws Exception {
        try (Program program = start(
                Designs.brief("dual-report-location-cue", 2) + "conditions: {delay: {short: 1 s, long: 1.5 s}}")) {
            awaitSample();
            desktop.await("the delay", shot -> shot.count(Screenshot::isColored) == 0);
            desktop.point(eccentricityPx(3.5), 0);
            desktop.await(
                    "the reproach", shot -> shot.blobs(rgb -> rgb > 0x800000).size() > 10);

            for (int trial = 0; trial < 2; trial++) {
                Screenshot sample = awaitSample();
                Blob cue = dots(desktop.await("the cue", shot -> !dots(shot).isEmpty()))
                        .get(0);
                Blob target = Collections.min(
                        bars(sample),
                        Comparator.comparingDouble(bar -> Angles.distance(bar.direction(), cue.direction())));
                assertThat(target.eccentricityPx()).isCloseTo(eccentricityPx(6), within(1.0));
                int color = sample.rgb(target.xPx(), target.yPx());

                clickOnWheel(color);
                Screenshot probe = desktop.await("the bar", shot -> !hasWheel(shot));
                assertThat(Screenshot.difference(probe.rgb(0, 0), color))
                        .as("the probe keeps the colour")
                        .isLessThan(12);
                desktop.pointAt(200, target.axisRadians());
                desktop.click();
            }
            assertThat(program.exits(0)).contains("frame timing is unverified", "mean error");
        }
        StoredSession session = StoredSession.open(folder.resolve("session"));
        assertThat(session.attempts())
                .extracting(Attempt::outcome)
                .containsExactly(Outcome.FIXATION_BROKEN, Outcome.COMPLETED, Outcome.COMPLETED);
        assertThat(session.attempts().get(0).phases())
                .last()
                .extracting(Attempt.Shown::name)
                .isEqualTo("delay");
        assertThat(session.trials().trials())
                .extracting(trial -> trial.value("delay"))
                .containsExactlyInAnyOrder("short", "long");
        assertThat(session.header().kind()).isEqualTo(SessionKind.PILOT);
        assertThat(session.header().runs().get(0).timing().verdict()).isEqualTo(FrameTiming.Verdict.UNVERIFIED);
        assertErrorsUnderTwoDegrees(session);
    }

    @Test
    @Tag("slow")
    void colourAndLocationAreLoggedAsSeen() throws Exception {
        try (Program program =
                start(Designs.brief("dual-report-orientation-cue", 2) + "conditions: {delay: {short: 300 ms}}")) {
            for (int trial = 0; trial < 2; trial++) {
                Screenshot sample = awaitSample();
                Function<Screenshot, Optional<Blob>> whiteBar = shot -> shot.blobs(rgb -> rgb == 0xFFFFFF).stream()
                        .filter(blob -> blob.area() > 500)
                        .findFirst();
                Blob cue = whiteBar.apply(desktop.await(
                                "the cue", shot -> whiteBar.apply(shot).isPresent()))
                        .orElseThrow();
                Blob target = Collections.min(
                        bars(sample),
                        Comparator.comparingDouble(
                                bar -> Angles.distance(2 * bar.axisRadians(), 2 * cue.axisRadians())));

                clickOnWheel(sample.rgb(target.xPx(), target.yPx()));
                desktop.await("the dot", shot -> !hasWheel(shot) && dots(shot).size() == 1);
                desktop.point(target.xPx(), target.yPx());
                desktop.click();
            }
            program.exits(0);
        }
        assertErrorsUnderTwoDegrees(StoredSession.open(folder.resolve("session")));
    }

    @Test
    void aSaccadeOfTheMouseAnswersRetroProAndEscapeLeavesAWholeSession() throws Exception {
        try (Program program = start("""
                extends: retro-pro
                conditions: {set_size: [1]}
                screens: {ready: {show: {draw: disc, radius: 9 px, color: blue}}}
                """)) {
            desktop.await("the first page", shot -> shot.rgb(0, 0) == 0x0000FF);
            Thread.sleep(400);
            desktop.press("space");
            Screenshot sample = desktop.await("a square", shot -> shot.count(Screenshot::isColored) > 2000);
            Blob square = sample.blobs(Screenshot::isColored).get(0);
            Screenshot wheel = desktop.await("the wheel", shot -> shot.count(Screenshot::isColored) > 20_000);
            desktop.pointAt(
                    eccentricityPx(4), directionOf(sample.rgb(square.xPx(), square.yPx()), wheel, eccentricityPx(4)));
            desktop.await("the points", shot -> shot.count(Screenshot::isColored) == 0);
            desktop.await("the next trial", shot -> shot.count(Screenshot::isColored) > 2000);
            desktop.press("Escape");
            assertThat(program.exits(3)).contains("memwheel resume");
        }
        StoredSession session = StoredSession.open(folder.resolve("session"));
        assertThat(session.attempts())
                .extracting(Attempt::outcome)
                .containsExactly(Outcome.COMPLETED, Outcome.INTERRUPTED);
        assertThat(session.attempts().get(0).points()).isEqualTo(12);
        assertThat(Files.readAllLines(folder.resolve("session/trials.csv"))).hasSize(2);
        assertErrorsUnderTwoDegrees(session);
    }

    @Test
    void anArrowKeyAnswersAQuadTrial() throws Exception {
        try (Program program = start(Designs.brief("quad-color", 2))) {
            for (String key : List.of("Up", "Down")) {
                desktop.await(
                        "two pairs", shot -> shot.blobs(Screenshot::isColored).size() == 4);
                desktop.press(key);
                desktop.await("no pairs", shot -> shot.count(Screenshot::isColored) == 0);
            }
            program.exits(0);
        }
        assertThat(StoredSession.open(folder.resolve("session")).trials().quadTrials())
                .extracting(QuadTrial::aLessSimilar)
                .containsExactly(true, false);
    }

    private Program start(String experiment) throws IOException {
        Path file = Designs.write(folder, "design.yaml", experiment);
        return desktop.run(folder, "run", file, "--participant", "p", "--seed", 5, "--no-fit", "--out", "session");
    }

    private Screenshot awaitSample() throws InterruptedException {
        return desktop.await("six bars", shot -> bars(shot).size() == 6);
    }

    private void clickOnWheel(int color) throws IOException, InterruptedException {
        assertThat(hasWheel(desktop.screenshot()))
                .as("a wheel before any movement")
                .isFalse();
        desktop.point(30, 0);
        Screenshot wheel = desktop.await("the wheel", ParticipantAtTheWindowTest::hasWheel);
        desktop.pointAt(eccentricityPx(9), directionOf(color, wheel, eccentricityPx(9)));
        desktop.await("the probe", shot -> Screenshot.difference(shot.rgb(0, 0), color) < 12);
        desktop.click();
    }

    /** The middle of the stretch of the wheel that is most like a colour. */
    private static double directionOf(int color, Screenshot wheel, double radiusPx) {
        IntUnaryOperator unlike =
                tenth -> Screenshot.difference(wheel.rgbAt(radiusPx, Math.toRadians(tenth / 10.0)), color);
        int least = IntStream.range(0, 3600).map(unlike).min().orElseThrow();
        double[] best = IntStream.range(0, 3600)
                .filter(tenth -> unlike.applyAsInt(tenth) == least)
                .mapToDouble(tenth -> Math.toRadians(tenth / 10.0))
                .toArray();
        return Math.atan2(
                DoubleStream.of(best).map(Math::sin).sum(),
                DoubleStream.of(best).map(Math::cos).sum());
    }

    private static boolean hasWheel(Screenshot shot) {
        return IntStream.range(0, 6).allMatch(turn -> Screenshot.isColored(shot.rgbAt(eccentricityPx(9), turn)));
    }

    private static List<Blob> bars(Screenshot shot) {
        return shot.blobs(Screenshot::isColored);
    }

    /** The white dots on the circle of locations. */
    private static List<Blob> dots(Screenshot shot) {
        return shot.blobs(rgb -> rgb == 0xFFFFFF).stream()
                .filter(blob -> Math.abs(blob.eccentricityPx() - eccentricityPx(6)) < 2 && blob.area() > 100)
                .toList();
    }

    private static double eccentricityPx(double degrees) {
        return 60 * Math.tan(Math.toRadians(degrees)) * PX_PER_CM;
    }

    /** Orientation is held to 2° on its doubled circle, which is 1° on the screen. */
    private static void assertErrorsUnderTwoDegrees(StoredSession session) {
        assertThat(session.trials().reportTrials())
                .isNotEmpty()
                .allSatisfy(trial -> assertThat(trial.reported())
                        .allSatisfy(feature -> assertThat(Math.toDegrees(Math.abs(trial.error(feature))))
                                .as(feature.label())
                                .isLessThan(2)));
    }
}
