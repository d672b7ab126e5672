package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.fitting.formula.LevelOrder;
import memwheel.power.PowerRequest;
import memwheel.power.StatedSize;
import memwheel.workflow.planning.PowerWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "power",
        description = "Find how many participants and trials an effect needs.",
        sortOptions = false,
        footer = {
            "%nExample:",
            "  memwheel power dual-report-orientation-cue --model mixture2 --effect kappa:delay=-0.3 --spread kappa=0.4,kappa:delay=0.1 --participants 12,24 --repeats 200"
        })
final class PowerCommand extends Subcommand {
    @Mixin
    private ExperimentArgument experiment;

    @Option(
            names = "--model",
            required = true,
            paramLabel = "MODEL",
            description = "The typical participant, as MODEL[:name=value,...].")
    private String model = "";

    @Option(
            names = "--effect",
            split = ",",
            paramLabel = "PARAMETER:FACTOR=SIZE",
            description = "The last level minus the first, on the link scale. Two factors make an interaction.")
    private List<String> effects = new ArrayList<>();

    @Option(
            names = "--spread",
            split = ",",
            paramLabel = "NAME=SD",
            description = "The SD between people of a parameter (kappa=0.4) or an effect (kappa:delay=0.1).")
    private List<String> spreads = new ArrayList<>();

    @Option(
            names = "--groups",
            paramLabel = "FACTOR=A,B",
            description = "A factor that divides the participants, such as age=young,old.")
    private List<String> groups = new ArrayList<>();

    @Option(
            names = "--like",
            paramLabel = "RESULTS",
            description = "Take the population from a pilot's hierarchical fit.")
    private Optional<Path> like = Optional.empty();

    @Option(
            names = "--participants",
            required = true,
            split = ",",
            paramLabel = "N",
            description = "The numbers of participants to try, in all groups together.")
    private List<Integer> participants = new ArrayList<>();

    @Option(
            names = "--trials",
            split = ",",
            paramLabel = "N",
            description = "Trials per participant (default: one session's).")
    private List<Integer> trials = new ArrayList<>();

    @Mixin
    private FitFlags analysis = new FitFlags(PowerRequest.OPTIONS);

    @Option(names = "--repeats", paramLabel = "N", description = "Simulated studies of each size (default: 1000).")
    private int repeats = 1000;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default: power).")
    private Path folder = Path.of("power");

    @Mixin
    private PlacementOptions where;

    @Override
    void run(Terminal terminal) throws IOException {
        PowerRequest request = new PowerRequest(
                model,
                effects.stream().map(text -> StatedSize.parse("--effect", text)).toList(),
                spreads.stream().map(text -> StatedSize.parse("--spread", text)).toList(),
                groups.stream().map(text -> LevelOrder.parse("--groups", text)).reduce(LevelOrder.NONE, LevelOrder::or),
                like,
                participants,
                trials,
                analysis.request(),
                repeats);
        new PowerWorkflow(experiment.named(), request).run(folder, where.placement(), terminal);
    }
}
