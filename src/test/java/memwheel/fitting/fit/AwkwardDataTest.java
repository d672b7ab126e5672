package memwheel.fitting.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Normal;
import memwheel.circular.Seeds;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.Progress;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.plan.FitPlanner;
import memwheel.fitting.plan.FitRequest;
import memwheel.fitting.plan.SkippedModel;
import memwheel.testing.Fitted;
import memwheel.trials.Feature;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every model, on data that trip other packages, gives a finite fit or a reason. */
class AwkwardDataTest {
    private static final List<String> EVERY_MODEL = ModelRegistry.standard().names();

    private final RandomTrials random = new RandomTrials("1", 7);
    private final UniformRandomProvider rng = Seeds.stream(7);

    @Test
    @Tag("slow")
    void errorsWithAnSdOfOneDegree() {
        FitResult result = fitEverything(withErrors(everyKind(40, 3), () -> Math.toRadians(Normal.sample(rng))));
        Fit fit = first(result, "mixture3");
        assertThat(Math.toDegrees(fit.estimate("sd").orElseThrow().value())).isCloseTo(1, within(0.25));
        assertThat(fit.values().get("p_target")).isEqualTo(1);
    }

    @Test
    void everyErrorExactlyZero() {
        FitResult result = fitEverything(withErrors(everyKind(15, 3), () -> 0));
        assertThat(maxima(result))
                .filteredOn(fit -> !(fit.trials().get(0) instanceof QuadTrial))
                .allSatisfy(
                        fit -> assertThat(fit.atBound()).as(fit.model().name()).isTrue());
        assertThat(first(result, "mixture2").warnings()).contains("kappa ended on a bound of its range");
    }

    @Test
    @Tag("slow")
    void pureGuessing() {
        for (Fit fit : maxima(fitEverything(everyKind(60, 4)))) {
            if (fit.trials().get(0) instanceof ReportTrial trial
                    && !fit.model().name().equals("perceptual")) {
                double chance =
                        fit.criteria().orElseThrow().n() * trial.responses().size() * Math.log(Angles.UNIFORM);
                assertThat(fit.criteria().orElseThrow().logLik() - chance)
                        .as(fit.model().name())
                        .isBetween(-0.05, 9.0);
            }
        }
    }

    @Test
    void seventeenTrials() {
        assertThat(maxima(fitEverything(random.answered("mixture3", everyKind(17, 4)))))
                .allSatisfy(fit -> assertThat(fit.warnings()).anyMatch(warning -> warning.contains("fewer than 30")));
    }

    @Test
    void tooFewTrialsAreSkippedAndNeverThrow() {
        for (int count : new int[] {1, 6}) {
            FitResult result = fitEverything(random.answered("mixture3", everyKind(count, 6)));
            assertThat(result.omissions().skipped())
                    .anyMatch(skip -> skip.model().name().equals("joint3")
                            && skip.reason().equals("too few trials; it needs at least 13"));
        }
        assertThat(Fitted.fits(new TrialTable(List.of()), FitRequest.builder().build()))
                .isEmpty();
    }

    @Test
    void setSizeTwoAlone() {
        FitResult result = fitEverything(random.answered("mixture3", everyKind(40, 2)));
        assertThat(first(result, "joint3").values().has("p_nnd")).isFalse();
        assertThat(first(result, "joint3").criteria().orElseThrow().k()).isEqualTo(10);
        assertThat(first(result, "variable-precision").warnings()).contains("one set size cannot tell power from j1");
    }

