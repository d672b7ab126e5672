package memwheel.running.experiment.items;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import memwheel.circular.Angles;
import memwheel.files.Wording;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Expression;
import memwheel.running.grammar.Expression.Name;
import memwheel.running.grammar.Expression.Operation;
import memwheel.running.grammar.Meaning;
import memwheel.running.grammar.Unit;
import memwheel.running.grammar.Vocabulary;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;
import memwheel.trials.Feature;

/**
 * Reads what a file says of some items' values of one attribute.
 *
 * @param known the sets above, whose items it can name
 * @param sets the names of all that a trial has
 */
record ValueRuleReader(ItemSets known, List<String> sets, Attribute attribute, FeatureSpace space) {
    private static final Pattern PREVIOUS =
            Pattern.compile("previous(?:\\h+(\\d+))?(?:\\h+([a-z][\\w-]*)(?:\\h+(\\d+))?)?");
    private static final Pattern OF_EARLIER_TRIAL = Pattern.compile("(?:not\\h++)*+" + PREVIOUS.pattern());
    private static final Pattern NUMBERS = Pattern.compile("(-?[\\d.]+(?:[\\h;]+-?[\\d.]+)++)\\h*(\\D*)");
    private static final int MOST_NOTS = 8;
    private static final Pattern TOO_MANY_NOTS = Pattern.compile("(?:not [\\s\\h]*){" + (MOST_NOTS + 1) + "}");

    /** Whether a feature's keys give every value, so that none is drawn from its space. */
    static boolean givesEach(YamlNode feature) {
        return feature.isMapping()
                && feature.find("each").filter(each -> !each.is("not previous")).isPresent();
    }

    /** The rule in a feature's keys, for a set of so many items. */
    Optional<ValueRule> ruleIn(YamlNode given, int size) {
        YamlNode node = attribute == Attribute.SYMBOL ? withWords(given, size) : given;
        if (node.find("each").isPresent()) {
            node.forbid("'each' gives every value", "target");
            return Optional.of(each(node, size));
        } else if (space instanceof CircularSpace circle
                && circle.sampling() instanceof FeatureSampling.Listed listed
                && listed.target().isPresent()) {
            return Optional.empty();
        } else if (space instanceof Scatter || (node.find("between").isPresent() && size > 1)) {
            node.forbid("the target cannot be set in this kind of space", "target");
        }
        return node.find("target").filter(target -> !target.is("random")).map(this::targetAt);
    }

    /** NA in a table's cell may pad a short list, or be a syllable. It is a symbol where one would otherwise be lacking. */
    private static YamlNode withWords(YamlNode symbols, int size) {
        YamlNode each = symbols.entries().get("each");
        return each == null
                        || YamlTrees.scalars(each)
                                        .filter(value -> !value.is("none"))
                                        .count()
                                >= size
                ? symbols
                : YamlTrees.with(symbols, "each", YamlTrees.mapScalars(each, YamlNode::asWord));
    }

    private ValueRule targetAt(YamlNode target) {
        ValueRule.Term term = term(target, 1);
        // Any text can be a symbol, so a slip would be shown on the screen.
        if (attribute == Attribute.SYMBOL && target.is("new")) {
            throw target.error(
                    "only the items of a set can be new",
                    "write 'random', or for a value unlike an earlier trial's 'not previous'");
        }
        return new ValueRule.TargetAt(term);
    }

    private ValueRule each(YamlNode feature, int size) {
        YamlNode each = feature.get("each");
        List<YamlNode> values = split(each);
        if (size > 1 && each.is("not previous")) {
            return new ValueRule.Renewed();
        } else if (size > 1
                && !each.isList()
                && values.size() == 1
                && term(each, size) instanceof ValueRule.Previous earlier
                && earlier.items().number() == 0
                && !earlier.items().equals(ItemRef.TARGET)) {
            return new ValueRule.Given(List.of(earlier));
        } else if (size > 1
                && !each.isList()
                && OF_EARLIER_TRIAL.matcher(each.word()).matches()) {
            throw each.error(
                    "'" + each.text() + "' is about the target of an earlier trial, and there are " + size + " items",
                    "write it under 'target'; or write 'previous items' for the same array again, or 'not previous' so that no place keeps its "
                            + attribute.label());
        } else if (values.size() == 1
                && term(values.get(0), size) instanceof ValueRule.Calculated sum
                && sum.angle().draws()) {
            return new ValueRule.Given(List.of(sum));
        } else if (values.size() != size) {
            throw values.stream()
                    .findFirst()
                    .orElse(feature)
                    .error(
                            "there are " + values.size() + " values of " + attribute.label() + " for "
                                    + Wording.count(size, "item"),
                            "give one for each");
        }
        return new ValueRule.Given(values.stream()
                .map(value -> each.isList() && isNew(value, values) ? new ValueRule.Fresh() : term(value, 1))
                .toList());
    }

    /** Among symbols it is just a word, if it is listed or if the others are words that are not. */
    private boolean isNew(YamlNode value, List<YamlNode> all) {
        Predicate<YamlNode> listed = word ->
                space instanceof ValuePool pool && pool.values().stream().anyMatch(own -> own.isCalled(word.text()));
        return value.is("new")
                && (attribute != Attribute.SYMBOL
                        || (!listed.test(value)
                                && all.stream()
                                        .allMatch(other -> other.is("new")
                                                || listed.test(other)
                                                || !(term(other, 1) instanceof ValueRule.Literal))));
    }

