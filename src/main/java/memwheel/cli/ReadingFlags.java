package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import memwheel.io.table.ReadingOption;
import memwheel.io.table.ReadingOptions;
import memwheel.workflow.Feedback;
import memwheel.workflow.Inputs;
import memwheel.workflow.ReadingRequest;
import picocli.CommandLine.Option;

/** The options that say how to read a lab's own files. */
final class ReadingFlags extends ListedFlags<ReadingOption> {
    @Option(names = "--mapping", paramLabel = "FILE", description = "A YAML file that holds the reading options.")
    private Optional<Path> mapping = Optional.empty();

    @Option(
            names = "--save-mapping",
            paramLabel = "FILE",
            description = "Keep the reading options in a file for --mapping, once they have worked.")
    private Optional<Path> saveAs = Optional.empty();

    ReadingFlags() {
        super(List.of(ReadingOption.values()));
    }

    Inputs read(List<Path> inputs, Feedback feedback) throws IOException {
        ReadingOptions options = ReadingOptions.NONE;
        for (Map.Entry<ReadingOption, List<String>> option : given().entrySet()) {
            for (String text : option.getValue()) {
                options = options.with(option.getKey(), text);
            }
        }
        return new ReadingRequest(options, mapping, saveAs).read(inputs, feedback);
    }
}
