package memwheel.running.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import memwheel.running.session.records.Attempt;
import memwheel.testing.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DroppedFramesTest {
    private static final String FLASH = """
            extends: memory-color
            variables: {sample: 1 frame}
            blocks: {practice: 0, count: 1, trials: 8}
            """;

    @TempDir
    Path folder;

    private Rigged withDrops(String policy) {
        Rigged session = new Rigged(Designs.experiment(folder, FLASH + "dropped_frames: " + policy));
        session.drops = moment -> {
            // Late to start the flash; late to end it; within the delay; late to end the delay; during the response.
            if (moment.is(2, "sample", 0) || moment.is(3, "delay", 0) || moment.is(6, "cue", 0)) {
                return 1;
            }
            return moment.is(5, "delay", 40) || moment.is(7, "response", 9) || moment.is(7, "", 0) ? 3 : 0;
        };
        session.run();
        return session;
    }

    @Test
    void exactlyTheAffectedTrialsAreFlagged() {
        Rigged session = withDrops("flag");
        assertThat(session.outcomes()).containsOnly(Attempt.Outcome.COMPLETED);
        assertThat(session.attempts).extracting(Attempt::droppedFrames).containsExactly(0, 1, 1, 0, 3, 1, 0, 0);
        assertThat(Rigged.phase(session.attempts.get(6), "response").droppedFrames())
                .isEqualTo(3);
    }

    @Test
    void aOneFrameStimulusThatStaysTooLongIsLoggedAsTwoFrames() {
        Attempt attempt = withDrops("flag").attempts.get(2);
        Attempt.Shown delay = Rigged.phase(attempt, "delay");
        assertThat(Rigged.phase(attempt, "sample"))
                .satisfies(flash -> assertThat(List.of(flash.intendedFrames(), flash.frames(), flash.droppedFrames()))
                        .containsExactly(1, 2, 1));
        assertThat((delay.onsetNanos() - delay.intendedOnsetNanos()) / 1e9).isCloseTo(1.0 / 120, within(1e-8));
    }

    @Test
    void aDropWithinAPhaseDoesNotLengthenIt() {
        Attempt attempt = withDrops("flag").attempts.get(4);
        assertThat((Rigged.phase(attempt, "cue").onsetNanos()
                                - Rigged.phase(attempt, "delay").onsetNanos())
                        / 1e9)
                .isCloseTo(1, within(1e-8));
    }

    @Test
    void anExperimentCanHaveSuchTrialsRepeated() {
        Rigged session = withDrops("repeat");
        assertThat(session.attempts)
                .filteredOn(a -> a.outcome() == Attempt.Outcome.DROPPED_FRAMES)
                .extracting(Attempt::attempt)
                .containsExactly(2, 3, 5, 6);
        assertThat(session.attempts)
                .filteredOn(Attempt::counts)
                .extracting(Attempt::setSize)
                .containsExactlyInAnyOrder(3, 3, 3, 3, 6, 6, 6, 6);
    }
}
