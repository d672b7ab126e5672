package memwheel.running.grammar;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.files.Wording;
import memwheel.running.grammar.Expression.Literal;
import memwheel.running.grammar.Expression.Measured;
import memwheel.running.grammar.Expression.Name;
import memwheel.running.grammar.Expression.Operation;

/** Checks an expression's names and units, and turns it into operands. Conditions with a part that is missing follow Kleene's logic. */
final class ExpressionCompiler {
    static final Map<String, Integer> TRUTHS = Map.of("true", 1, "yes", 1, "false", 0, "no", 0);

    private static final List<String> FUNCTIONS =
            List.of("abs", "round", "floor", "min", "max", "mod", "if", "otherwise");

    private final Vocabulary names;
    private final Complaint complaint;
    private final Set<String> keys = new HashSet<>();
    private final Set<String> presentKeys = new HashSet<>();
    private boolean draws;
    private boolean looksBack;

    ExpressionCompiler(Vocabulary names, Complaint complaint) {
        this.names = names;
        this.complaint = complaint;
    }

    Calculation whole(String text, Expression expression) {
        Operand root = known(operand(expression));
        return new Calculation(text, root, keys, presentKeys, draws, looksBack);
    }

    InputException error(String what, String cure) {
        return complaint.error(what, cure);
    }

    Operand operand(Expression expression) {
        if (expression instanceof Literal literal) {
            String word = Decimals.exact(literal.value());
            return new Operand(
                    Meaning.number(literal.value() == 0 ? Unit.ANY : Unit.NONE, literal.whole()),
                    (facts, chance) -> literal.value(),
                    (facts, chance) -> word);
        } else if (expression instanceof Name name) {
            return name.quoted() ? word(name.text(), false) : name(name.text());
        } else if (expression instanceof Measured measured) {
            return measured(number(measured.number()), measured.unit());
        }
        Operation operation = (Operation) expression;
        if (LookBack.NAMES.contains(operation.name())) {
            return lookedBack(operation);
        }
        return operation(operation.name(), operation.operands());
    }

    private Operand lookedBack(Operation operation) {
        boolean drawn = draws;
        Set<String> present = Set.copyOf(presentKeys);
        draws = false;
        Operand found = LookBack.of(operation, this);
        if (draws) {
            throw error("a draw cannot be made for an earlier trial", "give it a name under 'random', and use that");
        }
        draws = drawn;
        presentKeys.retainAll(present);
        looksBack = true;
        return found;
    }

    private Operand name(String name) {
        Optional<Vocabulary.Entry> entry = names.find(name);
        if (entry.isPresent()) {
            String key = entry.get().key();
            keys.add(key);
            presentKeys.add(key);
            return new Operand(
                    entry.get().meaning(), (facts, chance) -> facts.number(key), (facts, chance) -> facts.word(key));
        }
        if (name.equals("none")) {
            return new Operand(Meaning.UNKNOWN, (facts, chance) -> Double.NaN, (facts, chance) -> "");
        }
        Integer truth = TRUTHS.get(name);
        Operand itself = word(name, true);
        return truth != null
                ? new Operand(Meaning.TRUTH.called(Set.of(name)), (facts, chance) -> truth, itself.word())
                : name.startsWith("$") ? known(itself) : itself;
    }

    private static Operand word(String word, boolean unknown) {
        return new Operand(
                new Meaning(Optional.empty(), false, Optional.of(Set.of(word.toLowerCase(Locale.ROOT)))),
                (facts, chance) -> Double.NaN,
                (facts, chance) -> word,
                Optional.of(word).filter(any -> unknown));
    }

    Operand known(Operand operand) {
        operand.unknown().ifPresent(name -> {
            throw error(
                    "'" + name + "' is not known here",
                    names.names().isEmpty()
                            ? name.startsWith("$")
                                    ? "outside a trial, only a variable that is the same all session can be used"
                                    : "write a number, or a variable with its $, which can be a 'computed' one"
                            : Spelling.suggest(name.replace("$", ""), names.names()));
        });
        return operand;
    }

    Operand number(Expression expression) {
        Operand operand = known(operand(expression));
        if (operand.meaning().unit().isEmpty()) {
            throw error(
                    "'" + expression.names().findFirst().orElse("this")
                            + "' is not a number, in one unit on every trial",
                    "compare it with '=' or '!='");
        }
        return operand;
    }

    Operand condition(Operand operand) {
        if (!known(operand).meaning().isCondition()) {
            throw error(
                    "a condition is expected where there is "
                            + operand.meaning().unit().map(Unit::describe).orElse("a word"),
                    "write each comparison in full, as in 'side = left or side = right'");
        }
        return operand;
    }

    private List<Operand> operands(List<Expression> given) {
        return given.stream().map(this::operand).toList();
    }

