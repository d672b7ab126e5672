package memwheel.fitting.spikes;

import java.util.Arrays;
import java.util.List;

/** A population's activity on each trial, in the order of the trials. */
public sealed interface SpikeRecording {
    /** A single or multi-unit. Its region is empty if none is given. */
    record Neuron(String name, String region) {}

    List<Neuron> neurons();

    /** Whether the file says that {@code simulate-spikes} made it. */
    boolean simulated();

    /** Counts in one bin of one delay, with a row for each trial and a column for each unit. */
    record Counts(List<Neuron> neurons, Delay delay, List<double[]> rows, boolean simulated)
            implements SpikeRecording {}

    /** Every spike. */
    record Times(List<Neuron> neurons, List<Train> trains, boolean simulated) implements SpikeRecording {}

    /** The spikes of all units on one trial, in any order. */
    final class Train {
        private int[] units = new int[256];
        private float[] seconds = new float[256];
        private int size;

        public void add(int unit, double atSeconds) {
            if (size == units.length) {
                units = Arrays.copyOf(units, size + size / 2);
                seconds = Arrays.copyOf(seconds, units.length);
            }
            units[size] = unit;
            seconds[size++] = (float) atSeconds;
        }

        public int size() {
            return size;
        }

        public int unit(int spike) {
            return units[spike];
        }

        public double seconds(int spike) {
            return seconds[spike];
        }

        /** Each unit's spikes from one time up to another. */
        double[] count(int neurons, double fromSeconds, double toSeconds) {
            double[] counts = new double[neurons];
            for (int i = 0; i < size; i++) {
                if (seconds[i] >= fromSeconds && seconds[i] < toSeconds) {
                    counts[units[i]]++;
                }
            }
            return counts;
        }
    }
}
