package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import memwheel.workflow.planning.RecoveryWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "recover",
        description = "Find how many trials an experiment needs to tell models apart and to measure their parameters.",
        sortOptions = false,
        footer = {
            "%nExample:",
            "  memwheel recover memory-color --model mixture2,neural:gamma=10,kappa=2 --trials 100,400"
        })
final class RecoverCommand extends Subcommand {
    @Mixin
    private ExperimentArgument experiment;

    @Option(
            names = "--model",
            required = true,
            paramLabel = "A,B",
            description = "The models, each as MODEL[:name=value,...].")
    private List<String> models = new ArrayList<>();

    @Option(
            names = "--trials",
            split = ",",
            paramLabel = "N",
            description = "Trials per participant (default: one session's).")
    private List<Integer> trials = new ArrayList<>();

    @Option(names = "--repeats", paramLabel = "N", description = "Participants for each model and count (default: 50).")
    private int repeats = 50;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the trials and responses (default: 1).")
    private long seed = 1;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default: recovery).")
    private Path folder = Path.of("recovery");

    @Mixin
    private PlacementOptions where;

    @Override
    void run(Terminal terminal) throws IOException {
        // A comma starts a new model unless a name=value follows it.
        List<String> specs = models.stream()
                .flatMap(Pattern.compile(",(?![^,:=]*=)")::splitAsStream)
                .map(String::strip)
                .toList();
        new RecoveryWorkflow(experiment.named(), specs, trials, repeats, seed).run(folder, where.placement(), terminal);
    }
}
