package memwheel.fitting.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Bessel;
import memwheel.circular.VonMises;
import memwheel.fitting.model.addons.Chooser;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.io.TableReader;
import memwheel.testing.Shared;
import memwheel.trials.Feature;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the add-ons and the choices to another program's numbers, and to plain formulas. */
class AddOnTest {
    private static final ModelRegistry MODELS = ModelRegistry.standard();

    private static final Map<String, TrialTable> TABLES = new HashMap<>();

    static Stream<Arguments> reference() throws IOException {
        return Files.readAllLines(Shared.file("reference/add-on-likelihoods.csv")).stream()
                .skip(1)
                .map(line -> Arguments.of((Object[]) line.split(",", -1)));
    }

    @ParameterizedTest
    @MethodSource("reference")
    void matchesTheReference(String data, String id, String name, String values, double logLik) {
        List<Trial> trials = TABLES.computeIfAbsent(data, file -> TableReader.read(Shared.file("data/" + file)))
                .where(trial -> trial.id().equals(id))
                .trials();
        LikelihoodModel model = (LikelihoodModel) Chooser.of(MODELS.get(name));
        Values p = Values.parse("test", values.replace(' ', ',')).completed(model.parameters(Design.of(trials)));

        assertThat(model.likelihood(trials).at(p)).isCloseTo(logLik, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"8, 40", "0.5, 3", "300, 5", "20, 9000", "5000, 5000"})
    void noiseOnAVonMisesIsItsClosedForm(double kappa, double noise) {
        ReportModel model = (ReportModel) MODELS.get("mixture2+noise");
        List<Trial> trials = ModelProbes.trials(model, 1, 2);
        ReportModel.Density density = model.density(Values.of("kappa", kappa)
                .with("kappa_response", noise)
                .with("p_guess", 0.1)
                .completed(model.parameters(Design.of(trials))));
        for (double error = 0; error < Math.PI; error += 0.003 + error / 20) {
            double length = Math.sqrt(kappa * kappa + noise * noise + 2 * kappa * noise * Math.cos(error));
            double plain = (0.9 * Math.exp(Bessel.logI0(length) - Bessel.logI0(kappa) - Bessel.logI0(noise)) + 0.1)
                    * Angles.UNIFORM;
            assertThat(density.log(Recall.of(RandomTrials.withErrors(trials.get(0), error), Feature.COLOR)))
                    .as("at %s", error)
                    .isCloseTo(Math.log(plain), within(kappa > 1000 ? 0.03 : 0.003));
        }
    }

    @ParameterizedTest
    @CsvSource({"neural", "neural-exact", "mixture2", "slots"})
    void swapsMixTheSourcesOfTheModelAroundEachItem(String name) {
        ReportModel plain = (ReportModel) MODELS.get(name);
        ReportModel swapping = (ReportModel) MODELS.get(name + "+swap");
        List<Trial> trials = ModelProbes.trials(swapping, 5, 3);
        Values p = Values.of(swapping.parameters(Design.of(trials)), Parameter::typical)
                .with("p_nt", 0.1);
        ReportModel.SourcedDensity own = (ReportModel.SourcedDensity) plain.density(p);
        ReportModel.SourcedDensity mixed = (ReportModel.SourcedDensity) swapping.density(p);
        for (Recall recall : Recall.all(trials)) {
            ResponseSources sources = mixed.sources(recall);
            for (int item = 0; item < 3; item++) {
                Recall asTarget =
                        Recall.of(RandomTrials.withErrors(recall.trial(), recall.deviation(item)), recall.feature());
                assertThat(sources.item(item))
                        .isCloseTo(
                                (item == 0 ? 0.8 : 0.1) * own.sources(asTarget).target(), within(1e-12));
            }
            assertThat(sources.guess()).isCloseTo(own.sources(recall).guess(), within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        binding       | kappa_response=40
        binding       | kappa_response=2000,gamma=150,kappa_report=20,kappa_cue=2
        binding       | kappa_response=1,gamma=2,kappa_cue=300
        binding-exact | kappa_response=40
        binding-index | kappa_response=40
        imm           | kappa_response=40
        imm           | kappa_response=500,kappa=300,c=1000
        """)
    void noiseOnACuedModelIsThePlainConvolution(String name, String values) {
        ReportModel noisy = (ReportModel) MODELS.get(name + "+noise");
        List<Trial> trials = ModelProbes.trials(noisy, 12, 4);
        Values p = Values.parse("test", values).completed(noisy.parameters(Design.of(trials)));
        ReportModel.Density plain = ((ReportModel) MODELS.get(name)).density(p);
        ReportModel.Density blurred = noisy.density(p);
        VonMises noise = VonMises.of(p.get("kappa_response"));
        int steps = 1000;

        for (Recall recall : Recall.all(trials)) {
            double sum = IntStream.range(0, steps)
                    .mapToDouble(step -> Angles.TWO_PI * step / steps)
                    .map(slip -> noise.density(slip)
                            * plain.of(Recall.of(
                                    RandomTrials.withErrors(recall.trial(), recall.error() - slip), recall.feature())))
                    .sum();
            // On the flanks of a sharp peak, a table errs by about 10⁻⁵ of that peak.
            assertThat(blurred.of(recall))
                    .isCloseTo(
                            sum * Angles.TWO_PI / steps,
                            within((p.get("gamma", 0) > 100 ? 2e-4 : 1e-7) + 0.003 * sum * Angles.TWO_PI / steps));
        }
    }

    @Test
    void aPresetHasTheTuningCurveOfItsCore() {
        Values p = Values.of("kappa", 3);
        assertThat(((LikelihoodModel) MODELS.get("neural-swap"))
                        .tuning(p)
                        .orElseThrow()
                        .applyAsDouble(1))
                .isEqualTo(((LikelihoodModel) MODELS.get("neural"))
                        .tuning(p)
                        .orElseThrow()
                        .applyAsDouble(1));
    }

    @Test
    void anySpellingIsTheSameModel() {
        assertThat(MODELS.get("Neural + guess+NOISE")).isEqualTo(MODELS.get("neural+noise+guess"));
        assertThat(MODELS.get("neural+swap")).isSameAs(MODELS.get("neural-swap"));
        assertThat(MODELS.get("neural-swap+limit").name()).isEqualTo("neural+limit+swap");
        assertThat(MODELS.getAll(List.of("neural+[swap]+[bias]", "neural")))
                .extracting(Model::name)
                .containsExactly("neural", "neural+bias", "neural-swap", "neural+swap+bias");
    }

    @ParameterizedTest
    @CsvSource({
        "mixture2+guess, guesses already",
        "neural-swap+swap, swaps already",
        "binding+swap, swaps already",
        "slots+limit, already",
        "tcc-synthetic+limit, each set size",
        "joint2+bias, one report",
        "neural+noice, did you mean 'noise'",
        "nural+bias, did you mean 'neural'"
    })
    void whatMakesNoSenseIsRefused(String name, String reason) {
        assertThatThrownBy(() -> MODELS.get(name)).hasMessageContaining(reason);
    }
}
