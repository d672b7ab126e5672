package memwheel.running.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.running.display.Typeface;
import memwheel.running.display.Window;
import memwheel.running.gaze.Clock;
import memwheel.running.gaze.Tracker;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.records.AttemptRows;
import memwheel.testing.Csv;
import memwheel.testing.Designs;
import memwheel.testing.OnADesktop;
import memwheel.testing.Program;
import memwheel.testing.Screenshot;
import memwheel.trials.Labels;
import memwheel.trials.TrialCsv;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;

/** Reads patterns back from a real window's pixels. The session runs on virtual time, so that set frames can be kept. */
class PatternPixelsTest extends OnADesktop {
    private static final double PX_PER_DEGREE = 2 * 60 * Math.tan(Math.toRadians(0.5)) * 1280 / 46;
    private static final double GAMMA = 2.6;
    private static final double BLACK = 4;

    /** A display with a steep curve and a bright black, on which any other correction would show. */
    private static final String RIG = Designs.SCREEN + Designs.MOUSE + """
            color:
              red: {luminance: 21, x: 0.64, y: 0.33, gamma: 2.6}
              green: {luminance: 72, x: 0.3, y: 0.6, gamma: 2.6}
              blue: {luminance: 7, x: 0.15, y: 0.06, gamma: 2.6}
              white: {luminance: 104, x: 0.3127, y: 0.329}
              black: {luminance: 4, x: 0.3127, y: 0.329}
            """;

    private static final String DESIGN = """
            background: gray
            set_size: 1
            features: {orientation: {}, direction: {}}
            trial:
              - {phase: grating, duration: 1 frame, show: {draw: grating, of: target, size: 10 dva, frequency: 0.7 cpd, contrast: 0.6}}
              - {phase: gabor, duration: 1 frame, show: {draw: gabor, of: target, size: 12 dva, frequency: 0.7 cpd, contrast: 0.6}}
              - phase: dots
                duration: 30 frames
                show: {draw: dots, of: target, radius: 11 dva, count: 40, size: 0.3 dva, speed: 3 dva/s, color: white}
              - {phase: tilt, report: orientation}
              - {phase: heading, report: direction}
            blocks: {trials: 1}
            """;

    /** Runs the design twice from one seed, the second time with four refreshes missed among the dots. */
    static final class Filmed {
        public static void main(String[] args) throws Exception {
            Path folder = Path.of(args[0]);
            try (Window window =
                    Window.open(Window.Mode.FULL_SCREEN, 1, Typeface.of(Optional.empty()), Clock.startingAt(0))) {
                for (String take : List.of("even", "uneven")) {
                    Rigged session = new Rigged(Designs.experiment(folder, DESIGN));
                    session.rig = Designs.rig(RIG);
                    session.tracker = pointer -> Tracker.NONE;
                    session.drops = moment -> take.equals("uneven") && moment.is(1, "dots", 2) ? 4 : 0;
                    session.watch = (moment, scene) -> {
                        if (!moment.phase().isEmpty() && List.of(0, 8, 12).contains(moment.flip())) {
                            // The second flip cannot return until the server has shown the first.
                            window.show(scene);
                            window.show(scene);
                            window.input().poll(new InputState());
                            keep(folder, take + "-" + moment.phase() + "-" + moment.flip());
                        }
                    };
                    session.run();
                    TrialCsv.write(
                            TrialTable.of(AttemptRows.of(session.attempts.get(0), "p", Labels.NONE)),
                            folder.resolve("trials.csv"));
                }
            }
        }

