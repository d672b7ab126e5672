package memwheel.running.grammar;

import java.util.List;
import memwheel.circular.Normal;
import memwheel.files.Wording;
import org.apache.commons.numbers.gamma.InverseErf;

/** The values that chance decides. Each takes one uniform number, through its inverse distribution function, and has two ends that can be checked. */
final class RandomDraw {
    static final List<String> NAMES = List.of("normal", "exponential");

    /** Each leaves out fewer than one draw in 10,000. */
    private static final double MOST_SDS = 4;

    private static final double MOST_MEANS = 10;

    private RandomDraw() {}

    /** Its numbers are all in one unit. */
    static Operand of(String name, List<Operand> given, ExpressionCompiler compiler) {
        Operand first = given.get(0);
        Operand last = given.get(given.size() - 1);
        int own = name.equals("exponential") ? 1 : 2;
        if (given.size() != own && given.size() != own + 2) {
            throw compiler.error(
                    name + "() is given " + Wording.count(given.size(), "value"),
                    "write " + name + (own == 1 ? "(MEAN)" : "(MEAN, SD)") + ", or add the least and the most");
        }
        boolean limited = given.size() > own;
        if ((limited || name.equals("to")) && lowest(last) < lowest(given.get(given.size() - 2))) {
            throw compiler.error("this range runs backwards", "put the smaller end first");
        } else if (NAMES.contains(name) && lowest(given.get(own - 1)) < 0) {
            throw compiler.error((own == 1 ? "the mean" : "the SD") + " is below zero", "give a positive one");
        }
        return Operand.of(first.unit(), first.meaning().whole() && !NAMES.contains(name), (facts, chance) -> {
            double x = first.at(facts, chance);
            double y = own == 1 ? x : given.get(1).at(facts, chance);
            double least = limited ? given.get(own).at(facts, chance) : Double.NEGATIVE_INFINITY;
            double most = limited ? last.at(facts, chance) : Double.POSITIVE_INFINITY;
            return switch (name) {
                case "to" -> chance.between(x, y, first.meaning());
                case "±" -> y != 0 && chance.toss() ? x - y : x + y;
                case "normal" ->
                    Math.max(
                            least,
                            Math.min(most, y == 0 ? x : x + y * normal((least - x) / y, (most - x) / y, chance)));
                default -> exponential(x, Math.max(0, least), most, chance);
            };
        });
    }

    /** NaN if it depends on a name. */
    private static double lowest(Operand operand) {
        return operand.at(KnownFacts.NONE, Chance.LOWEST);
    }

    private static double normal(double least, double most, Chance chance) {
        double below = Normal.cdf(Math.max(-MOST_SDS, Math.min(MOST_SDS, least)));
        double above = Normal.cdf(Math.max(-MOST_SDS, Math.min(MOST_SDS, most)));
        return Math.sqrt(2) * InverseErf.value(2 * (below + chance.uniform() * (above - below)) - 1);
    }

    /** Cut off below, it is the same curve moved up. */
    private static double exponential(double mean, double least, double most, Chance chance) {
        return mean == 0
                ? least
                : least
                        - mean
                                * Math.log1p(
                                        chance.uniform() * Math.expm1(-Math.min(MOST_MEANS, (most - least) / mean)));
    }
}
