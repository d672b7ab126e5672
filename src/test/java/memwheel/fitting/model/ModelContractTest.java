package memwheel.fitting.model;

import static memwheel.fitting.model.ModelProbes.answered;
import static memwheel.fitting.model.ModelProbes.cells;
import static memwheel.fitting.model.ModelProbes.density;
import static memwheel.fitting.model.ModelProbes.trials;
import static memwheel.fitting.model.ModelProbes.typical;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Seeds;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.Intervals;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.model.addons.Composite;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.testing.Fitted;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every model in the registry must do, by its kind. */
class ModelContractTest {
    /** The listed models, each with every add-on that suits it, and a few with several. The exact decoders, which are slow and
     * to an add-on just like the others, join in with {@code -DeveryAddOn=true}. */
    static Stream<Named<LikelihoodModel>> likelihoodModels() {
        Stream<String> single = listed().map(Named::getPayload)
                .filter(ReportModel.class::isInstance)
                .map(ReportModel.class::cast)
                .filter(model -> model.hierarchy().isEmpty())
                .filter(model -> !model.name().endsWith("-exact") || Boolean.getBoolean("everyAddOn"))
                .flatMap(model -> Stream.of(AddOn.values())
                        .filter(addOn -> addOn.obstacle(model).isEmpty())
                        .map(addOn -> model.name() + "+" + addOn.label()));
        return Stream.concat(
                listed(),
                named(Stream.concat(
                        single,
                        Stream.of(
                                "variable-precision+noise+limit+swap",
                                "tcc-vonmises+swap+guess",
                                "mixture3+noise+bias"))));
    }

    /** Fits take longer, so each add-on is fitted once. */
    static Stream<Named<LikelihoodModel>> fitted() {
        return Stream.concat(listed(), named(Stream.of("neural+limit", "slots+swap+bias", "neural+noise+guess")));
    }

    private static Stream<Named<LikelihoodModel>> named(Stream<String> names) {
        return ModelRegistry.standard().getAll(names.toList()).stream()
                .filter(Composite.class::isInstance)
                .map(model -> Named.of(model.name(), (LikelihoodModel) model));
    }

    static Stream<Named<LikelihoodModel>> listed() {
        return ModelRegistry.standard().models().stream()
                .filter(LikelihoodModel.class::isInstance)
                .map(model -> Named.of(model.name(), (LikelihoodModel) model));
    }

    static Stream<Named<LikelihoodModel>> densities() {
        return likelihoodModels().filter(named -> !(named.getPayload() instanceof ChoiceModel));
    }

    static Stream<Named<LikelihoodModel>> choices() {
        return likelihoodModels().filter(named -> named.getPayload() instanceof ChoiceModel);
    }

    static Stream<Named<Model>> estimators() {
        return ModelRegistry.standard().models().stream()
                .filter(Estimator.class::isInstance)
                .map(model -> Named.of(model.name(), model));
    }

    @ParameterizedTest
    @MethodSource("densities")
    void integratesToOne(LikelihoodModel model) {
        for (int setSize : new int[] {1, 2, 5}) {
            double total = 0;
            for (double cell : cells(model, trials(model, 1, setSize).get(0), 1, 96)) {
                total += cell;
            }
            assertThat(total).as("set size %d", setSize).isCloseTo(1, within(1e-4));
        }
    }

