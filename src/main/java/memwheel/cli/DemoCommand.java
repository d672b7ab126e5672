package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import memwheel.workflow.running.SessionWorkflow;
import picocli.CommandLine.Command;

@Command(
        name = "demo",
        description =
                "Sit through a two-minute pilot with the mouse, and open its report. With no display, simulate a session.",
        footer = {"%nExample:", "  memwheel demo"})
final class DemoCommand extends Subcommand {
    @Override
    void run(Terminal terminal) throws IOException {
        SessionWorkflow.Result demo = SessionWorkflow.demo(terminal);
        demo.report().ifPresent(DemoCommand::open);
        exitWith(ExitStatus.of(demo));
    }

    /** Asks the desktop to open a file. Java's own Desktop class cannot share a process with the window on macOS. */
    private static void open(Path report) {
        String system = System.getProperty("os.name", "");
        String opener = system.startsWith("Mac") ? "open" : "xdg-open";
        try {
            new ProcessBuilder(
                            system.startsWith("Windows") ? "explorer" : opener,
                            report.toAbsolutePath().toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException noOpener) {
            // The report's path has been printed.
        }
    }
}
