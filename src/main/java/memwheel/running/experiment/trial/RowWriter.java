package memwheel.running.experiment.trial;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemSet;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.items.TrialItems;
import memwheel.running.experiment.items.ValuePool;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseEnd;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.responses.Question;
import memwheel.running.grammar.Chance;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.DiscreteReport;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.Task;

/** Turns a finished trial into its rows of the trial table. */
public final class RowWriter {
    private static final int DIGITS = 6;

    private final Scoresheet sheet;
    private final PlannedTrial plan;
    private final TrialItems drawn;
    private final int row;
    private final RowPlan planned;
    /** The first of its phases; -1 for the one row of a trial that had none of the responses that make rows. */
    private final int first;

    private final int ownTurn;
    /** The rows of the trial that were answered. */
    private final List<Integer> given;

    private final List<Item> items;
    private final Map<String, String> columns = new LinkedHashMap<>();
    private int saccades;

    private RowWriter(Scoresheet sheet, int row, List<Integer> given) {
        this.given = given;
        this.sheet = sheet;
        this.row = row;
        plan = sheet.plan();
        drawn = plan.drawn();
        planned = row < 0
                ? new RowPlan(List.of(), OptionalInt.empty())
                : plan.condition().rows().get(row);
        first = row < 0 ? -1 : planned.phases().get(0);
        ownTurn = row < 0 ? 0 : plan.phase(first).turnNumber();
        items = drawn.around(subject());
    }

    public static List<TrialRow> rows(Scoresheet sheet) {
        List<RowPlan> planned = sheet.plan().condition().rows();
        List<Integer> given = IntStream.range(0, planned.size())
                .filter(row -> sheet.isAnswered(planned.get(row).phases().get(0)))
                .boxed()
                .toList();
        return (given.isEmpty() ? List.of(-1) : given)
                .stream().map(row -> new RowWriter(sheet, row, given).write()).toList();
    }

    /** The item that was reported, or the one of the array that should have been picked, or whose turn it was; else the target. */
    private Item subject() {
        if (first < 0) {
            return drawn.target();
        } else if (sheet.prompt(first).question() instanceof Question.Report
                || sheet.prompt(first).question() instanceof Question.Discrete) {
            return sheet.subject(first);
        }
        List<Item> right = sheet.entry(first).rightItems();
        return right.size() == 1 && right.get(0).set().equals(ItemRef.ITEMS)
                ? right.get(0)
                : plan.phase(first).turn().map(this::itemOf).orElse(drawn.target());
    }

    private Item itemOf(Phase.Turn turn) {
        return drawn.get(turn.item()).get(0);
    }

    private TrialRow write() {
        names();
        List<TrialRow.Report> reports = reports();
        Optional<TrialRow.Choice> choice = reports.isEmpty() ? Optional.of(choice()) : Optional.empty();
        plan.condition()
                .reward()
                .filter(any -> row >= 0)
                .ifPresent(reward -> put(reward.column(), sheet.pointsOf(row)));
        List<Integer> turns = order();
        boolean ofArray = items.get(0).set().equals(ItemRef.ITEMS);
        if (!ofArray) {
            describe(ItemRef.ITEMS, plan.condition().items().main().spaces().keySet());
        }
        plan.condition().items().sets().stream().skip(1).forEach(this::otherSet);
        IntStream.range(0, plan.jitter().size()).filter(this::isBeside).forEach(this::sideResponse);
        plan.condition()
                .factors()
                .columns()
                .forEach(column -> put(column.name(), column.value().cell(sheet.facts(), Chance.LOWEST, DIGITS)));
        // A lone item outside the array, such as its mean, is judged under the array's load.
        return new TrialRow(
                ofArray || items.size() > 1 ? items.size() : plan.condition().setSize(),
                TrialRow.valuesOf(Item.circular(items)),
                reports,
                choice,
                columns,
                turns);
    }

