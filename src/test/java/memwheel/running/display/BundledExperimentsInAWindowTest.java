package memwheel.running.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import memwheel.running.experiment.BundledExperiments;
import memwheel.running.journal.StoredSession;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import memwheel.testing.Desktop;
import memwheel.testing.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first trial of every bundled experiment, in a real window and real time. */
class BundledExperimentsInAWindowTest {
    @TempDir
    Path folder;

    /** Runs each named experiment in turn, in one process, which spares the start-up of Java and OpenGL. */
    static final class Batch {
        public static void main(String[] names) {
            for (String name : names) {
                Cli.ok(
                        "run",
                        name + ".yaml",
                        "--participant",
                        "p",
                        "--observer",
                        "perfect",
                        "--trials",
                        1,
                        "--seed",
                        2,
                        "--no-fit",
                        "--out",
                        name);
            }
        }

        private Batch() {}
    }

    @Test
    @Tag("slow")
    void eachRunsAndIsAnsweredWithoutError() throws Exception {
        List<String> names = BundledExperiments.PAPERS;
        names.forEach(name -> Designs.write(folder, name + ".yaml", "extends: " + name + "\nblocks: {practice: 0}\n"));
        Path other = Files.createDirectory(folder.resolve("other"));
        try (Desktop left = Desktop.start(folder);
                Desktop right = Desktop.start(other);
                Program first = Program.start(
                        folder,
                        Optional.of(left),
                        Program.command(Batch.class, names.subList(0, 8).toArray()));
                Program second = Program.start(
                        folder,
                        Optional.of(right),
                        Program.command(
                                Batch.class, names.subList(8, names.size()).toArray()))) {
            first.exits(0);
            second.exits(0);
        }
        for (String name : names) {
            StoredSession session = StoredSession.open(folder.resolve(name));
            assertThat(session.header().runs().get(0).renderer()).contains("OpenGL");
            assertThat(session.header().runs().get(0).warnings())
                    .as(name)
                    .noneMatch(warning -> warning.contains("past the edge"));
            assertThat(session.trials().size()).as(name).isOne();
            session.trials()
                    .reportTrials()
                    .forEach(trial -> trial.reported()
                            .forEach(feature ->
                                    assertThat(trial.error(feature)).as(name).isCloseTo(0, within(1e-6))));
        }
    }
}
