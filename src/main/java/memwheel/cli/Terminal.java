package memwheel.cli;

import java.io.PrintWriter;
import memwheel.workflow.CommandText;
import memwheel.workflow.Feedback;
import picocli.CommandLine.Model.CommandSpec;

/** Prints a workflow's feedback: results to standard output, and all else to standard error. */
record Terminal(PrintWriter out, PrintWriter err, ProgressBar progress) implements Feedback {
    /** The command that is being run. */
    static String command(CommandSpec spec) {
        return CommandText.of(spec.root().commandLine().getParseResult().originalArgs());
    }

    @Override
    public void tell(Kind kind, String line) {
        progress.wipe();
        switch (kind) {
            case RESULT -> out.println(line);
            case STATUS -> err.println(line);
            case NOTE -> err.println("note: " + line);
            case WARNING -> err.println("warning: " + line);
        }
    }

    @Override
    public void update(String stage, int done, int total) {
        progress.update(stage, done, total);
    }
}