    @ParameterizedTest
    @MethodSource("densities")
    void simulatorAgreesWithDensity(LikelihoodModel model) {
        Trial trial = trials(model, 1, 4).get(0);
        int bins = model instanceof DualReportModel ? 8 : 40;
        double[] expected = cells(model, trial, bins, 24);
        int draws = model instanceof Composite ? 15_000 : 40_000;
        int[] observed = new int[expected.length];
        LikelihoodModel.Answerer answerer = model.answerer(typical(model, List.of(trial)));
        UniformRandomProvider rng = Seeds.stream(1, model.name());
        for (int i = 0; i < draws; i++) {
            ReportTrial answered = (ReportTrial) answerer.answer(trial, rng);
            int cell = 0;
            for (Feature feature : answered.reported()) {
                cell = cell * bins + (int) ((answered.error(feature) + Math.PI) / Angles.TWO_PI * bins);
            }
            observed[cell]++;
        }
        // Cells that expect few draws are pooled into one.
        double chiSquare = 0;
        int counted = 0;
        double restExpected = 1;
        double restObserved = 1;
        for (int cell = 0; cell < expected.length; cell++) {
            double count = draws * expected[cell];
            if (count < 10) {
                restExpected += count;
                restObserved += observed[cell];
            } else {
                chiSquare += Math.pow(observed[cell] - count, 2) / count;
                counted++;
            }
        }
        chiSquare += Math.pow(restObserved - restExpected, 2) / restExpected;
        assertThat(chiSquare).isLessThan(new ChiSquaredDistribution(counted).inverseCumulativeProbability(0.9999));
    }

    @ParameterizedTest
    @MethodSource("choices")
    void choiceProbabilitiesSumToOneAndMatchTheSimulator(LikelihoodModel model) {
        List<Trial> trials = trials(model, 12, 4);
        Values p = typical(model, trials);
        LikelihoodModel.Answerer answerer = model.answerer(p);
        UniformRandomProvider rng = Seeds.stream(2);
        for (Trial trial : trials) {
            List<Trial> drawn = Stream.generate(() -> answerer.answer(trial, rng))
                    .limit(10_000)
                    .toList();
            double total = 0;
            for (Trial answered : ModelProbes.everyAnswer(trial)) {
                double probability =
                        Math.exp(model.likelihood(List.of(answered)).at(p));
                assertThat(Collections.frequency(drawn, answered) / 10_000.0).isCloseTo(probability, within(0.02));
                total += probability;
            }
            assertThat(total).isCloseTo(1, within(1e-10));
        }
    }

    @ParameterizedTest
    @MethodSource("densities")
    void isUnchangedByRotatingTheWheels(LikelihoodModel model) {
        List<Trial> trials = answered(model, trials(model, 50, 3));
        Values p = typical(model, trials);
        List<Trial> rotated = trials.stream().map(ModelProbes::rotated).toList();
        assertThat(model.likelihood(rotated).at(p))
                .isCloseTo(model.likelihood(trials).at(p), within(1e-7));
    }

    @ParameterizedTest
    @MethodSource("densities")
    void likelihoodIsTheProductOfTheDensities(LikelihoodModel model) {
        for (int setSize : new int[] {1, 2, 4}) {
            List<Trial> trials = answered(model, trials(model, 30, setSize));
            Values p = typical(model, trials);
            double sum = trials.stream()
                    .mapToDouble(trial -> Math.log(density(model, p, trial)))
                    .sum();
            assertThat(model.likelihood(trials).at(p)).isCloseTo(sum, within(1e-8));
            assertThat(trials.stream().mapToDouble(model.logDensity(p)).sum()).isCloseTo(sum, within(1e-8));
            for (Attribution attribution : model.attributions(trials, p)) {
                assertThat(attribution.sources().total()).isCloseTo(1, within(1e-12));
            }
        }
    }

    /** On guesses, which at many corners are so far into a tail that their densities underflow. */
    @ParameterizedTest
    @MethodSource("likelihoodModels")
    void likelihoodIsTheSumOfFiniteLogDensitiesAtEveryCorner(LikelihoodModel model) {
        for (int setSize : new int[] {1, 3}) {
            List<Trial> trials = trials(model, 6, setSize);
            for (Values p : ModelProbes.corners(model.parameters(Design.of(trials)))) {
                double sum = trials.stream().mapToDouble(model.logDensity(p)).sum();
                assertThat(sum).as("%s at set size %d", p, setSize).isFinite();
                assertThat(model.likelihood(trials).at(p))
                        .as("%s", p)
                        .isCloseTo(sum, within(1e-9 * (1 + Math.abs(sum))));
                for (Attribution attribution : model.attributions(trials, p)) {
                    assertThat(attribution.sources().total()).as("%s", p).isCloseTo(1, within(1e-12));
                }
            }
        }
    }