    private Operand measured(Operand number, Unit unit) {
        if (!number.unit().isPlain() && number.unit() != Unit.ANY) {
            throw error(number.unit().describe() + " is given a second unit", "remove the '" + unit.symbol() + "'");
        }
        Vocabulary.Conversion taken = names.conversion(unit);
        return Operand.of(
                taken.unit(),
                taken.unit() == Unit.FRAMES && number.meaning().whole(),
                (facts, chance) -> number.at(facts, chance) * taken.factor());
    }

    /** Numbers that can be added or compared, each with the meaning of them all. */
    List<Operand> alike(List<Operand> numbers) {
        boolean mixed = numbers.stream().anyMatch(each -> each.unit().isPlain());
        List<Operand> all =
                numbers.stream().map(each -> mixed ? each.plain() : each).toList();
        List<Unit> units = all.stream()
                .map(each -> each.unit().isPlain() ? Unit.NONE : each.unit())
                .filter(unit -> unit != Unit.ANY)
                .distinct()
                .toList();
        if (units.size() > 1) {
            throw error(
                    units.get(0).describe() + " does not go with "
                            + units.get(1).describe(),
                    "give each number its unit, and all one kind of unit");
        }
        Meaning shared = Meaning.number(
                units.isEmpty() ? Unit.ANY : units.get(0),
                all.stream().allMatch(each -> each.meaning().whole()));
        return all.stream()
                .map(each -> new Operand(shared, each.number(), each.word()))
                .toList();
    }

    private List<Operand> numbers(List<Expression> given) {
        return alike(given.stream().map(this::number).toList());
    }

    private Operand operation(String name, List<Expression> given) {
        return switch (name) {
            case "+" -> folded(given, Double::sum);
            case "-" -> given.size() == 1 ? mapped(number(given.get(0)), x -> -x) : folded(given, (x, y) -> x - y);
            case "*", "/" -> product(number(given.get(0)), number(given.get(1)), name.equals("/"));
            case "<", "<=", ">", ">=" -> ordered(name, numbers(given));
            case "=", "!=" -> equality(given.get(0), given.get(1), name.equals("="));
            case "not" -> mapped(logical(operands(given), 0), x -> 1 - x);
            case "and" -> logical(operands(given), 0);
            case "or" -> either(given);
            case "±", "to", "normal", "exponential" -> {
                draws = true;
                yield RandomDraw.of(name, numbers(given), this);
            }
            case "abs" -> mapped(number(counted(name, given, 1, 1).get(0)), Math::abs);
            case "round", "floor" -> rounded(counted(name, given, 1, 2), name.equals("round") ? 0.5 : 0);
            case "min" -> folded(counted(name, given, 2, 100), Math::min);
            case "max" -> folded(counted(name, given, 2, 100), Math::max);
            case "mod" -> folded(counted(name, given, 2, 2), (x, y) -> x - y * Math.floor(x / y + Operand.TOLERANCE));
            case "if" -> {
                Operand test = condition(operand(counted(name, given, 3, 3).get(0)));
                yield oneOf(operands(given.subList(1, 3)), (facts, chance) -> test.at(facts, chance) == 1 ? 0 : 1);
            }
            case "otherwise" -> {
                List<Operand> both = operands(counted(name, given, 2, 2));
                Operand first = known(both.get(0));
                yield oneOf(both, (facts, chance) -> first.hasValue(facts, chance) ? 0 : 1);
            }
            default ->
                throw error(
                        "there is no function '" + name + "'",
                        Spelling.suggest(
                                name,
                                Stream.of(FUNCTIONS, RandomDraw.NAMES, LookBack.NAMES)
                                        .flatMap(List::stream)
                                        .toList()));
        };
    }

    List<Expression> counted(String function, List<Expression> given, int least, int most) {
        if (given.size() < least || given.size() > most) {
            throw error(
                    function + "() is given " + Wording.count(given.size(), "value"),
                    "give it " + (given.size() < least ? least : most)
                            + ", with commas between them and points for decimals");
        }
        return given;
    }

    private static Operand mapped(Operand x, DoubleUnaryOperator function) {
        return Operand.of(
                x.unit(), x.meaning().whole(), (facts, chance) -> function.applyAsDouble(x.at(facts, chance)));
    }

    private Operand folded(List<Expression> given, DoubleBinaryOperator function) {
        return numbers(given).stream()
                .reduce((x, y) -> Operand.of(
                        x.unit(),
                        x.meaning().whole(),
                        (facts, chance) -> function.applyAsDouble(x.at(facts, chance), y.at(facts, chance))))
                .orElseThrow();
    }

