package memwheel.running.trigger;

import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import memwheel.files.Wording;
import memwheel.running.gaze.Clock;
import memwheel.running.rig.Rig;

/**
 * The eight lines of a trigger box, which keep the last byte that they were given. A recorder marks an event only where
 * they change, so a pulse returns them to 0, and the next code waits until they have rested there.
 */
final class TriggerLines {

    /** A code that waits for less than this is as good as on time. */
    private static final long LATE_NANOS = 1_000_000;

    private final Optional<Rig.Pulse> pulse;
    private final IntConsumer port;
    private final Clock clock;
    private final LongConsumer waitUntil;
    private final SortedMap<Integer, LongSummaryStatistics> delays = new TreeMap<>();
    private long freeNanos = Long.MIN_VALUE;

    TriggerLines(Optional<Rig.Pulse> pulse, IntConsumer port, Clock clock, LongConsumer waitUntil) {
        this.pulse = pulse;
        this.port = port;
        this.clock = clock;
        this.waitUntil = waitUntil;
    }

    /** Clears whatever the lines hold. Without pulses no 0 is ever sent, since a device may take any byte for an event. */
    void rest() {
        if (pulse.isPresent()) {
            port.accept(0);
            freeNanos = clock.nanos() + pulse.get().gapNanos();
        }
    }

    /** Marks an event that happened at a time, and returns when its pulse is over. */
    void mark(int code, long eventNanos) {
        if (freeNanos > eventNanos) {
            waitUntil.accept(freeNanos);
        }
        port.accept(code);
        if (pulse.isPresent()) {
            long sentNanos = clock.nanos();
            if (freeNanos >= eventNanos + LATE_NANOS) {
                delays.computeIfAbsent(code, late -> new LongSummaryStatistics())
                        .accept(sentNanos - eventNanos);
            }
            waitUntil.accept(sentNanos + pulse.get().widthNanos());
            rest();
        }
    }

    /** Which codes had to wait for the pulse before, and for how long. */
    Optional<String> delayed() {
        return delays.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        delays.entrySet().stream()
                                .map(code -> "code " + code.getKey() + " ("
                                        + Wording.count(code.getValue().getCount(), "time") + ", by up to "
                                        + Math.round(code.getValue().getMax() / 1e6) + " ms)")
                                .collect(
                                        Collectors.joining(
                                                ", ",
                                                "triggers were late, as they waited for the pulse before: ",
                                                "; take those events' times from the journal, or shorten 'pulse' and 'gap' in the rig file")));
    }
}
