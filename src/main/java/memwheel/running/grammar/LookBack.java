package memwheel.running.grammar;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.running.grammar.Expression.Literal;
import memwheel.running.grammar.Expression.Name;
import memwheel.running.grammar.Expression.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The functions of the trials so far. They pass over any attempt on which the value is missing.
 *
 * @param last how many values are taken, from the latest back
 * @param within a name whose present value the trials must have, as far back as it has had it
 * @param ofPractice whether they are the trials of the practice, whatever the present one is
 */
record LookBack(Operand value, Optional<Operand> last, Optional<Operand> within, boolean ofPractice) {
    static final List<String> NAMES = List.of("previous", "streak", "count", "sum", "mean", "sd", "highest", "lowest");

    private static final String SAME = "same ";

    private enum Summary {
        COUNT,
        SUM,
        MEAN,
        SD,
        HIGHEST,
        LOWEST
    }

    static Operand of(Operation call, ExpressionCompiler compiler) {
        String name = call.name();
        List<Expression> given = compiler.counted(name, call.operands(), 1, 2);
        if (calls(call)
                .anyMatch(inner -> !inner.name().equals("previous")
                        || calls(inner).findAny().isPresent())) {
            throw compiler.error(
                    "only a single previous() can stand inside " + name + "()",
                    "give the inner part a name under 'computed'");
        }
        boolean numeric = !name.equals("previous") && !name.equals("streak");
        Operand value = numeric ? compiler.number(given.get(0)) : compiler.known(compiler.operand(given.get(0)));
        LookBack past = given.size() == 1
                ? new LookBack(value, Optional.empty(), Optional.empty(), false)
                : over(value, given.get(1), compiler);
        if (!numeric) {
            return name.equals("previous") ? past.previous() : Operand.of(Unit.NONE, true, past::streak);
        }
        Summary wanted = Summary.valueOf(name.toUpperCase(Locale.ROOT));
        if (wanted == Summary.COUNT) {
            compiler.condition(value);
        }
        return Operand.of(
                value.unit().isPlain() ? Unit.NONE : value.unit(),
                value.meaning().whole() && wanted != Summary.MEAN && wanted != Summary.SD,
                (facts, chance) -> past.summary(wanted, facts, chance));
    }

    private static LookBack over(Operand value, Expression span, ExpressionCompiler compiler) {
        String words = span instanceof Name name ? name.text().replaceFirst("^block$", SAME + "block") : "";
        if (words.equals(Facts.PRACTICE) || words.startsWith(SAME)) {
            Optional<Operand> within = Optional.of(words)
                    .filter(same -> same.startsWith(SAME))
                    .map(same -> compiler.known(compiler.operand(new Name(same.substring(SAME.length()), false))));
            return new LookBack(value, Optional.empty(), within, within.isEmpty());
        }
        Operand count = compiler.known(compiler.operand(span));
        if (count.meaning()
                        .unit()
                        .filter(unit -> unit == Unit.NONE || unit == Unit.ANY)
                        .isEmpty()
                || (span instanceof Literal number && !(number.whole() && number.value() >= 1))) {
            throw compiler.error(
                    "this is no number of trials", "give a whole number from 1, or 'block', 'practice' or 'same NAME'");
        }
        return new LookBack(value, Optional.of(count), Optional.empty(), false);
    }

    private static Stream<Operation> calls(Operation outer) {
        return outer.parts()
                .skip(1)
                .flatMap(part -> part instanceof Operation inner && NAMES.contains(inner.name())
                        ? Stream.of(inner)
                        : Stream.empty());
    }

    /** The first attempt from this one back that has the value, if that is still within the span that {@code now} is in. */
    private @Nullable Facts next(@Nullable Facts from, Facts now, Chance chance) {
        boolean practice = ofPractice || now.number(Facts.PRACTICE) == 1;
        for (Facts each = from; each != null; each = each.before()) {
            boolean otherPart = (each.number(Facts.PRACTICE) == 1) != practice;
            if ((otherPart && !ofPractice)
                    || (within.isPresent()
                            && within.get().hasValue(each, chance)
                            && !within.get().isSame(each, now, chance))) {
                return null;
            } else if (!otherPart && value.hasValue(each, chance)) {
                return each;
            }
        }
        return null;
    }

    /** The latest attempt that says which span is the present one. */
    private Facts now(Facts facts, Chance chance) {
        Facts latest = facts;
        while (latest != null && within.isPresent() && !within.get().hasValue(latest, chance)) {
            latest = latest.before();
        }
        return latest == null ? facts : latest;
    }

    /** NaN if it has no value. */
    private double most(Facts facts, Chance chance, double usual) {
        return last.isPresent() ? Math.rint(last.get().at(facts, chance)) : usual;
    }

    private Operand previous() {
        return new Operand(
                value.meaning(),
                (facts, chance) -> value.at(earlier(facts, chance), chance),
                (facts, chance) -> value.word().at(earlier(facts, chance), chance));
    }

    private Facts earlier(Facts facts, Chance chance) {
        Facts now = now(facts, chance);
        double ago = most(facts, chance, 1);
        Facts found = ago >= 0 ? facts : null;
        for (int i = 0; i < ago && found != null; i++) {
            found = next(found.before(), now, chance);
        }
        return found == null ? KnownFacts.NONE : found;
    }

    /** Of a condition, how often in a row it has held; of anything else, how often in a row it has had its latest value. */
    private double streak(Facts facts, Chance chance) {
        Facts now = now(facts, chance);
        Facts latest = next(facts, now, chance);
        if (latest == null
                || (value.meaning().unit().orElse(Unit.NONE) == Unit.TRUTH && value.at(latest, chance) != 1)) {
            return 0;
        }
        int count = 0;
        for (Facts each = latest;
                each != null && value.isSame(each, latest, chance);
                each = next(each.before(), now, chance)) {
            count++;
        }
        return Math.min(count, most(facts, chance, count));
    }

    /** All but a count and a sum wait until there are as many values as were asked for. */
    private double summary(Summary wanted, Facts facts, Chance chance) {
        Facts now = now(facts, chance);
        double most = most(facts, chance, Double.POSITIVE_INFINITY);
        int count = 0;
        int held = 0;
        double sum = 0;
        double squares = 0;
        double highest = Double.NEGATIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        for (Facts each = next(facts, now, chance);
                each != null && count < most;
                each = next(each.before(), now, chance)) {
            double x = value.at(each, chance);
            count++;
            held += x == 1 ? 1 : 0;
            sum += x;
            squares += x * x;
            highest = Math.max(highest, x);
            lowest = Math.min(lowest, x);
        }
        boolean enough = count > 0 && (last.isEmpty() || count == most);
        return switch (wanted) {
            case COUNT -> held;
            case SUM -> sum;
            case MEAN -> enough ? sum / count : Double.NaN;
            case SD -> enough ? Math.sqrt(Math.max(0, squares - sum * sum / count) / (count - 1)) : Double.NaN;
            case HIGHEST -> enough ? highest : Double.NaN;
            case LOWEST -> enough ? lowest : Double.NaN;
        };
    }
}
