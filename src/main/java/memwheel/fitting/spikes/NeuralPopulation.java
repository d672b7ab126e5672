package memwheel.fitting.spikes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.fitting.spikes.SpikeRecording.Neuron;

/** A recording lined up with its trials, without the units that fall silent (section M6). */
final class NeuralPopulation {
    /** A unit with no spike in so many trials running is left out. */
    static final int SILENT_TRIALS = 50;

    /** No trial goes on this long after its wheel appears. */
    private static final double LONGEST_RESPONSE_SECONDS = 60;

    /** Where a bin holds this many spikes on average, an empty one is no accident. */
    private static final double SURELY_SOME = 20;

    private final SpikeRecording recording;
    private final List<CuedTrial> trials;
    private final int[] kept;

    NeuralPopulation(SpikeRecording recording, List<CuedTrial> trials) {
        this.recording = recording;
        this.trials = trials;
        List<double[]> whole = recording instanceof SpikeRecording.Counts counts
                ? counts.rows()
                : IntStream.range(0, trials.size()).mapToObj(this::wholeTrial).toList();
        kept = IntStream.range(0, recording.neurons().size())
                .filter(unit -> SilentUnits.stretches(whole, unit).stream()
                        .allMatch(stretch -> stretch.length() < Math.min(SILENT_TRIALS, trials.size())))
                .toArray();
        if (kept.length < 2) {
            throw new InputException(
                    "the recording",
                    "fewer than two units fire throughout it",
                    "check that it holds spikes, and covers every trial");
        }
    }

    private double[] wholeTrial(int index) {
        SpikeRecording.Train train = ((SpikeRecording.Times) recording).trains().get(index);
        CuedTrial trial = trials.get(index);
        double latest = Delay.SECOND.end(trial) + LONGEST_RESPONSE_SECONDS;
        for (int spike = 0; spike < train.size(); spike++) {
            if (Math.abs(train.seconds(spike)) > latest) {
                throw new InputException(
                        "trial " + trial.name(),
                        "it has a spike at " + Decimals.significant(train.seconds(spike), 6)
                                + " s, far outside the trial",
                        "give times in seconds from each trial's own start");
            }
        }
        return train.count(recording.neurons().size(), -latest, latest);
    }

    List<Neuron> neurons() {
        return IntStream.of(kept).mapToObj(recording.neurons()::get).toList();
    }

    List<Neuron> excluded() {
        return recording.neurons().stream()
                .filter(Predicate.not(neurons()::contains))
                .toList();
    }

    boolean covers(Delay delay) {
        return !(recording instanceof SpikeRecording.Counts counts) || counts.delay() == delay;
    }

    /** The counts in the bin at the end of a delay, on some of the trials. */
    Activity bin(Delay delay, Predicate<CuedTrial> which) {
        if (recording instanceof SpikeRecording.Counts counts) {
            return new Activity(trials, counts.rows()).where(which).map(this::keptOf);
        }
        double seconds = delay.binSeconds(trials.stream().filter(which).toList());
        Activity bin = window(which, trial -> delay.end(trial) - seconds, seconds);
        boolean busy = bin.size() > 0 && DoubleStream.of(bin.mean()).sum() >= SURELY_SOME;
        for (int i = 0; busy && i < bin.size(); i++) {
            if (DoubleStream.of(bin.rows().get(i)).sum() == 0) {
                throw new InputException(
                        "trial " + bin.trials().get(i).name(),
                        "no unit has a spike in its delay " + delay.number(),
                        "check that its times count from the trial's start");
            }
        }
        return bin;
    }

    /** The counts in a window that starts at some time on each trial. Only a recording of spike times has any window. */
    Activity window(Predicate<CuedTrial> which, ToDoubleFunction<CuedTrial> start, double seconds) {
        List<SpikeRecording.Train> trains = ((SpikeRecording.Times) recording).trains();
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < trials.size(); i++) {
            if (which.test(trials.get(i))) {
                double from = start.applyAsDouble(trials.get(i));
                rows.add(keptOf(trains.get(i).count(recording.neurons().size(), from, from + seconds)));
            }
        }
        return new Activity(trials.stream().filter(which).toList(), rows);
    }

    private double[] keptOf(double[] all) {
        return IntStream.of(kept).mapToDouble(unit -> all[unit]).toArray();
    }
}
