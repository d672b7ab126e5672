package memwheel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.fitting.spikes.Delay;
import memwheel.fitting.spikes.RetroPro;
import memwheel.fitting.spikes.SpikeRecording;
import memwheel.io.Dataset;
import memwheel.io.recordings.SpikeFile;
import memwheel.io.table.ReadingOptions;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import memwheel.testing.Mutations;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

class SpikesCommandTest {
    @TempDir
    static Path folder;

    private static Path session;
    private static List<String> counts;
    private static List<String> times;

    @BeforeAll
    static void simulate() throws IOException {
        session = RetroPro.session(folder.resolve("session"), 150, 2);
        Cli.ok(
                "simulate-spikes",
                session,
                "--mechanism",
                "misbinding",
                "--neurons",
                6,
                "--delay",
                1,
                "--out",
                folder.resolve("counts.csv"));
        Cli.ok("simulate-spikes", session, "--mechanism", "none", "--neurons", 3, "--out", folder.resolve("times.csv"));
        counts = Files.readAllLines(folder.resolve("counts.csv"));
        times = Files.readAllLines(folder.resolve("times.csv"));
    }

    private static Path file(Stream<String> lines) {
        return Designs.write(folder, "changed.csv", lines.collect(Collectors.joining("\n")));
    }

    private static String refusedCounts(Stream<String> lines) {
        return Cli.refused("spikes", session, "--counts", file(lines), "--delay", 1, "--out", folder.resolve("out"));
    }

    private static String refusedTimes(Stream<String> lines) {
        return Cli.refused("spikes", session, "--times", file(lines), "--out", folder.resolve("out"));
    }

    private static SpikeFile open(Path file) throws IOException {
        return new SpikeFile(file, Dataset.of(List.of(session), ReadingOptions.NONE));
    }

    @Test
    void itWritesThePosteriorAndAReportThatAreMarkedAsSimulated() throws IOException {
        Path out = folder.resolve("results");
        assertThat(Cli.ok(
                                "spikes",
                                session,
                                "--counts",
                                folder.resolve("counts.csv"),
                                "--delay",
                                1,
                                "--draws",
                                50,
                                "--out",
                                out)
                        .out())
                .contains("Simulated data.");
        List<String> posterior = Files.readAllLines(out.resolve("posterior.csv"));
        assertThat(posterior.get(0))
                .isEqualTo("id,cue_timing,delay,model,parameter,mean,sd,lower,upper,rhat,ess,simulated");
        assertThat(posterior.get(1))
                .startsWith("m,retro,1,neural-mixture,p_misbind,")
                .endsWith(",true");
        assertThat(out.resolve("report.html")).content().contains("Simulated data");
    }

    @Test
    void countsThatDoNotLineUpAreRefusedWithTheTrialNamed() {
        assertThat(refusedCounts(counts.stream().filter(line -> !line.startsWith("37,"))))
                .contains("nothing for trial 37");
        assertThat(refusedCounts(counts.stream().map(line -> line.replaceFirst("^37,", "36,"))))
                .contains("trial 36 comes twice");
        assertThat(refusedCounts(counts.stream().map(line -> line.replaceFirst("^37,", "151,"))))
                .contains("trial 151 is not among");
        assertThat(refusedCounts(counts.stream().limit(150).map(line -> line.replaceFirst("^\\w+,", ""))))
                .contains("149 rows for 150 trials", "trial 150");
    }

    @Test
    void timesThatDoNotLineUpAreRefusedWithTheTrialNamed() {
        assertThat(refusedTimes(times.stream().filter(line -> !line.matches("\\d+,37,.*"))))
                .contains("nothing for trial 37");
        assertThat(refusedTimes(Stream.concat(times.stream(), Stream.of("1,12,1840,A,1"))))
                .contains("trial 12", "in seconds");
        assertThat(refusedTimes(times.stream().filter(line -> !line.matches("\\d+,9,[1-9].*"))))
                .contains("trial 9", "no unit has a spike");
    }

