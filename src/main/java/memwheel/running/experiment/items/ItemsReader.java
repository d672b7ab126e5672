package memwheel.running.experiment.items;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;

/** Reads {@code set_size}, {@code target}, {@code features} and {@code sets} for one condition. */
public final class ItemsReader {
    static final int MAX_SET_SIZE = 360;
    private static final List<String> ATTRIBUTES =
            Attribute.ALL.stream().map(Attribute::label).toList();
    private static final Pattern TAKEN = Pattern.compile(
            "items|target|each|chosen|done|remaining|response|answer|pointer|cent(er|re)|previous|new|random|mean|none|[ab][12]");

    private final SpaceReader spaces;
    private final YamlNode features;
    private final List<String> setNames;
    private ItemSets known;

    private ItemsReader(YamlNode root, boolean quad, SpaceReader spaces) {
        this.spaces = spaces;
        setNames = Stream.concat(
                        Stream.of(ItemRef.ALL_ITEMS, ItemRef.TARGET, ItemRef.NON_TARGETS)
                                .map(ItemRef::set),
                        root.find("sets").stream().flatMap(all -> all.entries().keySet().stream()))
                .toList();
        features = root.get("features").allow(ATTRIBUTES);
        int size = quad ? 4 : root.get("set_size").integer(1, MAX_SET_SIZE);
        OptionalInt position = root.find("target").stream()
                .filter(n -> !n.is("random"))
                .mapToInt(n -> n.is("last") ? size : n.integer(1, size))
                .findFirst();
        known = new ItemSets(List.of(), position, quad);
    }

    public static ItemSets read(YamlNode root, boolean quad, SpaceReader spaces) {
        ItemsReader reader = new ItemsReader(root, quad, spaces);
        reader.addItems(quad ? 4 : root.get("set_size").integer(1, MAX_SET_SIZE));
        root.named("sets").forEach(reader::addSet);
        return reader.known;
    }

    private void addItems(int size) {
        Map<Attribute, FeatureSpace> all = new EnumMap<>(Attribute.class);
        Map<Attribute, ValueRule> rules = new EnumMap<>(Attribute.class);
        for (Attribute attribute : Attribute.ALL) {
            features.find(attribute.label()).ifPresent(node -> {
                FeatureSpace space = spaces.read(attribute, node, ValueRuleReader.givesEach(node) ? 1 : size);
                all.put(attribute, space);
                new ValueRuleReader(known, setNames, attribute, space)
                        .ruleIn(node, size)
                        .ifPresent(rule -> rules.put(attribute, rule));
            });
        }
        if (known.quad()
                && !(all.size() == 1 && rules.isEmpty() && all.values().stream().allMatch(this::suitsQuads))) {
            throw features.error(
                    "a quad task compares the steps of one feature",
                    "declare one alone, with at least 8 'steps' and no 'separation'");
        }
        known = known.with(new ItemSet.Made(ItemRef.ITEMS, size, all, rules, List.of()));
    }

    private boolean suitsQuads(FeatureSpace space) {
        return space instanceof CircularSpace circle
                && circle.sampling() instanceof FeatureSampling.Stepped stepped
                && stepped.steps() >= 8
                && (stepped.separationSteps() == 0
                        || features.get(circle.feature().label())
                                .find("separation")
                                .isEmpty());
    }

    private void addSet(YamlNode node) {
        String name = node.withText(node.key()).columnName();
        if (TAKEN.matcher(name).matches()) {
            throw node.error("this name has a meaning already", "call the set something else");
        }
        boolean selects = !node.isMapping() || node.find("from").isPresent();
        known = known.with(selects ? selection(name, node) : made(name, node));
    }

