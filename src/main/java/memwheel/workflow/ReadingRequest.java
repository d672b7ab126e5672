package memwheel.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.io.table.MappingFile;
import memwheel.io.table.ReadingOptions;
import memwheel.workflow.results.Results;

/**
 * How a user asks for files to be read.
 *
 * @param mapping a file of options, which those given directly override
 * @param saveAs where to keep all the options, once they have worked
 */
public record ReadingRequest(ReadingOptions options, Optional<Path> mapping, Optional<Path> saveAs) {
    public Inputs read(List<Path> paths, Feedback feedback) throws IOException {
        ReadingOptions all =
                mapping.map(MappingFile::read).orElse(ReadingOptions.NONE).and(options);
        List<String> flags = Stream.concat(
                        options.flags().stream(),
                        mapping.stream().flatMap(file -> Stream.of("--mapping", file.toString())))
                .toList();
        Inputs inputs = Inputs.read(paths, all, flags, feedback);
        if (saveAs.isPresent()) {
            save(all, saveAs.get(), inputs);
            feedback.result("Saved the reading options; next time, give --mapping " + saveAs.get());
        }
        return inputs;
    }

    private static void save(ReadingOptions all, Path file, Inputs inputs) throws IOException {
        try {
            Results.writeFile(
                    file, "--save-mapping", inputs.files(), draft -> Files.writeString(draft, MappingFile.text(all)));
        } catch (InputException inTheWay) {
            throw new InputException(
                    "--save-mapping " + file,
                    "something else has this name, and would be lost",
                    "give another name",
                    inTheWay);
        }
    }
}