    @Test
    void setSizeOneStaysInASwapFit() {
        FitResult result = fitEverything(random.answered("neural-swap", random.colorReports(40, 1, 4)));
        assertThat(result.omissions().dropped()).isEmpty();
        assertThat(first(result, "neural-swap").criteria().orElseThrow().n()).isEqualTo(80);
        assertThat(first(result, "binding").criteria().orElseThrow().n()).isEqualTo(80);
        Fit single = first(result, "mixture3");
        assertThat(single.unit().setSize()).hasValue(1);
        assertThat(single.criteria().orElseThrow().k()).isEqualTo(2);
        assertThat(single.criteria().orElseThrow().aic())
                .isCloseTo(first(result, "mixture2").criteria().orElseThrow().aic(), within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 40})
    @Tag("slow")
    void shuffledRowsAndOtherThreadsChangeNothing(int bootstrap) {
        List<Trial> trials = new ArrayList<>(random.answered("binding", everyKind(30, 3)));
        trials.addAll(RandomTrials.observer("2", "mixture3", 20, 2, 3));

        FitRequest.Builder request = FitRequest.builder()
                .models(bootstrap == 0 ? EVERY_MODEL : List.of("mixture3", "joint2", "mlds"))
                .draws(50)
                .bootstrap(bootstrap);
        FitResult inOrder = asAnExperimentWould(trials, request.threads(1).build());
        Collections.shuffle(trials, new Random(1));
        FitResult shuffled = asAnExperimentWould(trials, request.threads(3).build());
        assertThat(numbers(shuffled)).isEqualTo(numbers(inOrder));
    }

    private static List<List<Object>> numbers(FitResult result) {
        return result.fits().stream()
                .map(fit -> List.<Object>of(fit.unit(), fit.solution().cells(), fit.criteria()))
                .toList();
    }

    /** A model that an experiment names is skipped where the data cannot support it, and one that the user names is refused. */
    private static FitResult asAnExperimentWould(List<Trial> trials, FitRequest request) {
        try (Workers workers = new Workers(request.threads())) {
            return new FitRunner(workers, Progress.SILENT)
                    .run(new FitPlanner(new TrialTable(trials), FitRequest.STANDARD, Map.of("", request)));
        }
    }

    private List<Trial> everyKind(int count, int setSize) {
        List<Trial> trials =
                new ArrayList<>(random.reports(count, setSize, Feature.LOCATION, Feature.COLOR, Feature.SHAPE));
        trials.addAll(random.perception(count, Feature.COLOR));
        trials.addAll(random.quads(count, Feature.COLOR, 0));
        trials.addAll(random.quads(count, Feature.ORIENTATION, 4));
        return trials;
    }

    private static List<Trial> withErrors(List<Trial> trials, DoubleSupplier error) {
        return trials.stream()
                .map(trial -> trial instanceof ReportTrial report
                        ? RandomTrials.withErrors(
                                report,
                                report.responses().stream()
                                        .mapToDouble(r -> error.getAsDouble())
                                        .toArray())
                        : trial)
                .toList();
    }

    private static FitResult fitEverything(List<Trial> trials) {
        FitResult result = asAnExperimentWould(
                trials, FitRequest.builder().models(EVERY_MODEL).draws(100).build());
        assertThat(Stream.concat(
                                result.fits().stream().map(Fit::model),
                                result.omissions().skipped().stream().map(SkippedModel::model))
                        .map(Model::name))
                .containsAll(EVERY_MODEL);
        for (Fit fit : maxima(result)) {
            String name = fit.model().name() + ":" + fit.values();
            assertThat(fit.criteria().orElseThrow().logLik()).as(name).isFinite();
            assertThat(fit.solution().converged()).as(name).isTrue();
            for (Estimate estimate : fit.estimates()) {
                if (estimate.role() == Estimate.Role.FREE) {
                    assertThat(estimate.value()).as(name).isBetween(estimate.lower(), estimate.upper());
                }
            }
            for (Attribution attribution : fit.attributions()) {
                assertThat(attribution.sources().total()).as(name).isCloseTo(1, within(1e-9));
            }
        }
        assertThat(result.fits().stream()
                        .flatMap(fit -> fit.solution().posterior().stream())
                        .flatMap(posterior -> posterior.summaries().stream()))
                .allMatch(summary -> Double.isFinite(summary.value()));
        return result;
    }

    private static Fit first(FitResult result, String model) {
        return result.fits().stream()
                .filter(fit -> fit.model().name().equals(model))
                .findFirst()
                .orElseThrow();
    }

    private static List<Fit> maxima(FitResult result) {
        return result.fits().stream().filter(fit -> fit.criteria().isPresent()).toList();
    }
}
