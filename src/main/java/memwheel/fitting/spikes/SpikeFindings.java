package memwheel.fitting.spikes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import memwheel.files.CsvFile;
import memwheel.files.Decimals;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.statistics.Mean;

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
    public record Share(ErrorExplanation explanation, Estimate posterior) {}

    /**
     * Where trials lie between the nominal content (0) and an explanation's (1).
     *
     * @param seconds the middle of the window, from the delay's onset; NaN for the bin at the delay's end
     */
    public record Position(ErrorExplanation explanation, double seconds, Mean correct, Mean swaps) {}

    /** Writes the four CSV files. */
    public void writeCsv(Path folder) throws IOException {
        String means = "correct,correct_se,n_correct,swap,swap_se,n_swap";
        write(
                folder.resolve("posterior.csv"),
                "model,parameter,mean,sd,lower,upper,rhat,ess",
                shares.stream().map(SpikeFindings::row));
        write(
                folder.resolve("projection.csv"),
                "parameter,time," + means,
                positions.stream().map(SpikeFindings::row));
        write(
                folder.resolve("decoding.csv"),
                "decoded," + means + ",guess,guess_se,n_guess",
                decoders.stream().map(SpikeFindings::row));
        write(
                folder.resolve("regions.csv"),
                "parameter,region,units,effect_without,random_mean,random_sd,importance",
                regions.stream().map(SpikeFindings::row));
    }

    private void write(Path file, String ownColumns, Stream<List<?>> rows) throws IOException {
        CsvFile.write(
                file,
                List.of(("id,cue_timing,delay," + ownColumns + ",simulated").split(",", -1)),
                rows.map(row -> text(List.of(id, row, simulated)).toList()));
    }

    /** A mean takes three cells: its value, its standard error and its count. */
    private static Stream<String> text(Object value) {
        if (value instanceof List<?> values) {
            return values.stream().flatMap(SpikeFindings::text);
        } else if (value instanceof Mean mean) {
            return text(List.of(mean.value(), mean.se(), mean.n()));
        }
        return Stream.of(value instanceof Double number ? Decimals.significant(number, 6) : value.toString());
    }

    private static List<?> place(ErrorExplanation explanation) {
        return List.of(explanation.timing().label(), explanation.delay().number());
    }

    private static List<?> row(Share share) {
        Estimate p = share.posterior();
        List<?> numbers = List.of(p.value(), p.sd(), p.lower(), p.upper(), p.rhat(), p.ess());
        return List.of(place(share.explanation), "neural-mixture", share.explanation.parameter(), numbers);
    }

    private static List<?> row(Position p) {
        return List.of(place(p.explanation), p.explanation.parameter(), p.seconds, p.correct, p.swaps);
    }

    private static List<?> row(LinearDiscriminant d) {
        String decoded = d.question().name().toLowerCase(Locale.ROOT);
        return List.of(d.timing().label(), d.delay().number(), decoded, d.correct(), d.swaps(), d.guesses());
    }

    private static List<?> row(RegionEffect r) {
        List<?> effects = List.of(r.effect(), r.random().value(), r.random().sd(), r.importance());
        return List.of(place(r.explanation()), r.explanation().parameter(), r.region(), r.units(), effects);
    }
}
