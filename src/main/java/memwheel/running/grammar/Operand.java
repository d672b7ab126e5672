package memwheel.running.grammar;

import java.util.Optional;

/**
 * A part of an expression, ready to be worked out without allocating. A value that is missing is NaN and the empty word.
 *
 * @param unknown the name that it is, if that means nothing and so stands for itself
 */
record Operand(Meaning meaning, Numeric number, Verbal word, Optional<String> unknown) {
    /** Sums of decimals are not exact, so numbers this close count as equal. */
    static final double TOLERANCE = 1e-9;

    @FunctionalInterface
    interface Numeric {
        double at(Facts facts, Chance chance);
    }

    @FunctionalInterface
    interface Verbal {
        String at(Facts facts, Chance chance);
    }

    Operand(Meaning meaning, Numeric number, Verbal word) {
        this(meaning, number, word, Optional.empty());
    }

    static Operand of(Unit unit, boolean whole, Numeric number) {
        return new Operand(Meaning.number(unit, whole), number, (facts, chance) -> "");
    }

    Unit unit() {
        return meaning.unit().orElseThrow();
    }

    double at(Facts facts, Chance chance) {
        return number.at(facts, chance);
    }

    boolean hasValue(Facts facts, Chance chance) {
        return meaning.unit().isPresent()
                ? !Double.isNaN(at(facts, chance)) || !word.at(facts, chance).isEmpty()
                : !word.at(facts, chance).isEmpty();
    }

    /** Whether it has a few named values. Two of them may stand for one number. */
    boolean hasLevels() {
        return meaning.words().isPresent() && !meaning.words().get().isEmpty();
    }

    /** Whether it has the same value on two trials, both of which give it one. */
    boolean isSame(Facts one, Facts other, Chance chance) {
        return isSame(one, this, other, hasLevels(), chance);
    }

    /** The same, for another operand on the second trial. */
    boolean isSame(Facts facts, Operand other, Facts its, boolean byName, Chance chance) {
        if (!byName && meaning.unit().isPresent() && other.meaning.unit().isPresent()) {
            double difference = at(facts, chance) - other.at(its, chance);
            if (!Double.isNaN(difference)) {
                return Math.abs(difference) < TOLERANCE;
            }
        }
        return word.at(facts, chance).equalsIgnoreCase(other.word.at(its, chance));
    }

    /** A percentage as a share. */
    Operand plain() {
        return unit() == Unit.PERCENT ? of(Unit.NONE, false, (facts, chance) -> at(facts, chance) / 100) : this;
    }
}
