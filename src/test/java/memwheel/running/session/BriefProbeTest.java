package memwheel.running.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import memwheel.running.experiment.responses.Button;
import memwheel.testing.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BriefProbeTest {
    @TempDir
    Path folder;

    @Test
    void theProbeGoesAfterItsFramesAndTheKeyCountsFromItsOnset() {
        Rigged session = new Rigged(Designs.experiment(folder, """
        set_size: 1
        features: {color: {palette: [red, blue]}}
        trial:
          - {phase: probe, show: [{draw: disc, of: items, radius: 1 dva}], then: {after: 200 ms}, choose: [f, j]}
        blocks: {trials: 1}
        """));
        List<Integer> marks = new ArrayList<>();
        session.watch = (moment, scene) -> {
            if (moment.phase().equals("probe")) {
                marks.add(scene.marks().size());
            }
        };
        session.meddle = (moment, input) -> {
            if (moment.is(1, "probe", 35)) {
                input.press(Button.named("j"));
            }
        };
        session.run();

        assertThat(marks.subList(0, 24)).containsOnly(marks.get(35) + 1);
        assertThat(marks.subList(24, 36)).containsOnly(marks.get(35));
        assertThat(session.attempts
                        .get(0)
                        .rows()
                        .get(0)
                        .choice()
                        .orElseThrow()
                        .rtSeconds()
                        .orElseThrow())
                .isCloseTo(0.3, within(0.01));
    }
}
