package memwheel.running.experiment.stimuli;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.CircularSpace;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemSets;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.rig.Length;
import memwheel.running.yaml.YamlNode;
import memwheel.trials.Feature;

/** What names mean at one point of a trial, as its phases are read in turn. */
public final class TrialScope {
    private static final Pattern SAME_TURN = Pattern.compile("(\\S+)\\h+each");

    private final ItemSets sets;
    private final Map<Attribute, CircularSpace> reported = new EnumMap<>(Attribute.class);
    private final Set<Attribute> fromMenus = EnumSet.noneOf(Attribute.class);
    private Feature lastReported = Feature.UNNAMED;
    private Optional<ItemRef> each = Optional.empty();
    private Optional<ItemRef> picked = Optional.empty();
    private Optional<ItemRef> subject = Optional.empty();

    public TrialScope(ItemSets sets) {
        this.sets = sets;
    }

    public ItemSets sets() {
        return sets;
    }

    /** Starts a turn of a {@code for_each}, or leaves the loop. */
    public void turnTo(Optional<ItemRef> item) {
        each = item;
    }

    public void pickFrom(ItemRef items) {
        picked = Optional.of(items);
        if (subject.filter(item -> item.picks() == ItemRef.Picks.CHOSEN).isPresent()) {
            subject = Optional.empty();
        }
    }

    /** Notes a report. Returns true if it starts a row of the table, being of another item or of a feature that has one. */
    public boolean report(ItemRef item, CircularSpace space) {
        Attribute attribute = Attribute.of(space.feature());
        boolean starts = !subject.equals(Optional.of(item)) || reported.containsKey(attribute);
        if (starts) {
            reported.clear();
        }
        subject = Optional.of(item);
        reported.put(attribute, space);
        fromMenus.remove(attribute);
        lastReported = space.feature();
        return starts;
    }

    public void reportFromMenu(Attribute attribute) {
        fromMenus.add(attribute);
    }

    /** Whether an attribute has been reported from a menu, or is being. */
    boolean wasPicked(Attribute attribute) {
        return fromMenus.contains(attribute);
    }

    /** The items of which a report from a menu may be of any: those that are left of the set that was last picked from. */
    public ItemRef remaining() {
        return picked.orElse(ItemRef.ALL_ITEMS);
    }

    /** The features of the item in question that have been reported, or are being. */
    public Map<Attribute, CircularSpace> reported() {
        return reported;
    }

    public Feature lastReported() {
        return lastReported;
    }

    public Optional<ItemRef> find(YamlNode node) {
        if (node.is("each")) {
            return Optional.of(each.orElseThrow(() ->
                    node.error("this phase is not repeated for each item", "put it in the 'do' of a 'for_each'")));
        }
        Matcher paired = SAME_TURN.matcher(node.isList() || node.isMapping() ? "" : node.word());
        if (paired.matches() && sets.names().contains(paired.group(1))) {
            int turn = Math.max(1, find(node.withText("each")).orElseThrow().number());
            return sets.find(node.withText(paired.group(1) + " " + turn));
        }
        return Stream.of(ItemRef.Picks.CHOSEN, ItemRef.Picks.DONE, ItemRef.Picks.REMAINING)
                .filter(picks -> node.is(picks.name()))
                .findFirst()
                .map(picks -> new ItemRef(
                        picked.orElseThrow(() -> node.error(
                                        "nothing has been picked by this phase", "use it from a phase with 'pick' on"))
                                .set(),
                        0,
                        picks))
                .or(() -> sets.find(node));
    }

    public ItemRef get(YamlNode node) {
        return find(node).orElseGet(() -> sets.get(node));
    }

    /** One item that has an attribute. */
    public ItemRef one(YamlNode node, Attribute attribute) {
        ItemRef item = get(node);
        if (sets.size(item) != 1 || item.picks() == ItemRef.Picks.DONE || item.picks() == ItemRef.Picks.REMAINING) {
            throw sets.cannotGive(
                    node,
                    item,
                    attribute,
                    "'" + node.text() + "' is not one item",
                    "name one, as in '" + item.set() + " 1'");
        } else if (!sets.spaces(item).containsKey(attribute)) {
            throw sets.cannotGive(
                    node,
                    item,
                    attribute,
                    "the " + node.word() + " has no " + attribute.label(),
                    "declare it under 'features'");
        }
        return item;
    }

    /** A place that stays put during a phase: the centre, a point, or an item's. */
    public Source place(YamlNode node) {
        if (node.isList()) {
            return new Source.Fixed(ItemValue.Place.at(Length.point(node)));
        } else if (node.is("center") || node.is("centre")) {
            return new Source.Fixed(ItemValue.Place.CENTER);
        } else if (node.is("gaze") && find(node).isEmpty()) {
            throw node.error("this place must keep still", "give a point, or an item");
        } else if (find(node).isEmpty()) {
            node.oneOf(Stream.concat(Stream.of("center", "response", "pointer", "gaze"), sets.names().stream())
                    .toList());
        }
        return new Source.OfItem(one(node, Attribute.LOCATION));
    }
}
