package memwheel.running.grammar;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The slots of a text: names or expressions in braces, such as {@code {total}}. Other braces are just text. */
public final class Template {
    private static final Pattern BRACES = Pattern.compile("\\{([^{}]+)}");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

    private static final Pattern SIGN = Pattern.compile(" [-+*/] |\\w\\(");

    private Template() {}

    /** What each holds, with a plain name in lower case. */
    public static Stream<String> slots(String text) {
        return BRACES.matcher(text)
                .results()
                .map(Template::inside)
                .filter(inside -> NAME.matcher(inside).matches() || isSum(inside));
    }

    /** {@code {a/b}}, {@code {f or j}} and {@code {1 + 1}} are more likely meant to be read. */
    private static boolean isSum(String inside) {
        return SIGN.matcher(inside).find()
                && Expression.find(inside)
                        .filter(sum -> sum.isCompound() && sum.names().findAny().isPresent())
                        .isPresent();
    }

    private static String inside(MatchResult braces) {
        String inside = braces.group(1);
        return NAME.matcher(inside).matches() ? inside.toLowerCase(Locale.ROOT) : inside;
    }

    /** Fills in those that have a value. */
    public static String fill(String text, Function<String, Optional<String>> values) {
        return BRACES.matcher(text)
                .replaceAll(found ->
                        Matcher.quoteReplacement(values.apply(inside(found)).orElse(found.group())));
    }
}
