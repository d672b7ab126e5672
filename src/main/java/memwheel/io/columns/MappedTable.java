package memwheel.io.columns;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.CsvFile;
import memwheel.files.InputException;
import memwheel.io.formats.TableFinder;
import memwheel.io.table.AngleUnit;
import memwheel.io.table.ColumnNames;
import memwheel.io.table.ColumnRole;
import memwheel.io.table.RawColumn;
import memwheel.io.table.RawTable;
import memwheel.io.table.ReadingLog;
import memwheel.io.table.ReadingOptions;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.Task;
import org.jspecify.annotations.Nullable;

/** A raw table with its columns recognised: the values of its rows, by role. */
public final class MappedTable {

    private static final int MOST_SHARED_LABELS = 100_000;

    private final RawTable table;
    private final ColumnLayout layout;
    private final ReadingOptions options;
    private final ReadingLog log;
    private final String defaultId;
    private final Map<String, String> ids = new HashMap<>();
    private final Map<List<String>, Labels> sharedLabels = new HashMap<>();
    private @Nullable RawColumn idColumn;

    /** Whether the answers have decimal commas. Only then is a label 2,500 known to be 2.5. */
    private boolean decimalCommas;

    private List<String> labelNames = List.of();
    private List<RawColumn> labelColumns = List.of();

    /** @param defaultId the participant, if the table has no column for one */
    public MappedTable(RawTable table, ReadingOptions options, ReadingLog log, String defaultId) {
        this.table = table;
        this.options = options;
        this.log = log;
        this.defaultId = defaultId;
        layout = new ColumnLayout(table, options, log);
    }

    RawTable table() {
        return table;
    }

    public ColumnLayout layout() {
        return layout;
    }

    ReadingOptions options() {
        return options;
    }

    ReadingLog log() {
        return log;
    }

    /** Releases the columns that have one of our names but plainly hold something else, and fixes the labels. */
    public void settle(BitSet rows) {
        releaseUnless(ColumnRole.TASK, rows, cell -> task(cell).isPresent());
        releaseUnless(ColumnRole.CUE, rows, cell -> ColumnNames.feature(cell).isPresent());
        for (Feature feature : Feature.values()) {
            if (!layout.reported().contains(feature)) {
                releaseUnlessItems(feature, rows);
            }
        }
        Map<String, RawColumn> labels = layout.labels();
        labelNames = List.copyOf(labels.keySet());
        labelColumns = List.copyOf(labels.values());
        decimalCommas = layout.reported().stream()
                .flatMap(feature -> Stream.of(ColumnRole.Kind.RESPONSE, ColumnRole.Kind.ERROR)
                        .flatMap(kind -> layout.column(ColumnRole.of(kind, feature)).stream()))
                .anyMatch(column -> rows.stream()
                        .limit(TableFinder.HEAD_ROWS)
                        .anyMatch(row -> column.cell(row).contains(",")));
        layout.describe();
        idColumn = layout.column(ColumnRole.ID).orElse(null);
        if (idColumn == null) {
            log.note("no id column, so the file is one participant, named after it");
        }
    }

    /** A lone {@code TargetColor} is as likely the reported feature in another code as it is the cue. */
    private void releaseUnlessItems(Feature feature, BitSet rows) {
        ColumnRole target = ColumnRole.of(ColumnRole.Kind.ITEM, feature);
        List<ColumnRole> nonTargets = layout.nonTargets(feature);
        boolean lone = nonTargets.isEmpty()
                && layout.column(target)
                        .filter(column -> !column.header().equalsIgnoreCase(target.name()))
                        .isPresent();
        releaseUnless(target, rows, cell -> !lone && feature != Feature.UNNAMED && CellText.isNumber(cell));
        // Without a target, only distances from it mean anything, and only a table of errors holds those.
        if (layout.column(target).isEmpty() && (feature == Feature.UNNAMED || !isReadFromErrors())) {
            nonTargets.stream()
                    .filter(role -> role.kind() == ColumnRole.Kind.ITEM)
                    .forEach(layout::release);
        }
    }

