package memwheel.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import memwheel.files.InputException;
import memwheel.model.Priors;
import memwheel.model.Values;
import memwheel.study.FitRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code fit} is asked to do. As made, it is what the automatic fit does. */
final class FitFlags {
    @Option(
            names = "--model",
            split = ",",
            paramLabel = "MODEL",
            description =
                    "The models; see 'memwheel models'. By default, those that the experiment names, or the standard ones.")
    List<String> models = new ArrayList<>();

    @Option(names = "--by", split = ",", paramLabel = "COLUMN", description = "Fit each value of these columns apart.")
    @Nullable
    List<String> by;

    @Option(names = "--fix", paramLabel = "NAME=VALUE,...", description = "Hold parameters at these values.")
    List<String> fixes = new ArrayList<>();

    @Option(
            names = "--priors",
            paramLabel = "none|clinical",
            description = "Priors that steady binding fits to few trials.")
    @Nullable
    Priors priors;

    @Option(
            names = "--pool",
            paramLabel = "COLUMN",
            description = "Pool a hierarchical model over this column within each participant.")
    @Nullable
    String pool;

    @Option(names = "--draws", paramLabel = "N", description = "The draws that each chain of a sampled model keeps.")
    @Nullable
    Integer draws;

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description = "Make intervals from N resamples, not from the profile likelihood.")
    int bootstrap;

    @Option(names = "--no-intervals", description = "Make no intervals.")
    boolean noIntervals;

    @Option(
            names = "--exclude-chance",
            description = "Leave out participants whom the V-test cannot tell from guessing.")
    boolean excludeChance;

    @Option(
            names = "--correlate",
            paramLabel = "X,Y[,Z...]",
            description =
                    "Correlate X and Y across participants, partialling out any Z. Each is MODEL:PARAMETER, a measure or a column.")
    List<String> correlate = new ArrayList<>();

    @Option(
            names = "--reliability",
            paramLabel = "N",
            description = "Correct correlations for attenuation, from N resamples of the trials.")
    int reliability;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of everything random (default: 1).")
    long seed = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many threads to use (default: all). Results do not depend on it.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--no-report", description = "Write the CSV files alone.")
    boolean noReport;

    /** A request with all that does not depend on the experiment. */
    FitRequest.Builder request() {
        if (reliability != 0 && (reliability < 2 || reliability > 1000)) {
            throw new InputException("--reliability", reliability + " is out of range", "give a number from 2 to 1000");
        }
        FitRequest.Builder request = FitRequest.builder()
                .fix(Values.parse("--fix", String.join(",", fixes)))
                .bootstrap(bootstrap)
                .intervals(!noIntervals)
                .seed(seed)
                .threads(threads);
        return draws == null ? request : request.draws(draws);
    }

    List<List<String>> correlations() {
        List<List<String>> lists = new ArrayList<>();
        for (String text : correlate) {
            List<String> names = Arrays.stream(text.split(",", -1))
                    .map(String::strip)
                    .distinct()
                    .toList();
            if (names.size() < 2 || names.size() > 8) {
                throw new InputException(
                        "--correlate " + text,
                        "two to eight different names are needed",
                        "write it as in --correlate mixture3:p_swap,age");
            }
            lists.add(names);
        }
        return lists;
    }
}
