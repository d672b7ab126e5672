package memwheel.running.experiment.items;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.running.yaml.YamlNode;

/**
 * All the items of one condition.
 *
 * @param sets the one named {@code items} first, then the file's own in their order
 * @param targetPosition the target's place among the items, from 1; absent to draw it
 * @param quad the items are the two pairs of a quad task
 */
public record ItemSets(List<ItemSet> sets, OptionalInt targetPosition, boolean quad) {
    private static final List<String> QUAD_MEMBERS = List.of("a1", "a2", "b1", "b2");
    private static final Pattern NUMBERED = Pattern.compile("(\\S+)(?:\\h+(\\d+|first|last))?");

    public ItemSet.Made main() {
        return (ItemSet.Made) sets.get(0);
    }

    public List<String> names() {
        return Stream.of(
                        List.of(ItemRef.TARGET.set(), ItemRef.NON_TARGETS.set()),
                        sets.stream().map(ItemSet::name).toList(),
                        quad ? QUAD_MEMBERS : List.<String>of())
                .flatMap(List::stream)
                .toList();
    }

    /** The items that a value names; absent if it does not start with a set's name. */
    public Optional<ItemRef> find(YamlNode node) {
        Matcher words = NUMBERED.matcher(node.isList() || node.isMapping() ? "" : node.word());
        if (!words.matches() || !names().contains(words.group(1))) {
            return Optional.empty();
        }
        if (quad && QUAD_MEMBERS.contains(words.group(1))) {
            return Optional.of(ItemRef.ALL_ITEMS.nth(1 + QUAD_MEMBERS.indexOf(words.group(1))));
        }
        ItemRef whole = ItemRef.of(words.group(1));
        String number = words.group(2);
        if (number == null) {
            return Optional.of(whole);
        }
        String digits = number.replace("first", "1").replace("last", Integer.toString(size(whole)));
        return Optional.of(whole.nth(node.withText(digits).integer(1, size(whole))));
    }

    public ItemRef get(YamlNode node) {
        if (node.isList()) {
            throw node.error(
                    "this takes one name", "join them under 'sets', as in both: [items, others], and use that name");
        }
        return find(node)
                .orElseThrow(() -> node.error(
                        "'" + node.text() + "' names no items here", Spelling.suggest(node.text(), names())));
    }

    /** Whether these are a whole set of the file's own, whose name is also a value: a colour, a symbol or a picture. */
    public boolean hidesValue(ItemRef items, Attribute attribute) {
        String name = items.set();
        return items.equals(ItemRef.of(name))
                && set(items) != main()
                && (attribute == Attribute.COLOR
                        ? ColorReader.isName(name)
                        : (attribute == Attribute.SYMBOL && !spaces(items).containsKey(attribute))
                                || sets.stream()
                                        .map(set -> set.spaces().get(attribute))
                                        .anyMatch(space -> space instanceof ValuePool pool
                                                && pool.values().stream().anyMatch(value -> value.isCalled(name))));
    }

    /** The error for items that cannot give a value. If their name hides a value, that was surely meant, and the clash is named. */
    public InputException cannotGive(YamlNode node, ItemRef items, Attribute attribute, String what, String cure) {
        return hidesValue(items, attribute)
                        && node.is(items.set())
                        && !List.of("of", "correct").contains(node.key())
                ? node.error(clash(items, attribute), "call the set something else")
                : node.error(what, cure);
    }

    public static String clash(ItemRef items, Attribute attribute) {
        return "'" + items.set() + "' is the name of a set and of a " + attribute.label() + ", and the set hides the "
                + attribute.label();
    }

    /** How many items these are at one time; for those that are done or remain, at the most. */
    public int size(ItemRef items) {
        if (items.number() > 0 || items.equals(ItemRef.TARGET) || items.picks() == ItemRef.Picks.CHOSEN) {
            return 1;
        }
        return set(items).size() - (items.set().equals(ItemRef.NON_TARGETS.set()) ? 1 : 0);
    }

    public Map<Attribute, FeatureSpace> spaces(ItemRef items) {
        return set(items).spaces();
    }

    /** How many trials ago the earliest value is that any item must repeat; 0 if none must. */
    public int looksBack() {
        return sets.stream()
                .flatMap(set -> set instanceof ItemSet.Made made ? made.rules().values().stream() : Stream.empty())
                .flatMap(ValueRule::allTerms)
                .mapToInt(term -> term instanceof ValueRule.Previous previous ? previous.trialsAgo() : 0)
                .max()
                .orElse(0);
    }

    /** Every space of every set. */
    public Stream<FeatureSpace> spaces() {
        return sets.stream().flatMap(set -> set.spaces().values().stream());
    }

    private ItemSet set(ItemRef items) {
        return sets.stream()
                .filter(set -> set.name().equals(items.set()))
                .findFirst()
                .orElse(main());
    }

    ItemSets with(ItemSet another) {
        return new ItemSets(Stream.concat(sets.stream(), Stream.of(another)).toList(), targetPosition, quad);
    }

    /** Whether any set must differ from those of the last trials. */
    public boolean isRenewed() {
        return sets.stream()
                        .anyMatch(set -> set instanceof ItemSet.Made made
                                && made.rules().values().stream().anyMatch(ValueRule.Renewed.class::isInstance))
                || spaces().anyMatch(space -> space instanceof ValuePool pool && pool.restTrials() > 0);
    }

    /** The name of the whole set that some items are of. */
    public String setOf(ItemRef items) {
        return set(items).name();
    }
}
