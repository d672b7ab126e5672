package memwheel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command of {@code memwheel}. It turns its flags into a request, and leaves the rest to a workflow. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    private int status = ExitStatus.DONE;

    abstract void run(Terminal terminal) throws IOException;

    /** Sets the exit status of a command that ends with no error, but without having done all that was asked. */
    final void exitWith(int other) {
        status = other;
    }

    @Override
    public final Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        run(new Terminal(spec.commandLine().getOut(), err, new ProgressBar(err)));
        return status;
    }
}