    private ItemSet selection(String name, YamlNode node) {
        boolean drawn = node.isMapping();
        List<ItemRef> from = (drawn
                        ? node.allow("from", "except", "size", "order").get("from")
                        : node)
                .list().stream().map(known::get).toList();
        List<ItemRef> except =
                drawn ? node.list("except").stream().map(known::get).toList() : List.of();
        int available = from.stream().mapToInt(known::size).sum()
                - except.stream().mapToInt(known::size).sum();
        int size =
                drawn ? node.find("size").map(n -> n.integer(0, MAX_SET_SIZE)).orElse(available) : available;
        if (from.isEmpty() || size > available || size < 0) {
            throw node.error("there are not enough items to draw these from", "check the sizes in every condition");
        }
        Map<Attribute, FeatureSpace> shared = new EnumMap<>(known.spaces(from.get(0)));
        from.forEach(items -> shared.keySet().retainAll(known.spaces(items).keySet()));
        return new ItemSet.Selection(
                name,
                size,
                shared,
                from,
                except,
                drawn
                        ? node.find("order")
                                .map(n -> n.oneOf(ItemSet.Order.class))
                                .orElse(ItemSet.Order.RANDOM)
                        : ItemSet.Order.SAME);
    }

    private ItemSet made(String name, YamlNode node) {
        node.allow(Stream.concat(Stream.of("size", "like", "from", "except", "order"), ATTRIBUTES.stream())
                .toList());
        node.forbid("this is for a set that is drawn 'from' others", "except", "order");
        Optional<ItemRef> like = node.find("like").map(known::get);
        int size = node.find("size")
                .map(n -> n.integer(0, MAX_SET_SIZE))
                .or(() -> like.map(known::size))
                .orElse(1);
        Map<Attribute, FeatureSpace> all = new EnumMap<>(Attribute.class);
        Map<Attribute, ValueRule> rules = new EnumMap<>(Attribute.class);
        for (Attribute attribute : Attribute.ALL) {
            Optional<YamlNode> own = node.find(attribute.label());
            Optional<YamlNode> declared = features.find(attribute.label());
            FeatureSpace liked =
                    like.map(items -> known.spaces(items).get(attribute)).orElse(null);
            // A set that says none goes without.
            boolean inherits = !node.entries().containsKey(attribute.label());
            if (own.isPresent() && own.get().isMapping()) {
                YamlNode whole = declared.map(base -> SpaceReader.overlaid(base, own.get()))
                        .orElse(own.get());
                FeatureSpace space = spaces.read(attribute, whole, size);
                all.put(attribute, space);
                new ValueRuleReader(known, setNames, attribute, space)
                        .ruleIn(whole, size)
                        .ifPresent(rule -> rules.put(attribute, rule));
            } else if (own.isPresent()) {
                boolean drawn = own.get().is("new") || own.get().is("random");
                FeatureSpace space =
                        liked != null && !drawn ? liked : declaredSpace(attribute, own.get(), drawn ? size : 1);
                all.put(attribute, space);
                if (!own.get().is("random")) {
                    rules.put(
                            attribute,
                            drawn
                                    ? new ValueRule.Unused()
                                    : new ValueRule.Given(List.of(new ValueRuleReader(known, setNames, attribute, space)
                                            .term(own.get(), size))));
                }
            } else if (inherits && liked != null) {
                all.put(attribute, liked);
                rules.put(
                        attribute,
                        new ValueRule.Given(List.of(
                                new ValueRuleReader(known, setNames, attribute, liked).term(node.get("like"), size))));
            } else if (inherits && like.isEmpty() && declared.isPresent()) {
                all.put(attribute, declaredSpace(attribute, node, size));
            }
        }
        return new ItemSet.Made(
                name,
                size,
                all,
                rules,
                all.keySet().stream()
                        .filter(a -> like.isEmpty() || node.find(a.label()).isPresent())
                        .toList());
    }

    private FeatureSpace declaredSpace(Attribute attribute, YamlNode user, int size) {
        YamlNode declared = features.find(attribute.label())
                .orElseThrow(() -> user.error(
                        "the items have no " + attribute.label(),
                        "declare it under 'features', or give its keys here"));
        return spaces.read(attribute, YamlTrees.without(declared, "target"), size);
    }
}
