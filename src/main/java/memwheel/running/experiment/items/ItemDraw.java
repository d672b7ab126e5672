package memwheel.running.experiment.items;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Seeds;
import memwheel.files.InputException;
import memwheel.running.grammar.Chance;
import memwheel.running.grammar.Fact;
import memwheel.running.grammar.KnownFacts;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.jspecify.annotations.Nullable;

/** Draws the items of one trial. */
public final class ItemDraw {
    private static final int TRIES = 1000;

    private final ItemSets design;
    private final TrialHistory history;
    private final UniformRandomProvider random;
    private final Map<ValuePool, Integer> dealt;
    private final Map<Attribute, List<ItemValue>> array = new EnumMap<>(Attribute.class);
    private final Map<String, List<Item>> sets = new LinkedHashMap<>();
    private final List<Item> made = new ArrayList<>();

    /**
     * Draws the array. The order in which a trial uses its stream is fixed, so that a seed always gives the same trials:
     * the array's circular features, its others, whatever the caller draws, and then {@link #complete}.
     */
    public ItemDraw(ItemSets design, TrialHistory history, UniformRandomProvider random) {
        this.design = design;
        this.history = history;
        this.random = random;
        dealt = new HashMap<>(history.dealt());
        ItemSet.Made main = design.main();
        for (boolean circular : new boolean[] {true, false}) {
            main.spaces().forEach((attribute, space) -> {
                if (space instanceof CircularSpace == circular
                        && !(main.rules().get(attribute) instanceof ValueRule.Given)
                        && !isRenewed(main, attribute)) {
                    array.put(attribute, design.quad() ? quad((CircularSpace) space) : values(main, attribute));
                }
            });
        }
    }

    /** Gives the target its place in the order, and adds the other sets. */
    public TrialItems complete() {
        ItemSet.Made main = design.main();
        int position = design.quad() ? 0 : design.targetPosition().orElseGet(() -> 1 + random.nextInt(main.size())) - 1;
        array.values().forEach(values -> Collections.rotate(values.subList(0, position + 1), -1));
        List<Item> items = make(main, array);
        sets.put(ItemRef.TARGET.set(), List.of(items.get(position)));
        sets.put(
                ItemRef.NON_TARGETS.set(),
                items.stream().filter(item -> item.id() != position).toList());
        for (ItemSet set : design.sets().subList(1, design.sets().size())) {
            if (set instanceof ItemSet.Selection selection) {
                select(selection);
            } else {
                make((ItemSet.Made) set, new EnumMap<>(Attribute.class));
            }
        }
        return soFar();
    }

    private TrialItems soFar() {
        return new TrialItems(sets, made.size(), dealt);
    }

    private List<ItemValue> quad(CircularSpace space) {
        return new ArrayList<>(DoubleStream.of(((FeatureSampling.Stepped) space.sampling()).drawQuad(random))
                .mapToObj(space::at)
                .toList());
    }

    private void select(ItemSet.Selection set) {
        List<Item> pool = new ArrayList<>(set.from().stream()
                .flatMap(ref -> soFar().get(ref).stream())
                .distinct()
                .toList());
        set.except().forEach(ref -> pool.removeAll(soFar().get(ref)));
        if (pool.size() < set.size()) {
            throw new InputException("the set '" + set.name() + "'", "it names an item twice", "list each once");
        } else if (set.order() == ItemSet.Order.RANDOM) {
            ListSampler.shuffle(random, pool);
        } else if (set.order() == ItemSet.Order.REVERSED) {
            Collections.reverse(pool);
        }
        sets.put(set.name(), List.copyOf(pool.subList(0, set.size())));
    }

    private List<Item> make(ItemSet.Made set, Map<Attribute, List<ItemValue>> values) {
        set.spaces().keySet().stream()
                .filter(attribute -> set.size() > 0)
                .sorted(Comparator.comparing(attribute -> isRenewed(set, attribute) && attribute != Attribute.LOCATION))
                .forEach(attribute -> values.computeIfAbsent(
                        attribute,
                        a -> isRenewed(set, a) ? renewed(set, a, values.get(Attribute.LOCATION)) : values(set, a)));
        List<Item> items = new ArrayList<>();
        for (int i = 0; i < set.size(); i++) {
            Map<Attribute, ItemValue> own = new EnumMap<>(Attribute.class);
            for (Map.Entry<Attribute, List<ItemValue>> each : values.entrySet()) {
                own.put(each.getKey(), each.getValue().get(i));
            }
            items.add(new Item(made.size() + i, set.name(), own));
        }
        made.addAll(items);
        sets.put(set.name(), items);
        return items;
    }

