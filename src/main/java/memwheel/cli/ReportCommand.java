package memwheel.cli;

import java.io.IOException;
import memwheel.workflow.visits.StudyReportWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "report",
        description = "Fit a whole study, with the exclusions and the analysis that its file states.",
        footer = {"%nExample:", "  memwheel report similarity-color"})
final class ReportCommand extends Subcommand {
    @Mixin
    private StudyArgument study;

    @Override
    void run(Terminal terminal) throws IOException {
        StudyReportWorkflow.run(study.load(terminal), terminal);
    }
}
