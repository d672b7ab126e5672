package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import memwheel.fitting.plan.FitOption;
import memwheel.fitting.plan.FitRequest;
import memwheel.workflow.fitting.FitWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = "Fit models to trials, and write the results as CSV files and a report.",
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

    @Mixin
    private FitFlags fitFlags = new FitFlags(List.of(FitOption.values()));

    @Option(names = "--no-report", description = "Write the CSV files alone.")
    private boolean noReport;

    @Mixin
    private ReadingFlags readingFlags;

    @Override
    void run(Terminal terminal) throws IOException {
        FitRequest request = fitFlags.request();
        FitWorkflow.run(readingFlags.read(inputs, terminal), request, folder, !noReport, terminal);
    }
}
