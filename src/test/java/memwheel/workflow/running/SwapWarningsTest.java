package memwheel.workflow.running;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.ExperimentFile;
import memwheel.testing.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SwapWarningsTest {
    @Test
    void warnsOfItemsOnANarrowArc(@TempDir Path folder) {
        Experiment experiment = Designs.experiment(folder, """
                set_size: 3
                cue: location
                features:
                  location: {eccentricity: 6 dva, steps: 8}
                  orientation: {between: [40 deg, 50 deg]}
                stimuli:
                  cue: {draw: ring, at: target, radius: 1 dva, thickness: 0.1 dva}
                  bars: {draw: bar, of: items, length: 3 dva, thickness: 0.4 dva, color: black}
                  probe: {draw: bar, of: response, length: 3 dva, thickness: 0.4 dva, color: black}
                trial:
                  - {phase: sample, show: [bars], duration: 500 ms}
                  - {phase: response, show: [probe, cue], report: orientation}
                blocks: {count: 1, trials: 10}
                """);
        // Two uniform values on 10° differ by 10°/√6 = 4.1° in the root mean square.
        assertThat(SwapWarnings.of(experiment))
                .singleElement()
                .asString()
                .contains("swaps cannot be told")
                .containsPattern("about (3\\.[789]|4(\\.[1-4])?)° from the target in orientation");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "memory-color",
                "retro-pro",
                "dual-report-location-cue",
                "distractor-in-delay",
                "change-detection"
            })
    void isSilentOnOrdinaryDesigns(String name) {
        assertThat(SwapWarnings.of(ExperimentFile.load(name))).isEmpty();
    }
}
