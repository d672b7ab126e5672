package memwheel.running.experiment;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import memwheel.running.experiment.phases.TriggerCode;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.variables.Factors;
import memwheel.running.experiment.variables.SessionNames;
import memwheel.running.experiment.variables.Setting;
import memwheel.running.grammar.Calculation;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;
import memwheel.trials.Labels;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * How a session is divided.
 *
 * @param count the number of blocks, which take the types in turn
 * @param shuffles the trials of a block come in a random order, and not as they are listed
 * @param maxTrials the session ends after this many completed trials, whatever is left
 * @param never what the order of a block's trials must not make true
 */
public record Blocks(
        Practice practice,
        int count,
        List<Type> types,
        Order order,
        boolean shuffles,
        OptionalInt maxTrials,
        BlockTiming timing,
        List<Calculation> never,
        List<SessionRule> rules) {
    private static final int MOST = 100_000;
    private static final int USUAL_ROUNDS = 10;

    /** The order of the types in each round of them. */
    public enum Order {
        LISTED,
        /** At random, with no type twice running. */
        SHUFFLED,
        /** By the participant's number, as a row of a balanced Latin square. */
        COUNTERBALANCED
    }

    /**
     * A kind of block.
     *
     * @param length its number of completed trials, or of correct ones
     * @param instructions shown before each block of this kind
     * @param trigger the code sent as it begins
     */
    public record Type(
            List<Condition> conditions, int length, boolean countsCorrect, List<Page> instructions, int trigger) {
        /** The smallest balanced set of trials: each condition as often as its weight. */
        public List<Condition> deck() {
            int common = conditions.stream().mapToInt(c -> c.setting().weight()).reduce(0, ArithmeticUtils::gcd);
            return conditions.stream()
                    .flatMap(c -> Collections.nCopies(c.setting().weight() / common, c).stream())
                    .toList();
        }
    }

    /**
     * The trials before the first block.
     *
     * @param share that must be correct, or else they come again
     * @param mostRounds after which the session goes on all the same
     */
    public record Practice(Type type, double share, int mostRounds) {}

    /** Reads the section. {@code trials} reads the trial of each cell. */
    static Blocks read(
            YamlNode root, Factors factors, PageReader pages, Function<List<Setting>, List<Condition>> trials) {
        YamlNode blocks = root.get("blocks")
                .allow(
                        "practice",
                        "count",
                        "trials",
                        "correct",
                        "types",
                        "order",
                        "shuffle",
                        "never",
                        "balance",
                        "max_trials",
                        "start",
                        "clock",
                        "trigger");
        List<YamlNode> listed = blocks.list("types");
        listed.forEach(node -> node.allow("only", "trials", "correct", "instructions", "trigger"));
        List<YamlNode> nodes = listed.isEmpty() ? List.of(blocks) : listed;
        int count = blocks.find("count").map(n -> n.integer(1, 1000)).orElse(nodes.size());
        boolean table = factors.names().contains(Factors.TABLE_ROW);
        boolean bySession = blocks.find("balance")
                .map(n -> n.oneOf(List.of("block", "session")).equals("session"))
                .orElse(table);

        List<Condition> all = trials.apply(factors.cells(false));
        List<Type> types = nodes.stream()
                .map(node -> {
                    Predicate<Setting> only = only(node, factors);
                    YamlNode length =
                            node.find("trials").or(() -> node.find("correct")).isPresent() ? node : blocks;
                    List<Page> instructions =
                            node.list("instructions").stream().map(pages::read).toList();
                    return type(
                            length,
                            all.stream().filter(c -> only.test(c.setting())).toList(),
                            bySession ? Math.max(1, count / nodes.size()) : 1,
                            table,
                            instructions,
                            TriggerCode.read(node, "trigger", TriggerCode.read(blocks, "trigger", TriggerCode.NONE)));
                })
                .toList();
        Optional<Integer> maxTrials = blocks.find("max_trials").map(n -> n.integer(1, MOST));
        if (types.stream().anyMatch(Type::countsCorrect) && maxTrials.isEmpty()) {
            throw blocks.error("blocks that count correct trials need an end", "add 'max_trials' here");
        }
        List<SessionRule> rules = root.list("rules").stream()
                .map(rule -> SessionRule.read(rule, pages))
                .toList();
        if (rules.stream().anyMatch(rule -> rule.does(SessionRule.Action.REPEAT)) && maxTrials.isEmpty()) {
            throw blocks.error("blocks whose trials can be repeated need an end", "add 'max_trials' here");
        } else if (!blocks.flag("shuffle", true)) {
            blocks.forbid("trials that are not shuffled have the order in which they are listed", "never");
        }
        return new Blocks(
                practice(blocks, factors, nodes, trials),
                count,
                types,
                blocks.find("order").map(n -> n.oneOf(Order.class)).orElse(Order.LISTED),
                blocks.flag("shuffle", true),
                maxTrials.map(OptionalInt::of).orElse(OptionalInt.empty()),
                BlockTiming.read(blocks),
                blocks.list("never").stream()
                        .map(node -> constraint(node, factors.vocabulary()))
                        .toList(),
                rules);
    }

    private static Calculation constraint(YamlNode node, SessionNames names) {
        Calculation test = node.condition(names);
        test.keys().stream()
                .filter(key -> !names.isKnownBefore(key) || names.isAnswer(key))
                .sorted()
                .findFirst()
                .ifPresent(key -> {
                    throw node.error(
                            "the order is settled before '" + key + "' is known",
                            "test only factors and the numbers of trials");
                });
        return test;
    }

    /** Whether the responses can make a block longer than its length. */
    public boolean areOpenEnded() {
        return types.stream().anyMatch(Type::countsCorrect)
                || rules.stream().anyMatch(rule -> rule.does(SessionRule.Action.REPEAT));
    }

    private static Predicate<Setting> only(YamlNode node, Factors factors) {
        Predicate<Setting> test = node.find("only").map(factors::filter).orElse(setting -> true);
        return cell -> test.test(factors.withFixed(cell));
    }

    /** A type whose conditions must balance over so many blocks. The rows of a table come once, unless the file says more. */
    private static Type type(
            YamlNode length,
            List<Condition> conditions,
            int blocks,
            boolean table,
            List<Page> instructions,
            int trigger) {
        if (conditions.isEmpty()) {
            throw length.error("a type of block has no conditions", "list at least one level of each factor in 'only'");
        }
        Optional<YamlNode> correct = length.find("correct");
        if (correct.isPresent()) {
            if (length.find("trials").isPresent()) {
                throw correct.get().error("a block has a length in 'trials' or in 'correct'", "keep one of the two");
            }
            return new Type(conditions, correct.get().integer(1, MOST), true, instructions, trigger);
        }
        int deck = new Type(conditions, 0, false, instructions, trigger).deck().size();
        int unit = deck / ArithmeticUtils.gcd(deck, blocks);
        if (table && length.find("trials").isEmpty() && deck % blocks != 0) {
            throw length.error(deck + " listed trials cannot be shared among " + blocks + " blocks", "change 'count'");
        }
        int trials = table && length.find("trials").isEmpty()
                ? unit
                : length.get("trials").integer(1, MOST);
        if (trials % unit != 0) {
            throw length.get("trials")
                    .error(
                            trials + " trials cannot be balanced over " + conditions.size() + " conditions",
                            "use a multiple of " + unit + ", such as " + (trials / unit + 1) * unit
                                    + (blocks == 1 && !table
                                            ? ", or balance several blocks together with 'balance: session'"
                                            : ""));
        }
        return new Type(conditions, trials, false, instructions, trigger);
    }

    private static Practice practice(
            YamlNode blocks, Factors factors, List<YamlNode> types, Function<List<Setting>, List<Condition>> trials) {
        Optional<YamlNode> own = blocks.find("practice")
                .filter(YamlNode::isMapping)
                .map(n -> n.allow("trials", "only", "variables", "table", "until", "at_most"));
        // Unless it says otherwise, it has the conditions of every type, in their order.
        List<Setting> all = factors.cells(true);
        List<Setting> cells = own
                .filter(n -> n.find("only").isPresent() || factors.hasPracticeTable())
                .map(List::of)
                .orElse(types)
                .stream()
                .flatMap(node -> all.stream().filter(only(node, factors)))
                .distinct()
                .toList();
        int length = own.isPresent() && own.get().find("trials").isEmpty() && factors.hasPracticeTable()
                ? cells.size()
                : own.map(n -> n.get("trials"))
                        .or(() -> blocks.find("practice"))
                        .map(n -> n.integer(0, MOST))
                        .orElse(0);
        if (cells.isEmpty()) {
            throw blocks.get("practice")
                    .error("the practice has no conditions", "list at least one level of each factor in 'only'");
        }
        return new Practice(
                new Type(length == 0 ? List.of() : trials.apply(cells), length, false, List.of(), TriggerCode.NONE),
                own.flatMap(n -> n.find("until")).map(Quantity::share).orElse(0.0),
                own.flatMap(n -> n.find("at_most")).map(n -> n.integer(1, 1000)).orElse(USUAL_ROUNDS));
    }

    public int practiceTrials() {
        return practice.type().length();
    }

    /** The conditions that some block runs. */
    public List<Condition> conditions() {
        Set<Labels> seen = new HashSet<>();
        return types.stream()
                .flatMap(type -> type.conditions().stream())
                .filter(condition -> seen.add(condition.levels()))
                .toList();
    }

    /** How many orders of the types are shared out among participants. */
    public int orders() {
        return order == Order.COUNTERBALANCED ? new LatinSquare(types.size()).rows() : 1;
    }

    /** The trials of a whole session, practice apart. Blocks that count correct trials may end it sooner. */
    public int mostTrials() {
        int longest = types.stream().mapToInt(Type::length).max().orElseThrow();
        long planned = LongStream.range(0, count)
                .map(block -> order != Order.LISTED && block >= count - count % types.size()
                        ? longest
                        : types.get((int) (block % types.size())).length())
                .sum();
        int cap = maxTrials.orElse(Integer.MAX_VALUE);
        return areOpenEnded() ? cap : (int) Math.min(planned, cap);
    }
}
