package memwheel.experiment;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import memwheel.trials.Labels;
import memwheel.yaml.YamlNode;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * How a session is divided.
 *
 * @param count the number of blocks, which take the types in turn
 * @param shuffled each round of the types is in a random order, with no type twice running
 * @param maxTrials the session ends after this many completed trials, whatever is left
 */
public record Blocks(int practiceTrials, int count, List<Type> types, boolean shuffled, OptionalInt maxTrials) {
    private static final int MOST = 100_000;

    /**
     * A kind of block.
     *
     * @param length its number of completed trials, or of rewarded ones
     */
    public record Type(List<Condition> conditions, int length, boolean countsCorrect) {
        /** The smallest balanced set of trials: each condition as often as its weight. */
        public List<Condition> deck() {
            int common = conditions.stream().mapToInt(Condition::weight).reduce(0, ArithmeticUtils::gcd);
            return conditions.stream()
                    .flatMap(c -> Collections.nCopies(c.weight() / common, c).stream())
                    .toList();
        }
    }

    static Blocks read(YamlNode root, Factors factors, List<Condition> conditions) {
        YamlNode blocks =
                root.get("blocks").allow("practice", "count", "trials", "correct", "types", "order", "max_trials");
        List<YamlNode> listed = blocks.list("types");
        List<Type> types = (listed.isEmpty() ? List.of(blocks) : listed)
                .stream()
                        .map(node -> {
                            Predicate<Labels> only = listed.isEmpty()
                                    ? levels -> true
                                    : node.allow("only", "trials", "correct")
                                            .find("only")
                                            .map(factors::filter)
                                            .orElse(levels -> true);
                            boolean own = node.find("trials")
                                    .or(() -> node.find("correct"))
                                    .isPresent();
                            return type(
                                    own ? node : blocks,
                                    conditions.stream()
                                            .filter(c -> only.test(c.levels()))
                                            .toList());
                        })
                        .toList();
        Optional<Integer> maxTrials = blocks.find("max_trials").map(n -> n.integer(1, MOST));
        if (types.stream().anyMatch(Type::countsCorrect)
                && (maxTrials.isEmpty() || root.find("reward").isEmpty())) {
            throw blocks.error(
                    "blocks that count correct trials need a rule for what is correct, and an end",
                    "give the file a 'reward' section, and 'max_trials' here");
        }
        return new Blocks(
                blocks.find("practice").map(n -> n.integer(0, MOST)).orElse(0),
                blocks.find("count").map(n -> n.integer(1, 1000)).orElse(types.size()),
                types,
                blocks.find("order")
                        .map(n -> n.oneOf(List.of("listed", "shuffled")).equals("shuffled"))
                        .orElse(false),
                maxTrials.map(OptionalInt::of).orElse(OptionalInt.empty()));
    }

    private static Type type(YamlNode length, List<Condition> conditions) {
        if (conditions.isEmpty()) {
            throw length.error("a type of block has no conditions", "list at least one level of each factor in 'only'");
        }
        Optional<YamlNode> correct = length.find("correct");
        if (correct.isPresent()) {
            if (length.find("trials").isPresent()) {
                throw correct.get().error("a block has a length in 'trials' or in 'correct'", "keep one of the two");
            }
            return new Type(conditions, correct.get().integer(1, MOST), true);
        }
        Type type = new Type(conditions, length.get("trials").integer(1, MOST), false);
        int deck = type.deck().size();
        if (type.length() % deck != 0) {
            throw length.get("trials")
                    .error(
                            type.length() + " trials cannot be balanced over " + conditions.size() + " conditions",
                            "use a multiple of " + deck + ", such as " + (type.length() / deck + 1) * deck);
        }
        return type;
    }

    /** The conditions that some block runs. */
    public List<Condition> conditions() {
        return types.stream()
                .flatMap(type -> type.conditions().stream())
                .distinct()
                .toList();
    }

    /** The trials of a whole session, practice apart. Blocks that count correct trials may end it sooner. */
    public int mostTrials() {
        int longest = types.stream().mapToInt(Type::length).max().orElseThrow();
        long planned = LongStream.range(0, count)
                .map(block -> shuffled && block >= count - count % types.size()
                        ? longest
                        : types.get((int) (block % types.size())).length())
                .sum();
        int cap = maxTrials.orElse(Integer.MAX_VALUE);
        return types.stream().anyMatch(Type::countsCorrect) ? cap : (int) Math.min(planned, cap);
    }
}
