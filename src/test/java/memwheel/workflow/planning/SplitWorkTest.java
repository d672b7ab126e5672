package memwheel.workflow.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.Checksum;
import memwheel.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitWorkTest {
    private static final String POWER =
            "power dual-report-orientation-cue --model mixture2 --effect kappa:delay=0.5 --spread kappa=0.3 --participants 4,6 --trials 20,40 --repeats 5";
    private static final String RECOVER =
            "recover demo --model mixture2:kappa=9,p_guess=0.1,mixture3 --trials 30,60 --repeats 3";

    @TempDir
    Path folder;

    private Cli run(String command, String out) {
        return Cli.ok(Stream.<Object>concat(Stream.of(command.split(" ", -1)), Stream.of("--out", folder.resolve(out)))
                .toArray());
    }

    private Map<Path, String> files(String out) throws IOException {
        Map<Path, String> checksums = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder.resolve(out))) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                checksums.put(folder.resolve(out).relativize(file), Checksum.of(file));
            }
        }
        return checksums;
    }

    @ParameterizedTest
    @ValueSource(strings = {POWER, RECOVER})
    void shardsGiveTheFilesOfOneMachine(String command) throws IOException {
        run(command + " --threads 2", "whole");
        run(command + " --shard 3/3 --threads 1", "split");
        assertThat(Cli.refused("merge", folder.resolve("split")))
                .contains("shards 1/3 and 2/3 are missing", "--shard 1/3");
        run(command + " --shard 1/3", "split");
        run(command + " --shard 2/3", "split");
        Cli.ok("merge", folder.resolve("split"));
        assertThat(files("split")).isEqualTo(files("whole"));
        Cli.ok("merge", folder.resolve("split"));
        assertThat(files("split")).isEqualTo(files("whole"));
    }

    @Test
    void aShardOfAnotherRequestIsNamedAndNeverCounted() {
        run(RECOVER + " --seed 7", "split");
        run(RECOVER + " --shard 1/3", "split");
        run(RECOVER + " --shard 2/3 --seed 2", "split");
        run(RECOVER + " --shard 3/3", "split");
        assertThat(Cli.refused("merge", folder.resolve("split")))
                .contains("shard 2/3 is of another request", "--seed 2", "shard 2/3 is missing");
        assertThat(Cli.refused("merge", folder)).contains("no shards here");
    }

    @Test
    void interruptedWorkGoesOnEvenFromATornLine() throws IOException {
        run(POWER, "whole");
        run(POWER + " --shard 1/2", "cut");
        Path part = new PieceStore(folder.resolve("cut")).parts().get(0).file();
        String text = Files.readString(part);
        Files.writeString(part, text.substring(0, text.length() - 9));
        assertThat(run(POWER + " --shard 1/2", "cut").err()).contains("9 of 10 simulations were done before");
        assertThat(run(POWER, "cut").err()).contains("10 of 20 simulations were done before");
        assertThat(files("cut")).isEqualTo(files("whole"));
    }

    @Test
    void theForecastIsMadeOnceFromThePaceAfterWarmingUp() {
        List<String> said = new ArrayList<>();
        PrimitiveIterator.OfDouble clock =
                DoubleStream.iterate(2, seconds -> seconds + 0.1).iterator();
        TimeForecast forecast = new TimeForecast(6000, clock::nextDouble, (kind, line) -> said.add(line));
        IntStream.range(0, 100).forEach(piece -> forecast.pieceDone());
        assertThat(said).singleElement().asString().startsWith("This will take about 10 minutes.");
    }
}
