package memwheel.spikes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.analysis.statistics.Mean;
import memwheel.files.CsvFile;
import memwheel.files.Decimals;
import memwheel.fit.sampling.PosteriorSummary;

/**
 * All that {@link SpikeAnalysis} found in one recording.
 *
 * @param excluded the units that fell silent
 * @param notes what was done to the data, and what could not be done
 */
public record SpikeFindings(
        String id,
        List<CuedTrial> trials,
        boolean simulated,
        List<SpikeRecording.Neuron> neurons,
        List<SpikeRecording.Neuron> excluded,
        List<Share> shares,
        List<Position> positions,
        List<LinearDiscriminant> decoders,
        List<RegionEffect> regions,
        List<String> notes,
        List<String> warnings) {

    /** The posterior of the share of errors that an explanation accounts for. */
    public record Share(ErrorExplanation explanation, PosteriorSummary posterior) {}

    /**
     * Where trials lie between the nominal content (0) and an explanation's (1).
     *
     * @param seconds the middle of the window, from the delay's onset; NaN for the bin at the delay's end
     */
    public record Position(ErrorExplanation explanation, double seconds, Mean correct, Mean swaps) {}

    /** Writes the four CSV files. */
    public void writeCsv(Path folder) throws IOException {
        write(
                folder.resolve("posterior.csv"),
                "model,parameter,mean,sd,lower,upper,rhat,ess",
                shares.stream().map(share -> {
                    PosteriorSummary p = share.posterior();
                    return row(
                            share.explanation(),
                            "neural-mixture",
                            share.explanation().parameter(),
                            p.mean(),
                            p.sd(),
                            p.lower(),
                            p.upper(),
                            p.rhat(),
                            p.ess());
                }));
        write(
                folder.resolve("projection.csv"),
                "parameter,time,correct,correct_se,n_correct,swap,swap_se,n_swap",
                positions.stream()
                        .map(p -> row(
                                p.explanation(), p.explanation().parameter(), p.seconds(), p.correct(), p.swaps())));
        write(
                folder.resolve("decoding.csv"),
                "decoded,correct,correct_se,n_correct,swap,swap_se,n_swap",
                decoders.stream()
                        .map(d -> cells(
                                d.timing().label(),
                                d.delay().number(),
                                d.question().name().toLowerCase(Locale.ROOT),
                                d.correct(),
                                d.swaps())));
        write(
                folder.resolve("regions.csv"),
                "parameter,region,units,effect_without,random_mean,random_sd,importance",
                regions.stream()
                        .map(r -> row(
                                r.explanation(),
                                r.explanation().parameter(),
                                r.region(),
                                r.units(),
                                r.effect(),
                                r.random().value(),
                                r.random().sd(),
                                r.importance())));
    }

    private void write(Path file, String ownColumns, Stream<Stream<String>> rows) throws IOException {
        CsvFile.write(
                file,
                List.of(("id,cue_timing,delay," + ownColumns + ",simulated").split(",", -1)),
                rows.map(row -> Stream.of(Stream.of(id), row, Stream.of(Boolean.toString(simulated)))
                        .flatMap(Function.identity())
                        .toList()));
    }

    private static Stream<String> row(ErrorExplanation explanation, Object... own) {
        return Stream.concat(
                cells(explanation.timing().label(), explanation.delay().number()), cells(own));
    }

    /** A mean takes three cells: its value, its standard error and its count. */
    private static Stream<String> cells(Object... values) {
        return Stream.of(values)
                .flatMap(value -> value instanceof Mean mean
                        ? Stream.<Object>of(mean.value(), mean.se(), mean.n())
                        : Stream.of(value))
                .map(value -> value instanceof Double number ? Decimals.significant(number, 6) : value.toString());
    }
}
