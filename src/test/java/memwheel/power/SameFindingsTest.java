package memwheel.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import memwheel.api.Fits;
import memwheel.api.Memwheel;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.plan.FitRequest;
import memwheel.running.experiment.ExperimentFile;
import memwheel.testing.Cli;
import memwheel.testing.Csv;
import memwheel.trials.TrialCsv;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One study gives the same findings, however they are asked for. */
class SameFindingsTest {
    /** The effects are small, so that some studies find them and some do not. */
    private final PowerSimulation simulation = new PowerSimulation(
            ExperimentFile.load("dual-report-orientation-cue"),
            new PowerRequest(
                    "mixture2",
                    sizes("kappa:delay=0.6", "p_guess:age=1"),
                    sizes("kappa=0.3", "p_guess=0.5"),
                    LevelOrder.parse("--groups", "age=young,old"),
                    Optional.empty(),
                    List.of(10),
                    List.of(80),
                    FitRequest.STANDARD,
                    3),
            trials -> FitRequest.STANDARD,
            note -> {});

    @TempDir
    Path folder;

    private static List<StatedSize> sizes(String... texts) {
        return Stream.of(texts).map(text -> StatedSize.parse("test", text)).toList();
    }

    private Path study(int number) throws IOException {
        Path table = folder.resolve("study" + number + ".csv");
        TrialCsv.write(
                new TrialTable(
                        simulation.people(number).stream().flatMap(List::stream).toList()),
                table);
        return table;
    }

    private Path findings(Path table, String flag, String value) {
        Path out = folder.resolve(table.getFileName() + flag);
        Cli.ok(
                "fit",
                table,
                "--model",
                "mixture2",
                flag,
                value,
                "--levels",
                "age=young,old",
                "--no-intervals",
                "--no-report",
                "--out",
                out);
        return out.resolve("findings.csv");
    }

    @Test
    void splitsAFormulaAndTheLibraryAgree() throws IOException {
        Path table = study(0);
        Path apart = findings(table, "--by", "age,delay");
        assertThat(findings(table, "--formula", ". ~ age * delay")).hasContent(Files.readString(apart));

        Memwheel library = Memwheel.standard();
        List<Fits.Finding> found = library.analyse(library.read(table))
                .models("mixture2")
                .by("age", "delay")
                .levels("age", "young", "old")
                .noIntervals()
                .run()
                .findings();
        assertThat(found)
                .extracting(Fits.Finding::sentence)
                .isEqualTo(Csv.read(apart).rows().stream()
                        .map(row -> row.get("sentence"))
                        .toList());
        assertThat(found)
                .filteredOn(one -> one.kind().equals("effect") && one.model().equals("mixture2"))
                .hasSize(2 * 2 * 3)
                .allSatisfy(one -> assertThat(one.p())
                        .isCloseTo(
                                row(apart, one.feature(), one.quantity(), one.term())
                                        .number("p"),
                                within(1e-6)));
    }

    @Test
    void powerCountsWhatFitFinds() throws IOException {
        Set<Boolean> outcomes = new HashSet<>();
        for (int number = 0; number < 4; number++) {
            Path file = findings(study(number), "--by", "age,delay");
            assertThat(simulation.study(number).detections()).hasSize(4).allSatisfy(detection -> {
                EffectName effect = detection.target().effect();
                outcomes.add(detection.found());
                assertThat(row(
                                        file,
                                        detection.target().feature(),
                                        effect.parameter(),
                                        effect.factors().get(0))
                                .rows())
                        .singleElement()
                        .satisfies(
                                row -> assertThat(row.get("verdict")).isEqualTo(detection.found() ? "yes" : "unclear"));
            });
        }
        assertThat(outcomes).hasSize(2);
    }

    private static Csv row(Path findings, String feature, String quantity, String term) throws IOException {
        return Csv.read(findings)
                .where("feature", feature)
                .where("quantity", quantity)
                .where("term", term);
    }
}
