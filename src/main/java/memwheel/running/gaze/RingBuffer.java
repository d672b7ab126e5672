package memwheel.running.gaze;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A queue from one thread to one other, whose slots are made once and filled in place: no lock and no allocation. */
public final class RingBuffer<T> {
    private final List<T> slots;
    private final AtomicLong published = new AtomicLong();
    private final AtomicLong released = new AtomicLong();

    public RingBuffer(int capacity, Supplier<T> slot) {
        slots = Stream.generate(slot).limit(capacity).toList();
    }

    /** The slot for the producer to fill and then {@link #publish}; null if the queue is full. */
    public @Nullable T claim() {
        return published.get() - released.get() == slots.size() ? null : slotAt(published);
    }

    public void publish() {
        published.incrementAndGet();
    }

    /** The oldest slot, for the consumer to read and then {@link #release}; null if the queue is empty. */
    public @Nullable T peek() {
        return published.get() == released.get() ? null : slotAt(released);
    }

    public void release() {
        released.incrementAndGet();
    }

    private T slotAt(AtomicLong count) {
        return slots.get((int) (count.get() % slots.size()));
    }
}
