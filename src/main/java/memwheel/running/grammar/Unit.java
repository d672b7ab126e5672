package memwheel.running.grammar;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A unit, with its spellings. Values are worked out in the first unit of their kind. */
public enum Unit {
    SECONDS(1, "s", "sec", "second", "seconds"),
    MILLISECONDS(1e-3, "ms", "msec"),
    MINUTES(60, "min", "minute", "minutes"),
    FRAMES(1, "frames", "frame"),
    DVA(1, "dva"),
    PIXELS(1, "px", "pixels", "pixel"),
    DEGREES(1, "deg", "°", "degrees", "degree"),
    CENTIMETRES(1, "cm"),
    MILLIMETRES(0.1, "mm"),
    HERTZ(1, "Hz"),
    CYCLES_PER_DEGREE(1, "cpd", "c/deg", "cycles/deg"),
    DVA_PER_SECOND(1, "dva/s"),
    DEGREES_PER_SECOND(1, "deg/s", "°/s"),
    PERCENT(1, "%"),
    /** A plain number. */
    NONE(1, ""),
    /** A condition, which is 1 if it holds and 0 if not. */
    TRUTH(1, ""),
    /** That of a bare 0, or of a name whose values are not known yet. It suits any other. */
    ANY(1, "");

    private static final Map<String, Unit> BY_SPELLING = Stream.of(values())
            .filter(unit -> !unit.symbol().isEmpty())
            .flatMap(unit -> Stream.of(unit.spellings.split(" ", -1))
                    .map(word -> Map.entry(word.toLowerCase(Locale.ROOT), unit)))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private final double inBase;
    private final String symbol;
    private final String spellings;

    Unit(double inBase, String... spellings) {
        this.inBase = inBase;
        this.symbol = spellings[0];
        this.spellings = String.join(" ", spellings);
    }

    static Optional<Unit> spelt(String word) {
        return Optional.ofNullable(BY_SPELLING.get(word.toLowerCase(Locale.ROOT)));
    }

    public String symbol() {
        return symbol;
    }

    public Unit base() {
        return switch (this) {
            case MILLISECONDS, MINUTES -> SECONDS;
            case MILLIMETRES -> CENTIMETRES;
            default -> this;
        };
    }

    /** One of this, in its base. */
    public double inBase() {
        return inBase;
    }

    /** Whether a value in a base unit will do where this is asked for. Degrees of visual angle are often written as degrees. */
    public boolean accepts(Unit given) {
        return given == base()
                || (this == DVA && given == DEGREES)
                || (this == DVA_PER_SECOND && given == DEGREES_PER_SECOND);
    }

    boolean isPlain() {
        return this == NONE || this == TRUTH;
    }

    /** For a message. */
    String describe() {
        return this == TRUTH ? "a condition" : symbol.isEmpty() ? "a plain number" : "a value in " + symbol;
    }
}
