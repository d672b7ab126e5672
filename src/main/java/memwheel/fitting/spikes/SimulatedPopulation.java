package memwheel.fitting.spikes;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.fitting.spikes.CuedTrial.Timing;
import memwheel.fitting.spikes.SpikeRecording.Neuron;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/**
 * Independent Poisson units with a planted cause of errors. A unit fires 12 spikes in half a second on average. Each
 * colour that it holds changes that by up to a quarter, along a cosine, and the cue and a second item by a tenth each.
 * In the second delay its preferred colours depend on which item is cued.
 *
 * <p>Which trials are swaps and guesses is drawn from the behavioural model's probabilities, given the real responses.
 */
public final class SimulatedPopulation {
    private static final double SPIKES_PER_SECOND = 24;
    private static final double COLOR_DEPTH = 0.25;
    private static final double OTHER_DEPTH = 0.1;
    private static final List<String> REGIONS = List.of("A", "B", "C");

    /** A unit's preferences, as angles. There is a colour for each place before the second delay, and for each place and role in it. */
    private record Tuning(
            double upper,
            double lower,
            double upperCued,
            double lowerCued,
            double upperUncued,
            double lowerUncued,
            double cue,
            double load) {}

    /** What is in mind during a stretch of a trial. */
    private record State(Representation.Held held, boolean colors, boolean cue, boolean roles) {}

    private final List<CuedTrial> trials;
    private final ErrorMechanism mechanism;
    private final long seed;
    private final List<Tuning> tunings;

    public SimulatedPopulation(ClassifiedTrials behaviour, ErrorMechanism mechanism, int neurons, long seed) {
        this.trials = behaviour.trials();
        this.mechanism = mechanism;
        this.seed = seed;
        UniformRandomProvider random = Seeds.stream(seed, "tuning");
        tunings = Stream.generate(() -> random.doubles(8, -Math.PI, Math.PI).toArray())
                .map(a -> new Tuning(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7]))
                .limit(neurons)
                .toList();
    }

    /** Counts in half a second of one delay. */
    public SpikeRecording.Counts counts(Delay delay) {
        List<double[]> rows = trials.stream()
                .map(trial -> {
                    UniformRandomProvider random = Seeds.stream(seed, "counts", delay, trial.name());
                    State state = during(trial, delay);
                    return tunings.stream()
                            .mapToDouble(tuning -> PoissonSampler.of(random, Delay.BIN_SECONDS * rate(tuning, state))
                                    .sample())
                            .toArray();
                })
                .toList();
        return new SpikeRecording.Counts(neurons(), delay, rows, true);
    }

    /** Spikes from the first stimulus to the wheel. */
    public SpikeRecording.Times times() {
        return new SpikeRecording.Times(
                neurons(), trials.stream().map(this::train).toList(), true);
    }

    private List<Neuron> neurons() {
        return IntStream.range(0, tunings.size())
                .mapToObj(i -> new Neuron(Integer.toString(i + 1), REGIONS.get(i % REGIONS.size())))
                .toList();
    }

    private SpikeRecording.Train train(CuedTrial trial) {
        boolean retro = trial.timing() == Timing.RETRO;
        Representation.Held nominal = Representation.NOMINAL.on(trial);
        double first = trial.onset(retro ? "sample" : "cue");
        double[] edges = {
            Math.min(first, Delay.FIRST.start(trial) - Delay.BIN_SECONDS),
            first,
            Delay.FIRST.start(trial),
            Delay.FIRST.end(trial),
            Delay.SECOND.start(trial),
            Delay.SECOND.end(trial)
        };
        List<State> states = List.of(
                new State(nominal, false, false, false),
                new State(nominal, retro, !retro, false),
                during(trial, Delay.FIRST),
                new State(nominal, true, true, false),
                during(trial, Delay.SECOND));
        UniformRandomProvider random = Seeds.stream(seed, "spikes", trial.name());
        SpikeRecording.Train train = new SpikeRecording.Train();
        for (int unit = 0; unit < tunings.size(); unit++) {
            for (int i = 0; i < states.size(); i++) {
                double rate = rate(tunings.get(unit), states.get(i));
                for (double at = edges[i] + interval(rate, random); at < edges[i + 1]; at += interval(rate, random)) {
                    train.add(unit, at);
                }
            }
        }
        return train;
    }

    private State during(CuedTrial trial, Delay delay) {
        double draw = Seeds.stream(seed, "truth", trial.name()).nextDouble();
        Representation content = mechanism.content(
                trial,
                delay,
                draw < trial.sources().swap(),
                1 - draw <= trial.sources().guess());
        boolean second = delay == Delay.SECOND;
        return new State(
                content.on(trial),
                second || trial.timing() == Timing.RETRO,
                second || trial.timing() == Timing.PRO,
                second);
    }

    private static double rate(Tuning tuning, State state) {
        Representation.Held held = state.held();
        double gain = 1;
        if (state.colors()) {
            double upper = held.upperCued() ? tuning.upperCued() : tuning.upperUncued();
            double lower = held.upperCued() ? tuning.lowerUncued() : tuning.lowerCued();
            gain += tuned(held.upper(), state.roles() ? upper : tuning.upper())
                    + tuned(held.lower(), state.roles() ? lower : tuning.lower());
            gain += Double.isNaN(held.upper() + held.lower()) ? 0 : OTHER_DEPTH * Math.cos(tuning.load());
        }
        if (state.cue()) {
            gain += (held.upperCued() ? 1 : -1) * OTHER_DEPTH * Math.cos(tuning.cue());
        }
        return SPIKES_PER_SECOND * gain;
    }

    private static double tuned(double color, double preferred) {
        return Double.isNaN(color) ? 0 : COLOR_DEPTH * Math.cos(color - preferred);
    }

    private static double interval(double rate, UniformRandomProvider random) {
        return -Math.log(1 - random.nextDouble()) / rate;
    }
}
