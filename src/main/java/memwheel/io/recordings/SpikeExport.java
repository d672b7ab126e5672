package memwheel.io.recordings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.CsvFile;
import memwheel.files.Decimals;
import memwheel.spikes.SpikeRecording;

/** Writes a simulated recording as the CSV that {@link SpikeFile} reads, with a column that marks it as simulated. */
public final class SpikeExport {
    private SpikeExport() {}

    /** Takes the name of each trial, in the recording's order. */
    public static void write(SpikeRecording recording, List<String> trials, Path file) throws IOException {
        if (recording instanceof SpikeRecording.Counts counts) {
            CsvFile.write(
                    file,
                    row(
                            "trial",
                            counts.neurons().stream().map(neuron -> neuron.region() + ":unit" + neuron.name()),
                            SpikeFile.SIMULATED),
                    IntStream.range(0, trials.size())
                            .mapToObj(i -> row(
                                    trials.get(i),
                                    DoubleStream.of(counts.rows().get(i))
                                            .mapToObj(count -> Long.toString(Math.round(count))),
                                    "1")));
            return;
        }
        SpikeRecording.Times times = (SpikeRecording.Times) recording;
        CsvFile.write(
                file,
                List.of("unit", "trial", "time", "region", SpikeFile.SIMULATED),
                IntStream.range(0, trials.size()).boxed().flatMap(i -> {
                    SpikeRecording.Train train = times.trains().get(i);
                    return IntStream.range(0, train.size()).mapToObj(spike -> {
                        SpikeRecording.Neuron neuron = times.neurons().get(train.unit(spike));
                        return List.of(
                                neuron.name(),
                                trials.get(i),
                                Decimals.rounded(train.seconds(spike), 4),
                                neuron.region(),
                                "1");
                    });
                }));
    }

    private static List<String> row(String first, Stream<String> middle, String last) {
        return Stream.of(Stream.of(first), middle, Stream.of(last))
                .flatMap(Function.identity())
                .toList();
    }
}
