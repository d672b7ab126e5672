package memwheel.io.columns;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.CsvFile;
import memwheel.files.InputException;
import memwheel.files.table.RawColumn;
import memwheel.io.table.ChoiceWords;
import memwheel.io.table.ReadingDoubt;
import memwheel.io.table.ReadingOptions;
import memwheel.io.table.Remedy;
import memwheel.trials.Task;

/**
 * What was right, what was chosen and whether that was correct, on a table's choice trials. Between two options, any two of
 * these give the third.
 */
final class ChoiceAnswers {
    /** Answers that came too late may be marked wrong whatever they were, but not this many. */
    private static final double MOST_CONTRADICTIONS = 0.2;

    /** @param choice empty if the time ran out */
    record Answer(String choice, Optional<Boolean> correct) {}

    private final MappedTable mapped;
    private final Optional<RawColumn> choices;
    private final Optional<RawColumn> verdicts;
    private final Optional<RawColumn> keys;
    private final Optional<RawColumn> changes;
    private final BitSet rows;
    private final IntFunction<Optional<Task>> tasks;
    private final Map<Task, Boolean> binary = new EnumMap<>(Task.class);
    /** The targets' and the foils' columns, if every choice is the value of one of them. */
    private final List<RawColumn> alternatives;

    private int compared;
    private int contradictions;

    /** @param rows those of the choices */
    ChoiceAnswers(MappedTable mapped, BitSet rows) {
        this.mapped = mapped;
        this.rows = rows;
        tasks = mapped.tasks();
        ColumnLayout layout = mapped.layout();
        choices = layout.label(ChoiceColumns.CHOICE);
        verdicts = layout.label(ChoiceColumns.CORRECT);
        keys = layout.label(ChoiceColumns.CORRECT_CHOICE).filter(column -> !layout.isOurs());
        // A design's own factor of this name may have any levels.
        changes = layout.label(ChoiceColumns.CHANGE)
                .filter(column -> !layout.isOurs()
                        && values(column).findAny().isPresent()
                        && values(column).allMatch(cell -> changed(cell).isPresent()));
        alternatives = layout.itemRoles()
                .filter(role -> role.item() == 0)
                .flatMap(role -> layout.column(role).stream())
                .flatMap(target -> layout.label(Task.TWO_ALTERNATIVES.comparisonColumn()).stream()
                        .map(foil -> List.of(target, foil)))
                .filter(pair -> rows.stream()
                        .filter(row -> !cell(choices, row).isEmpty()
                                && !CellText.isAbsent(pair.get(1).cell(row)))
                        .allMatch(row -> placeAmong(pair, row).isPresent()))
                .findFirst()
                .orElse(List.of());
        if (keys.isPresent()
                && choices.isPresent()
                && values(keys.get())
                        .noneMatch(key -> values(choices.get()).anyMatch(cell -> CellText.match(cell, key)))) {
            throw new InputException(
                    mapped.table().source(),
                    choices.get().header() + " and " + keys.get().header() + " have no value in common",
                    "give them one coding with --recode");
        }
    }

    /** A trial on which the time ran out has no choice, but is known to be wrong. One of ours may have asked for nothing. */
    boolean isAnswered(int row) {
        return mapped.layout().isOurs()
                || !cell(choices, row).isEmpty()
                || !cell(verdicts, row).isEmpty();
    }

    /** Whether a row says what was right, as a row of instructions does not. */
    boolean isScored(int row) {
        if (changes.isPresent() && tasks.apply(row).equals(Optional.of(Task.CHANGE_DETECTION))) {
            return !cell(changes, row).isEmpty();
        }
        return !cell(verdicts, row).isEmpty() || !cell(keys, row).isEmpty();
    }

    boolean hasScores() {
        return Stream.of(verdicts, keys, changes).anyMatch(Optional::isPresent);
    }

