package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.io.table.ReadingOption;
import memwheel.io.table.ReadingOptions;
import memwheel.workflow.Feedback;
import memwheel.workflow.Inputs;
import memwheel.workflow.ReadingRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how to read a lab's own files. A command takes them as a mixin. */
@SuppressWarnings("UnusedVariable") // Most values are fetched by the names of their flags.
final class ReadingFlags {
    @Option(
            names = "--units",
            paramLabel = "[FEATURE=]UNIT",
            description = "radians, degrees, degrees180, steps:N or levels. Inferred where there is only one reading.")
    private List<String> units = new ArrayList<>();

    @Option(
            names = "--column",
            paramLabel = "NAME=SOURCE",
            description =
                    "Read NAME from a header, a MATLAB variable or a column number counted from 1. A placeholder, as in err_{id}, stacks all that fit.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--items",
            paramLabel = "[FEATURE=]FIRST:STEP:COUNT",
            description = "Read the items from a run of numbered columns, target first.")
    private List<String> items = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description = "Keep only these rows; COLUMN!=VALUE leaves them out. Numbers also take <, <=, > and >=.")
    private List<String> filters = new ArrayList<>();

    @Option(names = "--missing", paramLabel = "VALUE", description = "A value that stands for no value, such as -1.")
    private List<String> missing = new ArrayList<>();

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet to read, if a workbook has trials on several.")
    private @Nullable String sheet;

    @Option(names = "--set", paramLabel = "COLUMN=VALUE", description = "Add a column that is the same on every row.")
    private List<String> constants = new ArrayList<>();

    @Option(
            names = "--name",
            paramLabel = "PATTERN",
            description = "Take columns from the end of each file's path, as in {id}_{session}.csv.")
    private @Nullable String fileName;

    @Option(
            names = "--fill-down",
            paramLabel = "COLUMN,...",
            description = "Give an empty cell the last value above it, for the same participant.")
    private List<String> filledDown = new ArrayList<>();

    @Option(
            names = "--feature",
            paramLabel = "FEATURE",
            description = "Name the feature that the file leaves unnamed, such as color.")
    private @Nullable String feature;

    @Option(
            names = "--center",
            paramLabel = "X,Y",
            description = "Read angles from screen positions such as response_x and response_y, with y down.")
    private @Nullable String center;

    @Option(
            names = "--non-targets",
            paramLabel = "CODING",
            description = "absolute, from-target, or from-response for the response minus the non-target.")
    private @Nullable String nonTargets;

    @Option(names = "--flip-error", description = "The errors are the target minus the response.")
    private boolean flipError;

    @Option(
            names = "--flip-response",
            description = "The responses run round the circle in the opposite direction to the targets.")
    private boolean flipResponse;

    @Option(names = "--wrap", description = "Accept angles that have gone round more than once.")
    private boolean wrap;

    @Option(names = "--mapping", paramLabel = "FILE", description = "A YAML file that holds these reading options.")
    private @Nullable Path mapping;

    @Option(
            names = "--save-mapping",
            paramLabel = "FILE",
            description = "Keep these reading options in a file for --mapping, once they have worked.")
    private @Nullable Path saveAs;

    @Spec
    private CommandSpec flags;

    Inputs read(List<Path> inputs, Feedback feedback) throws IOException {
        ReadingOptions options = ReadingOptions.NONE;
        for (ReadingOption option : ReadingOption.values()) {
            OptionSpec flag = flags.findOption(option.flag());
            List<String> texts = !option.isSwitch()
                    ? flag.originalStringValues()
                    : flag.<Boolean>getValue() ? List.of("") : List.of();
            for (String text : texts) {
                options = options.with(option, text);
            }
        }
        return new ReadingRequest(options, Optional.ofNullable(mapping), Optional.ofNullable(saveAs))
                .read(inputs, feedback);
    }
}
