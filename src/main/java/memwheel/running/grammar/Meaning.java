package memwheel.running.grammar;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What is known of a value before it is worked out. It can be both a number and a word, as a level named {@code long} that lasts 4 s is.
 *
 * @param unit absent if it is no number
 * @param whole whether it counts things
 * @param words all that it can be; absent if it can be any
 */
public record Meaning(Optional<Unit> unit, boolean whole, Optional<Set<String>> words) {
    public static final Meaning UNKNOWN = new Meaning(Optional.of(Unit.ANY), true, Optional.empty());
    public static final Meaning COUNT = number(Unit.NONE, true);
    public static final Meaning TRUTH = number(Unit.TRUTH, true);

    public static Meaning number(Unit unit, boolean whole) {
        return new Meaning(Optional.of(unit), whole, Optional.of(Set.of()));
    }

    /** That of something that takes these values, as a file writes them. It is a number if they all are, in one unit. */
    public static Meaning ofValues(Collection<String> values) {
        Set<String> words = values.stream()
                .map(value -> value.toLowerCase(Locale.ROOT))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        return words.stream()
                .map(word -> Calculation.constant(word)
                        .map(Calculation::meaning)
                        .orElse(new Meaning(Optional.empty(), false, Optional.empty())))
                .map(meaning -> meaning.called(Set.of()))
                .reduce(Meaning::or)
                .map(all -> all.called(words))
                .orElse(UNKNOWN);
    }

    public Meaning called(Set<String> names) {
        return new Meaning(unit, whole, Optional.of(names));
    }

    /** That of a value that is either. */
    Meaning or(Meaning other) {
        return new Meaning(
                unit.flatMap(own -> other.unit
                        .filter(its -> own == its || own == Unit.ANY || its == Unit.ANY)
                        .map(its -> own == Unit.ANY ? its : own)),
                whole && other.whole,
                words.flatMap(own -> other.words.map(its -> {
                    Set<String> both = new LinkedHashSet<>(own);
                    both.addAll(its);
                    return both;
                })));
    }

    boolean canBe(String word) {
        return words.filter(all -> all.contains(word)).isPresent();
    }

    public boolean isCondition() {
        return unit.filter(own -> own == Unit.TRUTH || own == Unit.ANY).isPresent();
    }
}
