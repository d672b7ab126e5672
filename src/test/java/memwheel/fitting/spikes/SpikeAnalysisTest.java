package memwheel.fitting.spikes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.fitting.inference.Progress;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.sampling.LogDensity;
import memwheel.fitting.inference.sampling.Sampler;
import memwheel.fitting.spikes.CuedTrial.Timing;
import memwheel.fitting.spikes.SpikeFindings.Position;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Planted mechanisms, in populations small enough for every test run. {@code SpikesBenchmark} has the paper's size. */
class SpikeAnalysisTest {
    private static ClassifiedTrials behaviour;

    @BeforeAll
    static void simulate(@TempDir Path folder) {
        behaviour = RetroPro.behaviour(folder.resolve("session"), 850, 1);
    }

    private static SpikeFindings analyse(SpikeRecording recording, int threads) {
        return SpikeAnalysis.run(behaviour, recording, 40, 1, threads, Progress.SILENT);
    }

    @Test
    void plantedMisbindingIsFoundAndGuessingIsNot() {
        aPlantedMechanismIsFoundAndAnAbsentOneIsNot(ErrorMechanism.MISBINDING, Delay.FIRST);
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"NONE, FIRST", "GUESS, FIRST", "CUE, SECOND"})
    void aPlantedMechanismIsFoundAndAnAbsentOneIsNot(ErrorMechanism mechanism, Delay delay) {
        assertFound(mechanism, analyse(new SimulatedPopulation(behaviour, mechanism, 24, 1).counts(delay), 2));
    }

    private static void assertFound(ErrorMechanism mechanism, SpikeFindings findings) {
        assertThat(findings.shares()).isNotEmpty().allSatisfy(share -> {
            boolean planted = mechanism.planted().contains(share.explanation());
            assertThat(share.posterior().value())
                    .as(share.explanation().name())
                    .isBetween(planted ? 0.75 : 0, planted ? 1 : 0.25);
        });
    }

    @Test
    @Tag("slow")
    void theTimeCourseRisesWhenSelectionGoesWrongAndNotBefore() {
        SpikeFindings findings =
                analyse(new SimulatedPopulation(behaviour, ErrorMechanism.SELECTION, 24, 1).times(), 2);
        assertFound(ErrorMechanism.SELECTION, findings);
        Function<ErrorExplanation, List<Position>> course = explanation -> findings.positions().stream()
                .filter(position -> position.explanation() == explanation && !Double.isNaN(position.seconds()))
                .toList();
        for (ErrorExplanation planted : ErrorMechanism.SELECTION.planted()) {
            assertThat(course.apply(planted))
                    .filteredOn(p -> p.seconds() < -0.05)
                    .hasSize(4)
                    .allMatch(p -> standardEffect(p) < 3);
            assertThat(course.apply(planted))
                    .filteredOn(p -> p.seconds() > 0.05)
                    .hasSize(4)
                    .allMatch(p -> standardEffect(p) > 3);
        }
        assertThat(course.apply(ErrorExplanation.RETRO_MISBINDING))
                .hasSize(9)
                .allMatch(p -> Math.abs(standardEffect(p)) < 3);
    }

    @ParameterizedTest
    @CsvSource({"NONE, 0.7, 1", "CUE, 0, 0.35"})
    void theCueDecoderFailsOnSwapsOnlyIfTheCueWasMisread(ErrorMechanism mechanism, double least, double most) {
        LinearDiscriminant decoder = LinearDiscriminant.of(
                        LinearDiscriminant.Question.CUE, activity(mechanism, Delay.FIRST), Timing.PRO, Delay.FIRST)
                .orElseThrow();
        assertThat(decoder.correct().value()).isGreaterThan(0.85);
        assertThat(decoder.swaps().value()).isBetween(least, most);
    }

    @Test
    void theItemDecoderSeesTwoItemsOnSwapsAndNothingInNoise() {
        Activity counts = activity(ErrorMechanism.SELECTION, Delay.SECOND);
        LinearDiscriminant decoder = LinearDiscriminant.of(
                        LinearDiscriminant.Question.ITEMS, counts, Timing.RETRO, Delay.SECOND)
                .orElseThrow();
        assertThat(List.of(decoder.correct().value(), decoder.swaps().value())).allMatch(accuracy -> accuracy > 0.65);

        Random noise = new Random(1);
        LinearDiscriminant blind = LinearDiscriminant.of(
                        LinearDiscriminant.Question.ITEMS,
                        counts.map(row -> noise.doubles(row.length).toArray()),
                        Timing.RETRO,
                        Delay.SECOND)
                .orElseThrow();
        assertThat(blind.correct().value())
                .isCloseTo(0.5, within(3 * blind.correct().se()));
    }

    @Test
    void droppingTheOnlyRegionThatMisbindsLosesTheEffect() {
        SpikeRecording.Counts planted =
                new SimulatedPopulation(behaviour, ErrorMechanism.MISBINDING, 60, 1).counts(Delay.FIRST);
        List<double[]> faithful = activity(ErrorMechanism.NONE, Delay.FIRST).rows();
        List<double[]> mixed = IntStream.range(0, faithful.size())
                .mapToObj(trial -> IntStream.range(0, 60)
                        .mapToDouble(unit -> (unit % 3 == 0 ? planted.rows() : faithful).get(trial)[unit])
                        .toArray())
                .toList();
        Projection projection = Projection.of(
                        new Activity(behaviour.trials(), mixed),
                        Timing.RETRO,
                        Delay.FIRST,
                        Preprocessing::standardizing)
                .get(0);
        List<RegionEffect> regions = RegionEffect.of(projection, planted.neurons(), 1);
        assertThat(regions).extracting(RegionEffect::region).containsExactly("A", "B", "C");
        assertThat(regions.get(0).importance())
                .isGreaterThan(3 * regions.get(0).random().sd());
        assertThat(regions.subList(1, 3)).allMatch(region -> region.importance() < 0);
    }

    @Test
    void aUnitThatFallsSilentIsExcludedAndAShortSilenceIsFilledIn() {
        SpikeRecording.Counts counts =
                new SimulatedPopulation(behaviour, ErrorMechanism.NONE, 6, 1).counts(Delay.FIRST);
        IntStream.range(100, 150).forEach(trial -> counts.rows().get(trial)[1] = 0);
        IntStream.range(100, 149).forEach(trial -> counts.rows().get(trial)[2] = 0);
        NeuralPopulation population = new NeuralPopulation(counts, behaviour.trials());
        assertThat(population.excluded())
                .extracting(SpikeRecording.Neuron::name)
                .containsExactly("2");
        SilentUnits.Imputed imputed = SilentUnits.impute(population.bin(Delay.FIRST, trial -> true));
        assertThat(imputed.count()).isEqualTo(49);
        assertThat(imputed.activity().rows().subList(100, 149)).allMatch(row -> row[1] > 5 && row[1] < 20);
    }

    @Test
    void aLostCountIsTheMeanOfTheFiveNearestTrials() {
        List<double[]> rows = IntStream.range(0, 20)
                .mapToObj(i -> new double[] {i + 1, i < 3 ? 0 : 10.0 * i})
                .toList();
        assertThat(SilentUnits.impute(new Activity(behaviour.trials().subList(0, 20), rows))
                        .activity()
                        .rows()
                        .get(0))
                .containsExactly(1, (30 + 40 + 50 + 60 + 70) / 5.0);
    }

    @Test
    void theResultIsTheSameOnAnyNumberOfThreads() {
        SpikeRecording recording =
                new SimulatedPopulation(behaviour, ErrorMechanism.MISBINDING, 6, 1).counts(Delay.FIRST);
        assertThat(analyse(recording, 1).shares())
                .isEqualTo(analyse(recording, 2).shares());
    }

    @ParameterizedTest
    @EnumSource(Delay.class)
    void theMixturesGradientIsTheDerivativeOfItsDensity(Delay delay) {
        Activity counts = activity(ErrorMechanism.SELECTION, delay)
                .where(trial -> delay == Delay.SECOND || trial.isPair(Timing.RETRO))
                .map(row -> Arrays.copyOf(row, 3));
        NeuralMixture model = new NeuralMixture(delay, counts.map(Preprocessing.standardizing(counts)));
        double[] position = model.start(Seeds.stream(1));
        double[] gradient = new double[position.length];
        model.at(position, gradient);
        for (int i = 0; i < position.length; i++) {
            double[] moved = position.clone();
            moved[i] += 1e-5;
            double above = model.at(moved, new double[position.length]);
            moved[i] -= 2e-5;
            assertThat(gradient[i])
                    .as("coordinate %s", i)
                    .isCloseTo((above - model.at(moved, new double[position.length])) / 2e-5, within(1e-4));
        }
    }

    /** With no data the sampler must give back the prior, which tests the prior's formula and the Jacobian together. */
    @Test
    void withoutDataThePooledWeightsFollowTheirPrior() {
        WeightPrior prior =
                new WeightPrior(2, MatrixUtils.createRealMatrix(1, 2), MatrixUtils.createRealIdentityMatrix(1));
        LogDensity density = new LogDensity() {
            @Override
            public int dimension() {
                return prior.dimension();
            }

            @Override
            public double at(double[] position, double[] gradient) {
                WeightPrior.Buffers buffers = prior.new Buffers();
                return prior.unpack(position, buffers) + prior.finish(position, buffers, gradient);
            }
        };
        try (Workers workers = new Workers(2)) {
            List<double[][]> weights = new Sampler(4, 300, 4000)
                    .sample(density, 1, workers, () -> {}).positions().stream()
                            .map(position -> {
                                WeightPrior.Buffers buffers = prior.new Buffers();
                                prior.unpack(position, buffers);
                                return buffers.weights;
                            })
                            .toList();
            // Each is μ + s z, with var μ = 100 and E s² = 100, and the two share μ.
            assertThat(weights.stream()
                            .mapToDouble(w -> w[0][0] * w[0][0])
                            .average()
                            .orElseThrow())
                    .isCloseTo(200, within(20.0));
            assertThat(weights.stream()
                            .mapToDouble(w -> w[0][0] * w[1][0])
                            .average()
                            .orElseThrow())
                    .isCloseTo(100, within(15.0));
        }
    }

    /** How far swaps lie beyond correct trials, in standard errors. */
    private static double standardEffect(Position position) {
        return (position.swaps().value() - position.correct().value())
                / Math.hypot(position.swaps().se(), position.correct().se());
    }

    private static Activity activity(ErrorMechanism mechanism, Delay delay) {
        return new Activity(
                behaviour.trials(),
                new SimulatedPopulation(behaviour, mechanism, 60, 1)
                        .counts(delay)
                        .rows());
    }
}
