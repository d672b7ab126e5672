package memwheel.io.columns;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.CsvFile;
import memwheel.files.InputException;
import memwheel.files.table.CellValues;
import memwheel.files.table.RawColumn;
import memwheel.files.table.RawTable;
import memwheel.files.table.TableFinder;
import memwheel.io.checks.ReportSample;
import memwheel.io.guessing.OverlookedColumns;
import memwheel.io.table.AngleUnit;
import memwheel.io.table.ColumnNames;
import memwheel.io.table.ColumnRole;
import memwheel.io.table.ParticipantIds;
import memwheel.io.table.ReadingDoubt;
import memwheel.io.table.ReadingLog;
import memwheel.io.table.ReadingOptions;
import memwheel.io.table.ShapedTable;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import org.jspecify.annotations.Nullable;

/** A raw table with its columns recognised: the values of its rows, by role. */
public final class MappedTable {

    private static final int MOST_SHARED_LABELS = 100_000;
    private static final int MOST_CHECKED = 20_000;
    private static final int MOST_RIVALS = 200;

    /** A large table is checked in runs of this many trials, so that a design that repeats is not met at one phase. */
    private static final int CHECKED_RUN = 100;

    private final RawTable table;
    private final ColumnLayout layout;
    private final ReadingOptions options;
    private final ReadingLog log;
    private final String defaultId;
    private final CellValues text;
    private final ParticipantIds participants;
    private final List<ReportSample> samples = new ArrayList<>();
    private final List<ReadingDoubt> doubts = new ArrayList<>();
    private final Set<RawColumn> wordColumns = new HashSet<>();
    private final Map<String, String> ids = new HashMap<>();
    private final Map<List<String>, Labels> sharedLabels = new HashMap<>();
    private @Nullable RawColumn idColumn;

    private List<String> labelNames = List.of();
    private List<RawColumn> labelColumns = List.of();

    /**
     * @param defaultId the participant, if the table has no column for one
     * @param participants those of the inputs that were read before
     */
    public MappedTable(
            ShapedTable shaped, ReadingOptions options, ReadingLog log, String defaultId, ParticipantIds participants) {
        this.table = shaped.table();
        this.options = options;
        this.log = log;
        this.defaultId = defaultId;
        this.participants = participants;
        layout = new ColumnLayout(shaped, options, log);
        FillDown.apply(shaped, layout, options, log);
        boolean answersHaveCommas = layout.answers().stream()
                .anyMatch(column -> column.cells()
                        .filter(CellText::isNumber)
                        .limit(TableFinder.HEAD_ROWS)
                        .anyMatch(
                                layout.positions().ordinate(column).isPresent()
                                        ? CellValues::hasDecimalComma
                                        : cell -> cell.contains(",")));
        text = new CellValues(table, answersHaveCommas, log);
    }

    /** A cell as a label has it. Only a table that we wrote, and that R has not saved again, can have NA as a word. */
    String label(RawColumn column, int row) {
        String cell = column.cell(row);
        return CellText.isAbsent(cell) && (cell.isEmpty() || !wordColumns.contains(column)) ? "" : text.of(column, row);
    }

    void doubt(ReadingDoubt doubt) {
        doubts.add(doubt);
    }

    /** What this table shows by itself. */
    public List<ReadingDoubt> doubts() {
        return doubts;
    }

