package memwheel.io.columns;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import memwheel.files.CellText;
import memwheel.files.table.RawColumn;
import memwheel.io.table.ColumnRole;
import memwheel.trials.Task;

/**
 * The columns of a table's choices. Labs use these names for much else, so they count only on rows whose task is a
 * choice, and are text on any other.
 */
final class ChoiceColumns {
    static final String CHOICE = "choice";
    static final String CORRECT = "correct";
    /** The choice that would have been right. */
    static final String CORRECT_CHOICE = "correct_choice";

    static final String CHANGE = "change";
    static final List<String> NAMES = List.of("probe", "foil", CHOICE, CORRECT, CORRECT_CHOICE, CHANGE);

    private ChoiceColumns() {}

    static boolean isOne(String label) {
        return NAMES.stream().anyMatch(label::equalsIgnoreCase);
    }

    /** Whether the table holds choices. Where it has reports too, every task must be ours, and no choice have a report. */
    static boolean areIn(ColumnLayout layout, int rows) {
        Optional<RawColumn> tasks = layout.column(ColumnRole.TASK);
        if (tasks.isEmpty()
                || (layout.label(CHOICE).isEmpty() && layout.label(CORRECT).isEmpty())) {
            return false;
        }
        List<RawColumn> answers = layout.answers();
        boolean found = false;
        for (int row = 0; row < rows; row++) {
            String cell = tasks.get().cell(row);
            Optional<Task> task = Task.named(cell);
            boolean isChoice = task.filter(Task.CHOICES::contains).isPresent();
            boolean foreign = task.isEmpty() && !CellText.isAbsent(cell);
            if (!answers.isEmpty() && (foreign || (isChoice && isReported(answers, row)))) {
                return false;
            }
            found |= isChoice;
        }
        return found;
    }

    /** Whether every task that the table names is one of these. */
    static boolean areAll(ColumnLayout layout, Set<Task> wanted) {
        return layout.column(ColumnRole.TASK)
                .filter(tasks -> tasks.cells()
                        .distinct()
                        .allMatch(cell -> CellText.isAbsent(cell)
                                || Task.named(cell).filter(wanted::contains).isPresent()))
                .isPresent();
    }

    private static boolean isReported(List<RawColumn> answers, int row) {
        return answers.stream().anyMatch(column -> !CellText.isAbsent(column.cell(row)));
    }
}
