package memwheel.workflow.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import memwheel.testing.Cli;
import memwheel.testing.Csv;
import memwheel.testing.HeadlessSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fits of sessions, which name their own analysis and find the sessions that it needs. */
class AutomaticFitTest {
    @TempDir
    Path data;

    private final StringWriter messages = new StringWriter();

    @Test
    void sixTrialsGetAReportThatSaysTheyAreTooFew() throws IOException {
        Path session = session("dual-report-location-cue", "p", "binding-via-location", 6, "ses-1");
        Path report = fit(session);
        assertThat(report).isEqualTo(session.resolve("fit/report.html"));
        assertThat(Files.readString(report))
                .contains("There are too few trials to tell", "Simulated data", "Dropped frames");
        assertThat(Csv.read(session.resolve("fit/fits.csv")).rows()).allMatch(row -> row.containsKey("delay"));
    }

    @Test
    void aMemorySessionFindsTheSameParticipantsQuadAndPerceptionSessions() throws IOException {
        session("perception-color", "p", "perceptual", 30, "ses-1");
        session("quad-color", "p", "mlds", 60, "ses-2");
        session("quad-shape", "p", "mlds", 10, "ses-3");
        session("quad-color", "someone else", "mlds", 10, "ses-4");
        Path memory = session("memory-color", "p", "tcc-synthetic", 40, "ses-5");
        String report = Files.readString(fit(memory));
        assertThat(messages.toString())
                .contains("includes ses-1 (perception-color) and ses-2 (quad-color)", "from the perception trials");
        assertThat(report).contains("includes ses-1 (perception-color) and ses-2 (quad-color)");
        assertThat(Csv.read(memory.resolve("fit/fits.csv"))
                        .where("model", "tcc-empirical")
                        .number("n"))
                .isEqualTo(40);
    }

    @Test
    void aFirstSessionIsNotBlamedOnTheSampler() throws IOException {
        Path first = session("retro-pro", "p", "mixture3", 120, "ses-1");
        Cli.ok("fit", first, "--draws", 1500, "--out", data.resolve("long"));
        assertThat(Files.readString(data.resolve("long/report.html")))
                .contains("fewer than three")
                .doesNotContain("The sampler gave warnings");
        Cli.ok("fit", first, "--draws", 20, "--out", data.resolve("short"));
        assertThat(Files.readString(data.resolve("short/report.html"))).contains("The sampler gave warnings");
    }

    @Test
    void retroProSessionsArePooledByTheHierarchicalModel() throws IOException {
        session("retro-pro", "p", "mixture3", 30, "ses-1");
        Files.writeString(session("retro-pro", "p", "mixture3", 2, "ses-2").resolve("session.json"), "{");
        Path last = session("retro-pro", "p", "mixture3", 30, "ses-3");
        assertThat(Files.readString(fit(last))).contains("% swaps and", "What each response was");
        assertThat(messages.toString()).contains("another session was passed over");
        assertThat(Csv.read(last.resolve("fit/posterior.csv")).rows())
                .extracting(row -> row.get("parameter"))
                .contains("p_swap[1]", "p_swap[3]");
    }

    @Test
    void aFolderOfExperimentsGivesEachItsOwnAnalysis() throws IOException {
        session("binding-clinical", "p", "binding", 20, "ses-1");
        session("memory-color", "p", "neural", 20, "ses-2");
        Cli fit = Cli.ok("fit", data, "--no-intervals", "--no-report", "--out", data.resolve("out"));
        assertThat(fit.err()).contains("different experiments, which are fitted apart");
        Csv fits = Csv.read(data.resolve("out/fits.csv"));
        assertThat(fits.where("experiment", "binding-clinical").rows())
                .extracting(row -> row.get("model"))
                .containsOnly("binding", "binding-index", "binding-separate");
        assertThat(fits.where("experiment", "memory-color").rows())
                .extracting(row -> row.get("model"))
                .contains("neural-exact")
                .doesNotContain("binding");
    }

    @Test
    void aSessionThatEndedEarlyDoesNotDecideTheAnswer() {
        session("dual-report-location-cue", "early", "binding-via-location", 7, "ses-1");
        session("dual-report-location-cue", "whole", "binding-via-location", 80, "ses-2");
        Cli fit = Cli.ok(
                "fit",
                data,
                "--model",
                "joint3,binding-via-location,binding-via-color",
                "--by",
                "",
                "--no-intervals",
                "--no-report",
                "--out",
                data.resolve("out"));
        assertThat(fit.out()).contains("Over 87 trials").doesNotContain("too few trials");
    }

    @Test
    void anExperimentThatWasEditedBetweenSessionsIsNotPooledSilently() throws IOException {
        Path file = data.resolve("study.yaml");
        List<String> edits = List.of("title: One", "title: Two", "set_size: 4");
        for (int i = 0; i < edits.size(); i++) {
            Files.writeString(file, "extends: demo\n" + edits.get(i) + "\n");
            session(file.toString(), "p", "mixture2", 5, "ses-" + (i + 1));
        }
        Cli fit = Cli.ok("fit", data, "--model", "mixture2", "--no-intervals", "--out", data.resolve("out"));
        assertThat(fit.err())
                .containsOnlyOnce("differs in")
                .containsPattern("study differs in set_size between \\S*ses-1 and \\S*ses-3;");
        assertThat(Files.readString(data.resolve("out/report.html"))).contains("differs in set_size");
    }

    private Path session(String experiment, String participant, String observer, int trials, String name) {
        return HeadlessSession.run(experiment, participant, observer, trials, data.resolve(name));
    }

    private Path fit(Path session) throws IOException {
        return AutomaticFit.run(session, (kind, line) -> messages.append(line).append("\n"));
    }
}
