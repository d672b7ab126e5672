package memwheel.fitting.analysis.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import memwheel.fitting.model.Link;
import memwheel.testing.Cli;
import memwheel.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On Loaiza and Souza's data, where a few people mostly guessed. */
class DoubtTest {
    @TempDir
    Path folder;

    @Test
    void aRunawayEstimateIsMarkedAndMovesNeitherTheMedianNorTheLinkMeanFar() throws IOException {
        Path data = Shared.file("data/loaiza2018.csv");
        Cli fit = Cli.ok(
                "fit",
                data,
                "--model",
                "mixture2",
                "--by",
                "retro_cue,interval",
                "--no-intervals",
                "--no-report",
                "--out",
                folder);
        assertThat(fit.out()).containsPattern("takes most responses for guesses.*participant 108 \\(kappa 3\\d\\d\\)");

        double[] kappas = rows("parameters.csv", "parameter")
                .mapToDouble(row -> number(row, "estimate"))
                .sorted()
                .toArray();
        NamedCsvRecord group = rows("group_means.csv", "quantity").findFirst().orElseThrow();
        double meanLog = Arrays.stream(kappas).map(Math::log).sum() / 48;
        assertThat(number(group, "median")).isCloseTo((kappas[23] + kappas[24]) / 2, within(1e-4));
        assertThat(number(group, "link_mean")).isCloseTo(meanLog, within(1e-5));
        assertThat(number(group, "back_transformed_mean"))
                .isCloseTo(Math.exp(meanLog), within(1e-4))
                .isLessThan(number(group, "mean") / 1.5);
        assertThat(group.getField("doubtful")).isEqualTo("108 (mostly guessed)");
    }

    @Test
    void aValueIsFarOutOnlyIfItIsManyTimesTheOthers() {
        double[] group = {7.9, 8, 8.1, 8.2, 8.3, 16, 200};
        assertThat(Doubt.isFarOut(200, group, Link.LOG)).isTrue();
        assertThat(Doubt.isFarOut(16, group, Link.LOG)).isFalse();
    }

    /** The rows about κ with no cue and the short interval. */
    private Stream<NamedCsvRecord> rows(String file, String column) throws IOException {
        return CsvReader.builder().ofNamedCsvRecord(Files.readString(folder.resolve(file))).stream()
                .filter(row -> row.getField(column).equals("kappa")
                        && row.getField("retro_cue").equals("no")
                        && row.getField("interval").equals("short"));
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }
}
