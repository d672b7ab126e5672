package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.fitting.fit.FitRequest;
import memwheel.fitting.fit.Progress;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Values;
import memwheel.quality.ExclusionRules;
import memwheel.workflow.fitting.AnalysisRequest;
import memwheel.workflow.fitting.FitWorkflow;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = "Fits models to trials, and writes the results as CSV files and a report.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  memwheel fit data/",
            "  memwheel fit trials.csv --model mixture3,binding --by delay --out results",
            "  memwheel fit trials.csv --model mixture2 --formula \"p_guess ~ cue + (cue | id)\""
        })
final class FitCommand extends Subcommand {
    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "A table, a session folder or a folder of them.")
    private List<Path> inputs;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default: fit).")
    private Path folder = Path.of("fit");

    @Option(
            names = "--model",
            split = ",",
            paramLabel = "MODEL",
            description =
                    "The models; see 'memwheel models'. By default, those that the experiment names, or the standard ones.")
    private List<String> models = new ArrayList<>();

    @Option(names = "--by", split = ",", paramLabel = "COLUMN", description = "Fit each value of these columns apart.")
    private @Nullable List<String> by;

    @Option(
            names = "--formula",
            paramLabel = "FORMULA",
            description =
                    "What parameters depend on, as PARAMETER ~ TERMS. With a part such as (1 | id), the fit is hierarchical.")
    private List<String> formulas = new ArrayList<>();

    @Option(
            names = "--prior",
            paramLabel = "PRIOR",
            description = "A prior of a hierarchical fit, such as \"sd(kappa) ~ normal(0, 1)\".")
    private List<String> priorSettings = new ArrayList<>();

    @Option(
            names = "--levels",
            paramLabel = "COLUMN=A,B,...",
            description = "Take a column as a factor, with its levels in this order.")
    private List<String> levels = new ArrayList<>();

    @Option(
            names = "--cross-validate",
            paramLabel = "FOLDS",
            description = "Also score each model on trials that it was not fitted to.")
    private int folds;

    @Option(names = "--fix", paramLabel = "NAME=VALUE,...", description = "Hold parameters at these values.")
    private List<String> fixes = new ArrayList<>();

    @Option(
            names = "--priors",
            paramLabel = "none|clinical",
            description = "Priors that steady binding fits to few trials.")
    private Optional<String> priors = Optional.empty();

    @Option(
            names = "--pool",
            paramLabel = "COLUMN",
            description = "Pool a hierarchical model over this column within each participant.")
    private Optional<String> pool = Optional.empty();

    @Option(
            names = "--experiment",
            paramLabel = "FILE",
            description = "The experiment that a table's trials came from, whose analysis they get.")
    private List<String> experiments = new ArrayList<>();

    @Option(names = "--draws", paramLabel = "N", description = "The draws that each chain of a sampled model keeps.")
    private Optional<Integer> draws = Optional.empty();

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description = "Make intervals from N resamples, not from the profile likelihood.")
    private int bootstrap;

    @Option(names = "--no-intervals", description = "Make no intervals.")
    private boolean noIntervals;

    @Option(
            names = "--exclude-chance",
            description = "Leave out participants who cannot be told from guessing in some task or feature.")
    private boolean excludeChance;

    @Option(
            names = "--exclude",
            split = ",",
            paramLabel = "CHECK[=LIMIT]",
            description = "Leave out sessions that fail these checks, such as chance,cue,aborts=30%%.")
    private List<String> exclude = new ArrayList<>();

    @Option(
            names = "--correlate",
            paramLabel = "X,Y[,Z...]",
            description =
                    "Correlate X and Y across participants, partialling out any Z. Each is MODEL:PARAMETER, a measure or a column.")
    private List<String> correlate = new ArrayList<>();

    @Option(
            names = "--reliability",
            paramLabel = "N",
            description = "Correct correlations for attenuation, from N resamples of the trials.")
    private int reliability;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of everything random (default: 1).")
    private Optional<Long> seed = Optional.empty();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many threads to use (default: all). Results do not depend on it.")
    private Optional<Integer> threads = Optional.empty();

    @Option(names = "--no-report", description = "Write the CSV files alone.")
    private boolean noReport;

    @Mixin
    private ReadingFlags readingFlags;

    @Override
    void run(Terminal terminal) throws IOException {
        FitWorkflow.run(readingFlags.read(inputs, terminal), request(terminal), folder, !noReport, terminal);
    }

    AnalysisRequest request(Progress progress) {
        FitRequest.Builder fits = FitRequest.builder()
                .models(models)
                .fix(Values.parse("--fix", String.join(",", fixes)))
                .bootstrap(bootstrap)
                .folds(folds)
                .intervals(!noIntervals)
                .progress(progress);
        Optional.ofNullable(by).ifPresent(fits::by);
        formulas.forEach(fits::formula);
        priorSettings.forEach(fits::prior);
        levels.stream().map(LevelOrder::parse).forEach(fits::levels);
        priors.map(Priors::named).ifPresent(fits::priors);
        pool.ifPresent(fits::pool);
        draws.ifPresent(fits::draws);
        seed.ifPresent(fits::seed);
        threads.ifPresent(fits::threads);
        List<List<String>> lists =
                correlate.stream().map(names -> List.of(names.split(",", -1))).toList();
        return new AnalysisRequest(
                fits.build(), false, experiments, excludeChance, ExclusionRules.parse(exclude), lists, reliability);
    }
}
