package memwheel.running.grammar;

import java.util.Optional;
import java.util.Set;
import memwheel.files.Decimals;
import memwheel.files.InputException;

/** An expression whose names and units have been checked. Working it out allocates nothing. Two are equal if their text is. */
public final class Calculation {
    private final String text;
    private final Operand root;
    private final Set<String> keys;
    private final Set<String> presentKeys;
    private final boolean draws;
    private final boolean looksBack;

    Calculation(
            String text, Operand root, Set<String> keys, Set<String> presentKeys, boolean draws, boolean looksBack) {
        this.presentKeys = Set.copyOf(presentKeys);
        this.text = text;
        this.root = root;
        this.keys = Set.copyOf(keys);
        this.draws = draws;
        this.looksBack = looksBack;
    }

    public static Calculation of(String text, Expression expression, Vocabulary names, Complaint complaint) {
        return new ExpressionCompiler(names, complaint).whole(text, expression);
    }

    /** Empty unless the text is a number or a condition that depends on nothing. */
    public static Optional<Calculation> constant(String text) {
        try {
            return Expression.find(text)
                    .filter(expression -> expression.names().allMatch(ExpressionCompiler.TRUTHS::containsKey))
                    .map(expression ->
                            of(text, expression, Vocabulary.NONE, (what, cure) -> new InputException(text, what, cure)))
                    .filter(found -> !found.draws && found.meaning().unit().isPresent());
        } catch (InputException notOne) {
            return Optional.empty();
        }
    }

    public String text() {
        return text;
    }

    public Meaning meaning() {
        return root.meaning();
    }

    /** Its unit, with that of a bare 0 as none. It must be a number. */
    public Unit unit() {
        return root.unit() == Unit.ANY ? Unit.NONE : root.unit();
    }

    /** Those of the names that it uses. */
    public Set<String> keys() {
        return keys;
    }

    /** Those that it reads of the present trial alone. */
    public Set<String> presentKeys() {
        return presentKeys;
    }

    public boolean draws() {
        return draws;
    }

    /** Whether it depends on earlier trials. */
    public boolean looksBack() {
        return looksBack;
    }

    /** In its base unit; NaN if it has no value. */
    public double number(Facts facts, Chance chance) {
        return root.at(facts, chance);
    }

    /** Empty if it is only a number, or has no value. */
    public String word(Facts facts) {
        return root.word().at(facts, Chance.LOWEST);
    }

    /** That of one with no names or draws. */
    public double number() {
        return number(KnownFacts.NONE, Chance.LOWEST);
    }

    /** A condition with no value does not hold. */
    public boolean holds(Facts facts) {
        return number(facts, Chance.LOWEST) == 1;
    }

    /** As the trial table has it: a word, {@code true} or {@code false}, or a number to so many digits without its unit. Empty if it has no value. */
    public String cell(Facts facts, Chance chance, int digits) {
        if (meaning().unit().isEmpty()) {
            return root.word().at(facts, chance);
        }
        double number = number(facts, chance);
        if (Double.isNaN(number)) {
            return word(facts);
        } else if (unit() == Unit.TRUTH) {
            return Boolean.toString(number == 1);
        }
        return Double.isFinite(number)
                ? Decimals.significant(Math.abs(number) < Operand.TOLERANCE ? 0 : number, digits)
                : "";
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Calculation calculation && text.equals(calculation.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }
}