    /** The reports of each feature, once they have been read. */
    public List<ReportSample> samples() {
        return samples;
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

    /** Keeps a sample of a feature's trials, spread over the table, by which to check the reading. */
    void sample(FeatureColumns columns, List<Trial> trials) {
        int step = trials.size() / MOST_CHECKED + 1;
        int[] rows = IntStream.range(0, trials.size())
                .filter(i -> i / CHECKED_RUN % step == 0)
                .map(i -> trials.get(i).row() - 1)
                .filter(row -> (columns.isAnswered(row) || !columns.isReported()) && columns.hasTarget(row))
                .toArray();
        // Our own tables need no guessing, and their designs may well use only a part of the circle.
        if (rows.length > 0 && !layout.isOurs()) {
            samples.add(columns.sample(rows, log.assumption(), () -> carried(rows)));
        }
    }

    private Map<String, double[]> carried(int[] rows) {
        Map<String, double[]> numbers = new LinkedHashMap<>();
        layout.unused().stream()
                .limit(MOST_RIVALS)
                .forEach(column -> numbers.put(
                        column.header(),
                        IntStream.of(rows)
                                .mapToDouble(row -> CellText.number(column.cell(row)))
                                .toArray()));
        return numbers;
    }

    /** Releases the columns that have one of our names but plainly hold something else, and fixes the labels. */
    public void settle(BitSet rows) {
        releaseUnless(ColumnRole.TASK, rows, cell -> task(cell).isPresent());
        releaseUnless(
                ColumnRole.CUE,
                rows,
                cell -> ColumnNames.feature(cell)
                        .filter(cue -> cue != Feature.DIRECTION || layout.has(ColumnRole.Kind.ITEM, cue))
                        .isPresent());
        // Without a probe or a foil, a choice's target may be a place in a list or the index of a colour, and no model
        // needs it.
        boolean compares = layout.hasChoices()
                && (layout.isOurs()
                        || Stream.of("probe", "foil")
                                .anyMatch(name -> layout.label(name).isPresent()));
        for (Feature feature : Feature.values()) {
            if (!layout.reported().contains(feature) && !(compares && hasNumbers(feature, rows))) {
                releaseUnlessItems(feature, rows);
            }
        }
        Map<String, RawColumn> labels = layout.labels();
        labelNames = List.copyOf(labels.keySet());
        labelColumns = List.copyOf(labels.values());
        if (layout.isOurs()
                && table.columns().stream()
                        .allMatch(column ->
                                labelColumns.contains(column) || column.cells().noneMatch("NA"::equals))) {
            labelColumns.stream()
                    .filter(column -> CellValues.holdsWords(column.cells()))
                    .forEach(wordColumns::add);
        }
        layout.describe();
        layout.positions().checkCenter(log).ifPresent(doubts::add);
        layout.answers().stream()
                .findFirst()
                .filter(answer -> !layout.isOurs())
                .ifPresent(answer -> OverlookedColumns.report(
                        table,
                        layout.unused(),
                        answer,
                        layout.column(ColumnRole.of(
                                ColumnRole.Kind.ITEM, layout.reported().get(0))),
                        layout.reported().stream()
                                .anyMatch(feature -> !layout.nonTargets(feature).isEmpty()),
                        options,
                        log));
        idColumn = layout.column(ColumnRole.ID).orElse(null);
        if (idColumn == null) {
            log.note("no id column, so the file is one participant, named after it");
        }
    }

    private boolean hasNumbers(Feature feature, BitSet rows) {
        return layout.column(ColumnRole.of(ColumnRole.Kind.ITEM, feature))
                .filter(column -> rows.stream().mapToObj(column::cell).anyMatch(CellText::isNumber))
                .isPresent();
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
        // Unlike angles, pixels run into the thousands.
        Function<RawColumn, NumberColumn> pixels = column -> NumberColumn.read(
                table, new RawColumn(column.header(), table.size(), row -> label(column, row)), wanted, options);
        return layout.column(role)
                .map(column -> layout.positions()
                        .ordinate(column)
                        .map(y -> layout.positions().angles(pixels.apply(column), pixels.apply(y)))
                        .orElseGet(() -> NumberColumn.read(table, column, wanted, options)));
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
            return ids.computeIfAbsent(defaultId, this::firstSpelling);
        }
        String cell = idColumn.cell(row);
        if (cell.isEmpty()) {
            throw new InputException(
                    table.place(row, idColumn),
                    "the trial has no participant",
                    "fill the cell, give --fill-down id if it is the one above, or give --column id= to take the file as one participant");
        }
        return ids.computeIfAbsent(cell, this::newId);
    }

    /** NA may be someone's initials, so it is not refused. */
    private String newId(String cell) {
        if (CellText.isAbsent(cell)) {
            log.warn(CellText.quoted(cell) + " was taken as one participant's id; if it stands for none, "
                    + "fill those cells or give --where id!=" + cell);
        }
        return firstSpelling(CsvFile.unguard(cell));
    }

    private String firstSpelling(String id) {
        String first = participants.firstSpelling(id);
        if (!first.equals(id)) {
            log.warn("the id " + CellText.quoted(id) + " was taken as " + CellText.quoted(first)
                    + "; if they are two people, give them ids that differ by more");
        }
        return first;
    }

    /** By row, the task that it names, if it names one. */
    public IntFunction<Optional<Task>> tasks() {
        return words(
                ColumnRole.TASK,
                this::task,
                layout.hasChoices()
                        ? "memory, perception, quad, change-detection, 2afc, discrete or choice"
                        : "memory, perception or quad");
    }

    /** By row, the feature that a column names, if it names one. */
    IntFunction<Optional<Feature>> features(ColumnRole role) {
        return words(role, ColumnNames::feature, "color, orientation, location, shape or direction");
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
                labelColumns.stream().map(column -> label(column, row)).toList();
        Labels labels = sharedLabels.get(values);
        if (labels == null) {
            labels = new Labels(labelNames, values);
            if (sharedLabels.size() < MOST_SHARED_LABELS) {
                sharedLabels.put(labels.values(), labels);
            }
        }
        return labels;
    }

    private Optional<Task> task(String cell) {
        return Task.named(cell).filter(task -> layout.hasChoices() || !Task.CHOICES.contains(task));
    }
}