    /** @param probeDiffers whether the probe is another value than the target, if both are known */
    Answer read(int row, Task task, Optional<Boolean> probeDiffers) {
        String cell = cell(choices, row);
        Optional<Boolean> given = verdict(row);
        if (task.options().isEmpty()) {
            return new Answer(CsvFile.unguard(cell), given);
        }
        Optional<Integer> right = rightOption(row, task, probeDiffers);
        Optional<Integer> chosen = ChoiceWords.option(cell, task)
                .or(() -> placeAmong(alternatives, row).filter(place -> task == Task.TWO_ALTERNATIVES));
        if (choices.isPresent() && cell.isEmpty()) {
            return new Answer("", given);
        } else if (chosen.isEmpty() && choices.isPresent() && (right.isEmpty() || given.isEmpty() || !isBinary(task))) {
            String options = task.options().get(0) + ",B=" + task.options().get(1);
            throw Remedy.offer(
                    new InputException(
                            mapped.table().place(row, choices.get()),
                            CellText.quoted(cell) + " is not " + String.join(" or ", task.options()),
                            "say what the values ("
                                    + CellText.listed(
                                            values(choices.get()).limit(6).toList()) + ") mean with --recode choice:A="
                                    + options + ", and name any that stands for no answer with --missing"),
                    ReadingOptions.NONE);
        } else if (right.isEmpty()
                && (chosen.isEmpty() || given.isEmpty())
                && !mapped.layout().isOurs()) {
            throw Remedy.offer(
                    new InputException(
                            mapped.table().place(row),
                            "nothing says whether there was a change",
                            mapped.layout()
                                    .label(ChoiceColumns.CHANGE)
                                    .map(column -> "say what the values of " + column.header() + " ("
                                            + CellText.listed(
                                                    values(column).limit(6).toList())
                                            + ") mean with --recode change:A=same,B=different")
                                    .orElse(
                                            "name that column with --column change=SOURCE, or give --set task=choice to read only what was correct")),
                    ReadingOptions.NONE);
        }
        if (right.isPresent() && chosen.isPresent() && given.isPresent()) {
            compare(given.get() == chosen.equals(right));
        }
        Optional<Integer> option = chosen.or(() -> right.flatMap(its -> given.map(correct -> correct ? its : 1 - its)));
        return new Answer(
                option.map(task.options()::get).orElse(""),
                given.or(() -> right.map(its -> option.equals(Optional.of(its)))));
    }

    /** The doubt, if the columns that say the same thing twice disagree. */
    Optional<ReadingDoubt> doubt() {
        return contradictions <= MOST_CONTRADICTIONS * compared
                        || mapped.layout().isOurs()
                ? Optional.empty()
                : Optional.of(ReadingDoubt.stop(
                        "the columns that say what was shown, what was chosen and what was correct contradict each other in "
                                + contradictions + " of " + compared + " comparisons",
                        "correct the coding of one with --recode, or leave it out as in --column probe="));
    }

    private Optional<Integer> placeAmong(List<RawColumn> options, int row) {
        return IntStream.range(0, options.size())
                .filter(i -> CellText.match(options.get(i).cell(row), cell(choices, row)))
                .boxed()
                .findFirst();
    }

    private void compare(boolean agree) {
        compared++;
        contradictions += agree ? 0 : 1;
    }

    private Optional<Integer> rightOption(int row, Task task, Optional<Boolean> probeDiffers) {
        if (task == Task.TWO_ALTERNATIVES) {
            return Optional.of(0);
        }
        Optional<Boolean> stated = changed(cell(changes, row)).or(() -> ChoiceWords.isDifferent(cell(keys, row)));
        if (stated.isPresent() && probeDiffers.isPresent()) {
            compare(stated.equals(probeDiffers));
        }
        return stated.or(() -> probeDiffers).map(changed -> changed ? 1 : 0);
    }

    private static Optional<Boolean> changed(String cell) {
        return ChoiceWords.yesOrNo(cell).or(() -> ChoiceWords.isDifferent(cell));
    }

    private Optional<Boolean> verdict(int row) {
        String cell = cell(verdicts, row);
        if (cell.isEmpty()) {
            return Optional.of(cell(keys, row))
                    .filter(key -> !key.isEmpty())
                    .map(key -> CellText.match(key, cell(choices, row)));
        }
        return Optional.of(
                ChoiceWords.isCorrect(cell)
                        .orElseThrow(
                                () -> new InputException(
                                        mapped.table().place(row, verdicts.orElseThrow()),
                                        CellText.quoted(cell) + " is not 1 or 0",
                                        "say what the values mean with --recode correct:A=1,B=0, or name it with --missing if it stands for no answer")));
    }

    /** Keys of unknown meaning can be passed over if there are two. A third may stand for no answer. */
    private boolean isBinary(Task task) {
        return binary.computeIfAbsent(
                task,
                first -> rows.stream()
                                .filter(this::isScored)
                                .mapToObj(row -> cell(choices, row).toLowerCase(Locale.ROOT))
                                .filter(cell -> !cell.isEmpty())
                                .distinct()
                                .count()
                        <= 2);
    }

    private Stream<String> values(RawColumn column) {
        return rows.stream()
                .mapToObj(row -> cell(Optional.of(column), row))
                .filter(cell -> !cell.isEmpty())
                .distinct();
    }

    /** Empty if it is absent. PsychoPy writes None where no key was pressed, but an option of ours may have that name. */
    private String cell(Optional<RawColumn> column, int row) {
        String cell = column.isPresent() ? column.get().cell(row) : "";
        return CellText.isAbsent(cell)
                        || cell.equals("None")
                        || mapped.options().isMissing(cell)
                ? ""
                : cell;
    }
}
