package memwheel.running.grammar;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The slots of a text: names or expressions in braces, such as {@code {total}}. Other braces are just text. */
public final class Template {
    private static final Pattern BRACES = Pattern.compile("\\{([^{}]+)}");
    private static final Pattern NAME = Pattern.compile("[a-z_]\\w*");

    private Template() {}

    /** What each holds, in lower case. */
    public static Stream<String> slots(String text) {
        return BRACES.matcher(text)
                .results()
                .map(found -> found.group(1).toLowerCase(Locale.ROOT))
                .filter(inside -> NAME.matcher(inside).matches()
                        || Expression.find(inside)
                                .filter(Expression::isCompound)
                                .isPresent());
    }

    /** Fills in those that have a value. */
    public static String fill(String text, Function<String, Optional<String>> values) {
        return BRACES.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        values.apply(found.group(1).toLowerCase(Locale.ROOT)).orElse(found.group())));
    }
}
