package memwheel.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import memwheel.io.table.ReadingOptions;
import memwheel.testing.Cli;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever an example writes can be read again, by every route. */
class ExampleTablesTest {
    @TempDir
    Path folder;

    static Stream<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("experiments/examples"))) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".yaml"))
                    .map(name -> name.replace(".yaml", ""))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    @Tag("slow")
    void aSessionAndItsTablesAreTheSameTrials(String example) throws IOException {
        Path session = folder.resolve("session");
        Cli.ok(
                "run",
                example,
                "--participant",
                "p1",
                "--observer",
                "mixture2",
                "--headless",
                "--seed",
                1,
                "--trials",
                example.startsWith("object") ? 1 : 12,
                "--no-fit",
                "--out",
                session);
        Cli.ok("export", session, "--format", "mat", "--out", folder.resolve("all.mat"));
        Cli.ok("export", session, "--format", "bids", "--out", folder.resolve("bids"));
        List<List<String>> expected = cells(read(session));
        try (Stream<Path> bids = Files.walk(folder.resolve("bids"))) {
            Path behaviour = bids.filter(file -> file.toString().endsWith("_beh.tsv"))
                    .findFirst()
                    .orElseThrow();
            for (Path table : List.of(session.resolve("trials.csv"), folder.resolve("all.mat"), behaviour)) {
                assertThat(cells(read(table))).as(table.toString()).isEqualTo(expected);
            }
        }
        Path simulated = folder.resolve("simulated.csv");
        Cli.ok("simulate", example, "--model", "mixture2", "--out", simulated);
        assertThat(read(simulated).size())
                .isEqualTo(Files.readAllLines(simulated).size() - 1);
    }

    private static TrialTable read(Path input) throws IOException {
        Dataset data = Dataset.of(List.of(input), ReadingOptions.NONE);
        assertThat(data.warnings()).isEmpty();
        assertThat(data.summaries().get(0).warnings()).as(input.toString()).isEmpty();
        assertThat(data.doubts()).isEmpty();
        return data.table();
    }

    /** All that a model sees of each trial. */
    private static List<List<String>> cells(TrialTable table) {
        return table.trials().stream()
                .map(trial -> switch (trial.task()) {
                    case MEMORY ->
                        Stream.of(
                                ((ReportTrial) trial).items(),
                                ((ReportTrial) trial).responses(),
                                trial.value("report_order"));
                    default ->
                        Stream.of(
                                ((ChoiceTrial) trial).items(),
                                ((ChoiceTrial) trial).comparison(),
                                ((ChoiceTrial) trial).rtSeconds(),
                                trial.value("cue"),
                                trial.value("choice"),
                                trial.value("correct"));
                })
                .map(parts -> parts.map(String::valueOf).toList())
                .toList();
    }
}
