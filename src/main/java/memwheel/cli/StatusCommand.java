package memwheel.cli;

import memwheel.workflow.visits.StatusWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "status",
        description = "Show who has done what in a study, and whether each session is usable.",
        footer = {"%nExample:", "  memwheel status similarity-color"})
final class StatusCommand extends Subcommand {
    @Mixin
    private StudyArgument study;

    @Override
    void run(Terminal terminal) {
        StatusWorkflow.run(study.load(terminal), terminal);
    }
}
