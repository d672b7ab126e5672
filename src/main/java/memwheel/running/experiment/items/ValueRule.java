package memwheel.running.experiment.items;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import memwheel.running.grammar.Calculation;

/** How a set's values of one attribute come about, where they are not simply drawn. */
public sealed interface ValueRule {
    /** Its terms, with those that each is worked out from. */
    default Stream<Term> allTerms() {
        Stream<Term> own = this instanceof TargetAt at
                ? Stream.of(at.term())
                : this instanceof Given given ? given.terms().stream() : Stream.empty();
        return own.flatMap(term -> term instanceof Calculated sum ? sum.named().values().stream() : Stream.of(term));
    }

    /** Each is drawn until it is unlike every value so far on the trial. */
    record Unused() implements ValueRule {}

    /** They are drawn until none is like that of the item which stood in its place on the last trial. */
    record Renewed() implements ValueRule {}

    /** One term for all the items, or one for each in their order. */
    record Given(List<Term> terms) implements ValueRule {}

    /** The array is drawn, and then turned or reordered so that the target has this value. */
    record TargetAt(Term term) implements ValueRule {}

    /** One value. */
    sealed interface Term {}

    record Literal(ItemValue value) implements Term {}

    /** The values of other items: that of the one, or those of as many in their order. */
    record OfItems(ItemRef items) implements Term {}

    record MeanOf(ItemRef items) implements Term {}

    /** Any value of the space but another, or those within the separation of it. */
    record Unlike(Term other) implements Term {}

    /** The value of some items so many completed trials ago; a random one if there were no such items. */
    record Previous(int trialsAgo, ItemRef items) implements Term {}

    /** One that no other item has. */
    record Fresh() implements Term {}

    /**
     * An angle such as {@code target ± 30 deg}, in radians of the feature's full circle.
     *
     * @param named what its names stand for, in the order in which it uses them
     */
    record Calculated(Calculation angle, Map<String, Term> named) implements Term {}
}
