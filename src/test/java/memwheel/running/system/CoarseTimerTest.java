package memwheel.running.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.jna.Pointer;
import java.util.List;
import java.util.Random;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.running.gaze.Clock;
import memwheel.running.rig.RigFile;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.Display;
import memwheel.running.session.devices.FrameTiming;
import memwheel.running.session.devices.PacedDisplay;
import memwheel.running.session.devices.SyncTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sync test and the pacing, on a model of Windows. */
class CoarseTimerTest {

    /** HotSpot cuts a sleep down to whole milliseconds, at least one, and Windows ends it at the next tick after. */
    private static final class ModelledWindows implements Clock, WindowsSystem.Winmm, WindowsSystem.Kernel32 {
        final boolean heedsRequests;
        long now;
        long tickNanos = 15_625_000;
        long sleptNanos;
        int priorityClass = 0x20;
        int executionState = 0x80000000;

        ModelledWindows(boolean heedsRequests, long startNanos) {
            this.heedsRequests = heedsRequests;
            now = startNanos;
        }

        Privileges claim() {
            return Privileges.claim(new WindowsSystem(() -> this, () -> this));
        }

        void sleep(long nanos) {
            long woken = ((now + Math.max(1, nanos / 1_000_000) * 1_000_000) / tickNanos + 1) * tickNanos;
            sleptNanos += woken - now;
            now = woken;
        }

        Display display(LongUnaryOperator flipTime) {
            return new Display() {
                @Override
                public void prepare(Figure figure) {}

                @Override
                public void draw(Scene scene) {
                    now += 200_000;
                }

                @Override
                public long flip() {
                    now = flipTime.applyAsLong(now);
                    return now;
                }
            };
        }

        FrameTiming.Verdict syncTest(LongUnaryOperator flipTime, double hz, LongConsumer waitUntil) {
            return new SyncTest(display(flipTime), new Scene(0), this, waitUntil)
                    .against(hz)
                    .verdict();
        }

        @Override
        public long nanos() {
            now += 5_000;
            return now;
        }

        @Override
        public int timeBeginPeriod(int millis) {
            tickNanos = heedsRequests ? millis * 1_000_000L : tickNanos;
            return 0;
        }

        @Override
        public int timeEndPeriod(int millis) {
            tickNanos = 15_625_000;
            return 0;
        }

        @Override
        public Pointer GetCurrentProcess() {
            return Pointer.createConstant(-1L);
        }

        @Override
        public int GetPriorityClass(Pointer process) {
            return priorityClass;
        }

        @Override
        public boolean SetPriorityClass(Pointer process, int wanted) {
            priorityClass = wanted;
            return true;
        }

        @Override
        public int SetThreadExecutionState(int flags) {
            int before = executionState;
            executionState = flags;
            return before;
        }

        @Override
        public boolean SetProcessInformation(Pointer process, int kind, int[] information, int bytes) {
            return false;
        }
    }

    private static LongUnaryOperator synced(double hz) {
        Random jitter = new Random(1);
        return now -> Math.round((Math.floor(now * hz / 1e9) + 1) * 1e9 / hz) + 1 + jitter.nextInt(200_000);
    }

    /** A frame limiter, or a variable refresh rate: steady flips, none of which waits for a refresh. */
    private static LongUnaryOperator limited(double hz) {
        long[] last = {0};
        return now -> last[0] = Math.max(now, last[0] + Math.round(1e9 / hz));
    }

    /** Half of them agree to a finer timer and do not give it. */
    private static Stream<ModelledWindows> machines() {
        return IntStream.range(0, 100).mapToObj(i -> new ModelledWindows(i % 2 == 0, i * 1_234_567L));
    }

    private static FrameTiming.Verdict session(ModelledWindows windows, LongUnaryOperator flipTime, double hz) {
        try (Privileges privileges = windows.claim()) {
            return windows.syncTest(flipTime, hz, new PreciseWait(windows, windows::sleep)::until);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {60, 120, 144, 240})
    void aSyncedDisplayPassesAndOneWithoutSyncFails(double hz) {
        assertThat(machines().map(windows -> session(windows, synced(hz), hz)))
                .containsOnly(FrameTiming.Verdict.VERIFIED);
        assertThat(machines().map(windows -> session(windows, limited(hz), hz)))
                .containsOnly(FrameTiming.Verdict.UNVERIFIED);
        assertThat(machines().map(windows -> session(windows, now -> now + 1_000_000, hz)))
                .containsOnly(FrameTiming.Verdict.UNVERIFIED);
    }

    @Test
    void sleepingThroughTheHoldWouldFailAGoodDisplay() {
        assertThat(machines()
                        .map(windows -> windows.syncTest(synced(120), 120, until -> {
                            while (windows.now < until) {
                                windows.sleep(until - windows.now);
                            }
                        })))
                .containsOnly(FrameTiming.Verdict.UNVERIFIED);
    }

    @Test
    void aHoldThatOverrunsToTheSecondRefreshDoesNotPassForSync() {
        ModelledWindows windows = new ModelledWindows(false, 0);
        assertThat(windows.syncTest(limited(120), 120, until -> windows.now = until + 4_000_000))
                .isEqualTo(FrameTiming.Verdict.UNVERIFIED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void pacingKeepsTheRateAndSleepsOnlyWhereItCan(boolean heedsRequests) {
        ModelledWindows windows = new ModelledWindows(heedsRequests, 0);
        windows.claim();
        PreciseWait wait = new PreciseWait(windows, windows::sleep);
        Display paced = new PacedDisplay(
                windows.display(now -> now), windows, wait, RigFile.bundled().screen());
        long first = paced.flip();
        windows.sleptNanos = 0;
        for (int frame = 1; frame <= 120; frame++) {
            assertThat((paced.show(new Scene(0)) - first) / 1e6).isCloseTo(frame * 1000 / 120.0, within(0.05));
        }
        assertThat(windows.sleptNanos > 400_000_000).isEqualTo(heedsRequests);
    }

    @Test
    void whatASessionClaimsIsGivenBack() {
        ModelledWindows windows = new ModelledWindows(true, 0);
        try (Privileges privileges = windows.claim()) {
            assertThat(List.of(windows.tickNanos, windows.priorityClass, windows.executionState))
                    .isEqualTo(List.of(1_000_000L, 0x80, 0x80000003));
        }
        assertThat(List.of(windows.tickNanos, windows.priorityClass, windows.executionState))
                .isEqualTo(List.of(15_625_000L, 0x20, 0x80000000));
    }
}
