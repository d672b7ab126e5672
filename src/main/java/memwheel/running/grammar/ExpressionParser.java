package memwheel.running.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import memwheel.files.CellText;
import memwheel.files.InputException;
import memwheel.running.grammar.Expression.Literal;
import memwheel.running.grammar.Expression.Measured;
import memwheel.running.grammar.Expression.Name;
import memwheel.running.grammar.Expression.Operation;

/** Parses by recursive descent. From the loosest to the tightest: or, and, not, comparisons, to, ±, sums, products, units. */
final class ExpressionParser {
    private static final int LONGEST = 1000;
    private static final int MOST_SIGNS = 100;
    private static final int DEEPEST = 12;
    private static final String END_OF_WORD = "(?![\\p{L}\\p{N}_])";
    private static final String WORD =
            "(?!(?:and|or|not|to)" + END_OF_WORD + "(?!-\\p{L}))[\\p{L}_][\\p{L}\\p{N}_]*+(?:-[\\p{L}\\p{N}_]++)*+";
    private static final Pattern OR = token("or" + END_OF_WORD);
    private static final Pattern AND = token("and" + END_OF_WORD);
    private static final Pattern NOT = token("not" + END_OF_WORD + "(?!-\\p{L})");
    private static final Pattern TO = token("to" + END_OF_WORD);
    private static final Pattern COMPARISON = token("<=|>=|!=|==?|[<>≤≥≠]");
    private static final Pattern EITHER_WAY = token("±|\\+/?-");
    /** Without its spaces a minus may be meant as a range, or be part of a name. */
    private static final Pattern SUM = token("\\+(?!/?-)|(?<=\\h)[-−](?=\\h)");

    private static final Pattern PRODUCT = token("[*/×]");
    private static final Pattern SIGN = token("[-−+]");
    /** Between brackets a comma parts a function's values, and elsewhere it may be a decimal one. */
    private static final Pattern NUMBER = token("\\.?\\d[\\d.,]*(?:e[+−-]?\\d+)?");

    private static final Pattern NUMBER_IN_BRACKETS = token("\\.?\\d[\\d.]*(?:e[+−-]?\\d+)?");
    /** A comma before three digits may mark thousands, so that one form is not taken as a decimal. */
    private static final Pattern DECIMAL_COMMA = Pattern.compile("0,\\d+|\\d+,(\\d{1,2}|\\d{4,})");

    private static final Pattern UNIT = token("%|(?:°|" + WORD + ")(?:/(?:s|deg)" + END_OF_WORD + ")?");
    private static final Pattern VARIABLE = token("\\$[a-z_]\\w*");
    private static final Pattern CALL = token("[a-z]+(?=\\h*\\()");
    private static final Pattern PHRASE = token(WORD + "(?:\\h+(?:" + WORD + "|\\d+" + END_OF_WORD + "))*+");
    private static final Pattern QUOTED = token("\"[^\"]*\"|'[^']*'");
    private static final Pattern OPEN = token("\\(");
    private static final Pattern COMMA = token(",");
    private static final Pattern CLOSE = token("\\)");
    private static final Map<String, String> SPELLINGS =
            Map.of("==", "=", "≠", "!=", "≤", "<=", "≥", ">=", "−", "-", "×", "*", "+-", "±", "+/-", "±");

    private final String text;
    private final Complaint complaint;
    private int at;
    private int depth;
    private int brackets;
    private int signs;

    ExpressionParser(String text, Complaint complaint) {
        this.text = text;
        this.complaint = complaint;
    }

    private static Pattern token(String pattern) {
        return Pattern.compile("[\\s\\h]*+(" + pattern + ")", Pattern.CASE_INSENSITIVE);
    }

    Expression whole() {
        if (text.length() > LONGEST) {
            throw complaint.error("this is past the limit of " + LONGEST + " characters", "give its result");
        }
        Expression all = alternatives();
        if (!text.substring(at).isBlank()) {
            throw unexpected();
        }
        return all;
    }

    private Expression alternatives() {
        List<Expression> all = new ArrayList<>();
        do {
            all.add(chain(AND, this::negation));
        } while (next(OR).isPresent());
        return all.size() == 1 ? all.get(0) : new Operation("or", withLastUnit(all));
    }

    private Expression negation() {
        return next(NOT).isPresent() ? new Operation("not", deeper(this::negation)) : comparison();
    }

    private Expression comparison() {
        Expression left = range();
        Expression both = next(COMPARISON)
                .<Expression>map(sign -> new Operation(SPELLINGS.getOrDefault(sign, sign), left, range()))
                .orElse(left);
        if (next(COMPARISON).isPresent()) {
            throw complaint.error("one comparison follows another", "join them with 'and', as in '1 < n and n < 5'");
        }
        return both;
    }