    /** A cell of a table may hold them all, as {@code 10 120 250 deg} or {@code red blue}. */
    private List<YamlNode> split(YamlNode list) {
        if (list.isList()) {
            return list.list().stream().filter(value -> !value.is("none")).toList();
        }
        Matcher numbers = NUMBERS.matcher(list.text());
        boolean angles = space instanceof CircularSpace;
        if ((angles && !numbers.matches())
                || OF_EARLIER_TRIAL.matcher(list.word()).matches()) {
            return List.of(list);
        }
        return Pattern.compile("[\\h;]+")
                .splitAsStream(angles ? numbers.group(1) : list.text())
                .map(value -> list.withText(angles ? value + " " + numbers.group(2) : value))
                .toList();
    }

    /** One value, for a set of so many items. */
    ValueRule.Term term(YamlNode node, int size) {
        Optional<Expression> sum =
                node.isList() || node.isMapping() || attribute == Attribute.SYMBOL || attribute == Attribute.PICTURE
                        ? Optional.empty()
                        : Expression.find(node.text())
                                .map(ValueRuleReader::withNotInName)
                                .filter(found -> found.isCompound()
                                        && Calculation.constant(node.text()).isEmpty());
        if (sum.isEmpty()) {
            return plain(node, size);
        } else if (!(space instanceof CircularSpace circle)) {
            throw node.error(
                    "only a value on a circle can take an offset or be a draw",
                    "use 'new' or 'random', or a wheel or ring");
        } else {
            return calculated(node, sum.get(), circle.feature(), size);
        }
    }

    /** In {@code not previous + 30 deg}, the 'not' belongs to the name. */
    private static Expression withNotInName(Expression expression) {
        return expression instanceof Operation operation && operation.name().equals("not")
                ? negated(withNotInName(operation.operands().get(0)))
                : expression;
    }

    private static Expression negated(Expression expression) {
        if (expression instanceof Operation sum) {
            List<Expression> operands = new ArrayList<>(sum.operands());
            operands.set(0, negated(operands.get(0)));
            return new Operation(sum.name(), operands);
        }
        return new Name(expression instanceof Name name ? "not " + name.text() : "not", false);
    }

    private ValueRule.Term calculated(YamlNode node, Expression sum, Feature feature, int size) {
        Map<String, ValueRule.Term> named = new LinkedHashMap<>();
        Vocabulary items = new Vocabulary() {
            @Override
            public Optional<Entry> find(String name) {
                named.computeIfAbsent(name, words -> plain(node.withText(words), size));
                return Optional.of(new Entry(name, Meaning.number(Unit.DEGREES, false)));
            }

            @Override
            public Conversion conversion(Unit unit) {
                return new Conversion(Angles.TWO_PI / feature.circleDegrees(), unit);
            }
        };
        Calculation angle = Calculation.of(node.text(), sum, items, node::error);
        if (!angle.meaning().unit().equals(Optional.of(Unit.DEGREES))) {
            throw Quantity.lacksUnit(node, "30", Unit.DEGREES);
        } else if (angle.looksBack()) {
            throw node.error(
                    "these functions do not know the items of earlier trials",
                    "write 'previous', 'previous 2' or 'mean of items'");
        }
        return new ValueRule.Calculated(angle, named);
    }

    private ValueRule.Term plain(YamlNode node, int size) {
        String word = node.isList() || node.isMapping() ? "" : node.word();
        if (word.startsWith("not ")) {
            if (TOO_MANY_NOTS.matcher(word).lookingAt()) {
                throw node.error("this is past the limit of " + MOST_NOTS + " times 'not'", "write it once");
            }
            ValueRule.Term other = plain(node.withText(node.text().substring("not ".length())), size);
            // A phrase among words may well start so.
            if (attribute != Attribute.SYMBOL || !(other instanceof ValueRule.Literal)) {
                return new ValueRule.Unlike(other);
            }
        }
        Matcher previous = PREVIOUS.matcher(word);
        // Among words, a phrase that starts so is taken as it stands if it is listed.
        if (previous.matches()
                && !(previous.group(2) != null
                        && space instanceof ValuePool pool
                        && pool.values().stream().anyMatch(value -> value.isCalled(word)))) {
            ItemRef set = ItemRef.of(
                    previous.group(2) == null
                            ? ItemRef.TARGET.set()
                            : node.withText(previous.group(2)).oneOf(sets));
            return new ValueRule.Previous(
                    previous.group(1) == null
                            ? 1
                            : node.withText(previous.group(1)).integer(1, TrialHistory.REMEMBERED),
                    previous.group(3) == null
                            ? set
                            : set.nth(node.withText(previous.group(3)).integer(1, ItemsReader.MAX_SET_SIZE)));
        }
        boolean mean = word.startsWith("mean of ") && space instanceof CircularSpace;
        Optional<ItemRef> items = known.sets().isEmpty()
                ? Optional.empty()
                : known.find(mean ? node.withText(word.substring("mean of ".length())) : node);
        if (items.isEmpty()) {
            return new ValueRule.Literal(space.read(node));
        }
        FeatureSpace theirs = known.spaces(items.get()).get(attribute);
        int count = known.size(items.get());
        if (theirs == null || (space instanceof CircularSpace && !(theirs instanceof CircularSpace))) {
            throw known.cannotGive(
                    node,
                    items.get(),
                    attribute,
                    "'" + node.text() + "' has no such " + attribute.label(),
                    "give it one, or name other items");
        } else if (mean ? count == 0 : count != 1 && count < size) {
            throw known.cannotGive(
                    node,
                    items.get(),
                    attribute,
                    "'" + node.text() + "' has " + Wording.count(count, "item") + ", for " + size + " here",
                    "name one item, or as many as the set has");
        }
        return mean ? new ValueRule.MeanOf(items.get()) : new ValueRule.OfItems(items.get());
    }
}
