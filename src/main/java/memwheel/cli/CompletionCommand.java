package memwheel.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print a script that completes commands and flags in bash and zsh.",
        footer = {"%nExample:", "  source <(memwheel completion)"})
final class CompletionCommand extends Subcommand {

    @Override
    void run(Terminal terminal) {
        spec.commandLine()
                .getOut()
                .print(AutoComplete.bash("memwheel", spec.root().commandLine()));
    }
}
