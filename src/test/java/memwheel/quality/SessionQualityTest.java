package memwheel.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import memwheel.running.journal.StoredSession;
import memwheel.running.session.records.Attempt;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sessions that are run frame by frame by participants whose faults are known. */
class SessionQualityTest {
    @TempDir
    Path folder;

    private Cli run(String experiment, String id, int session, String observer, Object... more) {
        return Cli.ok(Stream.concat(
                        Stream.of(
                                "run",
                                experiment,
                                "--participant",
                                id,
                                "--observer",
                                observer,
                                "--headless",
                                "--seed",
                                id.hashCode() + session,
                                "--out",
                                place(id, session)),
                        Stream.of(more))
                .toArray());
    }

    private Path place(String id, int session) {
        return folder.resolve("data/sub-" + id + "/ses-" + session);
    }

    private String design(String text) {
        return Designs.write(folder, "design.yaml", text).toString();
    }

    private static List<String> failed(SessionQuality session) {
        return session.checks().stream()
                .filter(check -> check.verdict() == QualityVerdict.FAIL)
                .map(CheckResult::name)
                .toList();
    }

    private static double value(SessionQuality session, String name) {
        return session.checks().stream()
                .filter(check -> check.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
    }

    @Test
    void guessingIsNotHiddenByAnEarlierSession() throws IOException {
        String experiment = design("extends: retro-pro\nfit: {models: [mixture2]}");
        assertThat(run(experiment, "a", 1, "mixture3", "--trials", 60, "--no-fit")
                        .out())
                .contains("Session 1 of participant a is usable.");
        assertThat(run(experiment, "a", 2, "guessing", "--trials", 40).out())
                .containsSubsequence("Session 2 of participant a is not usable.", "fail  chance_color", "Estimates");
        assertThat(Files.readString(place("a", 2).resolve("fit/report.html")))
                .containsSubsequence(
                        "Session 2 of participant a is not usable.",
                        "<h2>The answer",
                        "<h2>Over the session",
                        "Gaze upward")
                .doesNotContain("was above chance");
        assertThat(Files.readAllLines(place("a", 2).resolve("fit/quality.csv")))
                .startsWith("id,session,check,value,limit,verdict,experiment")
                .anyMatch(line -> line.matches("a,1,chance_color,.*,0.001,ok,design"))
                .anyMatch(line -> line.matches("a,2,chance_color,.*,0.05,fail,design"));
    }

    @Test
    void everyFeatureAtChanceIsNamed() {
        Cli result = run(design("extends: demo\nblocks: {trials: 30}\nfit: {models: [mixture2]}"), "a", 1, "guessing");
        assertThat(result.out()).contains("fail  chance_color", "fail  chance_orientation");
        assertThat(result.err()).contains("color errors and orientation errors cannot be told from guessing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"retro-pro", "quad-color", "retro-cue-validity", "dual-report-shape"})
    void hasteIsJudgedByHowTheAnswerIsGiven(String experiment) {
        run(experiment, "calm", 1, "mixture3", "--trials", 8, "--no-fit");
        run(experiment, "quick", 1, "hasty", "--trials", 8, "--no-fit");
        assertThat(value(SessionQuality.of(StoredSession.open(place("calm", 1))), "hasty"))
                .isZero();
        assertThat(value(SessionQuality.of(StoredSession.open(place("quick", 1))), "hasty"))
                .isEqualTo(1);
    }

    @Test
    void theGazeLogGivesLossAndDrift() throws IOException {
        run("demo", "a", 1, "perfect", "--no-fit");
        StoredSession session = StoredSession.open(place("a", 1));
        assertThat(value(SessionQuality.of(session), "drift")).isLessThan(0.01);
        double perDegree = session.header().runs().get(0).screen().pixelsPerDegree();
        Path log = place("a", 1).resolve("gaze.csv");
        List<String> lines = new ArrayList<>(Files.readAllLines(log));
        for (int i = 1; i < lines.size(); i++) {
            String[] cells = lines.get(i).split(",", -1);
            lines.set(
                    i,
                    cells[0] + "," + cells[1]
                            + (i % 3 == 0 ? ",,," : "," + 1.5 * perDegree + "," + -2 * perDegree + ",1"));
        }
        Files.write(log, lines);
        SessionQuality drifted = SessionQuality.of(session);
        assertThat(value(drifted, "drift")).isCloseTo(2.5, within(1e-6));
        assertThat(value(drifted, "tracking_loss")).isCloseTo(1 / 3.0, within(0.01));
        assertThat(failed(drifted)).containsExactly("drift");
    }

    @Test
    void theJournalGivesAbortsFramesAndWhatIsMissing() throws IOException {
        run(design("extends: demo\nblocks: {trials: 40}"), "a", 1, "perfect", "--no-fit");
        StoredSession whole = StoredSession.open(place("a", 1));
        List<Attempt> attempts = whole.attempts().stream()
                .map(one -> new Attempt(
                        one.run(),
                        one.attempt(),
                        one.block(),
                        one.trial(),
                        one.attempt() > 16 ? Attempt.Outcome.BLINKED : one.outcome(),
                        one.task(),
                        one.setSize(),
                        one.cue(),
                        one.conditions(),
                        one.items(),
                        one.itemColors(),
                        one.attempt() <= 8 ? List.of(new Attempt.Shown("sample", 0, 0, 0, 10, 11, 1)) : one.phases(),
                        one.answers(),
                        one.rows(),
                        one.correct(),
                        one.facts(),
                        one.reward(),
                        one.eye(),
                        one.events(),
                        one.markers(),
                        one.attempt() * 60_000_000_000L))
                .toList();
        Path header = place("a", 1).resolve("session.json");
        Files.writeString(header, Files.readString(header).replaceAll("(\"finished\" *: *)true", "$1false"));
        SessionQuality session = SessionQuality.of(new StoredSession(
                whole.folder(), StoredSession.headerOf(whole.folder()), attempts, false, whole.answers()));
        assertThat(value(session, "aborts")).isEqualTo(24 / 40.0);
        assertThat(value(session, "dropped_frames")).isEqualTo(8 / 16.0);
        assertThat(value(session, "missing_trials")).isEqualTo(24 / 40.0);
        assertThat(value(session, "duration")).isEqualTo(40);
        assertThat(failed(session)).containsExactly("aborts", "dropped_frames", "missing_trials");
    }

    @Test
    void theExperimentSetsTheLimits() {
        run(
                design("extends: demo\nquality: {duration: 0.5 min, hasty_under: 5 s, hasty: {fail: off}, drift: off}"),
                "a",
                1,
                "perfect",
                "--no-fit");
        StoredSession stored = StoredSession.open(place("a", 1));
        SessionQuality session = SessionQuality.of(stored);
        assertThat(failed(session)).containsExactly("duration");
        assertThat(session.concernNames()).isEqualTo("duration, hasty");
        assertThat(session.checks()).noneMatch(check -> check.name().equals("drift"));
        assertThat(failed(SessionQuality.of(stored, ExclusionRules.parse(List.of("duration=30 min")))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {abort: 30%}                     | aborts
            {aborts: 30}                     | out of range
            {drift: 2}                       | '2 dva'
            {aborts: {warn: 40%, fail: 20%}} | it would fail before it warned
            """)
    void aWrongLimitIsRefused(String section, String message) {
        assertThat(Cli.refused("check", design("extends: demo\nquality: " + section)))
                .contains("line 2", message);
    }

    @Test
    void statedExclusionsAreAppliedAndCounted() throws IOException {
        run("memory-color", "good", 1, "mixture3", "--trials", 40, "--no-fit");
        run("memory-color", "good", 2, "guessing", "--trials", 40, "--no-fit");
        run("memory-color", "other", 1, "mixture3", "--trials", 40, "--no-fit");
        run("memory-color", "backwards", 1, "reversed", "--trials", 40, "--no-fit");
        Path out = folder.resolve("out");
        assertThat(Cli.ok(
                                "fit",
                                folder.resolve("data"),
                                "--model",
                                "mixture2",
                                "--exclude",
                                "chance,cue=80%,drift",
                                "--out",
                                out)
                        .out())
                .contains("Of 4 sessions, 2 are usable and 2 are not usable.");
        assertThat(Files.readString(out.resolve("report.html")))
                .contains(
                        "We analysed 80 trials from 2 participants",
                        "wrong item or question (over 80%: 1 session)",
                        "at chance (p &gt; 0.05: 2 sessions)",
                        "(0 sessions, and 4 could not be checked)",
                        "2 of 4 sessions were excluded, which left 1 participant with none",
                        "chance,cue=80%,drift");
        assertThat(Files.readString(out.resolve("quality.csv"))).contains("backwards,1,cue,");
        assertThat(Cli.refused("fit", place("good", 2), "--exclude", "chance", "--out", out))
                .contains("every session is excluded");
        assertThat(Cli.refused("fit", place("good", 2), "--exclude", "chanse", "--out", out))
                .contains("--exclude: 'chanse'", "chance");
    }
}
