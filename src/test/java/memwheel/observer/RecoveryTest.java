package memwheel.observer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import memwheel.fitting.plan.FitRequest;
import memwheel.running.journal.StoredSession;
import memwheel.testing.Cli;
import memwheel.testing.Fitted;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoveryTest {
    @TempDir
    Path folder;

    private List<List<String>> rows(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .skip(1)
                .map(line ->
                        List.of(line.replace(", set", " set").replace("\"", "").split(",", -1)))
                .toList();
    }

    @Test
    void moreTrialsTellModelsApartAndNarrowTheirEstimates() throws IOException {
        Cli run = Cli.ok(
                "recover",
                "memory-color",
                "--model",
                "mixture2:kappa=8,p_guess=0.2,mixture3:kappa=8,p_swap=0.2",
                "--trials",
                "20,600",
                "--repeats",
                40,
                "--out",
                folder);
        assertThat(run.out()).contains("Simulated data. 600 trials are enough");

        Map<String, Double> byAic = rows("confusion.csv").stream()
                .collect(Collectors.toMap(
                        row -> String.join(" ", row.subList(1, 4)), row -> Double.valueOf(row.get(4))));
        assertThat(byAic.get("20 mixture3 mixture3")).isLessThan(0.6);
        assertThat(byAic.get("600 mixture3 mixture3") + byAic.get("600 mixture3 mixture2"))
                .isCloseTo(1, within(1e-6));

        List<List<String>> swaps = rows("recovery.csv").stream()
                .filter(row -> row.get(3).endsWith("size 3") && row.get(4).equals("p_swap"))
                .toList();
        ToDoubleFunction<Integer> many =
                column -> Double.parseDouble(swaps.get(1).get(column));
        assertThat(many.applyAsDouble(5)).isEqualTo(0.2);
        assertThat(many.applyAsDouble(7)).as("bias").isCloseTo(0, within(0.02));
        assertThat(many.applyAsDouble(9))
                .as("SD")
                .isLessThan(Double.parseDouble(swaps.get(0).get(9)) / 2);
        assertThat(many.applyAsDouble(10)).as("coverage").isGreaterThan(0.85);
    }

    @Test
    void aModelThatCannotAnswerOrBeComparedIsRefused() {
        assertThat(Cli.refused("recover", "memory-color", "--model", "joint2", "--out", folder))
                .contains("cannot answer");
        assertThat(Cli.refused(
                        "recover",
                        "retro-pro",
                        "--model",
                        "mixture3-hierarchical",
                        "--trials",
                        40,
                        "--repeats",
                        2,
                        "--out",
                        folder))
                .contains("maximum likelihood");
    }

    @Test
    void theSameSeedSimulatesTheSameTableAndItIsMarked() throws IOException {
        for (String name : List.of("a", "b", "c")) {
            Cli.ok(
                    "simulate",
                    "binding-clinical",
                    "--model",
                    "binding",
                    "--participants",
                    2,
                    "--seed",
                    name.equals("c") ? 2 : 1,
                    "--out",
                    folder.resolve(name));
        }
        assertThat(rows("a"))
                .hasSize(128)
                .allMatch(row -> row.contains("simulated"))
                .isEqualTo(rows("b"))
                .isNotEqualTo(rows("c"));
    }

    /** {@code -Dhubs=location,color,orientation} gives the counts of docs/validation.md. */
    @Test
    @Tag("slow")
    void headlessSessionsAreWonByTheModelThatSatThem() throws IOException {
        List<String> models = List.of("binding-via-location", "binding-via-color", "binding-via-orientation");
        for (String hub : System.getProperty("hubs", "location").split(",", -1)) {
            for (String cue : System.getProperty("cues", "location").split(",", -1)) {
                int won = 0;
                for (int seed = 1; seed <= 10; seed++) {
                    Path session = folder.resolve(hub + cue + seed);
                    Cli.ok(
                            "run",
                            "dual-report-" + cue + "-cue",
                            "--participant",
                            "p",
                            "--headless",
                            "--seed",
                            seed,
                            "--no-fit",
                            "--out",
                            session,
                            "--observer",
                            "binding-via-" + hub + ":gamma=22,kappa_color=2.5,kappa_orientation=2,kappa_location=10");
                    Map<String, Double> logLik = Fitted.fits(
                                    StoredSession.open(session).trials(),
                                    FitRequest.builder()
                                            .models(models)
                                            .by(List.of("delay"))
                                            .intervals(false)
                                            .build())
                            .stream()
                            .collect(Collectors.groupingBy(
                                    fit -> fit.model().name(),
                                    Collectors.summingDouble(
                                            fit -> fit.criteria().orElseThrow().logLik())));
                    won += Collections.max(models, Comparator.comparing(logLik::get))
                                    .endsWith(hub)
                            ? 1
                            : 0;
                }
                System.out.println("binding-via-" + hub + ", cued by " + cue + ": won " + won + " of 10");
                assertThat(won).isGreaterThanOrEqualTo(9);
            }
        }
    }
}
