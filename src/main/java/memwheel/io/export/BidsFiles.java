package memwheel.io.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.AtomicFile;
import memwheel.files.CsvFile;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The tables and sidecars of BIDS. */
final class BidsFiles {
    static final String ABSENT = "n/a";

    private BidsFiles() {}

    static Path withSuffix(Path stem, String suffix) {
        return stem.resolveSibling(stem.getFileName() + suffix);
    }

    static void table(Path file, List<String> header, Stream<List<String>> rows) throws IOException {
        AtomicFile.write(file, out -> {
            for (Iterator<List<String>> all =
                            Stream.concat(Stream.of(header), rows).iterator();
                    all.hasNext(); ) {
                out.write(all.next().stream().map(BidsFiles::cell).collect(Collectors.joining("\t", "", "\n")));
            }
        });
    }

    /** Many readers of BIDS split at every tab and line end, so those become spaces. */
    private static String cell(String text) {
        String line = CsvFile.guard(text).replace('\t', ' ').replace('\n', ' ').replace('\r', ' ');
        if (line.isEmpty()) {
            return ABSENT;
        }
        return line.contains("\"") ? '"' + line.replace("\"", "\"\"") + '"' : line;
    }

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** Describes a column in a sidecar. Its units may be empty. */
    static void column(ObjectNode sidecar, String name, String description, String units) {
        ObjectNode column = sidecar.putObject(name).put("Description", description);
        if (!units.isEmpty()) {
            column.put("Units", units);
        }
    }

    static void json(Path file, ObjectNode content) throws IOException {
        AtomicFile.write(file, out -> out.write(content.toPrettyString() + "\n"));
    }
}
