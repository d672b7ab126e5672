package memwheel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import memwheel.running.experiment.ExperimentFile;
import memwheel.running.journal.StoredSession;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import memwheel.testing.HeadlessSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NewCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"listed-trials", "classic-wheel", "memory-color"})
    void aCopyRunsAsItsExampleDoesAndOutlivesItsTables(String example) throws IOException {
        Path own = folder.resolve("lab/my task");
        Cli.ok("new", own, "--from", example);
        Path copy = HeadlessSession.run(own + ".yaml", "p3", "perfect", 3, folder.resolve("own/ses-1"));
        Path original = HeadlessSession.run(example, "p3", "perfect", 3, folder.resolve("bundled/ses-1"));
        Files.move(own.getParent(), folder.resolve("elsewhere"));

        assertThat(Files.readString(copy.resolve("trials.csv")).replace("my task", example))
                .isEqualTo(Files.readString(original.resolve("trials.csv")));
        assertThat(StoredSession.open(copy).experiment().conditions())
                .hasSameSizeAs(ExperimentFile.load(example).conditions());
    }

    @Test
    void nothingIsOverwrittenAndAnUnknownExampleIsNamed() {
        Path table = Designs.write(folder, "mine-practice.csv", "my own");

        assertThat(Cli.refused("new", folder.resolve("mine"), "--from", "listed-trials"))
                .contains("mine-practice.csv", "left as it is");
        assertThat(table).hasContent("my own");
        assertThat(folder.resolve("mine.yaml")).doesNotExist();
        assertThat(Cli.refused("new", folder.resolve("other"), "--from", "whole-reprot"))
                .contains("did you mean 'whole-report'");
    }

    @Test
    void theFormAndTheNumberCanBeGivenAsFlags() {
        List<Object> run = List.of(
                "run",
                "listed-trials",
                "--participant",
                "anna",
                "--observer",
                "perfect",
                "--headless",
                "--trials",
                1,
                "--no-fit",
                "--out",
                folder.resolve("s"));

        assertThat(Cli.refused(Stream.concat(run.stream(), Stream.of("--form", "age=7"))
                        .toArray()))
                .contains("a number from 16 to 110");
        Cli.ok(Stream.concat(run.stream(), Stream.of("--form", "Age=31", "--form", "handedness=LEFT", "--number", 4))
                .toArray());
        assertThat(Stream.of("age", "handedness", "keys", "part")
                        .map(StoredSession.open(folder.resolve("s"))
                                .trials()
                                .trials()
                                .get(0)::value))
                .containsExactly("31", "left", "j-same", "long");
    }
}
