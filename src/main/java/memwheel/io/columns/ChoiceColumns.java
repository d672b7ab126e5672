package memwheel.io.columns;

import java.util.List;
import java.util.Optional;
import memwheel.files.CellText;
import memwheel.io.table.ColumnRole;
import memwheel.io.table.RawColumn;
import memwheel.trials.Task;

/**
 * The columns of a table's choices. Labs use these names for much else, so they count only on rows whose task is a
 * choice, and are text on any other.
 */
final class ChoiceColumns {
    static final String CHOICE = "choice";
    static final String CORRECT = "correct";
    static final List<String> NAMES = List.of("probe", "foil", CHOICE, CORRECT);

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

    private static boolean isReported(List<RawColumn> answers, int row) {
        return answers.stream().anyMatch(column -> !CellText.isAbsent(column.cell(row)));
    }
}
