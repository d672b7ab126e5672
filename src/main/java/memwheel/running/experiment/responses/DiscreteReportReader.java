package memwheel.running.experiment.responses;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import memwheel.files.Wording;
import memwheel.running.experiment.forms.Menu;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.FeatureSpace;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.items.ValuePool;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.stimuli.TrialScope;
import memwheel.running.yaml.YamlNode;

/** Reads a report of a feature that lies on no circle. */
record DiscreteReportReader(YamlNode node, TrialScope scope) {
    private static final int MOST_OFFERED = 400;

    /** {@code shown} reads the phase's stimuli, once the scope knows of the report. */
    Question.Discrete read(Attribute attribute, FeatureSpace space, ItemRef named, Supplier<List<Stimulus>> shown) {
        node.forbid(
                "this " + attribute.label() + " lies on no circle, so it is picked from a menu and is right or wrong",
                "around",
                "start",
                "correct",
                "adjusting",
                "speed",
                "step",
                "confirm",
                "saccades",
                "press_trigger");
        boolean takesAny = named.picks() != ItemRef.Picks.CHOSEN
                && named.number() == 0
                && !named.equals(ItemRef.TARGET)
                && (scope.sets().size(named) > 1 || named.set().equals(ItemRef.ITEMS));
        if (named.picks() == ItemRef.Picks.DONE || scope.sets().size(named) == 0) {
            throw node.get("of").error("there is no item to report", "name one, or a set of which some are left");
        } else if (takesAny) {
            scope.pickFrom(ItemRef.of(named.set()));
        }
        scope.reportFromMenu(attribute);
        List<ItemRef> among = among(attribute, space, named);
        int offered = among.isEmpty()
                ? ((ValuePool) space).values().size()
                : among.stream().mapToInt(scope.sets()::size).sum();
        if (offered > MOST_OFFERED || offered == 0) {
            throw node.error(
                    "a menu holds 1 to " + MOST_OFFERED + " values, and this would have " + offered,
                    "name the items whose values it offers, as in 'among: [items, lures]'");
        }
        List<Stimulus> stimuli = shown.get();
        Optional<Stimulus> menu = stimuli.stream()
                .filter(stimulus -> stimulus.form() instanceof Menu)
                .findFirst();
        Question.Discrete report = new Question.Discrete(
                attribute,
                space,
                takesAny ? new ItemRef(named.set(), 0, ItemRef.Picks.REMAINING) : named,
                scope.sets().size(new ItemRef(named.set(), named.number(), ItemRef.Picks.ANY)),
                among,
                offered,
                node.flag("shuffle", !among.isEmpty()),
                menu,
                keys(space, menu.isEmpty() && among.isEmpty()),
                node.find("blank").map(given -> PromptReader.option("", given, stimuli)));
        check(report);
        return report;
    }

    /** Scattered places have no list, so those of the item's own set are on offer. */
    private List<ItemRef> among(Attribute attribute, FeatureSpace space, ItemRef subject) {
        List<ItemRef> among = new ArrayList<>();
        for (YamlNode name : node.list("among")) {
            ItemRef items = scope.get(name);
            if (items.picks() != ItemRef.Picks.ANY
                    || !scope.sets().spaces(items).containsKey(attribute)) {
                throw name.error(
                        "'" + name.text() + "' cannot fill a menu",
                        "name items that have a " + attribute.label() + " and do not depend on a pick");
            }
            among.add(items);
        }
        return among.isEmpty() && !(space instanceof ValuePool)
                ? List.of(ItemRef.of(scope.sets().setOf(subject)))
                : List.copyOf(among);
    }

    /** With no menu, symbols that are all keys are typed. */
    private List<Button> keys(FeatureSpace space, boolean mayBeTyped) {
        if (node.find("keys").isPresent() || !mayBeTyped) {
            return node.list("keys").stream().map(Button::read).toList();
        }
        List<ItemValue> values = ((ValuePool) space).values();
        List<Button> own = values.stream()
                .filter(ItemValue.Symbol.class::isInstance)
                .flatMap(symbol -> Button.find(node.withText(symbol.text())).stream())
                .toList();
        return own.size() == values.size() ? own : List.of();
    }

    private void check(Question.Discrete report) {
        String label = report.attribute().label();
        boolean place = report.attribute() == Attribute.LOCATION;
        if (!report.keys().isEmpty() && report.keys().size() != report.offered()) {
            throw node.get("keys")
                    .error(
                            "there are " + Wording.count(report.keys().size(), "key") + " for "
                                    + Wording.count(report.offered(), "value"),
                            "list one for each, in the menu's order");
        } else if (report.menu().isEmpty() && (report.keys().isEmpty() ? !place : report.shuffled())) {
            throw node.error(
                    "this " + label + " lies on no circle, so it is picked from a menu, and none is shown",
                    "show a stimulus such as {draw: menu, size: 1 dva}"
                            + (report.shuffled() ? "" : ", or list 'keys' for the values"));
        } else if (report.takesAny()
                && report.candidates() > 1
                && (place
                        || !report.keys().isEmpty()
                        || report.menu().flatMap(Stimulus::of).isEmpty())) {
            throw node.get("of")
                    .error(
                            "nothing would tell which of these items an answer is for",
                            (place ? "" : "click on a menu that is 'of: remaining', or ")
                                    + "name one item, such as 'each' in a loop or 'chosen' after a pick");
        }
    }
}
