package memwheel.running.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import memwheel.cli.Main;
import memwheel.running.session.records.Attempt;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import memwheel.testing.Mutations;
import memwheel.testing.Program;
import memwheel.testing.StandIns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sessions that are killed, cut off or out of space. Set {@code -Dkills=100} for the long form of the first test. */
class NothingLostTest {
    @TempDir
    Path folder;

    private static Object[] run(String experiment, int trials, Path out) {
        return new Object[] {
            "run",
            experiment,
            "--participant",
            "p",
            "--observer",
            "mixture3",
            "--headless",
            "--seed",
            7,
            "--trials",
            trials,
            "--no-fit",
            "--out",
            out
        };
    }

    private Path finished(String name, String experiment, int trials) {
        Path out = folder.resolve(name).resolve("ses-1");
        Cli.ok(run(experiment, trials, out));
        return out;
    }

    /** Everything in the journal but the times at which it happened. */
    private static List<List<Object>> whatHappened(Path session) {
        return StoredSession.open(session).attempts().stream()
                .filter(a -> a.outcome() != Attempt.Outcome.INTERRUPTED)
                .map(a -> List.<Object>of(
                        a.attempt(),
                        a.block(),
                        a.trial(),
                        a.outcome(),
                        a.conditions(),
                        a.items(),
                        a.points(),
                        a.phases().stream().map(Attempt.Shown::frames).toList(),
                        a.answers().stream()
                                .map(answer -> List.of(answer.value(), Math.round(answer.rtSeconds() * 1e6)))
                                .toList()))
                .toList();
    }

    /** Cuts a finished session back to what a kill during one of its lines would have left. */
    private static void cutOff(Path session, int wholeLines, int moreCharacters) throws IOException {
        Path journal = session.resolve("journal.jsonl");
        int length = Files.readAllLines(journal).stream()
                .limit(wholeLines)
                .mapToInt(line -> line.length() + 1)
                .sum();
        Files.writeString(journal, Files.readString(journal).substring(0, length + moreCharacters));
        Path header = session.resolve("session.json");
        Files.writeString(header, Files.readString(header).replaceFirst("(?s)\"end\" : \\{.*?}", "\"end\" : null"));
        Files.delete(session.resolve("trials.csv"));
        // The logs are written after the journal's line.
        Files.write(
                session.resolve("frames.csv"),
                Files.readAllLines(session.resolve("frames.csv")).subList(0, 1));
    }

    @Test
    void killedAtRandomMomentsItLosesNoTrialAndResumesToTheSameSession() throws Exception {
        List<List<Object>> uninterrupted = whatHappened(finished("whole", "retro-pro", 900));
        Random random = new Random(1);
        for (int kills = 0, round = 0; kills < Integer.getInteger("kills", 3); round++) {
            Path session = folder.resolve("killed-" + round);
            Path journal = session.resolve("journal.jsonl");
            for (int life = 0; life < 3; life++) {
                long before = journal.toFile().length();
                try (Program program = Program.start(
                        folder,
                        Optional.empty(),
                        life == 0 ? run("retro-pro", 900, session) : new Object[] {"resume", session})) {
                    long goal = before + 1 + random.nextInt(400_000);
                    while (journal.toFile().length() < goal && program.process().isAlive()) {
                        LockSupport.parkNanos(random.nextInt(2_000_000));
                    }
                    long linesSeen = Files.readString(journal)
                            .chars()
                            .filter(c -> c == '\n')
                            .count();
                    LockSupport.parkNanos(random.nextInt(3_000_000));
                    program.close();
                    kills += program.process().exitValue() == 137 ? 1 : 0;
                    List<List<Object>> kept = whatHappened(session);
                    assertThat(kept)
                            .hasSizeGreaterThanOrEqualTo((int) linesSeen)
                            .isEqualTo(uninterrupted.subList(0, kept.size()));
                }
            }
            Cli.ok("resume", session);
            assertThat(whatHappened(session)).isEqualTo(uninterrupted);
            assertThat(Files.readAllLines(session.resolve("trials.csv"))).hasSize(901);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "9, 0", "9, 200", "9, -1"})
    void aTornLastLineIsSurvived(int wholeLines, int moreCharacters) throws IOException {
        Path session = finished("torn", "dual-report-shape", 40);
        List<List<Object>> uninterrupted = whatHappened(session);
        cutOff(session, wholeLines, moreCharacters);
        assertThat(StoredSession.open(session).attempts()).hasSize(wholeLines);
        assertThat(Cli.ok("resume", session).err().contains("cut off")).isEqualTo(moreCharacters > 0);
        assertThat(whatHappened(session)).isEqualTo(uninterrupted);
    }

