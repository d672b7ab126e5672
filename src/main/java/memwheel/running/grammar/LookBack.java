package memwheel.running.grammar;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.running.grammar.Expression.Literal;
import memwheel.running.grammar.Expression.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The functions of the trials so far. They pass over any attempt on which the value is missing.
 *
 * @param last how many values are taken, from the latest back; 0 for all
 * @param within a name whose present value the trials must have, as far back as it has had it
 */
record LookBack(Operand value, int last, Optional<Operand> within) {
    static final List<String> NAMES = List.of("previous", "streak", "count", "sum", "mean", "sd", "highest", "lowest");

    private static final int MOST = 100_000;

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
        Optional<Expression> span = given.stream().skip(1).findFirst();
        int last = span.orElse(null) instanceof Literal count ? (int) count.value() : 0;
        if (span.orElse(null) instanceof Literal count && !(count.whole() && last >= 1 && last <= MOST)) {
            throw compiler.error("this is no number of trials", "give a whole number from 1 to " + MOST);
        }
        boolean numeric = !name.equals("previous") && !name.equals("streak");
        Operand value = numeric ? compiler.number(given.get(0)) : compiler.known(compiler.operand(given.get(0)));
        LookBack past = new LookBack(
                value,
                last,
                span.filter(any -> last == 0).map(compiler::operand).map(compiler::known));
        Unit unit = numeric && !value.unit().isPlain() ? value.unit() : Unit.NONE;
        boolean whole = value.meaning().whole();
        return switch (name) {
            case "previous" -> past.previous();
            case "streak" -> Operand.of(Unit.NONE, true, past::streak);
            case "count" -> {
                compiler.condition(value);
                yield past.summary(Unit.NONE, true, Summary.SUM);
            }
            case "sum" -> past.summary(unit, whole, Summary.SUM);
            case "mean" -> past.summary(unit, false, Summary.MEAN);
            case "sd" -> past.summary(unit, false, Summary.SD);
            case "highest" -> past.summary(unit, whole, Summary.HIGHEST);
            default -> past.summary(unit, whole, Summary.LOWEST);
        };
    }

    private static Stream<Operation> calls(Operation outer) {
        return outer.parts()
                .skip(1)
                .flatMap(part -> part instanceof Operation inner && NAMES.contains(inner.name())
                        ? Stream.of(inner)
                        : Stream.empty());
    }

    private enum Summary {
        SUM,
        MEAN,
        SD,
        HIGHEST,
        LOWEST
    }

    /** The first attempt from this one back that has the value, if that is still within the span that {@code now} is in. */
    private @Nullable Facts next(@Nullable Facts from, @Nullable Facts now, Chance chance) {
        for (Facts each = from; each != null; each = each.before()) {
            if (now != null
                    && within.get().hasValue(each, chance)
                    && !within.get().isSame(each, within.get(), now, chance)) {
                return null;
            } else if (value.hasValue(each, chance)) {
                return each;
            }
        }
        return null;
    }

    /** The latest attempt that says which span is the present one. */
    private @Nullable Facts now(Facts facts, Chance chance) {
        Facts latest = within.isPresent() ? facts : null;
        while (latest != null && !within.get().hasValue(latest, chance)) {
            latest = latest.before();
        }
        return latest;
    }

    private Operand previous() {
        return new Operand(
                value.meaning(),
                (facts, chance) -> value.at(earlier(facts, chance), chance),
                (facts, chance) -> value.word().at(earlier(facts, chance), chance));
    }

    private Facts earlier(Facts facts, Chance chance) {
        Facts now = now(facts, chance);
        Facts found = facts;
        for (int i = 0; i < Math.max(1, last) && found != null; i++) {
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
                each != null && value.isSame(each, value, latest, chance);
                each = next(each.before(), now, chance)) {
            count++;
        }
        return last == 0 ? count : Math.min(count, last);
    }

    /** All but a sum wait until there are as many values as were asked for. */
    private Operand summary(Unit unit, boolean whole, Summary wanted) {
        return Operand.of(unit, whole, (facts, chance) -> {
            Facts now = now(facts, chance);
            int count = 0;
            double sum = 0;
            double squares = 0;
            double highest = Double.NEGATIVE_INFINITY;
            double lowest = Double.POSITIVE_INFINITY;
            for (Facts each = next(facts, now, chance);
                    each != null && (last == 0 || count < last);
                    each = next(each.before(), now, chance)) {
                double x = value.at(each, chance);
                count++;
                sum += x;
                squares += x * x;
                highest = Math.max(highest, x);
                lowest = Math.min(lowest, x);
            }
            return wanted != Summary.SUM && count < Math.max(1, last)
                    ? Double.NaN
                    : switch (wanted) {
                        case SUM -> sum;
                        case MEAN -> sum / count;
                        case SD -> Math.sqrt(Math.max(0, squares - sum * sum / count) / (count - 1));
                        case HIGHEST -> highest;
                        case LOWEST -> lowest;
                    };
        });
    }
}