    private boolean isReadFromErrors() {
        return layout.reported().stream().anyMatch(feature -> layout.has(ColumnRole.Kind.ERROR, feature));
    }

    private void releaseUnless(ColumnRole role, BitSet rows, Predicate<String> fits) {
        layout.column(role)
                .filter(column -> rows.stream().mapToObj(column::cell).noneMatch(fits))
                .ifPresent(column -> layout.release(role));
    }

    Optional<NumberColumn> numbers(ColumnRole role, IntPredicate wanted) {
        return layout.column(role).map(column -> NumberColumn.read(table, column, wanted, options));
    }

    Optional<NumberColumn> seconds(ColumnRole role, IntPredicate wanted) {
        return numbers(role, wanted).map(times -> ResponseTimes.inSeconds(times, log));
    }

    void noteUnit(Feature feature, AngleUnit unit, boolean given) {
        log.note((feature == Feature.UNNAMED ? "units" : feature.label() + " units") + ": " + unit.name()
                + (given ? " (given)" : " (inferred)"));
    }

    String id(int row) {
        if (idColumn == null) {
            return defaultId;
        }
        String cell = idColumn.cell(row);
        if (cell.isEmpty()) {
            throw new InputException(
                    table.place(row, idColumn),
                    "the trial has no participant",
                    "fill the cell, or give --column id= to take the file as one participant");
        }
        return ids.computeIfAbsent(cell, this::newId);
    }

    /** NA may be someone's initials, so it is not refused. */
    private String newId(String cell) {
        if (CellText.isAbsent(cell)) {
            log.warn(CellText.quoted(cell) + " was taken as one participant's id; if it stands for none, "
                    + "fill those cells or give --where id!=" + cell);
        }
        return CsvFile.unguard(cell);
    }

    /** By row, the task that it names, if it names one. */
    public IntFunction<Optional<Task>> tasks() {
        return words(ColumnRole.TASK, MappedTable::task, "memory, perception or quad");
    }

    /** By row, the feature that a column names, if it names one. */
    IntFunction<Optional<Feature>> features(ColumnRole role) {
        return words(role, ColumnNames::feature, "color, orientation, location or shape");
    }

    /** By row, what the word in a column means. A column has few different words, so each is looked up once. */
    <T> IntFunction<Optional<T>> words(ColumnRole role, Function<String, Optional<T>> meaning, String known) {
        RawColumn column = layout.column(role).orElse(null);
        if (column == null) {
            return row -> Optional.empty();
        }
        Map<String, Optional<T>> meanings = new HashMap<>();
        return row -> meanings.computeIfAbsent(
                column.cell(row),
                cell -> CellText.isAbsent(cell) || options.isMissing(cell)
                        ? Optional.empty()
                        : Optional.of(meaning.apply(cell)
                                .orElseThrow(() -> new InputException(
                                        table.place(row, column),
                                        CellText.quoted(cell) + " is not " + known,
                                        "correct it, leave such rows out with --where, or give --column " + role.name()
                                                + "= if the column means something else"))));
    }

    /** The row's labels. Rows with the same ones share them. */
    Labels labels(int row) {
        List<String> values =
                labelColumns.stream().map(column -> label(column.cell(row))).toList();
        Labels labels = sharedLabels.get(values);
        if (labels == null) {
            labels = new Labels(labelNames, values);
            if (sharedLabels.size() < MOST_SHARED_LABELS) {
                sharedLabels.put(labels.values(), labels);
            }
        }
        return labels;
    }

    private String label(String cell) {
        if (CellText.isAbsent(cell)) {
            return "";
        }
        boolean decimalComma = decimalCommas && cell.indexOf(',') > 0 && cell.matches("-?\\d+,\\d+");
        return decimalComma ? cell.replace(',', '.') : CsvFile.unguard(cell);
    }

    private static Optional<Task> task(String cell) {
        return Stream.of(Task.values())
                .filter(task -> task.label().equalsIgnoreCase(cell))
                .findFirst();
    }
}
