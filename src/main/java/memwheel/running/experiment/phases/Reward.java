package memwheel.running.experiment.phases;

import java.util.List;
import java.util.Optional;
import memwheel.circular.VonMises;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Chance;
import memwheel.running.grammar.Expression;
import memwheel.running.grammar.Facts;
import memwheel.running.grammar.Unit;
import memwheel.running.grammar.Vocabulary;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/**
 * Points for each row of a trial.
 *
 * @param trigger the code that, plus the points, is sent with each reward; absent if none is
 * @param column its name in the trial table
 */
public record Reward(int maxPoints, Rule rule, Optional<Integer> trigger, String column) {
    /** What the points are for. */
    public sealed interface Rule {}

    /** Accuracy. They fall off with the error like a von Mises curve, and stop at the limit. */
    public record ForAccuracy(double kappa, double withinRadians) implements Rule {}

    /** An arc that holds the target. They fall in a line with its width. */
    public record ForWager() implements Rule {}

    /** All of them for a correct answer. */
    public record ForCorrect() implements Rule {}

    /** The share of them that an expression gives, such as {@code 1 - error / 90 deg}. */
    public record ForShare(Calculation share) implements Rule {}

    public static Reward read(YamlNode reward, Vocabulary names) {
        reward.allow("points", "for", "sd", "within", "trigger", "as");
        int points = reward.get("points").integer(1, 100);
        boolean curve = reward.find("sd").or(() -> reward.find("within")).isPresent();
        String basis = reward.find("for").map(YamlNode::word).orElse(curve ? "accuracy" : "correct");
        Rule rule;
        if (basis.equals("accuracy")) {
            rule = new ForAccuracy(VonMises.withSd(radians(reward.get("sd"))).kappa(), radians(reward.get("within")));
        } else {
            reward.forbid("this is for a reward of accuracy", "sd", "within");
            rule = basis.equals("arc")
                    ? new ForWager()
                    : basis.equals("correct") ? new ForCorrect() : share(reward.get("for"), names);
        }
        return new Reward(
                points,
                rule,
                reward.entries().containsKey("trigger")
                        ? reward.find("trigger").map(n -> n.integer(0, TriggerCode.HIGHEST - points))
                        : Optional.of(100),
                reward.find("as").map(YamlNode::columnName).orElse("reward"));
    }

    private static Rule share(YamlNode node, Vocabulary names) {
        if (node.expression() instanceof Expression.Name name
                && names.find(name.text()).isEmpty()) {
            node.oneOf(List.of("accuracy", "arc", "correct"));
        }
        Calculation share = node.calculation(names);
        if (share.draws()
                || share.meaning().unit().isEmpty()
                || !List.of(Unit.NONE, Unit.TRUTH, Unit.PERCENT).contains(share.unit())) {
            throw node.error(
                    "this is neither a share of the points nor a condition", "write it like '1 - error / 90 deg'");
        }
        return new ForShare(share);
    }

    public int code(int points) {
        return trigger.isPresent() ? trigger.get() + points : TriggerCode.NONE;
    }

    private static double radians(YamlNode angle) {
        return Math.toRadians(Quantity.measure(angle, 0.1, 180, Unit.DEGREES));
    }

    /** The points for a row. Those for accuracy and arcs are rounded up, so that every success earns at least one. */
    public int points(double errorRadians, double wagerRadians, boolean correct, Facts facts) {
        if (rule instanceof ForShare given) {
            double share =
                    given.share().number(facts, Chance.LOWEST) / (given.share().unit() == Unit.PERCENT ? 100 : 1);
            return (int) Math.round(maxPoints * Math.max(0, Math.min(1, share)));
        } else if (rule instanceof ForAccuracy curve) {
            return Math.abs(errorRadians) > curve.withinRadians()
                    ? 0
                    : share(Math.exp(curve.kappa() * (Math.cos(errorRadians) - 1)));
        } else if (rule instanceof ForWager) {
            return Math.abs(errorRadians) > wagerRadians ? 0 : share(1 - wagerRadians / Math.PI);
        }
        return correct ? maxPoints : 0;
    }

    private int share(double ofAll) {
        return (int) Math.max(1, Math.ceil(maxPoints * ofAll));
    }
}
