package memwheel.fitting.inference.regression;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * A few numbers for each of some keys, in one open-addressed array. Looking them up is most of a sampler's work, and a
 * map's boxes would cost it several trips to memory for each. Any thread may read while another adds.
 */
final class NodeStore {
    private static final int FIRST_SLOTS = 64;
    private static final long SCATTER = 0x9E3779B97F4A7C15L;

    /** A slot is a key, or 0 if it is empty, and then the bits of its numbers. */
    private final int width;

    private volatile AtomicLongArray slots;
    private int used;

    NodeStore(int numbers) {
        width = Integer.highestOneBit(numbers) * 2;
        slots = new AtomicLongArray(FIRST_SLOTS * width);
    }

    /** Copies out the numbers of a key other than 0, and says whether there were any. */
    boolean read(long key, double[] numbers) {
        AtomicLongArray all = slots;
        int at = place(all, key);
        boolean known = all.get(at) == key;
        for (int i = 0; known && i < numbers.length; i++) {
            numbers[i] = Double.longBitsToDouble(all.getPlain(at + 1 + i));
        }
        return known;
    }

    /** For a key that is not yet there. Only one thread at a time may add. */
    void add(long key, double[] numbers) {
        if (2 * ++used * width > slots.length()) {
            AtomicLongArray larger = new AtomicLongArray(2 * slots.length());
            double[] moved = new double[numbers.length];
            for (int at = 0; at < slots.length(); at += width) {
                if (slots.get(at) != 0 && read(slots.get(at), moved)) {
                    write(larger, slots.get(at), moved);
                }
            }
            slots = larger;
        }
        write(slots, key, numbers);
    }

    /** The key comes last, so that whoever sees it sees its numbers. */
    private void write(AtomicLongArray all, long key, double[] numbers) {
        int at = place(all, key);
        for (int i = 0; i < numbers.length; i++) {
            all.setPlain(at + 1 + i, Double.doubleToRawLongBits(numbers[i]));
        }
        all.set(at, key);
    }

    /** Where a key is, or else the empty slot where it would go. */
    private int place(AtomicLongArray all, long key) {
        int at = (int) ((key * SCATTER) >>> (Integer.SIZE + 1 + Integer.numberOfLeadingZeros(all.length()))) & -width;
        while (all.get(at) != key && all.get(at) != 0) {
            at = (at + width) & (all.length() - 1);
        }
        return at;
    }
}
