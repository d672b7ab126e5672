package memwheel.cli;

import java.io.IOException;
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
        demo.report().ifPresent(report -> Browser.open(report.toAbsolutePath().toString()));
        exitWith(ExitStatus.of(demo));
    }
}
