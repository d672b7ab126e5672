package memwheel.workflow.visits;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.running.journal.StoredSession;
import memwheel.running.register.IdSpelling;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import memwheel.testing.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VisitTest {
    @TempDir
    Path folder;

    private Object[] visit(Object study, String id, Object... more) {
        return Stream.concat(
                        Stream.of("visit", study, "--participant", id, "--out", data(), "--headless", "--no-fit"),
                        Stream.of(more))
                .toArray();
    }

    private Object[] brief(Object study, String id, Object... more) {
        return visit(
                study,
                id,
                Stream.concat(Stream.of("--observer", "perfect", "--trials", 1), Stream.of(more))
                        .toArray());
    }

    private Path data() {
        return folder.resolve("data");
    }

    private StoredSession session(String id, int number) {
        return StoredSession.open(data().resolve("sub-" + id).resolve("ses-" + number));
    }

    private Path study(String text) {
        for (String name : List.of("a", "b", "c")) {
            Designs.write(folder, name + ".yaml", Designs.brief("memory-color", 12));
        }
        return Designs.write(folder, "study.yaml", text);
    }

    @Test
    @Tag("slow")
    void sixPeopleGoThroughAStudyWithAKillAndAMistypedId() throws Exception {
        String study = "similarity-color";
        Path journal = data().resolve("sub-p01/ses-1/journal.jsonl");
        try (Program killed = Program.start(
                folder, Optional.empty(), visit(study, "p01", "--observer", "tcc-empirical", "--seed", 11))) {
            while (journal.toFile().length() == 0 && killed.process().isAlive()) {
                Thread.sleep(1);
            }
        }
        assertThat(Cli.ok("status", study, "--out", data()).out()).containsPattern("p01 +1 +quad-color +unfinished");

        for (int visit = 1; visit <= 3; visit++) {
            for (int person = 1; person <= 6; person++) {
                String id = (person == 2 && visit == 2 ? "P0" : "p0") + person;
                String observer = person == 6 && visit == 2 ? "mixture2:p_guess=1" : "tcc-empirical";
                assertThat(Cli.ok(visit(study, id, "--observer", observer, "--seed", 10 * person + visit))
                                .err())
                        .contains((person == 1 && visit == 1 ? "Resuming p0" : "Starting p0") + person + ". Visit "
                                + visit + " of 3");
            }
        }
        assertThat(Cli.refused(brief(study, "p3"))).contains("nearly the id of p03");
        assertThat(Cli.refused(brief(study, "P03"))).contains("nothing is due");
        assertThat(data().toFile().list())
                .filteredOn(name -> name.startsWith("sub-"))
                .hasSize(6);
        assertThat(session("p01", 1).header().runs()).hasSize(2);
        assertThat(session("p01", 1).completed()).isEqualTo(210);
        assertThat(session("p02", 2).header().participant()).isEqualTo("p02");
        assertThat(Cli.ok("status", study, "--out", data()).out())
                .contains("6 participants", "of whom 6 finished")
                .containsPattern("p06 +2 +memory-color +done .* fail: chance.*excluded")
                .contains("5 usable, 1 excluded")
                .containsOnlyOnce("(excluded)");

        Cli.ok("report", study, "--out", data());
        assertThat(data().resolve("fit/report.html")).content().contains("p01", "p06");
        List<String> fits = Files.readAllLines(data().resolve("fit/fits.csv"));
        assertThat(fits.stream()
                        .filter(line -> line.contains(",tcc-empirical,"))
                        .map(line -> line.substring(0, 3))
                        .distinct())
                .containsExactly("p01", "p02", "p03", "p04", "p05");
    }

    @Test
    void theBundledStudiesAreTheFolderAndGroupsComeInTurn() {
        assertThat(Path.of("experiments/studies").toFile().list())
                .containsExactlyInAnyOrderElementsOf(
                        StudyFile.BUNDLED.stream().map(name -> name + ".yaml").toList());
        List.of("p01", "p04", "ann").forEach(id -> Cli.ok(brief("dual-report", id)));
        assertThat(session("p01", 1).header().experimentName()).isEqualTo("dual-report-location-cue");
        assertThat(session("p04", 1).trials().trials().get(0).value("group")).isEqualTo("orientation-cue");
        // She takes the free number 2.
        assertThat(session("ann", 1).header().experimentName()).isEqualTo("dual-report-orientation-cue");
    }

    @Test
    void groupsAndBothOrdersAreCrossed() {
        Path file = study("""
                groups: [x, y]
                order: counterbalanced
                visits: [c, {experiments: [a, b], order: counterbalanced}]
                """);
        StudyProtocol study = StudyFile.load(file.toString(), Optional.empty(), warning -> {});
        List<String> plans = IntStream.rangeClosed(1, 8)
                .mapToObj(number -> study.groupOf(number).orElseThrow()
                        + study.bookings(number, "x").stream()
                                .map(one -> one.experiment().name())
                                .collect(Collectors.joining()))
                .toList();
        assertThat(plans).containsExactly("xcab", "ycab", "xabc", "yabc", "xcba", "ycba", "xbac", "ybac");
        assertThat(study.bookings(8, "y")).allMatch(one -> one.number() == 1);
        assertThat(study.bookings(9, "x")).allMatch(one -> one.number() == 2);
    }

    @Test
    void theFormIsGivenOnceAndAVisitRunsAllItsExperiments() {
        Path study = study("""
                ids: "p##"
                form: {age: {ask: Age, between: [16, 110]}}
                groups: [Patient, control]
                assign: asked
                visits: [[a, b], a]
                """);
        assertThat(Cli.refused(brief(study, "p1"))).contains("the form p##", "like p01");
        assertThat(Cli.refused(brief(study, "p01"))).contains("--form group=NAME");
        assertThat(Cli.refused(brief(study, "p01", "--form", "group=patient", "--form", "aeg=3")))
                .contains("did you mean 'age'");
        assertThat(Cli.refused(visit(study, "p01", "--form", "group=patient", "--observer", "nobody")))
                .contains("nobody");
        assertThat(data().resolve("sub-p01")).doesNotExist();

        Cli.ok(brief(study, "P01", "--form", "group=patient", "--form", "age=71"));
        assertThat(session("p01", 2).header().experimentName()).isEqualTo("b");
        assertThat(Cli.refused(brief(study, "p01", "--form", "age=17"))).contains("memwheel amend");
        assertThat(Cli.refused("visit", study, "--participant", "p01", "--out", data()))
                .contains("simulated ones, and this would be a pilot");
        Cli.ok(brief(study, "p01"));
        assertThat(session("p01", 3).header().details().form()).isEqualTo(Map.of("age", "71", "group", "patient"));
    }

    @Test
    void aBlindStudyNamesNoGroupOrExperiment() {
        Path study =
                study("{blind: true, groups: [drug, placebo], visits: [{drug: memory-color, placebo: memory-shape}]}");
        Cli visit = Cli.ok(brief(study, "p1"));
        String all = visit.out()
                + visit.err()
                + Cli.ok("status", study, "--out", data()).out();
        assertThat(all).contains("done").doesNotContain("drug", "memory-color", "Memory for");
    }

    @Test
    void plainRunWarnsOfSlipsAndTheStudyLeavesItsRepeatOut() throws IOException {
        Path study = study("{visits: [a], analysis: {models: [mixture2], no_intervals: yes}}");
        Cli.ok(visit(study, "p01", "--observer", "mixture2"));
        BiFunction<String, String, String> run = (id, out) -> Cli.ok(
                        "run",
                        folder.resolve("a.yaml"),
                        "--participant",
                        id,
                        "--observer",
                        "perfect",
                        "--headless",
                        "--no-fit",
                        "--out",
                        data().resolve(out))
                .err();
        assertThat(run.apply("p01", "sub-p01/ses-2")).contains("p01 has already done a in");
        assertThat(run.apply("P01", "sub-P01/ses-3")).contains("'P01' will be a new participant, though 'p01'");
        assertThat(run.apply("p02", "sub-p02/ses-1")).doesNotContain("p01");
        Path header = data().resolve("sub-p02/ses-1/session.json");
        Files.writeString(header, Files.readString(header).replace("\"finished\" : true", "\"finished\" : false"));
        assertThat(run.apply("p02", "sub-p02/ses-2")).contains("unfinished session", "memwheel resume");

        Cli report = Cli.ok("report", study, "--out", data());
        assertThat(report.err()).contains("is not one of p01's visits", "is not one of p02's visits");
        assertThat(report.out().lines().filter(line -> line.startsWith("Read ")))
                .hasSize(2);
        assertThat(Files.readAllLines(data().resolve("fit/fits.csv")).stream().skip(1))
                .isNotEmpty()
                .allMatch(line -> line.contains(",mixture2,"));
    }

    @Test
    void aDamagedSessionStopsOnlyItsOwnParticipant() throws IOException {
        Path study = study("visits: [a, b]");
        Cli.ok(brief(study, "p1"));
        Files.writeString(data().resolve("sub-p1/ses-1/session.json"), "{");
        assertThat(Cli.refused(brief(study, "p1"))).contains("session.json", "damaged");
        Cli.ok(brief(study, "p2"));
        assertThat(Cli.ok("status", study, "--out", data()).err()).contains("damaged");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            title: x                                     | has no 'visits'
            {visits: []}                                 | this list is empty
            {visits: [quad-colour]}                      | did you mean 'quad-color'
            {visits: [a], blnd: true}                    | did you mean 'blind'
            {visits: [{x: a}], groups: [x, y]}           | 'y' is missing
            {visits: [a], groups: [x, X]}                | must all differ
            {visits: [a], ids: p01}                      | # for each digit
            {visits: [a], exclude: [chanse]}             | did you mean 'chance'
            {visits: [a], analysis: {modles: [slots]}}   | did you mean 'models'
            {visits: [a], analysis: {models: [mixture]}} | mixture2
            {visits: [a], analysis: {draws: many}}       | 'many'
            """)
    void aMistakeInTheFileIsPlaced(String text, String message) {
        assertThat(Cli.refused("status", study(text))).contains("study.yaml, line 1", message);
    }

    @ParameterizedTest
    @CsvSource({
        "p01, P1, true",
        "p01, p-01, true",
        "p01, pO1, true",
        "p01, p10, false",
        "1-11, 11-1, false",
        "p1, p1b, false"
    })
    void idsThatAreAlike(String one, String other, boolean alike) {
        assertThat(IdSpelling.alike(one, other)).isEqualTo(alike);
    }
}