        private static void keep(Path folder, String name) {
            try {
                Files.copy(folder.resolve("Xvfb_screen0"), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private Filmed() {}
    }

    /** A sine's share of the luminance about its mean, at one orientation and frequency. */
    private record Component(double radians, double cyclesPerDegree, double contrast) {}

    @Test
    void gratingsAndDotsAreWhatTheLogAndTheFileSay() throws Exception {
        try (Program program = Program.start(folder, Optional.of(desktop), Program.command(Filmed.class, folder))) {
            program.exits(0);
        }
        Csv log = Csv.read(folder.resolve("trials.csv"));

        Component grating = strongest(frame("even-grating-0"), Double.POSITIVE_INFINITY);
        assertThat(Angles.distance(2 * grating.radians(), log.number("target_orientation")))
                .isLessThan(Math.toRadians(1));
        assertThat(grating.cyclesPerDegree()).isCloseTo(0.7, within(0.005));
        assertThat(grating.contrast()).isCloseTo(0.6, within(0.01));
        assertThat(component(frame("even-grating-0"), grating.radians(), 1.4, Double.POSITIVE_INFINITY)
                        .contrast())
                .as("the second harmonic")
                .isLessThan(0.003);
        assertThat(component(frame("even-gabor-0"), grating.radians(), 0.7, 2 * PX_PER_DEGREE)
                        .contrast())
                .isCloseTo(0.6, within(0.01));

        List<Screenshot.Blob> before = frame("even-dots-0").blobs(rgb -> rgb > 0xF00000);
        List<Screenshot.Blob> after = frame("even-dots-12").blobs(rgb -> rgb > 0xF00000);
        double stepPx = 3 * PX_PER_DEGREE * 12 / 120;
        double x = stepPx * Math.cos(log.number("target_direction"));
        double y = stepPx * Math.sin(log.number("target_direction"));
        assertThat(before)
                .hasSizeBetween(37, 40)
                .filteredOn(dot -> after.stream()
                        .anyMatch(later -> Math.hypot(later.xPx() - dot.xPx() - x, later.yPx() - dot.yPx() - y) < 0.5))
                .hasSizeGreaterThan(32);
        assertThat(frame("uneven-dots-8").blobs(rgb -> rgb > 0xF00000))
                .as("the same dots at the same time")
                .isEqualTo(after);
    }

    private Screenshot frame(String name) throws IOException {
        return Screenshot.of(ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name))));
    }

    private static Component strongest(Screenshot shot, double sigmaPx) {
        Comparator<Component> byContrast = Comparator.comparingDouble(Component::contrast);
        Component best = IntStream.range(0, 45)
                .mapToObj(i -> component(shot, Math.toRadians(4 * i), 0.7, sigmaPx))
                .max(byContrast)
                .orElseThrow();
        Component turned = IntStream.rangeClosed(-12, 12)
                .mapToObj(i -> component(shot, best.radians() + Math.toRadians(i / 4.0), 0.7, sigmaPx))
                .max(byContrast)
                .orElseThrow();
        return IntStream.rangeClosed(-12, 12)
                .mapToObj(i -> component(shot, turned.radians(), 0.7 + i * 0.004, sigmaPx))
                .max(byContrast)
                .orElseThrow();
    }

    /** By least squares within 4.5° of the centre, for stripes that run along an angle under a Gaussian envelope. */
    private static Component component(Screenshot shot, double radians, double cyclesPerDegree, double sigmaPx) {
        double mean = luminance(shot.rgb(600, 300));
        double cos = 0;
        double sin = 0;
        double power = 0;
        for (double x = -129.5; x < 130; x += 3) {
            for (double y = -129.5; y < 130; y += 3) {
                double radius = Math.hypot(x, y);
                double weight = radius < 4.5 * PX_PER_DEGREE
                        ? Math.pow(Math.cos(Math.PI / 2 * radius / (4.5 * PX_PER_DEGREE)), 2)
                        : 0;
                double envelope = Math.exp(-0.5 * radius * radius / (sigmaPx * sigmaPx));
                double phase = Angles.TWO_PI
                        * cyclesPerDegree
                        / PX_PER_DEGREE
                        * (y * Math.cos(radians) - x * Math.sin(radians));
                double modulation = luminance(shot.rgb(x, y)) / mean - 1;
                cos += weight * envelope * modulation * Math.cos(phase);
                sin += weight * envelope * modulation * Math.sin(phase);
                power += weight * envelope * envelope / 2;
            }
        }
        return new Component(radians, cyclesPerDegree, Math.hypot(cos, sin) / power);
    }

    private static double luminance(int rgb) {
        return BLACK
                + 21 * Math.pow((rgb >> 16) / 255.0, GAMMA)
                + 72 * Math.pow(((rgb >> 8) & 0xFF) / 255.0, GAMMA)
                + 7 * Math.pow((rgb & 0xFF) / 255.0, GAMMA);
    }
}
