package memwheel.io.matlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.io.Dataset;
import memwheel.io.formats.FileFormat;
import memwheel.io.matlab.MatValue.CellArray;
import memwheel.io.matlab.MatValue.Numbers;
import memwheel.io.matlab.MatValue.Other;
import memwheel.io.matlab.MatValue.Struct;
import memwheel.io.matlab.MatValue.Text;
import memwheel.io.table.ReadingOptions;
import memwheel.testing.Shared;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were saved by MATLAB, and the values are those of the script that made them, test_tables_gen.m. */
class MatObjectsTest {
    private static Path file(String version) {
        return Shared.file("data/as-saved/matlab-tables-" + version + ".mat");
    }

    @ParameterizedTest
    @ValueSource(strings = {"v7", "v73"})
    void tablesAndCategoriesHoldTheValuesThatMatlabSaved(String version) {
        Map<String, String> shown = new HashMap<>();
        FileFormat.of(file(version)).variables(file(version)).forEach((name, value) -> shown.put(name, show(value)));
        assertThat(shown)
                .containsEntry("table_numeric", "Var1=1.1|2.2|3.3 Var2=4.4|5.5|6.6")
                .containsEntry("table_strings", "Var1=apple|banana|cherry")
                .containsEntry("table_empty", "")
                .containsEntry("table_time", "Time=<datetime> Duration=<duration>")
                .containsEntry("table_from_cell", "Var1=1|text|<datetime>")
                .containsEntry("table_nan", "Var1=1.1||3.3 Var2=A||C")
                .containsEntry("table_row_names", "Col1=1|2|3 Col2=4|5|6 Row=R1|R2|R3")
                .containsEntry("table_with_attrs", "ID=1|2 Label=one|two")
                .containsEntry("table_multi_col_data", "Var1=<datetime> multicoldata=1|2|3|4|5|6")
                .containsEntry("timetable_var_names", "Pressure=1|2|3 Time=<row times>")
                .containsEntry("cat_unordered", "cold|hot|warm")
                .containsEntry("cat_array", "low|high|medium|low")
                .containsEntry("cat_from_numeric", "low|medium|high|medium|low")
                .containsEntry("cat_missing", "cat||dog|mouse")
                .containsEntry("cat_empty", "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"v7", "v73"})
    void tablesWithNoTrialsAreRefusedWithTheirColumns(String version) {
        assertThatThrownBy(() -> Dataset.of(List.of(file(version)), ReadingOptions.NONE))
                .hasMessageContainingAll(
                        "table_nan (table)",
                        "table_nan.Var2 (text)",
                        "table_time.Duration (duration)",
                        "timetable_var_names.Pressure (3×1)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"v7", "v73"})
    void aTableIsReadAsTrialsAndItsDatesAreNamed(String version) throws IOException {
        Dataset read = Dataset.of(
                List.of(file(version)),
                ReadingOptions.NONE
                        .column("response=table_multi_col_data.multicoldata_2")
                        .column("target=table_multi_col_data.multicoldata_1")
                        .units("degrees"));
        assertThat(read.table().trials())
                .hasSize(3)
                .allSatisfy(trial -> assertThat(Math.toDegrees(((ReportTrial) trial).error(Feature.UNNAMED)))
                        .isCloseTo(3, within(1e-9)));
        assertThat(read.summaries().toString()).contains("Var1 (datetime)");
    }

    @Test
    void aMissingStringTakesNoRoomAndShiftsNoOther() {
        // A 4×1 array of "Zoë", <missing>, "" and "🎨x". Each number holds four UTF-16 units, the first one lowest.
        long[] packed = {1, 2, 4, 1, 3, -1, 0, 3, 0xD83C_00EB_006F_005AL, 0x0078_DFA8L};
        assertThat(object("string", Map.of("any", packed))).isEqualTo(new Text(List.of("Zoë", "", "", "🎨x")));
    }

    @Test
    void aVariableOfSeveralColumnsOfTextIsSplit() {
        assertThat(show(object(
                        "table",
                        Map.of(
                                "varnames", words("cue"),
                                "nrows", new Numbers(1, 1, i -> 2),
                                "data", new CellArray(List.of(words("a", "b", "c", "d")))))))
                .isEqualTo("cue_1=a|b cue_2=c|d");
    }

    @Test
    void whatIsNotLaidOutAsExpectedIsNeverRead() {
        assertThat(List.of(
                        object("string", Map.of("any", new long[] {2, 2, 1, 1, 1, 'a'})),
                        object("string", Map.of("any", new long[] {1, 2, 1, 1, 9, 'a'})),
                        object("categorical", Map.of("categoryNames", words("a"), "codes", new Numbers(1, 1, i -> 2))),
                        object("table", Map.of("varnames", words("a", "b"), "data", words("x")))))
                .allMatch(Other.class::isInstance);
    }

    private static CellArray words(String... words) {
        return new CellArray(
                Stream.of(words).<MatValue>map(word -> new Text(List.of(word))).toList());
    }

    /** Reads the only object of a store, whose properties are each a MatValue or a long[]. */
    private static MatValue object(String className, Map<String, Object> properties) {
        List<String> names = List.copyOf(properties.keySet());
        ByteBuffer index = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.of(4, names.size() + 1, 128, 160, 160, 208, 512).forEach(index::putInt);
        index.put(40, (className + "\0" + String.join("\0", names)).getBytes(StandardCharsets.UTF_8));
        index.putInt(148, 1).putInt(184, 1).putInt(200, 1).position(216).putInt(names.size());
        IntStream.range(0, names.size())
                .forEach(i -> index.putInt(i + 2).putInt(1).putInt(i));
        return new MatObjects(new MatObjectStore.Cells() {
                    @Override
                    public MatValue value(int cell, int depth) {
                        return (MatValue) Objects.requireNonNull(properties.get(names.get(cell - 2)));
                    }

                    @Override
                    public long[] integers(int cell) {
                        return cell == 0
                                ? IntStream.range(0, 512).mapToLong(index::get).toArray()
                                : (long[]) Objects.requireNonNull(properties.get(names.get(cell - 2)));
                    }
                })
                .value(new long[] {MatObjects.REFERENCE_MARK, 2, 1, 1, 1, 1}, 0);
    }

    private static String show(MatValue value) {
        if (value instanceof Struct struct) {
            return struct.elements().get(0).entrySet().stream()
                    .map(field -> field.getKey() + "=" + show(field.getValue()))
                    .collect(Collectors.joining(" "));
        } else if (value instanceof CellArray array) {
            return array.cells().stream().map(MatObjectsTest::show).collect(Collectors.joining("|"));
        } else if (value instanceof Other) {
            return "<" + value.describe() + ">";
        }
        return IntStream.range(0, value instanceof Numbers numbers ? numbers.size() : value.length())
                .mapToObj(value::cell)
                .collect(Collectors.joining("|"));
    }
}
