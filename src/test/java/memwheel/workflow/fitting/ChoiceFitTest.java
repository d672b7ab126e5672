package memwheel.workflow.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import memwheel.fitting.analysis.ChoicePredictions;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.ChoiceCell;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.fit.FitResult;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.Intervals;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.model.catalog.Responder;
import memwheel.fitting.plan.Conditions;
import memwheel.fitting.plan.FitRequest;
import memwheel.io.TableReader;
import memwheel.testing.Cli;
import memwheel.testing.Fitted;
import memwheel.testing.Shared;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Choices and families of models, from a command to its results. */
class ChoiceFitTest {
    @TempDir
    Path folder;

    private Path simulated(String example, String model, int people) {
        Path table = folder.resolve(example + ".csv");
        Cli.ok("simulate", example, "--model", model, "--participants", people, "--out", table);
        return table;
    }

    @Test
    void cowansKIsThatOfTheReference() {
        List<ChoiceCell> cells = ChoiceCell.of(
                TableReader.read(Shared.file("data/adam2015-change-detection.csv")),
                new Conditions(List.of(), LevelOrder.NONE, trial -> Labels.NONE, List.of(), List.of()));
        assertThat(Variable.ofMeasures(List.of(), cells).stream()
                        .filter(variable -> variable.is(Measure.COWAN_K))
                        .mapToDouble(variable -> variable.mean().value())
                        .toArray())
                .containsExactly(new double[] {1.833, 2.433, 2.707, 2.542, 2.620}, within(5e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "change-detection | slots:capacity=3,kappa=200,criterion=1.2",
                "recognition-probe | mixture2:kappa=6,p_guess=0.3,criterion=0.9",
                "two-alternatives | tcc-synthetic:dprime_4=2,tau=2"
            })
    void anExampleGivesBackItsObserver(String example, String observer) {
        Responder responder = Responder.parse(observer);
        List<Trial> trials = TableReader.read(simulated(example, observer, 12)).trials();
        Values truth = responder.truth(trials);
        LikelihoodModel model = (LikelihoodModel)
                ModelRegistry.withChoices(ModelRegistry.standard().get(responder.modelName()));
        Values fixed =
                truth.has("perceptual_sd") ? Values.of("perceptual_sd", truth.get("perceptual_sd")) : Values.NONE;

        assertThat(Fitted.estimates(
                        new Fitter(model, trials, Design.of(trials), fixed, Priors.NONE).fit(Intervals.PROFILE)))
                .filteredOn(estimate -> estimate.role() == Estimate.Role.FREE)
                .hasSizeGreaterThan(1)
                .allSatisfy(estimate -> assertThat(truth.get(estimate.name()))
                        .isBetween(2 * estimate.lower() - estimate.value(), 2 * estimate.upper() - estimate.value()));
    }

    @Test
    void reportsPredictChoicesThatTheyWereNotFittedTo() {
        RandomTrials random = new RandomTrials("1", 1);
        List<Trial> trials =
                new ArrayList<>(random.answered("mixture2:kappa=8,p_guess=0.4", random.colorReports(2000, 3)));
        // These choices are all wrong, which a prediction from the reports must not know.
        for (ReportTrial report : TrialTable.of(random.colorReports(500, 3)).reportTrials()) {
            ChoiceTrial.Comparison opposite =
                    new ChoiceTrial.Comparison(Feature.COLOR, report.items().target(Feature.COLOR) + Math.PI);
            trials.add(new ChoiceTrial(
                    "1",
                    report.row(),
                    Task.TWO_ALTERNATIVES,
                    report.items(),
                    report.cue(),
                    Optional.of(opposite),
                    "foil",
                    Optional.of(false),
                    1,
                    Labels.NONE));
        }
        TrialTable table = TrialTable.of(trials);
        FitRequest request = FitRequest.builder()
                .models(List.of("mixture2"))
                .intervals(false)
                .build();
        FitResult study = Fitted.of(table, request);
        ChoicePredictions predictions = new ChoicePredictions(study, Workers.SERIAL);
        ChoiceTrial any = table.choiceTrials().get(0);
        assertThat(study.fits())
                .singleElement()
                .satisfies(fit -> assertThat(fit.trials()).hasSize(2500));
        assertThat(predictions.chanceOfFirst(new ChoicePredictions.Source("mixture2", true), any))
                .isCloseTo(0.8, within(0.02));
        assertThat(predictions.chanceOfFirst(new ChoicePredictions.Source("mixture2", false), any))
                .isLessThan(0.75);
    }

    @Test
    void choicesJoinAnotherExperimentsReportsUnlessTheyAreSplit() throws IOException {
        Path reports = simulated("masked-encoding", "slots", 1);
        Path choices = simulated("two-alternatives", "slots", 1);
        Cli.ok("fit", reports, choices, "--model", "slots", "--no-intervals", "--out", folder.resolve("together"));
        assertThat(Files.readAllLines(folder.resolve("together/fits.csv")))
                .hasSize(2)
                .last()
                .asString()
                .contains("slots,480,");
        assertThat(Files.readString(folder.resolve("together/report.html"))).contains("slots, from reports");
        Cli.ok(
                "fit",
                reports,
                choices,
                "--model",
                "slots",
                "--by",
                "task",
                "--no-intervals",
                "--no-report",
                "--out",
                folder.resolve("apart"));
        assertThat(Files.readString(folder.resolve("apart/fits.csv"))).contains(",2afc,", ",memory,");
    }

    @Test
    void anExperimentCanNameAFamily() throws IOException {
        Path file = folder.resolve("mine.yaml");
        String example = Files.readString(Path.of("experiments/examples/two-alternatives.yaml"));
        Files.writeString(file, example + "\nfit: {models: ['mixture2+[bias]']}\n");
        assertThat(Cli.ok(
                                "run",
                                file,
                                "--participant",
                                "p1",
                                "--observer",
                                "mixture2",
                                "--headless",
                                "--trials",
                                40,
                                "--out",
                                folder.resolve("session"))
                        .out())
                .contains("mixture2+bias");
        Files.writeString(file, example + "\nfit: {models: [mixture2+guess]}\n");
        assertThat(Cli.refused("check", file)).contains("mine.yaml", "guesses already");
    }

    @Test
    void aFamilySaysWhichAddOnIsNeededAndAPlainModelWhatItLeavesOut() throws IOException {
        Path table = simulated("classic-wheel", "slots+bias:bias=0.26", 1);
        Cli.ok(
                "fit",
                table,
                "--model",
                "slots+[guess]+[bias]",
                "--no-intervals",
                "--no-report",
                "--out",
                folder.resolve("family"));
        Map<String, Double> gains = Files.readAllLines(folder.resolve("family/add_ons.csv")).stream()
                .skip(1)
                .map(line -> List.of(line.split(",", -1)))
                .collect(Collectors.toMap(
                        row -> row.get(row.indexOf("slots") + 1),
                        row -> Double.valueOf(row.get(row.indexOf("slots") + 4))));
        assertThat(gains.get("bias")).isGreaterThan(30);
        assertThat(gains.get("guess")).isBetween(-2.01, 5.0);
        assertThat(Cli.ok(
                                "fit",
                                table,
                                "--model",
                                "slots",
                                "--no-intervals",
                                "--no-report",
                                "--out",
                                folder.resolve("plain"))
                        .out())
                .contains("above the target on average", "--model slots+bias");
    }
}