    @Test
    void resumingAFinishedSessionChangesNothing() throws IOException {
        Path session = finished("done", "demo", 3);
        List<String> names = List.of("session.json", "journal.jsonl", "trials.csv", "frames.csv", "gaze.csv");
        Function<String, Long> modified = name -> session.resolve(name).toFile().lastModified();
        List<Long> before = names.stream().map(modified).toList();
        assertThat(Cli.ok("resume", session).out()).contains("already finished");
        assertThat(names.stream().map(modified)).isEqualTo(before);

        String table = Files.readString(session.resolve("trials.csv"));
        Files.delete(session.resolve("trials.csv"));
        Cli.ok("resume", session);
        assertThat(session.resolve("trials.csv")).hasContent(table);
    }

    /** A limit on the size of files stands in for a full disk: the log of gaze reaches it first. */
    @Test
    void aFullDiskStopsTheSessionWithWhatItHas() throws Exception {
        Path session = folder.resolve("full");
        List<String> limited = new ArrayList<>(List.of("bash", "-c", "ulimit -f 4200 && exec \"$@\"", "bash"));
        limited.addAll(Program.command(Main.class, run("dual-report-location-cue", 216, session)));
        try (Program program = Program.start(folder, Optional.empty(), limited)) {
            assertThat(program.exits(3))
                    .contains("free some space", "memwheel resume", "gaze.csv could not be written")
                    .containsPattern("\\d+ gaze samples from .* were lost");
        }
        int saved = StoredSession.open(session).trials().size();
        assertThat(saved).isBetween(100, 215);
        assertThat(Files.readAllLines(session.resolve("trials.csv"))).hasSize(saved + 1);
        assertThat(Cli.ok("export", session, "--format", "csv", "--out", folder.resolve("cut.csv"))
                        .err())
                .contains("cut short after " + saved + " trials", "gaze samples from");
        Cli.ok("resume", session);
        assertThat(whatHappened(session)).isEqualTo(whatHappened(finished("whole", "dual-report-location-cue", 216)));
    }

    @Test
    void resumeTakesMendedWiringButNoOtherScreen() throws IOException {
        Path session = finished("rewired", "demo", 3);
        cutOff(session, 1, 0);
        String rig = Files.readString(Path.of("calibration/default.yaml"));
        assertThat(Cli.refused(
                        "resume", session, "--rig", Designs.write(folder, "rig.yaml", rig.replace("60 cm", "50 cm"))))
                .contains("change only the wiring");
        Cli.ok("resume", session, "--rig", Designs.write(folder, "rig.yaml", rig + "triggers: {port: elsewhere}"));
        assertThat(StoredSession.open(session).header().runs().get(1).warnings())
                .anyMatch(warning -> warning.contains("elsewhere"))
                .noneMatch(warning -> warning.contains("no triggers"));
    }

    @Test
    void anUnwritableFolderIsFoundBeforeTheFirstTrial() {
        Path file = Designs.write(folder, "a-file", "");
        assertThat(Cli.refused(run("demo", 1, file.resolve("ses-1")))).contains("cannot be written here", "--out");
    }

    @Test
    void resumeNeverAdvisesAFlagThatItLacks() throws IOException {
        Path session = finished("stuck", "demo", 2);
        Files.delete(session.resolve(".lock"));
        Files.createDirectory(session.resolve(".lock"));
        assertThat(Cli.refused("resume", session))
                .contains("cannot be written here", "resume the copy")
                .doesNotContain("--out");
    }

    @Test
    void aTableThatIsOpenInASpreadsheetStopsNoResumeAndPassesForNoWholeSession() throws Exception {
        Path session = finished("open", "demo", 6);
        String early = String.join(
                        "\n", Files.readAllLines(session.resolve("trials.csv")).subList(0, 3)) + "\n";
        cutOff(session, 2, 0);
        Path table = Designs.write(session, "trials.csv", early);
        List<String> resume = new ArrayList<>(StandIns.withTablesLocked(folder));
        resume.addAll(Program.command(Main.class, "resume", session));
        assertThat(Program.start(folder, Optional.empty(), resume).exits(0))
                .contains("Saved 6 trials", table + " could not be written", "close any program")
                .doesNotContain(".part");
        assertThat(Cli.ok("export", table, "--format", "csv", "--out", folder.resolve("e.csv"))
                        .err())
                .contains("fewer trials than its session's journal");
        Cli.ok("resume", session);
        assertThat(Files.readAllLines(table)).hasSize(7);
    }

