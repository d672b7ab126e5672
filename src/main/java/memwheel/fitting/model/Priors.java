package memwheel.fitting.model;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Spelling;

/** Priors that can steady a fit to few trials. */
public enum Priors {
    NONE("no priors"),
    /** Those of Lugtmeijer et al. (2021), supplement, section 2.4. */
    CLINICAL("a Gamma(shape 2, scale 8) prior on gamma"
            + " and a Beta(2, 2) prior on the chance of a swap among the closest items");

    private final String description;

    Priors(String description) {
        this.description = description;
    }

    /** The priors of this name, in any letter case. */
    public static Priors named(String name) {
        List<String> names = Stream.of(values()).map(Priors::label).toList();
        int index = names.indexOf(name.strip().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException("--priors", "there are no priors '" + name + "'", Spelling.suggest(name, names));
        }
        return values()[index];
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** As a methods section would state them. */
    public String description() {
        return description;
    }
}
