package memwheel.trials;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.files.CsvFile;
import memwheel.files.Decimals;

/** The trial table as CSV: radians, every digit kept, and no empty columns. */
public final class TrialCsv {
    /** Labels that say where a trial came from, and so lead the row. */
    private static final List<String> ORIGIN = List.of("session", "session_kind", "experiment", "block", "trial");

    private static final Items NO_ITEMS = Items.ofSize(1);

    /** A column's header, and its text for any trial. */
    public record Column(String name, Function<Trial, String> cell) {}

    private TrialCsv() {}

    public static void write(TrialTable table, Path file) throws IOException {
        List<Column> columns = columns(table);
        CsvFile.write(file, columns.stream().map(Column::name).toList(), rows(table, columns));
    }

    /** Each trial's text in these columns. */
    public static Stream<List<String>> rows(TrialTable table, List<Column> columns) {
        return table.trials().stream()
                .map(trial -> columns.stream()
                        .map(column -> column.cell().apply(trial))
                        .toList());
    }

    /** The columns that this table fills, in the order in which they are written. */
    public static List<Column> columns(TrialTable table) {
        List<Column> columns = new ArrayList<>();
        ORIGIN.forEach(name -> columns.add(text(name)));
        if (table.trials().stream().anyMatch(trial -> trial.task() != Task.MEMORY)) {
            columns.add(text("task"));
        }
        columns.add(text("set_size"));
        columns.add(text("cue"));
        columns.addAll(reportColumns(table));
        columns.addAll(quadColumns());
        List<Column> choices = choiceColumns(table);
        columns.addAll(choices);
        columns.add(new Column("rt", TrialCsv::unnamedRt));
        table.labelNames().stream()
                .filter(name -> !ORIGIN.contains(name) && !name.equals("feature"))
                .filter(name ->
                        choices.stream().noneMatch(column -> column.name().equals(name)))
                .forEach(name -> columns.add(text(name)));
        columns.removeIf(column -> table.trials().stream()
                .allMatch(trial -> column.cell().apply(trial).isEmpty()));
        columns.add(0, text("id"));
        return columns;
    }

    private static List<Column> reportColumns(TrialTable table) {
        List<Column> columns = new ArrayList<>();
        List<Feature> reported = table.reportTrials().stream()
                .flatMap(t -> t.reported().stream())
                .distinct()
                .toList();
        for (Feature feature : reported) {
            columns.add(response(feature.column("response"), feature, Response::radians));
        }
        List<Feature> features = Stream.concat(reported.stream(), Stream.of(Feature.values()))
                .distinct()
                .toList();
        for (Feature feature : features) {
            int most = table.trials().stream()
                    .mapToInt(t -> itemsOf(t).known(feature))
                    .max()
                    .orElse(0);
            for (int item = 0; item < most; item++) {
                columns.add(item(feature, item));
            }
        }
        reported.stream()
                .filter(feature -> feature != Feature.UNNAMED)
                .forEach(feature -> columns.add(response(feature.column("rt"), feature, Response::rtSeconds)));
        return columns;
    }

    private static List<Column> quadColumns() {
        return List.of(
                text("feature"),
                quad("a1", t -> Decimals.exact(t.a().first())),
                quad("a2", t -> Decimals.exact(t.a().second())),
                quad("b1", t -> Decimals.exact(t.b().first())),
                quad("b2", t -> Decimals.exact(t.b().second())),
                quad("less_similar", t -> t.aLessSimilar() ? "a" : "b"));
    }

    /** Other trials of the table may carry columns of the same names as text. */
    private static List<Column> choiceColumns(TrialTable table) {
        if (table.choiceTrials().isEmpty()) {
            return List.of();
        }
        return List.of(
                comparison(Task.CHANGE_DETECTION), comparison(Task.TWO_ALTERNATIVES), text("choice"), text("correct"));
    }

    private static Column comparison(Task task) {
        String name = task.comparisonColumn();
        return choice(
                name,
                t -> t.comparison()
                        .filter(c -> t.task() == task)
                        .map(c -> Decimals.exact(c.radians()))
                        .orElse(t.value(name)));
    }

    private static Column choice(String name, Function<ChoiceTrial, String> cell) {
        return new Column(name, trial -> trial instanceof ChoiceTrial choice ? cell.apply(choice) : trial.value(name));
    }

    private static Items itemsOf(Trial trial) {
        if (trial instanceof ChoiceTrial choice) {
            return choice.items();
        }
        return trial instanceof ReportTrial report ? report.items() : NO_ITEMS;
    }

    private static String unnamedRt(Trial trial) {
        if (trial instanceof ChoiceTrial choice) {
            return Decimals.exact(choice.rtSeconds());
        }
        return trial instanceof QuadTrial quad
                ? Decimals.exact(quad.rtSeconds())
                : responseCell(trial, Feature.UNNAMED, Response::rtSeconds);
    }

    private static Column text(String name) {
        return new Column(name, trial -> trial.value(name));
    }

    private static Column item(Feature feature, int item) {
        return new Column(
                feature.column(item == 0 ? "target" : "non_target_" + item),
                trial -> item < itemsOf(trial).known(feature)
                        ? Decimals.exact(itemsOf(trial).value(feature, item))
                        : "");
    }

    private static Column response(String name, Feature feature, Function<Response, Double> part) {
        return new Column(name, trial -> responseCell(trial, feature, part));
    }

    private static String responseCell(Trial trial, Feature feature, Function<Response, Double> part) {
        return trial instanceof ReportTrial report
                ? report.response(feature).map(part).map(Decimals::exact).orElse("")
                : "";
    }

    private static Column quad(String name, Function<QuadTrial, String> cell) {
        return new Column(name, trial -> trial instanceof QuadTrial quad ? cell.apply(quad) : "");
    }
}
