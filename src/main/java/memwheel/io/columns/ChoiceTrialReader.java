package memwheel.io.columns;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import memwheel.circular.Angles;
import memwheel.files.CellText;
import memwheel.files.InputException;
import memwheel.io.table.AngleUnit;
import memwheel.io.table.ColumnRole;
import memwheel.io.table.ReadingOption;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.DiscreteReport;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.Task;

/** Reads what was chosen on a table's choice trials. Their items are read with those of the reports, in the same units. */
final class ChoiceTrialReader {
    /** A probe this near the target, in radians, is the target after rounding. */
    private static final double SAME_VALUE = 1e-4;

    private final MappedTable mapped;
    private final ChoiceAnswers answers;
    private final Optional<NumberColumn> times;
    private final IntFunction<Optional<Feature>> features;
    private final Map<Task, NumberColumn> comparisons = new EnumMap<>(Task.class);
    private final IdentityHashMap<Labels, Labels> sharedLabels = new IdentityHashMap<>();

    /** @param rows those of the choices */
    ChoiceTrialReader(MappedTable mapped, BitSet rows) {
        this.mapped = mapped;
        ColumnLayout layout = mapped.layout();
        answers = new ChoiceAnswers(mapped, rows);
        times = mapped.seconds(ColumnRole.of(ColumnRole.Kind.RT), rows::get);
        features = mapped.features(ColumnRole.FEATURE);
        IntFunction<Optional<Task>> tasks = mapped.tasks();
        for (Task task : List.of(Task.CHANGE_DETECTION, Task.TWO_ALTERNATIVES)) {
            IntPredicate wanted = row -> rows.get(row) && tasks.apply(row).equals(Optional.of(task));
            layout.label(task.comparisonColumn())
                    .filter(column -> layout.itemRoles().findAny().isPresent())
                    .filter(column ->
                            rows.stream().filter(wanted).mapToObj(column::cell).anyMatch(CellText::isNumber))
                    .ifPresent(column ->
                            comparisons.put(task, NumberColumn.read(mapped.table(), column, wanted, mapped.options())));
        }
    }

    ChoiceAnswers answers() {
        return answers;
    }

    /** Whether a row is a trial, and not a key that was pressed on some other screen. */
    boolean isTrial(int row) {
        if (mapped.layout().menu().isPresent()) {
            return itemCount(row) > 0;
        }
        return mapped.layout().isOurs()
                || answers.isScored(row)
                || comparisons.values().stream().anyMatch(column -> column.has(row))
                || (!answers.hasScores() && comparisons.isEmpty());
    }

    /** How many items a discrete report lists in columns of their own; otherwise 0. */
    int itemCount(int row) {
        return mapped.layout()
                .menu()
                .map(menu -> menu.values(row, mapped).size())
                .orElse(0);
    }

    ChoiceTrial read(int row, Task task, Items items, Optional<Feature> cue, Function<Feature, AngleUnit> units) {
        Optional<ChoiceTrial.Comparison> comparison = Optional.ofNullable(comparisons.get(task))
                .filter(column -> column.has(row) && !items.features().isEmpty())
                .map(column -> {
                    Feature feature = compared(row, items, cue);
                    return new ChoiceTrial.Comparison(feature, radians(column, row, units.apply(feature)));
                });
        ChoiceAnswers.Answer answer = answers.read(
                row,
                task,
                comparison.map(its -> Angles.distance(its.radians(), items.target(its.feature())) > SAME_VALUE));
        double rt = times.isPresent() ? times.get().at(row) : Double.NaN;
        ChoiceTrial trial = new ChoiceTrial(
                mapped.id(row),
                row + 1,
                task,
                items,
                cue,
                comparison,
                answer.choice(),
                answer.correct(),
                rt,
                labels(row));
        return task == Task.DISCRETE ? withMenu(trial, row) : trial;
    }

    /** With its items' values, by which it is right or wrong. */
    private ChoiceTrial withMenu(ChoiceTrial read, int row) {
        ChoiceTrial trial = mapped.layout()
                .menu()
                .map(menu -> read.withLabels(read.labels()
                        .with(
                                DiscreteReport.ITEM_VALUES,
                                String.join(DiscreteReport.SEPARATOR, menu.values(row, mapped)))))
                .orElse(read);
        if (trial.value(DiscreteReport.ITEM_VALUES).isEmpty()) {
            throw new InputException(
                    mapped.table().place(row),
                    "nothing says what value the target had",
                    "name its column with --column target=SOURCE, or give --set task=choice to read only what was correct");
        }
        List<String> values = DiscreteReport.of(trial)
                .orElseThrow(() -> new InputException(
                        mapped.table().place(row),
                        trial.value(DiscreteReport.OPTIONS).isEmpty()
                                ? "nothing says how many options the menu had"
                                : "a menu with these items' values cannot have "
                                        + CellText.quoted(trial.value(DiscreteReport.OPTIONS)) + " options",
                        "give their number, as in --set options=9, or its column with --column options=SOURCE"))
                .values();
        String choice = mapped.layout().isOurs() ? trial.choice() : MenuColumns.spelling(trial.choice(), values);
        return trial.answered(choice, Optional.of(choice.equals(values.get(0))));
    }

    /** The feature that the row names, or else the only one of the target that is not the cue. */
    private Feature compared(int row, Items items, Optional<Feature> cue) {
        List<Feature> possible = features.apply(row)
                .or(mapped.options()::feature)
                .or(() -> Optional.of(Feature.UNNAMED))
                .filter(items::hasTarget)
                .map(List::of)
                .orElseGet(() -> items.features().stream()
                        .filter(feature -> !cue.equals(Optional.of(feature)))
                        .toList());
        if (possible.size() != 1) {
            throw new InputException(
                    mapped.table().place(row),
                    "nothing says which feature the probe or foil is a value of",
                    "name it with --feature, or in a column 'feature'");
        }
        return possible.get(0);
    }

    private double radians(NumberColumn column, int row, AngleUnit unit) {
        if (Math.abs(column.at(row)) > unit.limit() && !mapped.options().has(ReadingOption.WRAP)) {
            throw new InputException(
                    mapped.table().place(row, column.column()),
                    column.column().cell(row) + " is not an angle in the target's unit (" + unit.name() + ")",
                    "check --units, or name it with --missing if it stands for no value");
        }
        return Angles.wrap(unit.radians(column.at(row)));
    }

    /** Without the columns that were read. */
    private Labels labels(int row) {
        return sharedLabels.computeIfAbsent(mapped.labels(row), all -> {
            Map<String, String> rest = all.asMap();
            rest.keySet()
                    .removeIf(name -> name.equalsIgnoreCase(ChoiceColumns.CHOICE)
                            || name.equalsIgnoreCase(ChoiceColumns.CORRECT)
                            || (name.equalsIgnoreCase(ChoiceColumns.CORRECT_CHOICE)
                                    && !mapped.layout().isOurs())
                            || comparisons.keySet().stream()
                                    .map(Task::comparisonColumn)
                                    .anyMatch(name::equalsIgnoreCase));
            return Labels.of(rest);
        });
    }
}
