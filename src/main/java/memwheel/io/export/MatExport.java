package memwheel.io.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import memwheel.files.AtomicFile;
import memwheel.files.CellText;
import memwheel.io.matlab.MatTrialFinder;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.TrialCsv;
import memwheel.trials.TrialTable;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/**
 * Writes a MATLAB file with the whole trial table in the struct {@code trials}, and the memory trials under the names
 * that the Bays toolbox's functions give their arguments.
 */
public final class MatExport {
    private static final int LONGEST_NAME = 31;

    private MatExport() {}

    public static void write(TrialTable table, Path file) throws IOException {
        try (MatFile mat = Mat5.newMatFile()) {
            List<ReportTrial> memory = table.reportTrials().stream()
                    .filter(t -> t.task() == Task.MEMORY)
                    .toList();
            List<Feature> reported = memory.stream()
                    .flatMap(t -> t.reported().stream())
                    .distinct()
                    .toList();
            for (Feature feature : reported) {
                Map<String, Array> variables = toolbox(
                        memory.stream()
                                .filter(t -> t.response(feature).isPresent())
                                .toList(),
                        feature);
                if (reported.size() == 1 || feature == Feature.UNNAMED) {
                    variables.forEach(mat::addArray);
                } else {
                    mat.addArray(feature.label(), struct(variables));
                }
            }
            addTable(mat, table);
            AtomicFile.replace(file, draft -> Mat5.writeToFile(mat, draft.toFile()));
        }
    }

    private static Map<String, Array> toolbox(List<ReportTrial> trials, Feature feature) {
        int most = trials.stream().mapToInt(ReportTrial::setSize).max().orElseThrow();
        Map<String, Array> variables = new LinkedHashMap<>();
        variables.put("X", vector(trials, t -> t.response(feature).orElseThrow().radians()));
        variables.put("T", vector(trials, t -> t.items().target(feature)));
        variables.put("NT", items(trials, t -> Optional.of(feature), 1, most));
        variables.put("E", vector(trials, t -> t.error(feature)));
        variables.put("nItems", vector(trials, ReportTrial::setSize));
        if (trials.stream().anyMatch(t -> t.cue().filter(t.items()::hasTarget).isPresent())) {
            variables.put("MR", items(trials, t -> Optional.of(feature), 0, most));
            variables.put("C", items(trials, ReportTrial::cue, 0, 1));
            variables.put("MC", items(trials, ReportTrial::cue, 0, most));
        }
        variables.put("id", column(trials.stream().map(ReportTrial::id).toList()));
        return variables;
    }

    private static void addTable(MatFile mat, TrialTable table) {
        List<TrialCsv.Column> columns = TrialCsv.columns(table);
        Map<String, Array> fields = new LinkedHashMap<>();
        for (TrialCsv.Column column : columns) {
            String name = fieldName(column.name());
            for (int copy = 2; fields.containsKey(name); copy++) {
                name = "column_" + copy;
            }
            fields.put(name, column(table.trials().stream().map(column.cell()).toList()));
        }
        mat.addArray(MatTrialFinder.OWN_STRUCT, struct(fields));
        mat.addArray(
                MatTrialFinder.OWN_NAMES,
                words(columns.stream().map(TrialCsv.Column::name).toList()));
    }

    private static String fieldName(String header) {
        String name = header.replaceAll("[^A-Za-z0-9_]", "_");
        String valid = name.matches("[A-Za-z].*") ? name : "x" + name;
        return valid.substring(0, Math.min(valid.length(), LONGEST_NAME));
    }

    /** Numbers where every cell would read back as the same text, so that a participant 007 stays 007. */
    private static Array column(List<String> cells) {
        boolean numbers = cells.stream()
                .allMatch(cell -> CellText.of(CellText.number(cell)).equals(cell));
        return numbers ? vector(cells, CellText::number) : words(cells);
    }

    private static Cell words(List<String> words) {
        Cell cell = Mat5.newCell(words.size(), 1);
        for (int i = 0; i < words.size(); i++) {
            boolean ascii = words.get(i).chars().allMatch(c -> c < 128);
            cell.set(i, Mat5.newString(words.get(i), ascii ? CharEncoding.Utf8 : CharEncoding.Utf16));
        }
        return cell;
    }

    private static <T> Matrix vector(List<T> rows, ToDoubleFunction<T> value) {
        Matrix matrix = Mat5.newMatrix(rows.size(), 1);
        for (int row = 0; row < rows.size(); row++) {
            matrix.setDouble(row, value.applyAsDouble(rows.get(row)));
        }
        return matrix;
    }

    /** Trials by items, padded with NaN. */
    private static Matrix items(
            List<ReportTrial> trials, Function<ReportTrial, Optional<Feature>> feature, int from, int to) {
        Matrix matrix = Mat5.newMatrix(trials.size(), to - from);
        for (int row = 0; row < trials.size(); row++) {
            double[] values = feature.apply(trials.get(row))
                    .map(trials.get(row).items()::values)
                    .orElse(new double[0]);
            for (int item = from; item < to; item++) {
                matrix.setDouble(row, item - from, item < values.length ? values[item] : Double.NaN);
            }
        }
        return matrix;
    }

    private static Struct struct(Map<String, Array> fields) {
        Struct struct = Mat5.newStruct();
        fields.forEach(struct::set);
        return struct;
    }
}
