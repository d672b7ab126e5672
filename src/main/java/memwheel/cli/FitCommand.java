package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import memwheel.workflow.fitting.FitWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "fit",
        description = "Fits models to trials, and writes the results as CSV files and a report.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  memwheel fit data/",
            "  memwheel fit trials.csv --model mixture3,binding --by delay --out results"
        })
final class FitCommand implements Callable<Integer> {
    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "A table, a session folder or a folder of them.")
    private List<Path> inputs;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default: fit).")
    private Path folder = Path.of("fit");

    @Mixin
    private FitFlags flags;

    @Option(names = "--no-report", description = "Write the CSV files alone.")
    private boolean noReport;

    @Mixin
    private ReadingFlags readingFlags;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = Terminal.of(spec);
        FitWorkflow.run(readingFlags.read(inputs, terminal), flags.request(terminal), folder, !noReport, terminal);
        return ExitStatus.DONE;
    }
}
