package memwheel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import memwheel.experiment.Experiment;
import memwheel.files.InputException;
import memwheel.observer.Recovery;
import memwheel.report.RecoveryReport;
import memwheel.report.document.Table;
import memwheel.report.fits.PlainSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code memwheel recover}. */
@Command(
        description = "Find how many trials an experiment needs to tell models apart and to measure their parameters.",
        sortOptions = false,
        footer = {
            "%nExample:",
            "  memwheel recover memory-color --model mixture2,neural:gamma=10,kappa=2 --trials 100,400"
        })
final class RecoverCommand implements Callable<Integer> {
    private static final int MOST_TRIALS = 2_000_000;

    @Spec
    private CommandSpec spec;

    @Mixin
    private ExperimentArgument experiment;

    @Option(
            names = "--model",
            required = true,
            paramLabel = "A,B",
            description = "The models, each as MODEL[:name=value,...].")
    private List<String> models = new ArrayList<>();

    @Option(
            names = "--trials",
            split = ",",
            paramLabel = "N",
            description = "Trials per participant (default: one session's).")
    private List<Integer> trials = new ArrayList<>();

    @Option(names = "--repeats", paramLabel = "N", description = "Participants for each model and count (default: 50).")
    private int repeats = 50;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the trials and responses (default: 1).")
    private long seed = 1;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default: recovery).")
    private Path folder = Path.of("recovery");

    @Override
    public Integer call() throws IOException {
        Experiment design = experiment.load();
        List<Integer> counts = trials.isEmpty() ? List.of(design.blocks().mostTrials()) : trials;
        if (repeats < 2 || Collections.min(counts) < 1 || (long) repeats * Collections.max(counts) > MOST_TRIALS) {
            throw new InputException(
                    "--repeats and --trials",
                    "these are out of range",
                    "give at least 2 repeats, and at most " + MOST_TRIALS + " trials in all");
        }
        // A comma starts a new model unless a name=value follows it.
        List<String> specs = models.stream()
                .flatMap(Pattern.compile(",(?![^,:=]*=)")::splitAsStream)
                .map(String::strip)
                .toList();
        Files.createDirectories(folder);
        Recovery study;
        try (ProgressBar progress = new ProgressBar(spec.commandLine().getErr())) {
            study = Recovery.run(design, specs, counts, repeats, seed, progress);
        }
        study.writeCsv(folder);
        RecoveryReport report = new RecoveryReport(study);
        report.write(folder.resolve("report.html"), Invocation.of(spec));

        PrintWriter out = spec.commandLine().getOut();
        out.println("Simulated data. " + report.answer());
        for (Table matrix : specs.size() > 1 ? report.confusion() : List.<Table>of()) {
            out.println();
            PlainSummary.of(matrix).forEach(out::println);
        }
        out.println();
        out.println("Results: " + folder);
        out.println("Report: " + folder.resolve("report.html"));
        return ExitStatus.DONE;
    }
}
