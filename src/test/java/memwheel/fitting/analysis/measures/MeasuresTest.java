package memwheel.fitting.analysis.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Normal;
import memwheel.circular.Seeds;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.plan.Conditions;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.TrialTable;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class MeasuresTest {
    private static final Feature COLOR = Feature.COLOR;
    private static final Feature LOCATION = Feature.LOCATION;
    private static final int ITEMS = 4;

    private final UniformRandomProvider rng = Seeds.stream(7, "measures");

    @Test
    void theShuffleEqualsEveryPairOfErrorAndOffset() {
        double[] errors = DoubleStream.generate(() -> rng.nextBoolean() ? anywhere() : noise())
                .limit(150)
                .toArray();
        double[] offsets = DoubleStream.concat(
                        DoubleStream.of(-Math.PI, 0, 3.14),
                        DoubleStream.generate(this::anywhere).limit(60))
                .toArray();
        ShuffledDeviations shuffle = new ShuffledDeviations(errors);
        for (double offset : offsets) {
            double plain = Arrays.stream(errors)
                    .map(error -> Angles.distance(error, offset))
                    .average()
                    .orElseThrow();
            assertThat(shuffle.meanDistance(offset)).isCloseTo(plain, within(1e-10));
        }
        Curve plain = Curve.histogram(Arrays.stream(offsets)
                .flatMap(offset -> Arrays.stream(errors).map(error -> Angles.difference(error, offset)))
                .toArray());
        Curve fast = shuffle.histogram(offsets);
        for (int bin = 0; bin < Curve.HISTOGRAM_BINS; bin++) {
            assertThat(fast.value(bin)).isCloseTo(plain.value(bin), within(1e-10));
        }
    }

    @Test
    void aMinimumSeparationIsNotMistakenForAnything() {
        MeasureSet profile = profile(items -> List.of(report(items, COLOR, 0)));
        assertThat(profile.number(Measure.CIRCULAR_SD, COLOR)).isCloseTo(0.2, within(0.01));
        assertThat(profile.number(Measure.NON_TARGET_MAD, COLOR))
                .isGreaterThan(Math.PI / 2 + 0.2)
                .isCloseTo(profile.number(Measure.EXPECTED_MAD, COLOR), within(0.01));
        Curve excess = profile.curve(Measure.NON_TARGET_EXCESS, COLOR).orElseThrow();
        assertThat(IntStream.range(0, excess.size()).mapToDouble(excess::value))
                .allMatch(value -> Math.abs(value) < 0.03);
    }

    @Test
    void swapsToNeighboursShowInTheFirstBinsOfCueDistanceOnly() {
        MeasureSet profile = profile(items -> {
            boolean near = Angles.distance(items.value(LOCATION, 1), items.target(LOCATION)) < 1.2;
            return List.of(report(items, COLOR, near ? 1 : 0));
        });
        Curve shortfall = profile.curve(Measure.MAD_BY_CUE_DISTANCE, COLOR)
                .orElseThrow()
                .minus(profile.curve(Measure.EXPECTED_MAD_BY_CUE_DISTANCE, COLOR)
                        .orElseThrow());
        assertThat(shortfall.size()).isEqualTo(8);
        assertThat(shortfall.radians(0)).isCloseTo(0.8 + (Math.PI - 0.8) / 16, within(0.01));
        assertThat(shortfall.value(0)).isLessThan(-0.3);
        assertThat(shortfall.value(7)).isCloseTo(0, within(0.1));
        assertThat(profile.curve(Measure.NON_TARGET_EXCESS, COLOR).orElseThrow().value(12))
                .isGreaterThan(0.04);
    }

    @Test
    void whenBothReportsSwapTogetherColorGathersRoundTheChosenItem() {
        MeasureSet profile = profile(items -> {
            int item = rng.nextInt(3) == 0 ? 1 + rng.nextInt(ITEMS - 1) : 0;
            return List.of(report(items, COLOR, item), report(items, LOCATION, item));
        });
        assertThat(profile.number(Measure.ERROR_CORRELATION, COLOR)).isGreaterThan(0.6);
        assertThat(profile.number(Measure.SD_GIVEN_TARGET, COLOR)).isLessThan(0.3);
        assertThat(profile.number(Measure.COSINE_GIVEN_SWAP, COLOR)).isLessThan(0);
        assertThat(profile.number(Measure.SD_AROUND_CHOSEN, COLOR)).isLessThan(0.6);
        Curve byOther = profile.curve(Measure.ERROR_BY_OTHER_ERROR, COLOR).orElseThrow();
        assertThat(byOther.value(5)).isGreaterThan(5 * byOther.value(0));
    }

    @Test
    void independentGuessesLeaveTheOtherReportAsItIs() {
        MeasureSet profile = profile(items -> Stream.of(COLOR, LOCATION)
                .map(feature -> rng.nextInt(3) == 0 ? new Response(feature, anywhere()) : report(items, feature, 0))
                .toList());
        assertThat(profile.number(Measure.ERROR_CORRELATION, COLOR)).isCloseTo(0, within(0.06));
        assertThat(profile.number(Measure.SD_GIVEN_GUESS, LOCATION))
                .isCloseTo(profile.number(Measure.SD_GIVEN_TARGET, LOCATION), within(0.1));
    }

    @Test
    void theVTestFlagsGuessingAndErrorsThatGatherOppositeTheTarget() {
        assertThat(chance(items -> List.of(report(items, COLOR, 0))).atChance()).isFalse();
        assertThat(chance(items -> List.of(new Response(COLOR, anywhere()))).atChance())
                .isTrue();
        ChanceTest opposite = chance(items -> List.of(new Response(COLOR, items.target(COLOR) + Math.PI)));
        assertThat(opposite.u()).isCloseTo(-Math.sqrt(2.0 * opposite.n()), within(1e-6));
        assertThat(opposite.atChance()).isTrue();
    }

    private MeasureSet profile(Function<Items, List<Response>> participant) {
        return Cell.of(
                        table(participant),
                        new Conditions(List.of(), LevelOrder.NONE, trial -> Labels.NONE, List.of(), List.of()))
                .get(0)
                .observed();
    }

    private ChanceTest chance(Function<Items, List<Response>> participant) {
        return ChanceTest.of(table(participant)).get(0);
    }

    private TrialTable table(Function<Items, List<Response>> participant) {
        return TrialTable.of(IntStream.rangeClosed(1, 3000)
                .mapToObj(row -> {
                    Items items =
                            Items.ofSize(ITEMS).with(COLOR, awayFromTarget()).with(LOCATION, awayFromTarget());
                    return new ReportTrial(
                            "p", row, Task.MEMORY, items, Optional.of(LOCATION), participant.apply(items), Labels.NONE);
                })
                .toList());
    }

    private double[] awayFromTarget() {
        double target = anywhere();
        return IntStream.range(0, ITEMS)
                .mapToDouble(item -> item == 0 ? target : target + rng.nextDouble(0.8, Angles.TWO_PI - 0.8))
                .toArray();
    }

    private Response report(Items items, Feature feature, int item) {
        return new Response(feature, items.value(feature, item) + noise());
    }

    private double noise() {
        return 0.2 * Normal.sample(rng);
    }

    private double anywhere() {
        return rng.nextDouble(-Math.PI, Math.PI);
    }
}