    /** What has no place on a circle goes in by name, and such a place by its x and y, in the order of the row's items. */
    private void names() {
        items.get(0).values().forEach((attribute, value) -> {
            if (items.stream().allMatch(item -> item.value(attribute).isCircular())) {
                return;
            }
            if (attribute == Attribute.LOCATION) {
                IntStream.range(0, items.size())
                        .forEach(i ->
                                put("place_" + (i + 1), attribute, items.get(i).value(attribute)));
                return;
            } else if (attribute != Attribute.COLOR) {
                put(attribute.label(), value.text());
            }
            if (attribute == Attribute.COLOR
                    || (items.size() > 1 && plan.condition().rows().size() < items.size())) {
                put(
                        "item_" + attribute.label() + "s",
                        items.stream()
                                .map(item -> item.value(attribute).text())
                                .collect(Collectors.joining(separator(attribute))));
            }
        });
    }

    private void put(String stem, Attribute attribute, ItemValue value) {
        if (value instanceof ItemValue.Place place && !place.isCircular()) {
            put(stem + "_x", Decimals.rounded(place.x().value(), 4));
            put(stem + "_y", Decimals.rounded(place.y().value(), 4));
        } else {
            put(stem + "_" + attribute.label(), value.text());
        }
    }

    private List<TrialRow.Report> reports() {
        List<TrialRow.Report> reports = new ArrayList<>();
        for (int phase : planned.phases()) {
            if (sheet.prompt(phase).question() instanceof Question.Report report) {
                Feature feature = report.feature();
                if (reports.isEmpty() && planned.phases().size() > 1) {
                    put("first_report", feature.label());
                }
                reports.add(new TrialRow.Report(feature, sheet.value(phase), rt(phase)));
                plan.wheelRotation(phase)
                        .ifPresent(rotation -> put(feature.column("wheel_rotation"), Decimals.exact(rotation)));
                if (plan.phase(phase).uses(Device.HeldKeys.class)
                        || plan.phase(phase).uses(Device.Dial.class)) {
                    put(feature.column("probe_start"), Decimals.exact(plan.start(phase)));
                    put(feature.column("press_time"), Decimals.rounded(sheet.entry(phase).pressSeconds, 6));
                }
                saccades(sheet.entry(phase));
                if (feature == Feature.LOCATION && !Double.isNaN(sheet.entry(phase).landedDva)) {
                    put("landing_eccentricity", Decimals.rounded(sheet.entry(phase).landedDva, 4));
                }
                if (!sheet.prompt(phase).confirm().get(0).name().isEmpty()) {
                    put(sheet.prompt(phase).column().orElse(plan.phase(phase).name() + "_button"), answer(phase));
                }
                if (((PhaseEnd.Answer) plan.phase(phase).ending()).acceptsLate().orElse(false)) {
                    put(feature.column("late"), sheet.entry(phase).late ? 1 : 0);
                }
            }
        }
        if (!reports.isEmpty()
                && planned.phases().stream().anyMatch(phase -> Condition.hasRightAnswer(plan.phase(phase)))) {
            put("correct", flag(sheet.verdictOf(row)));
        }
        return reports;
    }

    private void saccades(ScoreEntry entry) {
        for (int i = 0; i < entry.landings && entry.prompt.device() instanceof Device.Gaze; i++) {
            String stem = "saccade_" + ++saccades;
            put(stem + "_latency", Decimals.rounded(entry.latencySeconds[i], 6));
            put(stem + "_x", Decimals.rounded(entry.xDva[i], 4));
            put(stem + "_y", Decimals.rounded(entry.yDva[i], 4));
        }
    }

    private void menu(Question.Discrete report, ScoreEntry entry) {
        DiscreteOffer offer = new DiscreteOffer(report, entry.menu, items);
        offer.columns().forEach(this::put);
        put(
                DiscreteReport.CHOICE_ITEM,
                entry.isGiven()
                        ? offer.owner(entry.answer().word()).map(this::nameOf).orElse("none")
                        : "");
        if (report.shuffled()) {
            put("choice_position", entry.isGiven() ? Integer.toString(1 + entry.option % report.offered()) : "");
        }
        point("click", entry);
    }

