package memwheel.running.session.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.LongUnaryOperator;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Scene;
import org.junit.jupiter.api.Test;

class SyncTestTest {
    /** A display whose flip, asked for at one time, comes at another. */
    private static final class Monitor implements Display {
        private final LongUnaryOperator flipTime;
        private long now;

        Monitor(LongUnaryOperator flipTime) {
            this.flipTime = flipTime;
        }

        @Override
        public void prepare(Figure figure) {}

        @Override
        public void draw(Scene scene) {}

        @Override
        public long flip() {
            now = flipTime.applyAsLong(now);
            return now;
        }
    }

    private static FrameTiming test(LongUnaryOperator flipTime) {
        Monitor monitor = new Monitor(flipTime);
        return new SyncTest(
                        monitor, new Scene(0), () -> monitor.now, until -> monitor.now = Math.max(monitor.now, until))
                .against(120);
    }

    private static LongUnaryOperator synced(double hz) {
        Random jitter = new Random(1);
        return now -> Math.round((Math.floor(now * hz / 1e9) + 1) * 1e9 / hz) + 1 + jitter.nextInt(200_000);
    }

    @Test
    void aDisplayAtTheRigsRatePasses() {
        assertThat(test(synced(119.88))).satisfies(timing -> {
            assertThat(timing.verdict()).isEqualTo(FrameTiming.Verdict.VERIFIED);
            assertThat(timing.refreshHz()).isEqualTo(120);
        });
    }

    @Test
    void aDisplayAtHalfTheRateIsFoundOut() {
        FrameTiming timing = test(synced(60));
        assertThat(timing.verdict()).isEqualTo(FrameTiming.Verdict.WRONG_RATE);
        assertThat(timing.refreshHz()).isCloseTo(60, within(0.05));
        assertThat(timing.detail()).contains("the rig says 120 Hz");
    }

    @Test
    void flipsThatMerelyTakeAFrameDoNotPass() {
        assertThat(test(now -> now + 8_333_333).verdict()).isEqualTo(FrameTiming.Verdict.UNVERIFIED);
    }

    @Test
    void aVariableRefreshRateDoesNotPass() {
        long[] last = {0};
        FrameTiming timing = test(now -> {
            last[0] = Math.max(now, last[0] + 8_333_333);
            return last[0];
        });
        assertThat(timing.verdict()).isEqualTo(FrameTiming.Verdict.UNVERIFIED);
        assertThat(timing.detail()).contains("variable");
    }

    @Test
    void unsteadyFlipsDoNotPass() {
        Random random = new Random(1);
        assertThat(test(now -> now + random.nextInt(2_000_000, 14_000_000)).verdict())
                .isEqualTo(FrameTiming.Verdict.UNVERIFIED);
    }
}
