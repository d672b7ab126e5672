package memwheel.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import memwheel.io.table.MappingFile;
import memwheel.io.table.ReadingOption;
import memwheel.io.table.ReadingOptions;
import memwheel.testing.Cli;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** The options that change a table's shape, on the smallest tables that show each rule. */
class ReshapingTest {
    private static final ReadingOptions DEGREES = ReadingOptions.NONE.units("degrees");

    @TempDir
    Path folder;

    @Test
    void wholeReportKeepsEachRowsReportsTogetherAndGetsItsNonTargetsFromThePlaceholder() throws IOException {
        assertThat(trials(
                        "hue1,hue2,click1,click2,time1,time2\n10,100,12,105,1,2\n200,300,203,,3,\n",
                        DEGREES.column("response=click{k}")
                                .column("rt=time{k}")
                                .column("items=hue")
                                .column("target_index=k")))
                .containsExactly("t 12 [10, 100]", "t 105 [100, 10]", "t 203 [200, 300]");
    }

    @Test
    void stackingLeavesColumnNumbersAsTheFileHasThem() throws IOException {
        assertThat(trials(
                        "e1,e2,who\n10,20,ann\n",
                        DEGREES.column("error=e{k}").column("id=3").where("k>1")))
                .containsExactly("ann 20 [0]");
    }

    @Test
    void aPlaceholderThatWouldRepeatAResponseIsRefused() {
        assertThatThrownBy(() -> trials("response,target,lure1,lure2\n1,2,3,4\n", DEGREES.column("non_target=lure{k}")))
                .hasMessageContaining("--column non_target=lure");
    }

    @Test
    void aColumnThatFitsByAccidentIsNamed() throws IOException {
        assertThat(read("err1,err2,errMean\n10,20,15\n", DEGREES.column("error=err{k}"))
                        .summaries()
                        .get(0)
                        .warnings())
                .anyMatch(warning -> warning.contains("also for Mean") && warning.contains("{k:[0-9]+}"));
        assertThat(trials("err1,err2,errMean\n10,20,15\n", DEGREES.column("error=err{k:\\d{1,2}}")))
                .hasSize(2);
    }

    @Test
    void placeholdersReachMatlabFieldsOfDifferentLengths() throws IOException {
        MatFile mat = Mat5.newMatFile()
                .addArray("subject", Mat5.newString("ann"))
                .addArray(
                        "run1",
                        Mat5.newStruct()
                                .set("answer", matrix(1, 12, 105, 33))
                                .set("hues", matrix(2, 10, 50, 60, 100, 30, 70))
                                .set("cued", matrix(1, 1, 2, 1)))
                .addArray(
                        "run2",
                        Mat5.newStruct()
                                .set("answer", matrix(1, 201, 302))
                                .set("hues", matrix(3, 5, 6, 200, 7, 300, 8))
                                .set("cued", matrix(1, 3, 2)));
        TrialTable table = read(
                mat,
                DEGREES.column("response=run{block}.answer")
                        .column("items=run{block}.hues")
                        .column("target_index=run{block}.cued"));
        assertThat(described(table))
                .containsExactly(
                        "ann 12 [10, 50]",
                        "ann 105 [100, 60]",
                        "ann 33 [30, 70]",
                        "ann 201 [200, 5, 6]",
                        "ann 302 [300, 7, 8]");
        assertThat(table.trials()).extracting(trial -> trial.value("block")).containsExactly("1", "1", "1", "2", "2");
    }

    @Test
    void placeholdersReachMatlabVariablesAndTheColumnsOfAMatrix() throws IOException {
        MatFile people =
                Mat5.newMatFile().addArray("miss_ann", matrix(1, 10, 20, 30)).addArray("miss_bob", matrix(2, 40, 50));
        assertThat(described(read(people, DEGREES.column("error=miss_{id}"))))
                .containsExactly("ann 10 [0]", "ann 20 [0]", "ann 30 [0]", "bob 40 [0]", "bob 50 [0]");
        MatFile grid = Mat5.newMatFile()
                .addArray(
                        "data",
                        Mat5.newStruct()
                                .set("said", matrix(2, 11, 21, 31, 41))
                                .set("shown", matrix(2, 10, 20, 30, 40)));
        assertThat(described(
                        read(grid, DEGREES.column("response=data.said_{id}").column("target=data.shown_{id}"))))
                .containsExactly("1 11 [10]", "1 21 [20]", "2 31 [30]", "2 41 [40]");
    }

