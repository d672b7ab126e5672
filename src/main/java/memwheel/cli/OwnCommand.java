package memwheel.cli;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** How to start this program again, in a process of its own. */
final class OwnCommand {
    private OwnCommand() {}

    /** The words before the arguments, with those of this Java's options that are to be kept. */
    static List<String> words(Predicate<String> kept) {
        String classes = System.getProperty("java.class.path");
        List<String> words = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(kept)
                .forEach(words::add);
        words.addAll(
                classes.contains(File.pathSeparator)
                        ? List.of("-cp", classes, Main.class.getName())
                        : List.of("-jar", classes));
        return words;
    }
}
