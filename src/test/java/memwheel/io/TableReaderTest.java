package memwheel.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.io.table.InputSummary;
import memwheel.io.table.MappingFile;
import memwheel.io.table.ReadingOptions;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
    private static final ReadingOptions NONE = ReadingOptions.NONE;
    private static final String CLEAN = """
            id,set_size,delay,response,target,non_target_1,rt
            Zoë,2,0.5,0.25,0.5,-2.5,1.25
            Zoë,1,4,-3.125,3.125,,0.75
            Ivo,2,0.5,1.5,-1.75,1.25,2.5
            Ivo,2,4,-0.5,-0.75,2.75,1.5
            """;

    @TempDir
    Path folder;

    static Stream<String> resaved() {
        return Stream.of(
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.strip(),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                "sep=;\n" + CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(",,", ",NA,").replace(",", "   "),
                CLEAN.replace(",", " , "),
                CLEAN.replace(",,", ",n/a,"),
                CLEAN.replace(",,", ",NaN,"),
                CLEAN.replace("-", "−"),
                CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
                CLEAN.replace("\n", "\n\n,,,,,,\n"),
                "Colour task, spring 2024\nExported,12\n\n" + CLEAN,
                CLEAN.replaceFirst(".*", "Subject,SetSize,delay,RESPONSE,Target,NonTarget 1,RT"),
                CLEAN.replace("Ivo,2,0.5", "id,set_size,delay,response,target,non_target_1,rt\nIvo,2.0,0.5"));
    }

    @ParameterizedTest
    @MethodSource("resaved")
    void aResavedTableReadsAsTheCleanOne(String text) throws IOException {
        Dataset reading = read(text, NONE);
        assertThat(reading.table()).isEqualTo(read(CLEAN, NONE).table());
        assertThat(reading.summaries().get(0).warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void encodingsDoNotMatter(String encoding) throws IOException {
        Path file = Files.write(folder.resolve("encoded.csv"), CLEAN.getBytes(encoding));
        assertThat(TableReader.read(file)).isEqualTo(read(CLEAN, NONE).table());
    }

    @Test
    void aCutOffLastLineIsDroppedWithAWarning() throws IOException {
        InputSummary input = read(CLEAN + "Ivo,2,4,-0.5,-0.7", NONE).summaries().get(0);
        assertThat(input.summary()).isEqualTo("2 participants, 4 trials kept, 1 dropped (1 cut off)");
        assertThat(input.warnings()).containsExactly("row 6, the last, is cut off and was dropped");
    }

    @ParameterizedTest
    @ValueSource(strings = {"four", "-1", "2.5", "0"})
    void aSetSizeThatIsNoCountIsAnErrorWithItsRow(String size) {
        assertRefused(CLEAN.replace("Ivo,2,4", "Ivo," + size + ",4"), NONE, "row 5, set_size", size);
    }

    @Test
    void faultsNameTheirRowAndCure() {
        assertRefused(
                CLEAN.replace("1.5,-1.75", "412,-1.75"), NONE.units("degrees"), "row 4, response: 412", "--units");
        assertRefused(CLEAN.replace("1.5,-1.75", "late,-1.75"), NONE, "row 4, response: 'late'", "--missing");
        assertRefused(CLEAN.replace("Ivo,2,0.5", "\"Ivo,2,0.5"), NONE, "row 4", "never closed");
        assertRefused(CLEAN.replace("Ivo,2,0.5", "Ivo,2,0,5"), NONE, "row 4", "8 cells");
        assertRefused(CLEAN.replace("delay", "response"), NONE, "could both be response");
        assertRefused(CLEAN, NONE.where("dealy=4"), "did you mean 'delay'");
        assertRefused(CLEAN, NONE.column("response=angle"), "no column 'angle'", "non_target_1");
        assertRefused("x,".repeat(10_001) + "\n1,2\n", NONE, "limit is 10000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            response,target | 10,20 170,5 95,179 44,50   | degrees180
            response,target | 1,2 3,4 6,5 2,2            | steps:N
            error           | 0.5 -2.9 1.2 0.1           | radians or --units degrees
            error           | 0.5 -3.05 1.2 -0.9 0.7     | radians or --units degrees
            error           | 12 -88 40 3                | degrees180
            """)
    void unitsWithTwoReadingsAreNotGuessed(String header, String rows, String advice) {
        assertRefused(header + "\n" + rows.replace(' ', '\n') + "\n", NONE, "--units", advice);
    }

    @Test
    void errorsCodedFromZeroTo360WrapAndAreNotShifted() throws IOException {
        assertThat(degreesOfError(read("error\n355\n5\n180\n", NONE))).containsExactly(-5L, 5L, -180L);
    }

    @Test
    void errorsThatStopShortOfTheirUnitGetAWarning() throws IOException {
        String text = IntStream.rangeClosed(-90, 90)
                .mapToObj(error -> error + "\n")
                .collect(Collectors.joining("", "error\n", ""));
        assertThat(read(text, NONE.units("degrees")).summaries().get(0).warnings())
                .anyMatch(warning -> warning.contains("--units degrees180"));
        assertThat(read(text, NONE.units("degrees180")).summaries().get(0).warnings())
                .noneMatch(warning -> warning.contains("--units"));
    }

    @Test
    void aRowOfMeansAtTheFootIsDroppedButAConditionCalledMeanIsNot() throws IOException {
        assertThat(read(CLEAN + "Mean,1.75,2.25,-0.5,0.3,0.5,1.5\n", NONE).table())
                .isEqualTo(read(CLEAN, NONE).table());
        assertThat(read("judged,response,target\nmean,0.5,0.25\nitem,-2.5,-2.25\nmean,1.5,1.25\n", NONE)
                        .table()
                        .size())
                .isEqualTo(3);
    }

    @Test
    void rowsOfSpreadUnderTheMeansAreDroppedButAParticipantCalledSdIsNot() throws IOException {
        String mean = "Mean,1.75,2.25,-0.5,0.3,0.5,1.5\n";
        String sd = "SD,2,2.02,1.9,2.1,2.7,0.7\n";
        Dataset summed = read(CLEAN + mean + sd + "N,4,4,4,4,3,4\n", NONE);
        assertThat(summed.table()).isEqualTo(read(CLEAN, NONE).table());
        assertThat(summed.summaries().get(0).summary()).contains("3 dropped");
        assertThat(read(CLEAN + sd, NONE).table().ids()).contains("SD");
    }

    @Test
    void aClickThatNumPyPrintedIsANumber() throws IOException {
        assertThat(read(CLEAN.replace(",0.25,", ",[np.float64(0.25)],"), NONE).table())
                .isEqualTo(read(CLEAN, NONE).table());
    }

    @Test
    void aListOfTwoIsNotANumberWithADecimalComma() {
        assertRefused(CLEAN.replace(",0.25,", ",\"[1,2]\","), NONE, "row 2", "'[1,2]' is not a number");
    }

    @Test
    void anIdThatMayStandForNoneGetsAWarning() throws IOException {
        assertThat(read(CLEAN.replace("Ivo", "NA"), NONE).summaries().get(0).warnings())
                .singleElement()
                .asString()
                .contains("'NA' was taken as one participant's id");
    }

    @Test
    void tablesThatShareIdsGetAWarningUnlessTheirTasksDiffer() throws IOException {
        Path young = Files.writeString(folder.resolve("young.csv"), CLEAN);
        String others = CLEAN.replace(",0.25,", ",0.75,");
        Path old = Files.writeString(folder.resolve("old.csv"), others);
        assertThat(Dataset.of(List.of(young, old), NONE).warnings())
                .singleElement()
                .asString()
                .contains("Zoë, Ivo", "young.csv", "old.csv", "different ids");
        Files.writeString(old, others.replace("\n", ",perception\n").replaceFirst("perception", "task"));
        assertThat(Dataset.of(List.of(young, old), NONE).warnings()).isEmpty();
    }

    @Test
    void aCommaInALabelIsNotTakenForADecimalMarkWithoutReason() throws IOException {
        assertThat(read("ms\tresponse\ttarget\n2,000\t0.5\t0.25\n", NONE)
                        .table()
                        .trials()
                        .get(0)
                        .value("ms"))
                .isEqualTo("2000");
        assertThat(read("hues\tresponse\ttarget\n2,100\t0.5\t0.25\n35,12\t0.5\t0.25\n", NONE)
                        .table()
                        .trials()
                        .get(0)
                        .value("hues"))
                .isEqualTo("2,100");
    }

    @Test
    void oneSlowTrialDoesNotTurnSecondsIntoMilliseconds() throws IOException {
        String text = "rt,response,target\n75.5,0.5,0.25\n" + "1.250,0.5,0.25\n".repeat(20);
        assertThat(read(text, NONE)
                        .table()
                        .reportTrials()
                        .get(0)
                        .responses()
                        .get(0)
                        .rtSeconds())
                .isEqualTo(75.5);
    }

    @Test
    void orientationIsDoubled() throws IOException {
        ReportTrial trial = read("response_orientation,target_orientation\n175,5\n90,80\n", NONE)
                .table()
                .reportTrials()
                .get(0);
        assertThat(Math.toDegrees(trial.error(Feature.ORIENTATION))).isCloseTo(-20, within(1e-9));
    }

    @Test
    void aLoneNegativeValueAmongPositionsMustBeExplained() throws IOException {
        String text = "response,target\n-1,40\n"
                + IntStream.range(0, 35)
                        .mapToObj(i -> (10 * i + 3) + "," + 10 * i + "\n")
                        .collect(Collectors.joining());
        assertRefused(text, NONE, "--missing -1");
        assertThat(read(text, NONE.missing("-1")).summaries().get(0).dropped())
                .isEqualTo(Map.of("with no response", 1));
    }

    @Test
    void rowNamesFromRDoNotShiftTheColumns() throws IOException {
        assertThat(degreesOfError(read("\"response\" \"target\"\n\"1\" 10 350\n\"2\" 100 120\n", NONE)))
                .containsExactly(20L, -20L);
    }

    @Test
    void filtersOnOneColumnAreAlternativesAndOnSeveralMustAllHold() throws IOException {
        assertThat(read(CLEAN, NONE.where("delay=0.50").where("delay=4").where("id!=Ivo"))
                        .table()
                        .trials())
                .extracting(Trial::row)
                .containsExactly(1, 2);
    }

    @Test
    void eachFileWithoutAnIdIsAParticipant() throws IOException {
        for (String name : List.of("p2/data.csv", "p10/data.csv", "ann.csv")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), "set_size,response,target\n1,0." + name.length() + "3,2.5\n");
        }
        Files.writeString(folder.resolve("ages.csv"), "id,age\nann,31\n");
        Dataset reading = Dataset.of(List.of(folder), NONE);
        assertThat(reading.table().ids()).containsExactly("ann", "p2/data", "p10/data");
        assertThat(reading.warnings()).singleElement().asString().contains("ages.csv was passed over");
    }

    @Test
    void aMappingFileHoldsTheOptions() throws IOException {
        Path mapping = Files.writeString(folder.resolve("lab.yaml"), """
                units: steps:180
                column: {response: Click, target: Hue}
                where: [Phase=test]
                missing: -1
                """);
        Dataset reading = read("Phase,Hue,Click\npractice,1,2\ntest,175,5\ntest,20,-1\n", MappingFile.read(mapping));
        assertThat(degreesOfError(reading)).containsExactly(20L);
        Files.writeString(mapping, "missing: -1\nunits: degres\n");
        assertThatThrownBy(() -> MappingFile.read(mapping))
                .hasMessageContainingAll("lab.yaml, line 2", "did you mean 'degrees'");
        Files.writeString(mapping, "columns: {response: Click}\n");
        assertThatThrownBy(() -> MappingFile.read(mapping))
                .hasMessageContainingAll("lab.yaml, line 1", "did you mean 'column'");
    }

    @Test
    void sharedIdsAreNoticedWhateverTheOrderOfTheResponseColumns() throws IOException {
        String targets = ",target_color,target_location\n";
        Path young = Files.writeString(
                folder.resolve("young.csv"),
                "id,response_color,response_location" + targets + "1,0.5,1.5,0.4,1.4\n2,-2.5,2.5,-2.4,2.4\n");
        Path old = Files.writeString(
                folder.resolve("old.csv"),
                "id,response_location,response_color" + targets + "1,0.7,1.7,1.6,0.6\n2,-2.7,2.7,2.6,-2.6\n");
        assertThat(Dataset.of(List.of(young, old), NONE).warnings())
                .singleElement()
                .asString()
                .contains("has ids that");
    }

    private Dataset read(String text, ReadingOptions options) throws IOException {
        return Dataset.of(List.of(Files.writeString(folder.resolve("trials.csv"), text)), options);
    }

    private void assertRefused(String text, ReadingOptions options, String... parts) {
        assertThatThrownBy(() -> read(text, options))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(parts);
    }

    private static List<Long> degreesOfError(Dataset reading) {
        return reading.table().reportTrials().stream()
                .map(trial -> Math.round(Math.toDegrees(trial.error(Feature.UNNAMED))))
                .toList();
    }
}