    @Test
    void theTargetIsFoundAmongTheItemsByItsValueOrItsPlace() throws IOException {
        String text = "c1,c2,c3,target,place,response\n10,20,30,20,2,22\n";
        assertThat(trials(text, DEGREES.column("items=c"))).containsExactly("t 22 [20, 10, 30]");
        assertThat(trials(text, DEGREES.items("1:1:3").column("target_index=place")))
                .containsExactly("t 22 [20, 10, 30]");
        assertThatThrownBy(() -> trials(
                        text.replace(",2,", ",0,"), DEGREES.column("items=c").column("target_index=place")))
                .hasMessageContaining("row 2, place: 0 is not one of the items 1 to 3");
    }

    @Test
    void fillerPastTheSetSizeNeverStandsInForALostNonTarget() throws IOException {
        assertThat(trials(
                        "set_size,response,target,nontarget1,nontarget2,nontarget3\n2,1,2,,77,88\n2,1,2,,,88\n",
                        DEGREES))
                .containsExactly("t 1 [2]", "t 1 [2, 88]");
    }

    @Test
    void fillDownKeepsToOneDisplayAndOneParticipant() throws IOException {
        assertThat(trials("""
                id,target,non_target_1,non_target_2,response
                ann,10,20,30,
                ,,,,11
                ,40,,,
                ,,,,41
                ,,60,,
                ,50,,,
                ,,,,51
                bob,,,,99
                """, DEGREES.with(ReadingOption.FILL_DOWN, "id,target,non_target")))
                .containsExactly("ann 11 [10, 20, 30]", "ann 41 [40]", "ann 51 [50, 60]");
    }

    @Test
    void aClickGoesWithATargetThatIsAnAngle() throws IOException {
        assertThat(trials(
                        "mx,my,target\n100,50,80\n150,100,350\n100,100,5\n",
                        DEGREES.column("response_x=mx").column("response_y=my").with(ReadingOption.CENTER, "100,100")))
                .containsExactly("t 90 [80]", "t 0 [350]");
    }

    @Test
    void namingTheFeatureDecidesItsUnit() throws IOException {
        assertThat(trials(
                        "response,target\n170,175\n10,5\n",
                        ReadingOptions.NONE.with(ReadingOption.FEATURE, "orientation")))
                .containsExactly("t 340 [350]", "t 20 [10]");
    }