    /** The trials are the model's own at those values, since others' could be impossible there. */
    @ParameterizedTest
    @MethodSource("likelihoodModels")
    void isFiniteAtEveryBoundAndAtEveryEndOfItsDomain(LikelihoodModel model) {
        for (int setSize : new int[] {1, 2, 6}) {
            List<Trial> asked = trials(model, 8, setSize);
            Design design = Design.of(asked);
            List<Parameter> parameters = model.parameters(design);
            List<Values> extremes = new ArrayList<>(List.of(
                    Values.of(parameters, p -> p.isShare() ? p.typical() : p.lower()),
                    Values.of(parameters, p -> p.isShare() ? p.typical() : p.upper())));
            for (Parameter p : parameters) {
                Stream.of(p.lower(), p.upper(), p.domain().lower(), p.domain().upper())
                        .distinct()
                        .forEach(
                                value -> extremes.add(Values.of(p.name(), value).completed(parameters)));
            }
            for (Values p : extremes) {
                assertThat(model.likelihood(answered(model, asked, p)).at(p))
                        .as("%s at set size %d", p, setSize)
                        .isFinite();
                assertThat(model.likelihood(asked).at(p)).as("%s on guesses", p).isNotNaN();
                assertThat(model.derived(p, design))
                        .extracting(DerivedQuantity::name)
                        .doesNotHaveDuplicates();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("fitted")
    @Tag("slow")
    void recoversSeededParameters(LikelihoodModel model) {
        List<Trial> asked = new ArrayList<>(trials(model, 400, 5));
        if (model instanceof ReportModel && !model.has(Trait.ONE_SET_SIZE)) {
            asked.addAll(trials(model, 400, 2));
        }
        Values truth = typical(model, asked);
        List<Trial> trials = answered(model, asked);
        List<Parameter> given = model.parameters(Design.of(trials)).stream()
                .filter(p -> p.origin().isPresent())
                .toList();
        Solution fit;

        fit = new Fitter(model, trials, Design.of(trials), Values.of(given, Parameter::typical), Priors.NONE)
                .fit(Intervals.PROFILE);

        assertThat(fit.converged()).isTrue();
        double gain =
                fit.criteria().orElseThrow().logLik() - model.likelihood(trials).at(truth);
        assertThat(2 * gain)
                .isBetween(
                        0.0,
                        new ChiSquaredDistribution(fit.criteria().orElseThrow().k())
                                .inverseCumulativeProbability(0.999));
        for (Estimate estimate : Fitted.estimates(fit)) {
            if (estimate.role() == Estimate.Role.FREE) {
                // Twice the 95% interval, so that a hundred parameters can all be expected to pass.
                assertThat(truth.get(estimate.name()))
                        .as("%s", estimate)
                        .isBetween(
                                2 * estimate.lower() - estimate.value(), 3 * estimate.upper() - 2 * estimate.value());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("estimators")
    void anEstimatorRecoversAMixtureWhateverTheRotation(Estimator model) {
        List<Trial> trials = RandomTrials.observer("1", "mixture3:kappa=8,p_swap=0.3,p_guess=0", 20_000, 3);
        Estimator.Findings findings = model.estimate(Recall.all(trials));
        assertThat(findings.values().get("p_swap")).isCloseTo(0.3, within(0.02));
        assertThat(findings.values().get("sd")).isCloseTo(0.366, within(0.05));
        assertThat(findings.density().stream().mapToDouble(d -> d).average().orElseThrow())
                .isCloseTo(Angles.UNIFORM, within(1e-12));
        assertThat(findings.warnings()).isEmpty();
        Values turned = model.estimate(
                        Recall.all(trials.stream().map(ModelProbes::rotated).toList()))
                .values();
        assertThat(turned.get("p_swap")).isCloseTo(findings.values().get("p_swap"), within(1e-9));
    }
}