    private static boolean isRenewed(ItemSet.Made set, Attribute attribute) {
        // Values that come only once are new anyway.
        return set.rules().get(attribute) instanceof ValueRule.Renewed
                && !(set.spaces().get(attribute) instanceof ValuePool pool && pool.once());
    }

    /** Items with no places go by their order, and a place must be unlike all of the last trial's. */
    private List<ItemValue> renewed(ItemSet.Made set, Attribute attribute, @Nullable List<ItemValue> places) {
        FeatureSpace space = spaceOf(set, attribute);
        FeatureSpace layout = set.spaces().get(Attribute.LOCATION);
        List<Item> before = history.set(set.name(), 1);
        BiPredicate<Integer, Item> stoodThere = (i, item) -> (places == null || layout == null)
                ? attribute == Attribute.LOCATION || before.indexOf(item) == i
                : item.values().containsKey(Attribute.LOCATION)
                        && layout.clashes(places.get(i), item.value(Attribute.LOCATION));
        return Stream.generate(() -> space.draw(set.size(), random))
                .limit(TRIES)
                .filter(drawn -> IntStream.range(0, set.size())
                        .noneMatch(i -> before.stream()
                                .anyMatch(item -> item.values().containsKey(attribute)
                                        && stoodThere.test(i, item)
                                        && space.clashes(drawn.get(i), item.value(attribute)))))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "'each: not previous' under " + attribute.label(),
                        "the last trial leaves no room for other values",
                        "allow more values, or a smaller separation"));
    }

    private FeatureSpace spaceOf(ItemSet.Made set, Attribute attribute) {
        FeatureSpace space = Objects.requireNonNull(set.spaces().get(attribute));
        return space instanceof ValuePool pool && pool.restTrials() > 0 && !pool.once()
                ? pool.without(
                        history.used(attribute, pool.restTrials()),
                        set.rules().get(attribute) instanceof ValueRule.Given ? 1 : set.size())
                : space;
    }

    /** A list is worked out again while a value that chance decided is shared by more items than its space allows. */
    private List<ItemValue> listed(List<ValueRule.Term> terms, Attribute attribute, FeatureSpace space) {
        int copies = space instanceof ValuePool pool ? pool.copies() : Integer.MAX_VALUE;
        for (int tries = 1; ; tries++) {
            List<ItemValue> all =
                    terms.stream().map(term -> value(term, attribute, space, 0)).toList();
            if (IntStream.range(0, all.size())
                    .noneMatch(i -> isDrawn(terms.get(i), attribute)
                            && all.stream()
                                            .filter(other -> space.clashes(all.get(i), other))
                                            .count()
                                    > (terms.get(i) instanceof ValueRule.Fresh ? 1 : copies))) {
                return all;
            } else if (tries == TRIES) {
                throw new InputException(
                        "'each' under " + attribute.label(),
                        "the other items leave no room for one of its values",
                        "allow more values");
            }
        }
    }

    private boolean isDrawn(ValueRule.Term term, Attribute attribute) {
        return term instanceof ValueRule.Unlike
                || term instanceof ValueRule.Fresh
                || (term instanceof ValueRule.Previous previous
                        && earlier(previous, attribute, 0).isEmpty());
    }

    private Optional<ItemValue> earlier(ValueRule.Previous term, Attribute attribute, int index) {
        List<Item> items = history.set(term.items().set(), term.trialsAgo());
        return items.stream()
                .skip(term.items().number() > 0 ? term.items().number() - 1 : items.size() == 1 ? 0 : index)
                .limit(1)
                .flatMap(item -> Stream.ofNullable(item.values().get(attribute)))
                .findFirst();
    }

    private List<ItemValue> values(ItemSet.Made set, Attribute attribute) {
        FeatureSpace space = spaceOf(set, attribute);
        ValueRule rule = set.rules().get(attribute);
        if (rule instanceof ValueRule.Given given) {
            return given.terms().size() > 1
                    ? listed(given.terms(), attribute, space)
                    : IntStream.range(0, set.size())
                            .mapToObj(i -> value(given.terms().get(0), attribute, space, i))
                            .toList();
        } else if (rule instanceof ValueRule.Unused && !(space instanceof ValuePool pool && pool.once())) {
            return unused("the set '" + set.name() + "'", set.size(), attribute, space);
        }
        List<ItemValue> drawn = new ArrayList<>(
                space instanceof ValuePool pool && pool.once()
                        ? deal(pool, set.size())
                        : space.draw(set.size(), random));
        if (rule instanceof ValueRule.TargetAt at) {
            ItemValue target = value(at.term(), attribute, space, 0);
            if (space instanceof CircularSpace circle) {
                double turn = target.radians() - drawn.get(0).radians();
                drawn.replaceAll(value -> circle.at(Angles.wrap(value.radians() + turn)));
            } else {
                Collections.swap(drawn, 0, Math.max(0, drawn.indexOf(target)));
            }
            drawn.set(0, target);
        }
        return drawn;
    }

    /** The next values of the session's own order. What is left of one pass through the pool is skipped if it is too few. */
    private List<ItemValue> deal(ValuePool pool, int count) {
        int size = pool.values().size();
        int used = dealt.getOrDefault(pool, 0);
        int first = used % size + count > size ? (used / size + 1) * size : used;
        dealt.put(pool, first + count);
        return new ValuePool(pool.values(), 1, true, 0)
                .draw(size, Seeds.stream(history.seed(), "pool", first / size))
                .subList(first % size, first % size + count);
    }

    private List<ItemValue> unused(String where, int count, Attribute attribute, FeatureSpace space) {
        List<ItemValue> used = new ArrayList<>(made.stream()
                .map(item -> item.values().get(attribute))
                .filter(Objects::nonNull)
                .toList());
        int before = used.size();
        for (int tries = 0; used.size() < before + count; tries++) {
            if (tries == TRIES) {
                throw new InputException(
                        where,
                        "the other items leave no room for a new " + attribute.label(),
                        "allow more values, or a smaller separation");
            }
            ItemValue value = space.draw(1, random).get(0);
            if (used.stream().noneMatch(other -> space.clashes(value, other))) {
                used.add(value);
            }
        }
        return used.subList(before, used.size());
    }

    private ItemValue value(ValueRule.Term term, Attribute attribute, FeatureSpace space, int index) {
        if (term instanceof ValueRule.Literal literal) {
            return literal.value();
        } else if (term instanceof ValueRule.Calculated sum) {
            Map<String, Fact> named = new HashMap<>();
            sum.named()
                    .forEach((name, part) -> named.put(
                            name,
                            new Fact("", value(part, attribute, space, index).radians())));
            return ((CircularSpace) space)
                    .at(Angles.wrap(sum.angle().number(new KnownFacts(named, null), Chance.of(random))));
        } else if (term instanceof ValueRule.OfItems of) {
            List<Item> items = soFar().get(of.items());
            return items.get(items.size() == 1 ? 0 : index).value(attribute);
        } else if (term instanceof ValueRule.Unlike unlike) {
            ItemValue other = value(unlike.other(), attribute, space, index);
            return Stream.generate(() -> space.draw(1, random).get(0))
                    .limit(TRIES)
                    .filter(value -> !space.clashes(value, other))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "a " + attribute.label() + " with 'not'",
                            "there is no other value",
                            "allow more values, or a smaller separation"));
        } else if (term instanceof ValueRule.Fresh) {
            return unused("'new' in a list", 1, attribute, space).get(0);
        } else if (term instanceof ValueRule.MeanOf mean) {
            double[] values = soFar().get(mean.items()).stream()
                    .mapToDouble(item -> item.value(attribute).radians())
                    .toArray();
            return ((CircularSpace) space)
                    .at(Math.atan2(
                            DoubleStream.of(values).map(Math::sin).sum(),
                            DoubleStream.of(values).map(Math::cos).sum()));
        }
        return earlier((ValueRule.Previous) term, attribute, index)
                .filter(value -> value.isCircular() == space instanceof CircularSpace)
                .orElseGet(() -> space.draw(1, random).get(0));
    }
}