    @Test
    void countsReadTheSameShuffledByOrderInOtherDialectsAndFromMatlab() throws IOException {
        SpikeRecording.Counts plain = open(folder.resolve("counts.csv")).counts(Delay.FIRST);
        List<String> reversed = new ArrayList<>(counts);
        Collections.reverse(reversed.subList(1, reversed.size()));
        List<String> withAttempts = counts.stream()
                .map(line -> line + (line.startsWith("trial") ? ",Attempt" : ",7"))
                .toList();
        for (List<String> lines : List.of(
                reversed,
                withAttempts,
                counts.stream()
                        .map(line -> line.replaceFirst("^\\w+,", "").replace(",", "; ") + "\r")
                        .toList())) {
            assertThat(open(file(lines.stream())).counts(Delay.FIRST))
                    .usingRecursiveComparison()
                    .isEqualTo(plain);
        }

        Matrix matrix = Mat5.newMatrix(150, 6);
        Cell regions = Mat5.newCell(1, 6);
        for (int unit = 0; unit < 6; unit++) {
            regions.set(unit, Mat5.newString(plain.neurons().get(unit).region()));
            for (int trial = 0; trial < 150; trial++) {
                matrix.setDouble(trial, unit, plain.rows().get(trial)[unit]);
            }
        }
        Mat5.writeToFile(
                Mat5.newMatFile().addArray("counts", matrix).addArray("region", regions),
                folder.resolve("counts.mat").toFile());
        assertThat(open(folder.resolve("counts.mat")).counts(Delay.FIRST))
                .usingRecursiveComparison()
                .ignoringFields("simulated")
                .isEqualTo(plain);
    }

    @Test
    void timesReadTheSameFromMatlab() throws IOException {
        MatFile mat = Mat5.newMatFile();
        for (int column = 0; column < 3; column++) {
            Matrix vector = Mat5.newMatrix(times.size() - 1, 1);
            for (int row = 1; row < times.size(); row++) {
                vector.setDouble(row - 1, Double.parseDouble(times.get(row).split(",", -1)[column]));
            }
            mat.addArray(List.of("unit", "trial", "time").get(column), vector);
        }
        Mat5.writeToFile(mat, folder.resolve("times.mat").toFile());
        Function<SpikeRecording.Times, List<String>> spikes = recording -> recording.trains().stream()
                .flatMap(
                        train -> IntStream.range(0, train.size()).mapToObj(i -> train.unit(i) + " " + train.seconds(i)))
                .toList();
        assertThat(spikes.apply(open(folder.resolve("times.mat")).times()))
                .hasSize(times.size() - 1)
                .isEqualTo(spikes.apply(open(folder.resolve("times.csv")).times()));
    }

    @Test
    void damagedCountsGiveARecordingOrAClearError() throws IOException {
        Dataset reading = Dataset.of(List.of(session), ReadingOptions.NONE);
        Mutations.assertOnlyClearErrors(
                String.join("\n", counts),
                200,
                text -> new SpikeFile(file(Stream.of(text)), reading).counts(Delay.FIRST));
    }

    @Test
    void severalSessionsAreAnalysedApartAndThenAveraged() throws IOException {
        Path out = folder.resolve("several");
        Path other = file(counts.stream().map(line -> line.replaceFirst("^(\\d*5),\\d+,", "$1,3,")));
        Cli.ok(
                "spikes",
                session,
                session,
                "--counts",
                folder.resolve("counts.csv"),
                "--counts",
                other,
                "--delay",
                1,
                "--draws",
                20,
                "--out",
                out);
        double sum = 0;
        for (String name : List.of("session-1", "session-2")) {
            sum += Double.parseDouble(Files.readAllLines(out.resolve(name + "/posterior.csv"))
                    .get(1)
                    .split(",", -1)[5]);
        }
        String row = Files.readAllLines(out.resolve("aggregate.csv")).get(1);
        assertThat(row).startsWith("m,retro delay 1,p_misbind,2,");
        assertThat(Double.parseDouble(row.split(",", -1)[4])).isCloseTo(sum / 2, within(1e-5));
        assertThat(Cli.refused("spikes", session, session, "--times", folder.resolve("times.csv")))
                .contains("1 for 2 sessions");
    }
}
