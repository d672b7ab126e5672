package memwheel.running.experiment;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names in braces that a text can hold, such as {@code {total}}. */
final class Placeholders {
    private static final Pattern NAME = Pattern.compile("\\{([A-Za-z_]\\w*)}");

    private Placeholders() {}

    /** Fills in those that have a value, apart from the ones that are left for {@code later}. */
    static String fill(String text, List<String> later, Function<String, Optional<String>> values) {
        return NAME.matcher(text).replaceAll(found -> {
            String name = found.group(1).toLowerCase(Locale.ROOT);
            // A variable of the file's own comes before an item's number or symbol.
            Optional<String> value = later.contains(name) && !name.equals("number") && !name.equals("symbol")
                    ? Optional.empty()
                    : values.apply(name);
            return Matcher.quoteReplacement(value.orElse(later.contains(name) ? "{" + name + "}" : found.group()));
        });
    }

    static Stream<String> in(String text) {
        return NAME.matcher(text).results().map(found -> found.group(1));
    }
}
