package memwheel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.io.Dataset;
import memwheel.io.export.BidsExport;
import memwheel.io.export.MatExport;
import memwheel.io.table.InputSummary;
import memwheel.trials.TrialCsv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "export",
        description = "Writes trials as a trial table, a MATLAB file for the Bays toolbox, or a BIDS data set.",
        sortOptions = false,
        footer = {"", "Example:", "  memwheel export data/ --format bids --out study-bids"})
final class ExportCommand implements Callable<Integer> {
    enum Format {
        CSV,
        MAT,
        BIDS
    }

    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "A table, a session folder or a folder of them.")
    private List<Path> inputs;

    @Option(names = "--format", required = true, paramLabel = "csv|mat|bids", description = "What to write.")
    private Format format;

    @Option(names = "--out", required = true, paramLabel = "PATH", description = "The file, or for bids a new folder.")
    private Path out;

    @Mixin
    private ReadingFlags readingFlags;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter results = spec.commandLine().getOut();
        Dataset reading = readingFlags.read(inputs, results, spec.commandLine().getErr());
        if (format != Format.BIDS) {
            prepareFile(reading);
        }
        switch (format) {
            case CSV -> TrialCsv.write(reading.table(), out);
            case MAT -> MatExport.write(reading.table(), out);
            case BIDS -> BidsExport.write(reading, out);
        }
        results.println("Wrote " + Wording.count(reading.table().size(), "trial") + " to " + out);
        return ExitStatus.DONE;
    }

    private void prepareFile(Dataset reading) throws IOException {
        if (Files.isDirectory(out)) {
            throw new InputException("--out " + out, "this is a folder", "give the name of a file");
        }
        for (InputSummary account : reading.accounts()) {
            if (Files.exists(out) && Files.isSameFile(out, account.file())) {
                throw new InputException("--out " + out, "this is one of the inputs", "give another name");
            }
        }
        Files.createDirectories(Objects.requireNonNull(out.toAbsolutePath().getParent()));
    }
}
