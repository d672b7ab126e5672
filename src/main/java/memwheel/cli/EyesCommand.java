package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import memwheel.files.CellText;
import memwheel.fitting.eyes.EyeRequest;
import memwheel.fitting.eyes.EyeWindow;
import memwheel.io.table.ReadingOption;
import memwheel.io.table.ReadingOptions;
import memwheel.workflow.Inputs;
import memwheel.workflow.fitting.EyesWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "eyes",
        description = "Find where gaze leaned, and what the pupil did, after the onset of a phase.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nExamples:",
            "  memwheel eyes data/ --lock cue --by validity",
            "  memwheel fit eyes/trials.csv --formula \". ~ scale(gaze_toward)\""
        })
final class EyesCommand extends Subcommand {
    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "Sessions, or folders of them.")
    private List<Path> inputs;

    @Option(
            names = "--lock",
            paramLabel = "PHASE",
            description = "The phase whose onset is time 0 (default: as the experiment asks).")
    private Optional<String> lock = Optional.empty();

    @Option(
            names = "--toward",
            paramLabel = "ITEM",
            description = "The set of items whose direction counts (default: target).")
    private Optional<String> toward = Optional.empty();

    @Option(
            names = "--window",
            paramLabel = "FROM,TO",
            description = "The seconds that are measured (default: until the next response).")
    private Optional<String> window = Optional.empty();

    @Option(names = "--by", paramLabel = "COLUMN", split = ",", description = "The columns whose levels are compared.")
    private List<String> by = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "CONDITION",
            description = "Keep only some trials, as in --where correct=1.")
    private List<String> where = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default: eyes).")
    private Path folder = Path.of("eyes");

    @Override
    void run(Terminal terminal) throws IOException {
        UnaryOperator<String> name = typed -> typed.strip().toLowerCase(Locale.ROOT);
        EyeRequest request = new EyeRequest(
                lock.map(name),
                toward.map(name),
                window.map(EyesCommand::window),
                by.stream().map(name).distinct().toList());
        ReadingOptions options = ReadingOptions.NONE;
        for (String condition : where) {
            options = options.with(ReadingOption.WHERE, condition);
        }
        EyesWorkflow.runAlone(
                Inputs.read(inputs, options, List.of(), terminal), request, folder, Terminal.command(spec), terminal);
    }

    private static EyeWindow window(String text) {
        double[] ends = Pattern.compile(",")
                .splitAsStream(text)
                .mapToDouble(end -> CellText.plainNumber(end.strip()))
                .toArray();
        return EyeWindow.of(
                ends.length == 2 ? ends[0] : Double.NaN, ends.length == 2 ? ends[1] : Double.NaN, "--window " + text);
    }
}
