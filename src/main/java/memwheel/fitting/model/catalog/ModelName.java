package memwheel.fitting.model.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.fitting.model.AddOn;

/**
 * A model's name, taken apart: {@code neural+noise+guess}.
 *
 * @param addOns in the order in which they apply
 */
public record ModelName(String base, List<AddOn> addOns) {
    /** Models that have a name of their own, and are another with swaps. */
    private static final Map<String, String> WITH_SWAPS =
            Map.of("neural", "neural-swap", "neural-exact", "neural-swap-exact");

    private static final Pattern OPTIONAL = Pattern.compile("\\+\\s*\\[\\s*(\\w+)\\s*]");

    public ModelName {
        addOns = addOns.stream().sorted().toList();
    }

    /** Empty for a model of a user's own whose name only looks as if it had add-ons. */
    public static Optional<ModelName> of(String name) {
        try {
            return Optional.of(parse(name));
        } catch (InputException notOurs) {
            return Optional.empty();
        }
    }

    static ModelName parse(String name) {
        List<String> parts = Stream.of(name.toLowerCase(Locale.ROOT).split("\\+", -1))
                .map(String::strip)
                .toList();
        String base = WITH_SWAPS.entrySet().stream()
                .filter(named -> named.getValue().equals(parts.get(0)))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(parts.get(0));
        List<AddOn> addOns = new ArrayList<>(base.equals(parts.get(0)) ? List.of() : List.of(AddOn.SWAP));
        List<String> known = Stream.of(AddOn.values()).map(AddOn::label).toList();
        for (String part : parts.subList(1, parts.size())) {
            if (!known.contains(part)) {
                throw new InputException(
                        "model '" + name + "'",
                        "there is no add-on '" + part + "'",
                        part.startsWith("[")
                                ? "brackets stand for several models, so name just one here"
                                : Spelling.suggest(part, known));
            }
            AddOn addOn = AddOn.valueOf(part.toUpperCase(Locale.ROOT));
            if (addOns.contains(addOn)) {
                throw new InputException(
                        "model '" + name + "'", "it has " + addOn.words() + " already", "leave out +" + part);
            }
            addOns.add(addOn);
        }
        return new ModelName(base, addOns);
    }

    /** Every name that one with bracketed add-ons stands for: {@code a+[b]} is {@code a} and {@code a+b}. */
    public static List<String> family(String names) {
        Matcher optional = OPTIONAL.matcher(names);
        return optional.find()
                ? Stream.of("", "+$1")
                        .map(optional::replaceFirst)
                        .flatMap(name -> family(name).stream())
                        .toList()
                : List.of(names);
    }

    /** The listed model that this is, if it is one. */
    Optional<String> listedAs() {
        return addOns.isEmpty()
                ? Optional.of(base)
                : Optional.ofNullable(WITH_SWAPS.get(base)).filter(any -> addOns.equals(List.of(AddOn.SWAP)));
    }

    public ModelName without(AddOn addOn) {
        return new ModelName(
                base, addOns.stream().filter(other -> other != addOn).toList());
    }
}