    private Expression range() {
        Expression from = eitherWay();
        return next(TO).isPresent() ? new Operation("to", withLastUnit(List.of(from, eitherWay()))) : from;
    }

    /** In {@code 500 to 700 ms} the unit is that of both. */
    private static List<Expression> withLastUnit(List<Expression> all) {
        return all.get(all.size() - 1) instanceof Measured last
                ? all.stream()
                        .map(each -> each instanceof Literal ? new Measured(each, last.unit()) : each)
                        .toList()
                : List.copyOf(all);
    }

    private Expression eitherWay() {
        return chain(EITHER_WAY, () -> chain(SUM, () -> chain(PRODUCT, this::measured)));
    }

    private Expression chain(Pattern operators, Supplier<Expression> operand) {
        Expression left = operand.get();
        for (Optional<String> sign = next(operators); sign.isPresent(); sign = next(operators)) {
            if (++signs > MOST_SIGNS) {
                throw complaint.error("this is past the limit of " + MOST_SIGNS + " signs", "simplify it");
            }
            left = new Operation(SPELLINGS.getOrDefault(sign.get(), sign.get()), left, operand.get());
        }
        return left;
    }

    private Expression measured() {
        Expression number = signed();
        Optional<String> unit = next(UNIT);
        if (unit.isPresent() && Unit.spelt(unit.get()).isEmpty()) {

            throw complaint.error(
                    "'" + text + "' is not a number with its unit",
                    "use a unit such as s, ms, frames, dva, px or deg in place of '" + unit.get() + "'");
        }
        return unit.flatMap(Unit::spelt)
                .<Expression>map(known -> new Measured(number, known))
                .orElse(number);
    }

    private Expression signed() {
        Optional<String> sign = next(SIGN);
        if (sign.isEmpty()) {
            return atom();
        }
        Expression inner = deeper(this::signed);
        if (sign.get().equals("+")) {
            return inner;
        }
        return inner instanceof Literal number
                ? new Literal(-number.value(), number.whole())
                : new Operation("-", inner);
    }

    private Expression atom() {
        return next(brackets > 0 ? NUMBER_IN_BRACKETS : NUMBER)
                .map(this::number)
                .or(() -> next(CALL).map(function -> new Operation(function, bracketed())))
                .or(() -> next(VARIABLE)
                        .or(() -> next(PHRASE))
                        .map(words -> new Name(words.replaceAll("\\h+", " "), false)))
                .or(() -> next(QUOTED).map(words -> new Name(words.substring(1, words.length() - 1), true)))
                .orElseGet(() -> {
                    List<Expression> inside = bracketed();
                    if (inside.size() > 1) {
                        throw complaint.error("there is a comma between these brackets", "write decimals with a point");
                    }
                    return inside.get(0);
                });
    }

    private Expression number(String digits) {
        double value = CellText.plainNumber(digits);
        if (Double.isNaN(value)
                || (digits.contains(",") && !DECIMAL_COMMA.matcher(digits).matches())) {
            throw complaint.error(
                    "'" + digits + "' is not a number", "write digits, with a point for decimals and no commas");
        }
        return new Literal(value, digits.chars().allMatch(Character::isDigit));
    }

    private List<Expression> bracketed() {
        expect(OPEN);
        brackets++;
        List<Expression> all = new ArrayList<>();
        do {
            all.add(deeper(this::alternatives));
        } while (next(COMMA).isPresent());
        expect(CLOSE);
        brackets--;
        return List.copyOf(all);
    }

    private Expression deeper(Supplier<Expression> inner) {
        if (++depth > DEEPEST) {
            throw complaint.error(
                    "this is past the limit of " + DEEPEST + " levels of brackets or signs", "simplify it");
        }
        Expression found = inner.get();
        depth--;
        return found;
    }

    private Optional<String> next(Pattern token) {
        if (at == text.length()) {
            return Optional.empty();
        }
        Matcher found = token.matcher(text).region(at, text.length()).useTransparentBounds(true);
        if (!found.lookingAt()) {
            return Optional.empty();
        }
        at = found.end();
        return Optional.of(
                token.equals(QUOTED) ? found.group(1) : found.group(1).toLowerCase(Locale.ROOT));
    }

    private void expect(Pattern token) {
        if (next(token).isEmpty()) {
            throw unexpected();
        }
    }

    private InputException unexpected() {
        String rest = text.substring(at).strip();
        if (rest.isEmpty()) {
            return complaint.error(
                    "'" + text + "' is not finished", "close each bracket, and put a value after each sign");
        }
        return complaint.error(
                "'" + text + "' cannot be read from '" + rest + "' on",
                "-−–".indexOf(rest.charAt(0)) >= 0
                        ? "write a range with 'to', and a minus with a space on each side"
                        : "put a sign, 'and' or 'or' between two values");
    }
}
