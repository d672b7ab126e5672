package memwheel.cli;

import java.io.PrintWriter;
import memwheel.workflow.CommandText;
import memwheel.workflow.Feedback;
import picocli.CommandLine.Model.CommandSpec;

/** Prints a workflow's feedback: results to standard output, and all else to standard error. */
final class Terminal implements Feedback {
    private final PrintWriter out;
    private final PrintWriter err;
    private final ProgressBar progress;

    private Terminal(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
        this.progress = new ProgressBar(err);
    }

    static Terminal of(CommandSpec spec) {
        return new Terminal(spec.commandLine().getOut(), spec.commandLine().getErr());
    }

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
