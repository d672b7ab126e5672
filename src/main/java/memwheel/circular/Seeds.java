package memwheel.circular;

import memwheel.files.Internal;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * Random streams named by what they are for. A stream depends on the seed and its name alone, so results do not depend
 * on the order of work or the number of threads.
 */
@Internal
public final class Seeds {
    private Seeds() {}

    /** The stream with this name, such as {@code stream(seed, "array", block, attempt)}. Parts count by their text. */
    public static UniformRandomProvider stream(long seed, Object... name) {
        SplitMix64 state = new SplitMix64(derive(seed, name));
        return new XoRoShiRo128PlusPlus(state.nextLong(), state.nextLong());
    }

    /** A seed of its own for a named part of the work. */
    public static long derive(long seed, Object... name) {
        long hash = mix(seed);
        for (Object part : name) {
            String text = part.toString();
            for (int i = 0; i < text.length(); i++) {
                hash = mix(hash ^ text.charAt(i));
            }
            hash = mix(~hash);
        }
        return hash;
    }

    private static long mix(long value) {
        return new SplitMix64(value).nextLong();
    }
}
