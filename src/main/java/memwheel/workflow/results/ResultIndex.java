package memwheel.workflow.results;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import memwheel.files.Checksum;

/**
 * A folder's hidden list of the results that were written there: a line for each, with its checksum, its command and
 * its name. Lines are only ever added, so commands that share a folder cannot undo each other's.
 */
final class ResultIndex {
    static final String NAME = ".memwheel-results";

    /** What the index knows of a file. */
    enum Standing {
        /** As the command wrote it. */
        OWN,
        /** Unlisted, or another command's. */
        FOREIGN,
        CHANGED
    }

    private record Entry(String checksum, String command, String name) {}

    private final Path file;
    private final List<Entry> entries;

    ResultIndex(Path folder) throws IOException {
        file = folder.resolve(NAME);
        entries = (Files.isRegularFile(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "")
                .lines()
                .map(line -> line.split(" ", 3))
                .filter(words -> words.length == 3)
                .map(words -> new Entry(words[0], words[1], words[2]))
                .toList();
    }

    Standing standing(Path result, String command) throws IOException {
        String name = String.valueOf(result.getFileName());
        String checksum = Checksum.of(result);
        List<Entry> same = entries.stream()
                .filter(entry -> entry.name().equals(name) && entry.checksum().equals(checksum))
                .toList();
        if (same.isEmpty()) {
            return entries.stream().anyMatch(entry -> entry.name().equals(name)) ? Standing.CHANGED : Standing.FOREIGN;
        }
        return same.stream().anyMatch(entry -> entry.command().equals(command)) ? Standing.OWN : Standing.FOREIGN;
    }

    /** Lists a draft under the name that it is about to have. */
    void add(Path draft, String command) throws IOException {
        Entry entry = new Entry(Checksum.of(draft), command, String.valueOf(draft.getFileName()));
        if (!entries.contains(entry)) {
            String line = String.join(" ", entry.checksum(), command, entry.name()) + "\n";
            Files.writeString(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
    }
}
