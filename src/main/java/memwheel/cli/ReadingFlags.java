package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import memwheel.io.table.MappingFile;
import memwheel.io.table.ReadingOptions;
import memwheel.workflow.Feedback;
import memwheel.workflow.Inputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how to read a lab's own files. A command takes them as a mixin. */
final class ReadingFlags {
    @Option(
            names = "--units",
            paramLabel = "[FEATURE=]UNIT",
            description = "radians, degrees, degrees180, steps:N or levels. Inferred where there is only one reading.")
    private List<String> units = new ArrayList<>();

    @Option(
            names = "--column",
            paramLabel = "NAME=SOURCE",
            description = "Read NAME from a header, a MATLAB variable or a column number counted from 1.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--items",
            paramLabel = "[FEATURE=]FIRST:STEP:COUNT",
            description = "Read the items from a run of numbered columns, target first.")
    private List<String> items = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description = "Keep only these rows; COLUMN!=VALUE leaves them out.")
    private List<String> filters = new ArrayList<>();

    @Option(names = "--missing", paramLabel = "VALUE", description = "A value that stands for no value, such as -1.")
    private List<String> missing = new ArrayList<>();

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet to read, if a workbook has trials on several.")
    private @Nullable String sheet;

    @Option(names = "--mapping", paramLabel = "FILE", description = "A YAML file that holds these reading options.")
    private @Nullable Path mapping;

    @Spec
    private CommandSpec flags;

    Inputs read(List<Path> inputs, Feedback feedback) throws IOException {
        List<String> words = flags.options().stream()
                .flatMap(flag ->
                        flag.originalStringValues().stream().flatMap(value -> Stream.of(flag.longestName(), value)))
                .toList();
        return Inputs.read(inputs, options(), words, feedback);
    }

    /** The mapping file's options, and then the flags', which override them. */
    private ReadingOptions options() {
        ReadingOptions options = mapping == null ? ReadingOptions.NONE : MappingFile.read(mapping);
        options = with(options, units, ReadingOptions::units);
        options = with(options, items, ReadingOptions::items);
        options = with(options, columns, ReadingOptions::column);
        options = with(options, filters, ReadingOptions::where);
        options = with(options, missing, ReadingOptions::missing);
        return sheet == null ? options : options.sheet(sheet);
    }

    private static ReadingOptions with(
            ReadingOptions options, List<String> values, BiFunction<ReadingOptions, String, ReadingOptions> flag) {
        ReadingOptions result = options;
        for (String value : values) {
            result = flag.apply(result, value);
        }
        return result;
    }
}
