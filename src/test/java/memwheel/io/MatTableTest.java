package memwheel.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import memwheel.files.Bundled;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** The ways in which labs keep trials in MATLAB. */
class MatTableTest {
    @TempDir
    Path folder;

    @Test
    void theBaysToolboxLayoutNeedsNoFlags() throws IOException {
        List<ReportTrial> trials = read(
                Mat5.newMatFile()
                        .addArray("X", matrix(2, 0.5, -1.5))
                        .addArray("T", matrix(2, 0.25, 2.5))
                        .addArray("NT", matrix(2, 1.5, -2.5, 99, 0.75))
                        .addArray("nItems", matrix(2, 2, 3)),
                ReadingOptions.NONE);
        assertThat(trials.get(0).items().values(Feature.UNNAMED)).containsExactly(0.25, 1.5);
        assertThat(trials.get(1).items().values(Feature.UNNAMED)).containsExactly(2.5, -2.5, 0.75);
    }

    @Test
    void memToolboxKeepsAStructForEachParticipantWithTrialsRunningAcross() throws IOException {
        Cell study = Mat5.newCell(1, 2);
        for (int person = 0; person < 2; person++) {
            study.set(
                    person,
                    Mat5.newStruct()
                            .set("errors", matrix(1, 10 + person, -170))
                            .set("distractors", matrix(2, 90, -45, 30, 60)));
        }
        List<ReportTrial> trials = read(Mat5.newMatFile().addArray("datasets", study), ReadingOptions.NONE);
        assertThat(trials).extracting(Trial::id).containsExactly("1", "1", "2", "2");
        assertThat(Math.toDegrees(trials.get(2).deviation(Feature.UNNAMED, 2))).isCloseTo(56, within(1e-9));
    }

    @Test
    void aStructArrayHasAnElementForEachTrial() throws IOException {
        Struct log = Mat5.newStruct(1, 3);
        double[][] hues = {{10}, {350, 100, 200}, {40, 80}};
        for (int trial = 0; trial < 3; trial++) {
            log.set("hues", trial, matrix(1, hues[trial]));
            log.set("click", trial, trial == 2 ? Mat5.newMatrix(0, 0) : Mat5.newScalar(20));
        }
        List<ReportTrial> trials = read(
                Mat5.newMatFile().addArray("subject", Mat5.newString("ann")).addArray("log", log),
                ReadingOptions.NONE.column("response=log.click").column("target=log.hues"));
        assertThat(trials).extracting(t -> t.id() + " " + t.setSize()).containsExactly("ann 1", "ann 3");
    }

    @Test
    void oneMatrixIsReadByColumnNumber() throws IOException {
        List<ReportTrial> trials = read(
                Mat5.newMatFile()
                        .addArray("seed", Mat5.newScalar(7))
                        .addArray("results", matrix(2, 4, 4, 0.5, 2.5, 0.75, 2.25)),
                ReadingOptions.NONE.column("set_size=1").column("target=2").column("response=3"));
        assertThat(trials).extracting(t -> t.error(Feature.UNNAMED)).containsExactly(0.25, -0.25);
    }

    @Test
    void trialsInTwoStructsMustBeChosenBetween() throws IOException {
        MatFile mat = Mat5.newMatFile()
                .addArray("one", Mat5.newStruct().set("errors", matrix(1, 10, -170)))
                .addArray("two", Mat5.newStruct().set("errors", matrix(1, 5, -120, 7)));
        assertThatThrownBy(() -> read(mat, ReadingOptions.NONE)).hasMessageContaining("--column error=two.errors");
        assertThat(read(mat, ReadingOptions.NONE.column("error=two.errors"))).hasSize(3);
    }

    /** The file was written with h5py, in MATLAB's layout: a struct of columns, a matrix and a cell array of text. */
    @Test
    void versionSevenPointThreeReadsLikeVersionFive() throws IOException {
        Path file = Files.write(
                folder.resolve("v73.mat"),
                Bundled.resource("/memwheel/io/trials-v73.mat").orElseThrow());
        List<ReportTrial> trials = TableReader.read(file).reportTrials();
        assertThat(trials).extracting(t -> t.id() + " " + t.setSize()).containsExactly("Zoë 2", "Zoë 3", "Ivo 1");
        assertThat(trials.get(1).items().values(Feature.UNNAMED)).containsExactly(2.5, -2.5, 0.75);
    }

    private List<ReportTrial> read(MatFile mat, ReadingOptions options) throws IOException {
        Path file = Mat5.writeToFile(mat, folder.resolve("data.mat").toFile()).toPath();
        return Reading.of(List.of(file), options).table().reportTrials();
    }

    /** Filled down the columns, as MATLAB does. */
    private static Matrix matrix(int rows, double... values) {
        Matrix matrix = Mat5.newMatrix(rows, values.length / rows);
        for (int i = 0; i < values.length; i++) {
            matrix.setDouble(i, values[i]);
        }
        return matrix;
    }
}