    @Test
    void foldersGiveColumnsTooAndAFileThatDoesNotFitIsNamed() throws IOException {
        for (String name : List.of("old/p1_2.csv", "young/p2_1.csv", "young/practice.csv")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), "id,set_size,error\n0,1," + name.length() + "\n");
        }
        Dataset read = Dataset.of(List.of(folder), DEGREES.with(ReadingOption.NAME, "{group}/{id}_{session}"));
        assertThat(read.table().trials())
                .extracting(t -> t.id() + t.value("group") + t.value("session") + t.value("source_id"))
                .containsExactly("p1old20", "p2young10");
        assertThat(read.warnings()).singleElement().asString().contains("practice.csv", "--name");
    }

    @Test
    void rowsAreChosenByComparisonAndByColumnNumber() throws IOException {
        String text = "ms\terror\n900\t1\n1,500\t2\n2,500\t3\nNA\t4\n";
        assertThat(trials(text, DEGREES.where("ms>900").where("1<=2000"))).containsExactly("t 2 [0]");
        assertThatThrownBy(() -> DEGREES.where("ms>long")).hasMessageContaining("only numbers can be compared");
    }

    @Test
    void twoSpellingsOfAnIdAreOnePersonWithAWarning() throws IOException {
        Dataset read = read("id,set_size,error\nAnn,1,1\nann,1,2\n1,1,3\n1.0,1,4\n1.1,1,5\n1.10,1,6\n", DEGREES);
        assertThat(read.table().ids()).containsExactly("Ann", "1", "1.1", "1.10");
        assertThat(read.summaries().get(0).warnings()).hasSize(2).allMatch(warning -> warning.contains("was taken as"));
    }

    @Test
    void thousandsPointsGoWhereCommasAreDecimal() throws IOException {
        assertThat(read("ms;version;error\n2.000;1.100;0,5\n500;0.9;1\n1.250,5;1.100;2\n", DEGREES.where("ms>600"))
                        .table()
                        .trials())
                .extracting(trial -> trial.value("ms") + " " + trial.value("version"))
                .containsExactly("2000 1.100", "1250.5 1.100");
    }

    @Test
    void theSameTrialsAreNoticedWhateverTheOrderOfTheResponseColumns() throws IOException {
        String targets = ",target_color,target_location\n";
        Path one = Files.writeString(
                folder.resolve("one.csv"), "response_color,response_location" + targets + "0.5,1.5,0.4,1.4\n");
        Path other = Files.writeString(
                folder.resolve("other.csv"), "response_location,response_color" + targets + "1.5,0.5,0.4,1.4\n");
        assertThat(Dataset.of(List.of(one, other), ReadingOptions.NONE).warnings())
                .singleElement()
                .asString()
                .contains("the same trials");
    }

    @Test
    void flagsOverrideAMappingFileThatWasWrittenByHand() throws IOException {
        Path mapping = Files.writeString(
                folder.resolve("lab.yaml"),
                "column: {error: a}\ncenter: [960, 540]\nflip-error: yes\nwrap: no\nset: {id: ann}\n");
        assertThat(MappingFile.read(mapping)
                        .and(ReadingOptions.NONE.column("Error=b"))
                        .flags())
                .containsExactly("--column", "Error=b", "--set", "id=ann", "--center", "960,540", "--flip-error");
    }

    @Test
    void aSavedMappingReadsBackWhateverItsValuesHold() throws IOException {
        for (String name :
                List.of("Jón", "it's", "a: b #c", "[x], {y}", "*z", "\"q\"", "a long name ".repeat(20) + "z")) {
            ReadingOptions options = ReadingOptions.NONE.column("error=" + name).with(ReadingOption.FLIP_ERROR, "");
            Path mapping = Files.writeString(folder.resolve("lab.yaml"), MappingFile.text(options));
            assertThat(MappingFile.read(mapping).flags()).isEqualTo(options.flags());
        }
        Path empty = Files.writeString(folder.resolve("empty.yaml"), MappingFile.text(ReadingOptions.NONE));
        assertThat(MappingFile.read(empty).flags()).isEmpty();
    }

    private List<String> trials(String text, ReadingOptions options) throws IOException {
        return described(read(text, options).table());
    }

    private Dataset read(String text, ReadingOptions options) throws IOException {
        return Dataset.of(List.of(Files.writeString(folder.resolve("t.csv"), text)), options);
    }

    private TrialTable read(MatFile mat, ReadingOptions options) throws IOException {
        return Dataset.of(
                        List.of(Mat5.writeToFile(mat, folder.resolve("t.mat").toFile())
                                .toPath()),
                        options)
                .table();
    }

    /** Each trial's participant, response and items, in degrees. */
    private static List<String> described(TrialTable table) {
        DoubleFunction<Integer> degrees = radians -> Math.floorMod(Math.round(Math.toDegrees(radians)), 360);
        return table.reportTrials().stream()
                .map(trial -> trial.id() + " "
                        + degrees.apply(trial.responses().get(0).radians()) + " "
                        + Arrays.stream(trial.items().values(trial.reported().get(0)))
                                .mapToObj(degrees)
                                .toList())
                .toList();
    }

    private static Matrix matrix(int rows, double... values) {
        Matrix matrix = Mat5.newMatrix(rows, values.length / rows);
        IntStream.range(0, values.length).forEach(i -> matrix.setDouble(i, values[i]));
        return matrix;
    }

    @Test
    void pixelsMayHaveTheirThousandsMarked() throws IOException {
        ReadingOptions centered = DEGREES.with(ReadingOption.CENTER, "960,540");
        assertThat(trials("response_x\tresponse_y\ttarget\n1,060\t440\t40\n", centered))
                .containsExactly("t 45 [40]");
        assertThat(trials("response_x;response_y;target\n1.060;440;40\n860,0;540;170\n", centered))
                .containsExactly("t 45 [40]", "t 180 [170]");
    }

    @Test
    void aSavedMappingNeverReplacesAnotherFile() throws IOException {
        Path table = Files.writeString(folder.resolve("t.csv"), "set_size,error\n1,10\n");
        Path notes = Files.writeString(folder.resolve("notes.yaml"), "mine");
        assertThat(Cli.refused("fit", table, "--units", "degrees", "--save-mapping", notes))
                .contains("--save-mapping " + notes);
        assertThat(notes).hasContent("mine");
    }
}