    private Operand product(Operand left, Operand right, boolean divides) {
        // 50% of a time is half of it, while twice 10% stays a percentage.
        Operand x = right.unit().isPlain() ? left : left.plain();
        Operand y = left.unit().isPlain() && !divides ? right : right.plain();
        boolean plain = y.unit().isPlain() || y.unit() == Unit.ANY;
        boolean ratio = divides && (x.unit() == y.unit() || x.unit() == Unit.ANY);
        if (!plain && !ratio && (divides || !(x.unit().isPlain() || x.unit() == Unit.ANY))) {
            throw error(
                    x.unit().describe() + " cannot be " + (divides ? "divided" : "multiplied") + " by "
                            + y.unit().describe(),
                    "make the second a plain number");
        }
        Unit unit = plain ? x.unit() : ratio ? Unit.NONE : y.unit();
        return Operand.of(
                unit.isPlain() ? Unit.NONE : unit,
                !divides && x.meaning().whole() && y.meaning().whole(),
                (facts, chance) -> divides
                        ? x.at(facts, chance) / y.at(facts, chance)
                        : x.at(facts, chance) * y.at(facts, chance));
    }

    /** To a whole number, or to a multiple of a step. */
    private Operand rounded(List<Expression> given, double lift) {
        List<Operand> both = numbers(given.size() == 2 ? given : List.of(given.get(0), new Literal(1, true)));
        Operand step = both.get(1);
        return Operand.of(step.unit(), given.size() == 1, (facts, chance) -> {
            double size = step.at(facts, chance);
            return size * Math.floor(both.get(0).at(facts, chance) / size + lift + Operand.TOLERANCE);
        });
    }

    private static Operand ordered(String sign, List<Operand> both) {
        int direction = sign.startsWith(">") ? 1 : -1;
        double least = sign.endsWith("=") ? -Operand.TOLERANCE : Operand.TOLERANCE;
        return Operand.of(Unit.TRUTH, true, (facts, chance) -> {
            double lead =
                    direction * (both.get(0).at(facts, chance) - both.get(1).at(facts, chance));
            return Double.isNaN(lead) ? lead : lead > least ? 1 : 0;
        });
    }

    /** A word that the left side can be means that word, even if it is a name too. */
    private Operand equality(Expression left, Expression right, boolean wanted) {
        Operand x = known(operand(left));
        Operand y = right instanceof Name name && x.meaning().canBe(name.text())
                ? word(name.text(), false)
                : operand(right);
        boolean numeric = x.meaning().unit().isPresent() && y.meaning().unit().isPresent();
        if (!numeric && x.meaning().words().isPresent() && (y.unknown().isPresent() || right instanceof Literal)) {
            String word = y.word().at(KnownFacts.NONE, Chance.LOWEST);
            if (x.meaning().words().get().isEmpty()) {
                known(y);
            } else if (!x.meaning().canBe(word)) {
                throw error(
                        "'" + word + "' is not among the values that this can have",
                        Spelling.suggest(word, x.meaning().words().get()));
            }
        }
        List<Operand> both = numeric && !x.meaning().equals(y.meaning()) ? alike(List.of(x, y)) : List.of(x, y);
        boolean byName = x.hasLevels() && x.meaning().equals(y.meaning());
        return Operand.of(
                Unit.TRUTH,
                true,
                (facts, chance) -> x.hasValue(facts, chance) && y.hasValue(facts, chance)
                        ? both.get(0).isSame(facts, both.get(1), facts, byName, chance) == wanted ? 1 : 0
                        : Double.NaN);
    }

    /** One part with the deciding value settles it, even if another is missing. */
    private Operand logical(List<Operand> parts, int deciding) {
        parts.forEach(this::condition);
        return Operand.of(Unit.TRUTH, true, (facts, chance) -> {
            double result = 1 - deciding;
            for (int i = 0; i < parts.size() && result != deciding; i++) {
                double part = parts.get(i).at(facts, chance);
                result = part == 1 - deciding ? result : part;
            }
            return result;
        });
    }

    /** Between conditions it is the logical one, and between values a draw. */
    private Operand either(List<Expression> given) {
        List<Operand> all = operands(given);
        if (all.stream().anyMatch(each -> each.meaning().unit().equals(Optional.of(Unit.TRUTH)))) {
            return logical(all, 1);
        }
        draws = true;
        return oneOf(all, (facts, chance) -> Math.floor(chance.uniform() * given.size()));
    }

    private Operand oneOf(List<Operand> read, Operand.Numeric which) {
        Meaning meaning =
                read.stream().map(Operand::meaning).reduce(Meaning::or).orElseThrow();
        boolean numeric = read.stream().allMatch(each -> each.meaning().unit().isPresent());
        if (!numeric && read.stream().anyMatch(each -> each.meaning().words().equals(Optional.of(Set.of())))) {
            read.forEach(this::known);
            throw error("some of these values are numbers and some are words", "make them all of one kind");
        }
        List<Operand> all = numeric && meaning.unit().isEmpty() ? alike(read) : read;
        return new Operand(
                numeric && meaning.unit().isEmpty() ? all.get(0).meaning() : meaning,
                (facts, chance) -> all.get((int) which.at(facts, chance)).at(facts, chance),
                (facts, chance) -> all.get((int) which.at(facts, chance)).word().at(facts, chance));
    }
}