    /** Where an answer that could be anywhere was given. */
    private void point(String stem, ScoreEntry entry) {
        if (!Double.isNaN(entry.missedDva)) {
            put(stem + "_x", Decimals.rounded(entry.xDva[0], 4));
            put(stem + "_y", Decimals.rounded(entry.yDva[0], 4));
            put(stem + "_distance", Decimals.rounded(entry.missedDva, 4));
        }
    }

    private TrialRow.Choice choice() {
        if (first < 0) {
            return new TrialRow.Choice("", Optional.empty(), Optional.empty(), Optional.empty());
        }
        plan.phase(first).asks(Question.Discrete.class).ifPresent(report -> menu(report, sheet.entry(first)));
        Task task = plan.condition().task();
        Optional<ChoiceTrial.Comparison> comparison = Optional.empty();
        Optional<Attribute> compared = compared(plan.condition());
        if (compared.isPresent()) {
            ItemValue value =
                    drawn.get(ItemRef.of(task.comparisonColumn())).get(0).value(compared.get());
            if (value.isCircular() && items.get(0).value(compared.get()).isCircular()) {
                comparison = Optional.of(
                        new ChoiceTrial.Comparison(compared.get().feature().orElseThrow(), value.radians()));
            }
        }
        if (task == Task.CHANGE_DETECTION && !plan.condition().levels().names().contains("change")) {
            plan.phase(first)
                    .asks(Question.Options.class)
                    .flatMap(Question.Options::correct)
                    .ifPresent(right -> put("change", right.equals("same") ? 0 : 1));
        }
        List<Item> right = sheet.entry(first).rightItems();
        if (right.stream().anyMatch(item -> item.id() != items.get(0).id())) {
            put("right_choice", right.stream().map(this::nameOf).collect(Collectors.joining(" ")));
        }
        return new TrialRow.Choice(answer(first), sheet.verdictOf(row).asFlag(), rt(first), comparison);
    }

    /** The attribute in which the set {@code probe} or {@code foil} may differ from the target: the first that it sets. */
    public static Optional<Attribute> compared(Condition condition) {
        return condition.items().sets().stream()
                .filter(set -> set.name().equals(condition.task().comparisonColumn()) && set.size() == 1)
                .flatMap(set -> set instanceof ItemSet.Made made ? made.logged().stream() : Stream.empty())
                .filter(condition.items().main().spaces()::containsKey)
                .min(Comparator.comparing(attribute -> attribute == Attribute.LOCATION));
    }

    /** Says where the row stands among the trial's, and returns the turns of loops that are about it. */
    private List<Integer> order() {

        List<Phase.Turn> before = plan.condition().phases().stream()
                .limit(Math.max(0, first))
                .flatMap(phase -> phase.turn().stream())
                .filter(turn -> turn.number() != ownTurn)
                .distinct()
                .toList();
        // A turn that has a row of its own was a test, and no showing.
        List<Phase.Turn> showings = before.stream()
                .filter(turn -> itemOf(turn).id() == items.get(0).id() && !turnHasRow(turn.number()))
                .toList();
        if (plan.condition().rows().size() > 1 && row >= 0) {
            put("report_order", given.indexOf(row) + 1);
            put("item", drawn.number(items.get(0)));
            sheet.correct().ifPresent(right -> put("trial_correct", right ? 1 : 0));
        }
        if (!showings.isEmpty()) {
            put("serial_position", Math.max(1, showings.get(0).item().number()));
            put("lag", before.size() - 1 - before.indexOf(showings.get(0)));
        }
        return Stream.concat(
                        showings.stream().map(Phase.Turn::number),
                        Stream.of(ownTurn).filter(turn -> turn > 0))
                .toList();
    }

    private void otherSet(ItemSet set) {
        List<Item> members = drawn.get(ItemRef.of(set.name()));
        if (set instanceof ItemSet.Made made) {
            describe(set.name(), made.logged());
        } else if (members.size() < items.size() || !members.containsAll(items)) {
            put(set.name() + "_item", members.stream().map(this::nameOf).collect(Collectors.joining(" ")));
        }
    }

