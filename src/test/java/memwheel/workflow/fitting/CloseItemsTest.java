package memwheel.workflow.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import memwheel.circular.Normal;
import memwheel.circular.Seeds;
import memwheel.files.Decimals;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.plan.CloseItems;
import memwheel.testing.Cli;
import memwheel.testing.Csv;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialCsv;
import memwheel.trials.TrialTable;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is said of swaps among items that are drawn round one mean. */
class CloseItemsTest {
    @TempDir
    Path folder;

    private static List<Trial> ensemble(double sdDegrees, String observer) {
        RandomTrials random = new RandomTrials("1", 1);
        UniformRandomProvider rng = Seeds.stream(1, sdDegrees);
        List<Trial> asked = new ArrayList<>();
        for (ReportTrial trial : TrialTable.of(random.colorReports(300, 4)).reportTrials()) {
            double[] colors = new double[4];
            Arrays.setAll(
                    colors, i -> trial.items().target(Feature.COLOR) + Math.toRadians(sdDegrees) * Normal.sample(rng));
            asked.add(new ReportTrial(
                    "1",
                    trial.row(),
                    Task.MEMORY,
                    trial.items().with(Feature.COLOR, colors),
                    trial.cue(),
                    trial.responses(),
                    Labels.NONE
                            .with("session_kind", "real")
                            .with("experiment", "means")
                            .with("spread", Decimals.exact(sdDegrees))));
        }
        return random.answered(observer, asked);
    }

    private String fit(List<Trial> trials, String options) throws IOException {
        Path table = folder.resolve("trials.csv");
        TrialCsv.write(TrialTable.of(trials), table);
        return Cli.ok(Stream.concat(
                                Stream.of("fit", table, "--out", folder.resolve("fit")), Stream.of(options.split(";")))
                        .toArray())
                .out();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--no-intervals",
                "--model;mixture3",
                "--model;neural+swap,imm,nonparametric",
                "--model;mixture3-hierarchical",
                "--formula;p_swap ~ 1 + (1 | id)"
            })
    void noModelStatesAShareOfSwaps(String options) throws IOException {
        assertThat(fit(ensemble(3, "mixture2"), options))
                .contains("Swaps cannot be told")
                .doesNotContain("p_swap ", "p_nt", "% swaps", "do not need swaps");
        assertThat(Csv.read(folder.resolve("fit/fits.csv")).rows())
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.get("model")).isIn("mixture2", "neural", "tcc-synthetic"));
    }

    @Test
    void preciseReportsTellSwapsAmongTheSameItems() throws IOException {
        assertThat(fit(ensemble(8, "mixture3:kappa=2000,p_swap=0.3,p_guess=0.05"), "--model;mixture3"))
                .doesNotContain("cannot be told");
        assertThat(Csv.read(folder.resolve("fit/parameters.csv"))
                        .where("parameter", "p_swap")
                        .number("estimate"))
                .isCloseTo(0.3, within(0.08));
    }

    @Test
    void otherConditionsKeepTheirSwapsAndTheEffectsAreOfAll() throws IOException {
        List<Trial> trials = Stream.of(3, 60)
                .flatMap(sd -> ensemble(sd, "mixture3:kappa=20,p_swap=0.4").stream())
                .toList();
        assertThat(fit(trials, "--model;mixture3;--by;spread"))
                .contains("in 300 of the 600 trials", "In mixture2, kappa");
        assertThat(Csv.read(folder.resolve("fit/parameters.csv"))
                        .where("parameter", "p_swap")
                        .rows())
                .map(row -> row.get("spread"))
                .containsExactly("60");
    }

    @Test
    void randomItemsAreNeverCloseHoweverFewOrPoorTheReports() {
        for (int seed = 0; seed < 2000; seed++) {
            assertThat(CloseItems.among(
                            TrialTable.of(new RandomTrials("1", seed).colorReports(5 + seed % 30, 2))
                                    .reportTrials(),
                            Feature.COLOR))
                    .isEmpty();
        }
    }
}
