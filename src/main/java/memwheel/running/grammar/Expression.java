package memwheel.running.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.files.InputException;

/** A value or a condition as it is written. Names are in lower case, unless they are in quotes. */
public sealed interface Expression {
    /** A number, which is {@code whole} if it is written with no decimals. */
    record Literal(double value, boolean whole) implements Expression {}

    /** A word or several, such as {@code $delay} or {@code items 3}. One in quotes stands for itself. */
    record Name(String text, boolean quoted) implements Expression {}

    /** A plain number with a unit after it. */
    record Measured(Expression number, Unit unit) implements Expression {}

    /** An operator or a function, with what it works on. */
    record Operation(String name, List<Expression> operands) implements Expression {
        public Operation(String name, Expression... operands) {
            this(name, List.of(operands));
        }
    }

    static Expression read(String text, Complaint complaint) {
        return new ExpressionParser(text, complaint).whole();
    }

    /** Empty for text that is not in the grammar. */
    static Optional<Expression> find(String text) {
        try {
            return Optional.of(read(text, (what, cure) -> new InputException(text, what, cure)));
        } catch (InputException prose) {
            return Optional.empty();
        }
    }

    /** This and all its parts. */
    default Stream<Expression> parts() {
        List<Expression> all = new ArrayList<>(List.of(this));
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i) instanceof Operation operation) {
                all.addAll(operation.operands());
            } else if (all.get(i) instanceof Measured measured) {
                all.add(measured.number());
            }
        }
        return all.stream();
    }

    default Stream<String> names() {
        return parts().flatMap(part -> part instanceof Name name ? Stream.of(name.text()) : Stream.empty());
    }

    /** Whether there is anything to work out, beyond reading a name or a number. */
    default boolean isCompound() {
        return parts().anyMatch(Operation.class::isInstance);
    }
}
