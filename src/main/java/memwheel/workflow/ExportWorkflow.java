package memwheel.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.io.export.BidsExport;
import memwheel.io.export.MatExport;
import memwheel.trials.TrialCsv;

/** Writes trials for other programs. */
public final class ExportWorkflow {
    /** What can be written. */
    public enum Format {
        CSV,
        MAT,
        BIDS
    }

    private ExportWorkflow() {}

    public static void run(Inputs inputs, Format format, Path out, Feedback feedback) throws IOException {
        if (format != Format.BIDS) {
            if (Files.isDirectory(out)) {
                throw new InputException("--out " + out, "this is a folder", "give the name of a file");
            }
            inputs.protect(out, "--out " + out, "give another name");
            Files.createDirectories(Objects.requireNonNull(out.toAbsolutePath().getParent()));
        }
        switch (format) {
            case CSV -> TrialCsv.write(inputs.table(), out);
            case MAT -> MatExport.write(inputs.table(), out);
            case BIDS -> BidsExport.write(inputs.data(), out);
        }
        feedback.result("Wrote " + Wording.count(inputs.table().size(), "trial") + " to " + out);
    }
}
