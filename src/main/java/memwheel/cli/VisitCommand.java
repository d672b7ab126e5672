package memwheel.cli;

import java.io.IOException;
import memwheel.workflow.visits.VisitWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "visit",
        description = "Run or resume what is due for a participant in a study.",
        sortOptions = false,
        footer = {"%nExample:", "  memwheel visit similarity-color --participant p01 --rig lab.yaml"})
final class VisitCommand extends Subcommand {
    @Mixin
    private StudyArgument study;

    @Mixin
    private ParticipantFlags who;

    @Mixin
    private SessionFlags flags;

    @Override
    void run(Terminal terminal) throws IOException {
        exitWith(ExitStatus.of(
                VisitWorkflow.run(flags.visit(study.load(terminal), terminal), who.id, who.number, terminal)));
    }
}