    private void describe(String set, Collection<Attribute> attributes) {
        List<Item> members = drawn.get(ItemRef.of(set));
        for (Item member : members) {
            String stem = set + (members.size() > 1 || set.equals(ItemRef.ITEMS) ? "_" + drawn.number(member) : "");
            attributes.forEach(attribute -> put(stem, attribute, member.value(attribute)));
        }
    }

    /** Names are parted by spaces, unless any that could be drawn holds one. */
    private String separator(Attribute attribute) {
        Stream<ItemValue> possible =
                plan.condition().items().spaces(ItemRef.of(items.get(0).set())).get(attribute) instanceof ValuePool pool
                        ? pool.values().stream()
                        : Stream.empty();
        return Stream.concat(possible, items.stream().map(item -> item.value(attribute)))
                        .anyMatch(value -> value.text().contains(" "))
                ? "|"
                : " ";
    }

    /** Whether a phase is another response of this row's: one outside any loop, or in the same turn. */
    private boolean isBeside(int phase) {
        if (!sheet.isAnswered(phase)) {
            return false;
        }
        int turn = plan.phase(phase).turnNumber();
        return planned.wager().equals(OptionalInt.of(phase))
                || (phase == first && RowPlan.isOnTheSide(sheet.prompt(phase)))
                || (!isInARow(phase) && (turn == 0 || turn == ownTurn || !turnHasRow(turn)));
    }

    private boolean isInARow(int phase) {
        return sheet.entry(phase).row >= 0;
    }

    private boolean turnHasRow(int turn) {
        return plan.condition().rows().stream()
                .anyMatch(other -> plan.phase(other.phases().get(0)).turnNumber() == turn);
    }

    private void sideResponse(int phase) {
        Optional<Phase.Turn> turn = plan.phase(phase).turn().filter(other -> other.number() != ownTurn);
        String name = sheet.prompt(phase).column().orElse(plan.phase(phase).name())
                + turn.map(other -> "_" + other.number()).orElse("");
        put(name, answer(phase));
        put(name + "_rt", rt(phase).map(seconds -> Decimals.rounded(seconds, 6)).orElse(""));
        if (Condition.hasRightAnswer(plan.phase(phase))) {
            put(name + "_correct", flag(sheet.entry(phase).verdict));
        }
        point(name, sheet.entry(phase));
    }

    private String answer(int phase) {
        ScoreEntry entry = sheet.entry(phase);
        Question question = entry.prompt.question();
        if (entry.late) {
            return "";
        } else if (question instanceof Question.Rating) {
            return Decimals.significant(entry.rated(), DIGITS);
        } else if (question instanceof Question.Wager) {
            return Decimals.exact(entry.value);
        }
        return question instanceof Question.Pick
                ? nameOf(entry.items.get(entry.option))
                : entry.answer().word();
    }

    /** An item as this row knows it: {@code target}, {@code non_target_2}, or from another set {@code foils_1}. */
    private String nameOf(Item item) {
        int place = items.indexOf(item);
        return place == 0 ? "target" : place > 0 ? "non_target_" + place : item.set() + "_" + drawn.number(item);
    }

    private Optional<Double> rt(int phase) {
        return Optional.of(sheet.entry(phase).rtSeconds).filter(Double::isFinite);
    }

    private static String flag(Correctness verdict) {
        return verdict.asFlag().map(right -> right ? "1" : "0").orElse("");
    }

    private void put(String name, Object value) {
        String text = value.toString();
        Labels levels = plan.condition()
                .setting()
                .participant()
                .withAll(plan.condition().levels());
        // A factor may well be the serial position itself.
        boolean taken =
                levels.names().contains(name) && !levels.get(name).equals(text) && !name.equals("serial_position");
        if (columns.put(name, text) != null || taken) {
            throw new InputException(
                    "the column '" + name + "'",
                    "two things would go into it in the trial table",
                    "rename the factor or the set, or give the response an 'as'");
        }
    }
}