    @Test
    void aTableThatSomeoneHasWorkedOnIsKeptAtAResume() throws IOException {
        Path session = finished("noted", "demo", 4);
        String noted = String.join(
                ",sneezed\n", Files.readAllLines(session.resolve("trials.csv")).subList(0, 3));
        cutOff(session, 2, 0);
        Designs.write(session, "trials.csv", noted);
        Cli.ok("resume", session);
        assertThat(session.resolve("trials-before-resume.csv")).hasContent(noted);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void aJournalThatHasLostWholeLinesIsHeldAgainstTheOtherFiles(int linesLeft) throws IOException {
        Path session = finished("short", "demo", 6);
        Path journal = session.resolve("journal.jsonl");
        Files.write(journal, Files.readAllLines(journal).subList(0, linesLeft));
        String table = Files.readString(session.resolve("trials.csv"));
        assertThat(List.of(Cli.refused("fit", session, "--out", folder.resolve("fit")), Cli.refused("resume", session)))
                .allSatisfy(
                        message -> assertThat(message).contains("journal.jsonl", "where trials.csv has 6", "backup"));
        assertThat(session.resolve("trials.csv")).hasContent(table);

        Files.delete(session.resolve("trials.csv"));
        assertThat(Cli.refused("resume", session)).contains("frames.csv goes on to attempt");
        Files.delete(session.resolve("frames.csv"));
        assertThat(StoredSession.open(session).cautions())
                .singleElement()
                .asString()
                .contains("the whole schedule was run");
    }

    @Test
    void twoRunsCannotShareAFolder() throws Exception {
        try (SessionWriter first = SessionWriter.create(folder.resolve("shared"));
                Program second = Program.start(folder, Optional.empty(), run("demo", 1, first.folder()))) {
            assertThat(second.exits(2)).contains("another run is using this folder");
        }
    }

    @Test
    void aSessionIsNeverOverwritten() {
        assertThat(Cli.refused(run("demo", 1, finished("once", "demo", 1)))).contains("never overwritten");
    }

    @Test
    void everyIdGetsAFolderOfItsOwnInsideTheDataFolder() {
        List<String> ids = List.of(
                "p1", "../p1", "a/b", "a%2Fb", "Zoë", "x".repeat(300), "x".repeat(301), "con:*?", "語".repeat(200));
        List<Path> folders = ids.stream()
                .map(id -> SessionFolder.next(SessionFolder.subject(folder, id)))
                .toList();
        assertThat(folders)
                .allSatisfy(session -> assertThat(
                                folder.relativize(session.normalize()).toString())
                        .matches("sub-[^/]+/ses-1"));
        assertThat(SessionFolder.next(SessionFolder.subject(folder, "p1"))).isEqualTo(folder.resolve("sub-p1/ses-2"));
    }

    @Test
    void aMissingLineIsNeverPassedOverInSilence() throws IOException {
        Path session = finished("gap", "demo", 4);
        List<String> lines = new ArrayList<>(Files.readAllLines(session.resolve("journal.jsonl")));
        lines.remove(1);
        Files.write(session.resolve("journal.jsonl"), lines);
        assertThatThrownBy(() -> StoredSession.open(session))
                .hasMessageContaining("journal.jsonl, line 2", "missing or repeated");
    }

    @ParameterizedTest
    @ValueSource(strings = {"journal.jsonl", "session.json"})
    void aDamagedSessionGivesAResultOrAClearError(String name) throws IOException {
        Path session = finished("damaged", "demo", 2);
        Mutations.assertOnlyClearErrors(Files.readString(session.resolve(name)), 500, text -> {
            Designs.write(session, name, text);
            StoredSession stored = StoredSession.open(session);
            assertThat(stored.trials().size()).isLessThanOrEqualTo(2);
            assertThat(stored.rig().name()).isNotEmpty();
        });
    }
}
