package memwheel.power;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.InputException;

/**
 * An effect or a spread as it was typed, such as {@code kappa:delay=0.3}.
 *
 * @param size on the link scale; absent where a pilot is to give it
 */
public record StatedSize(EffectName name, OptionalDouble size) {
    /** On a log scale this is a factor of 20,000, so more is likely to be in the parameter's own units. */
    private static final double LARGEST = 10;

    public static StatedSize parse(String flag, String text) {
        String where = flag + " " + text;
        String[] sides = text.split("=", 2);
        List<String> words =
                Stream.of(sides[0].split(":", -1)).map(String::strip).toList();
        if (words.contains("")
                || Set.copyOf(words).size() < words.size()
                || (sides.length > 1 && !sides[1].strip().matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?"))) {
            throw new InputException(
                    where, "this cannot be read", "write it as in kappa:delay=0.3, with a decimal point");
        }
        OptionalDouble size =
                sides.length > 1 ? OptionalDouble.of(Double.parseDouble(sides[1])) : OptionalDouble.empty();
        if (Math.abs(size.orElse(0)) > LARGEST) {
            throw new InputException(
                    where,
                    "this is too large for the link scale",
                    "give a difference of logarithms or of log odds, such as 0.3");
        }
        return new StatedSize(new EffectName(words.get(0), words.subList(1, words.size())), size);
    }

    @Override
    public String toString() {
        return name + (size.isPresent() ? "=" + Decimals.exact(size.getAsDouble()) : "");
    }
}
