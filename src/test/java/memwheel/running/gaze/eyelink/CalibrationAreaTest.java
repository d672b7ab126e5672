package memwheel.running.gaze.eyelink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import memwheel.running.rig.Screen;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationAreaTest {
    /** The example rig's. On it the host's own area puts targets at 23.6° to the side. */
    private static final Screen WIDE = new Screen(2560, 1440, 59.7, 60, 120);

    @ParameterizedTest
    @CsvSource({"10, 10, 10", "20, 16, 12.5", "1, 8.16, 6.33"})
    void targetsCoverTheTaskWithinTheTrackersRange(double reach, double across, double up) {
        double reachPx = 60 * Math.tan(Math.toRadians(reach)) * 2560 / 59.7;
        CalibrationArea area = CalibrationArea.covering(WIDE, reachPx, reachPx);
        assertThat(Math.toDegrees(Math.atan(area.widthShare() * 59.7 / 2 / 60))).isCloseTo(across, within(0.01));
        assertThat(Math.toDegrees(Math.atan(area.heightShare() * 59.7 * 9 / 16 / 2 / 60)))
                .isCloseTo(up, within(0.01));
    }

    @Test
    void onASmallScreenTargetsKeepClearOfTheEdges() {
        assertThat(CalibrationArea.covering(new Screen(1024, 768, 30, 80, 60), 512, 384))
                .isEqualTo(new CalibrationArea(0.88, 0.83));
    }

    @ParameterizedTest
    @CsvSource({"12, false", "13, true"})
    void checkWarnsOfStimuliBeyondTheRange(int degrees, boolean warned, @TempDir Path folder) {
        Path design = Designs.write(folder, "design.yaml", """
                set_size: 1
                features: {location: {eccentricity: %s dva}}
                trial:
                  - {phase: sample, show: {draw: disc, of: items, radius: 0.2 dva, color: white}, duration: 300 ms}
                  - {phase: report, report: location}
                blocks: {trials: 2}
                """.formatted(degrees));
        Cli check = Cli.ok("check", design, "--rig", "calibration/example-lab.yaml", "--out", folder.resolve("out"));
        assertThat(check.err().contains("an EyeLink on a desktop mount tracks only to 16 and 12.5 deg"))
                .as(check.err())
                .isEqualTo(warned);
    }
}
