package memwheel.io.recordings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.CsvFile;
import memwheel.files.Decimals;
import memwheel.fitting.spikes.SpikeRecording;
import memwheel.fitting.spikes.SpikeRecording.Counts;
import memwheel.fitting.spikes.SpikeRecording.Neuron;
import memwheel.fitting.spikes.SpikeRecording.Times;
import memwheel.fitting.spikes.SpikeRecording.Train;

/** Writes a simulated recording as the CSV that {@link SpikeFile} reads, with a column that marks it as simulated. */
public final class SpikeExport {
    private SpikeExport() {}

    /** Takes the name of each trial, in the recording's order. */
    public static void write(SpikeRecording recording, List<String> trials, Path file) throws IOException {
        IntStream places = IntStream.range(0, trials.size());
        if (recording instanceof Counts counts) {
            Stream<String> units = counts.neurons().stream().map(unit -> unit.region() + ":unit" + unit.name());
            IntFunction<Stream<String>> cells =
                    i -> DoubleStream.of(counts.rows().get(i)).mapToObj(CellText::of);
            CsvFile.write(
                    file,
                    row("trial", units, SpikeFile.SIMULATED),
                    places.mapToObj(i -> row(trials.get(i), cells.apply(i), "1")));
        } else if (recording instanceof Times times) {
            List<String> header = List.of("unit", "trial", "time", "region", SpikeFile.SIMULATED);
            CsvFile.write(
                    file,
                    header,
                    places.boxed().flatMap(i -> spikes(times, times.trains().get(i), trials.get(i))));
        }
    }

    private static Stream<List<String>> spikes(Times times, Train train, String trial) {
        return IntStream.range(0, train.size()).mapToObj(spike -> {
            Neuron neuron = times.neurons().get(train.unit(spike));
            return List.of(neuron.name(), trial, Decimals.rounded(train.seconds(spike), 4), neuron.region(), "1");
        });
    }

    private static List<String> row(String first, Stream<String> middle, String last) {
        return Stream.concat(Stream.concat(Stream.of(first), middle), Stream.of(last))
                .toList();
    }
}
