package memwheel.fitting.eyes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.formula.LevelOrder;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Invented studies, whose eyes drift each to a side of their own, favour level saccades, and blink. */
class FalseClaimsTest {
    private static final int RATE_HZ = 250;
    private static final int TRIALS = 40;
    private static final int SECONDS_A_TRIAL = 2;
    private static final EyeRequest REQUEST =
            new EyeRequest(Optional.of("cue"), Optional.empty(), Optional.of(new EyeWindow(0, 1)), List.of("load"));

    private static GazeTrace eyes(UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double creep = 0.0005 * normal.sample();
        double noise = 0.005 * Math.exp(0.4 * normal.sample());
        GazeTrace.Builder samples = new GazeTrace.Builder();
        double[] gaze = new double[2];
        double[] step = new double[2];
        double pupil = 0;
        for (int i = 0, flight = 0, blink = 0; i < TRIALS * SECONDS_A_TRIAL * RATE_HZ; i++, flight--, blink--) {
            if (flight < -10 && random.nextDouble() < 1.5 / RATE_HZ) {
                flight = 4;
                step = new double[] {
                    (0.4 * normal.sample() - gaze[0]) / flight, (0.15 * normal.sample() - gaze[1]) / flight
                };
            }
            blink = random.nextDouble() < 0.15 / RATE_HZ ? 40 : blink;
            gaze[0] += creep + 0.003 * normal.sample() + (flight > 0 ? step[0] : 0);
            gaze[1] += 0.003 * normal.sample() + (flight > 0 ? step[1] : 0);
            pupil += 0.002 * normal.sample() - 0.001 * pupil;
            double lost = blink > 0 ? Double.NaN : 0;
            samples.add(
                    (double) i / RATE_HZ,
                    lost + gaze[0] + noise * normal.sample(),
                    lost + gaze[1] + noise * normal.sample(),
                    lost + 1 + pupil);
        }
        return samples.build();
    }

    private static List<CurveEffect> claims(int study, int people) {
        UniformRandomProvider random = Seeds.stream(study, "eyes");
        EyeData data = new EyeData(REQUEST, GazeSource.SIMULATED, people == 1);
        for (int person = 0; person < people; person++) {
            GazeTrace trace = eyes(random);
            for (int trial = 0; trial < TRIALS; trial++) {
                double start = trial * SECONDS_A_TRIAL;
                double side = random.nextBoolean() ? 0 : Math.PI;
                Trial row = new ReportTrial(
                        "p" + person,
                        trial,
                        Task.MEMORY,
                        Items.ofSize(1).with(Feature.COLOR, 0),
                        Optional.empty(),
                        List.of(new Response(Feature.COLOR, 0)),
                        Labels.NONE.with("load", trial % 2 == 0 ? "low" : "high"));
                Epoch epoch = Epoch.cut(
                        trace,
                        start + 0.5,
                        side,
                        REQUEST.window().orElseThrow(),
                        SaccadeDetector.find(trace, start, start + SECONDS_A_TRIAL));
                data.add(row, person + " " + trial, side, epoch, false, RATE_HZ);
            }
        }
        return EyeAnswer.of(data, LevelOrder.NONE).effects().stream()
                .filter(effect -> effect.verdict() == Verdict.YES)
                .toList();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {1, 12})
    void withNothingPlantedEachKindOfClaimIsMadeInAtMostEightPercentOfStudies(int people) {
        List<List<CurveEffect>> studies = IntStream.range(0, 400)
                .parallel()
                .mapToObj(study -> claims(study, people))
                .toList();
        Predicate<CurveEffect> pupil = effect -> effect.measure() == EyeMeasure.PUPIL_CHANGE;

        List<Double> rates = Stream.of(pupil.negate(), pupil)
                .map(kind -> studies.stream()
                                .filter(made -> made.stream().anyMatch(kind))
                                .count()
                        / 4.0)
                .toList();

        System.out.println("With " + people
                + " people, the percentages that claim anything of a bias, and of the pupil: " + rates);
        assertThat(rates).allMatch(percent -> percent > 0 && percent <= 8);
    }
}
