package memwheel.fitting.eyes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import memwheel.circular.Normal;
import memwheel.circular.Seeds;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EpochTest {
    private static final EyeWindow WINDOW = new EyeWindow(0, 1);
    private static final double ONSET = 5;

    /** Gaze rests 2° to the left, and steps up by 0.4° in 20 ms from 0.49 s after the onset. The pupil widens by a tenth at the onset. */
    private static Epoch epoch(int rateHz, double direction, double blinkFrom, double blinkTo) {
        UniformRandomProvider random = Seeds.stream(1, "noise");
        GazeTrace.Builder samples = new GazeTrace.Builder();
        for (int i = 0; i < 7 * rateHz; i++) {
            double t = (double) i / rateHz - ONSET;
            double lost = t >= blinkFrom && t < blinkTo ? Double.NaN : 0;
            double y = 0.4 * Math.max(0, Math.min(1, (t - 0.49) / 0.02));
            samples.add(
                    ONSET + t,
                    lost - 2 + 0.001 * Normal.sample(random),
                    lost + y + 0.001 * Normal.sample(random),
                    lost + (t < 0 ? 800 : 880));
        }
        GazeTrace trace = samples.build();
        return Epoch.cut(trace, ONSET, direction, WINDOW, SaccadeDetector.find(trace, 4, 7));
    }

    @ParameterizedTest
    @CsvSource({"90, 1, 0", "50, 1, 0", "40, 0, 0", "180, 0, 0", "-130, 0, 1", "-90, 0, 1"})
    void theMeasuresAreThoseOfTheirDefinitions(double degrees, double toward, double away) {
        Map<EyeMeasure, Double> values =
                epoch(1000, Math.toRadians(degrees), 0, 0).values();

        assertThat(values.get(EyeMeasure.GAZE_TOWARD))
                .isCloseTo(0.2 * Math.sin(Math.toRadians(degrees)), within(0.001));
        assertThat(values.get(EyeMeasure.PUPIL_CHANGE)).isCloseTo(0.1, within(1e-6));
        assertThat(values)
                .containsEntry(EyeMeasure.SACCADES_TOWARD, toward)
                .containsEntry(EyeMeasure.SACCADES_AWAY, away);
    }

    @Test
    void aBlinkAndItsMarginsAreLeftOutOfGazeAndBridgedInThePupil() {
        Epoch epoch = epoch(1000, Math.PI / 2, 0.15, 0.25);

        assertThat(epoch.lostShare()).isCloseTo(0.3, within(0.002));
        assertThat(epoch.values().get(EyeMeasure.GAZE_TOWARD)).isCloseTo(0.4 * 0.5 / 0.7, within(0.002));
        assertThat(epoch.values().get(EyeMeasure.PUPIL_CHANGE)).isCloseTo(0.1, within(1e-6));
        assertThat(epoch.saccades()).hasSize(1);
    }

    @Test
    void withMostOfTheWindowOrTheBaselineLostThereIsNoGaze() {
        assertThat(epoch(1000, 0, 0.15, 0.8).values()).isEmpty();
        assertThat(epoch(1000, 0, -0.1, -0.05).values()).doesNotContainKey(EyeMeasure.GAZE_TOWARD);
    }

    @Test
    void aSlowTrackerGivesGazeAndNoSaccades() {
        assertThat(epoch(120, Math.PI / 2, 0, 0).values())
                .containsOnlyKeys(EyeMeasure.GAZE_TOWARD, EyeMeasure.PUPIL_CHANGE);
    }
}
