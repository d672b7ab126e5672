package memwheel.io.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.Bundled;
import memwheel.files.InputException;
import memwheel.fitting.spikes.Delay;
import memwheel.fitting.spikes.SpikeRecording;
import memwheel.io.Dataset;
import memwheel.io.table.ReadingOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

class SpikeFileTest {
    private static final int TRIALS = 12;
    private static final String COUNTS = table("trial,V4:a,V4:b", trial -> trial + "," + counts(trial));

    @TempDir
    Path folder;

    private static String counts(int trial) {
        return (7 - trial % 5) + "," + trial % 3;
    }

    private static String table(String header, IntFunction<String> row) {
        return IntStream.rangeClosed(1, TRIALS).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    static Stream<String> resaved() {
        return Stream.of(
                "\uFEFF" + COUNTS.replace("\n", "\r\n"),
                COUNTS.replace(',', '|'),
                "Monkey E; day 3\n" + COUNTS,
                "Exported,12\n\n" + COUNTS,
                "# " + COUNTS,
                "# " + COUNTS.replace(",", "  "),
                table(
                        "\"V4:a\" \"V4:b\"",
                        trial -> "\"" + trial + "\" " + counts(trial).replace(',', ' ')),
                table(",V4:a,V4:b", trial -> (trial - 1) + "," + counts(trial)),
                table("remarks,V4:a,V4:b", trial -> (trial == 3 ? "noisy," : ",") + counts(trial)),
                table("Subject,Error,V4:a,V4:b", trial -> "3,0.5," + counts(trial)));
    }

    @ParameterizedTest
    @MethodSource("resaved")
    void countsReadTheSameHoweverTheyWereSaved(String text) throws IOException {
        SpikeRecording.Counts counts = open(text, ReadingOptions.NONE).counts(Delay.FIRST);
        assertThat(counts.neurons()).extracting(SpikeRecording.Neuron::name).containsExactly("V4:a", "V4:b");
        assertThat(counts.rows())
                .extracting(row -> (int) row[0] + "," + (int) row[1])
                .isEqualTo(IntStream.rangeClosed(1, TRIALS)
                        .mapToObj(SpikeFileTest::counts)
                        .toList());
    }

    @Test
    void spikeTimesOfAnyLengthMayBeInUtf16() throws IOException {
        String spikes = table("", trial -> "1," + trial + ",0.5,Süd").repeat(10_000);
        SpikeRecording.Times times = open(
                        ("unit,trial,time,region" + spikes).getBytes(StandardCharsets.UTF_16), ReadingOptions.NONE)
                .times();
        assertThat(times.neurons()).containsExactly(new SpikeRecording.Neuron("1", "Süd"));
        assertThat(times.trains()).extracting(SpikeRecording.Train::size).containsOnly(10_000);
    }

    @Test
    void aColumnWithNoNumberIsNamedAndOneWithSomeMustBeWhole() throws IOException {
        SpikeFile file = open(table("a,b,remarks", trial -> counts(trial) + ",fine"), ReadingOptions.NONE);
        assertThat(file.counts(Delay.FIRST).neurons()).hasSize(2);
        assertThat(file.passedOver()).containsExactly("remarks");
        assertRefused(
                COUNTS.replace("\n1,6,", "\n1,lost,"), ReadingOptions.NONE, "row 2, V4:a: 'lost' is not a number");
        assertRefused(COUNTS.replace("\n1,6,", "\n1,-6,"), ReadingOptions.NONE, "row 2, V4:a: the count is negative");
    }

    @Test
    void aRowNumberIsNotTakenForAUnit() {
        assertRefused(
                COUNTS.replace("trial", "trial_no"), ReadingOptions.NONE, "trial_no: this column rises on every row");
    }

    @Test
    void leavingTrialsOutHidesNoShiftByOneTrial() {
        ReadingOptions withoutLast = ReadingOptions.NONE.where("trial!=" + TRIALS);
        assertRefused(
                table("trial,a,b", trial -> (trial - 1) + "," + counts(trial)), withoutLast, "trial 0 is not among");
        assertRefused(table("", SpikeFileTest::counts), withoutLast, "the first row holds counts");
    }

    @Test
    void aMatlabFileIsToldByItsBytesAndItsVariablesInAnyCase() throws IOException {
        Matrix counts = Mat5.newMatrix(TRIALS, 1);
        Matrix trials = Mat5.newMatrix(TRIALS, 1);
        for (int row = 0; row < TRIALS; row++) {
            counts.setDouble(row, row == 0 ? 9 : 2);
            trials.setDouble(row, TRIALS - row);
        }
        byte[] bytes = Files.readAllBytes(Mat5.writeToFile(
                        Mat5.newMatFile().addArray("Counts", counts).addArray("Trial", trials),
                        folder.resolve("c.mat").toFile())
                .toPath());
        assertThat(open(bytes, ReadingOptions.NONE).counts(Delay.FIRST).rows().get(TRIALS - 1))
                .containsExactly(9);
        assertThat(open("MATLAB export\n" + COUNTS, ReadingOptions.NONE)
                        .counts(Delay.FIRST)
                        .rows())
                .hasSize(TRIALS);
    }

    @Test
    void filesThatCannotBeReadAreNamedForWhatTheyAre() {
        byte[] whole = Bundled.resource("/memwheel/io/trials-v73.mat").orElseThrow();
        assertThatThrownBy(() ->
                        open(Arrays.copyOf(whole, 700), ReadingOptions.NONE).times())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("this MATLAB file is damaged or cut off");
        assertThatThrownBy(() -> open(Arrays.copyOfRange(whole, 512, whole.length), ReadingOptions.NONE)
                        .times())
                .hasMessageContaining("an HDF5 file that MATLAB did not save");
        assertRefused("PK\3\4", ReadingOptions.NONE, "a workbook");
    }

    private void assertRefused(String text, ReadingOptions options, String message) {
        assertThatThrownBy(() -> open(text, options).counts(Delay.FIRST))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private SpikeFile open(String text, ReadingOptions options) throws IOException {
        return open(text.getBytes(StandardCharsets.UTF_8), options);
    }

    private SpikeFile open(byte[] content, ReadingOptions options) throws IOException {
        Path trials = Files.writeString(
                folder.resolve("trials.csv"),
                table(
                        "trial,response,target,non_target_1,cue_timing,target_position",
                        trial -> trial + ",0.25,0.5,-2.5,retro,upper"));
        return new SpikeFile(Files.write(folder.resolve("spikes"), content), Dataset.of(List.of(trials), options));
    }
}
