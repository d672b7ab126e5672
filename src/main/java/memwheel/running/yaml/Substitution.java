package memwheel.running.yaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.files.Spelling;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Expression;
import memwheel.running.grammar.Unit;

/** Replaces variables, written {@code $name}. A replacement keeps its own place, where it can be mended. */
public final class Substitution {
    private static final Pattern VARIABLE = Pattern.compile("\\$([A-Za-z_]\\w*)");
    private static final Pattern NOT_PLAIN = Pattern.compile("[/(]|\\S[+*]|[+*]\\S");
    private static final int MAX_NESTING = 8;
    private static final int MAX_SUBSTITUTIONS = 10_000;
    private static final int MAX_CHARACTERS = 1_000_000;

    private final Map<String, YamlNode> variables;
    private final Predicate<String> computes;
    private int allowance = MAX_SUBSTITUTIONS;
    private int characters;

    private Substitution(Map<String, YamlNode> variables, Predicate<String> computes) {
        this.variables = variables;
        this.computes = computes;
    }

    /**
     * Replaces each value that is a variable.
     *
     * @param computes the keys under which a variable may also be part of a value, and sums are worked out
     */
    public static YamlNode in(YamlNode tree, Map<String, YamlNode> variables, Predicate<String> computes) {
        return new Substitution(variables, computes).apply(tree, 0);
    }

    /** The names of the variables in a value. */
    public static Stream<String> namesIn(YamlNode scalar) {
        return scalar.is("")
                ? Stream.empty()
                : VARIABLE.matcher(scalar.word()).results().map(found -> found.group(1));
    }

    private YamlNode apply(YamlNode tree, int depth) {
        return YamlTrees.mapScalars(tree, scalar -> {
            if (scalar.is("") || scalar.is("none")) {
                return scalar;
            }
            String text = scalar.text();
            if (VARIABLE.matcher(text).matches()) {
                return value(scalar, text, depth);
            }
            return computes.test(scalar.key()) ? computed(scalar, text, depth) : scalar;
        });
    }

    /** A value with a part that is {@code none}, such as an empty cell of a table, is none as a whole. */
    private YamlNode computed(YamlNode scalar, String text, int depth) {
        if (!VARIABLE.matcher(text).find()) {
            return scalar;
        }
        boolean isSum = Expression.find(text).isPresent();
        List<YamlNode> parts = new ArrayList<>();
        String filled = VARIABLE.matcher(text).replaceAll(found -> {
            YamlNode part = value(scalar, found.group(), depth);
            parts.add(part);
            characters += part.text().length();
            if (characters > MAX_CHARACTERS) {
                throw scalar.error(
                        "the variables within values are past the limit of " + MAX_CHARACTERS + " characters",
                        "use fewer or shorter ones");
            }
            return Matcher.quoteReplacement(asPart(part, isSum));
        });
        YamlNode whole = parts.get(0).withText(filled);
        return parts.stream().anyMatch(part -> part.is("none")) ? whole.withText("none") : workedOut(whole);
    }

    /** A part of a sum keeps its own meaning there: it is bracketed, and loses a decimal comma. */
    private static String asPart(YamlNode part, boolean ofSum) {
        String text = workedOut(part).text();
        return Expression.find(text)
                .filter(any -> ofSum)
                .map(parsed -> parsed.isCompound() ? "(" + text + ")" : text.replace(',', '.'))
                .orElse(text);
    }

    /** The result of a plain sum with spaces round its signs. Anything else, such as {@code 1/2}, may be meant to be shown, and is left to its reader. */
    private static YamlNode workedOut(YamlNode value) {
        boolean isSum = !NOT_PLAIN.matcher(value.text()).find()
                && Expression.find(value.text()).filter(Expression::isCompound).isPresent()
                && Calculation.constant(value.text())
                        .filter(sum -> sum.unit() != Unit.TRUTH)
                        .isPresent();
        return isSum ? value.withText(Quantity.of(value).text()) : value;
    }

    private YamlNode value(YamlNode scalar, String variable, int depth) {
        String name = variable.substring(1).toLowerCase(Locale.ROOT);
        YamlNode value = variables.get(name);
        if (value == null) {
            throw scalar.error(
                    variable + " is not set, under 'variables' or in every level of a condition",
                    variables.isEmpty() ? "set it there" : Spelling.suggest(name, variables.keySet()));
        }
        if (depth > MAX_NESTING || allowance-- == 0) {
            throw scalar.error("variables refer to each other without end", "give " + variable + " a value");
        }
        return apply(value.underKey(scalar.key()), depth + 1);
    }
}
