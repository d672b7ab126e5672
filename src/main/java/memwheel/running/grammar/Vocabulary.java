package memwheel.running.grammar;

import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** What the names in an expression mean where it stands. */
public interface Vocabulary {
    /** No names at all. */
    Vocabulary NONE = name -> Optional.empty();

    /** What a name means, and the key under which {@link Facts} have its value. */
    record Entry(String key, Meaning meaning) {}

    /** How a number in some unit is taken: as so many of another. */
    record Conversion(double factor, Unit unit) {}

    Optional<Entry> find(String name);

    /** For the cure of a name that is not known. */
    default Collection<String> names() {
        return List.of();
    }

    default Conversion conversion(Unit unit) {
        return new Conversion(unit.inBase(), unit.base());
    }
}
