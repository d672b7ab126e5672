package memwheel.workflow;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import memwheel.io.table.ReadingOptions;
import memwheel.io.table.Remedy;

/** A command as a report quotes it, ready to paste into a shell. */
public final class CommandText {
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\p{L}\\p{N}_@%+=:,./-]+");

    private CommandText() {}

    public static String of(List<String> arguments) {
        return "memwheel " + words(arguments);
    }

    /** The options that would most likely mend a fault in reading, as a command's words, if it has any. */
    public static Optional<String> remedy(Exception fault) {
        return Remedy.of(fault)
                .map(ReadingOptions::flags)
                .filter(flags -> !flags.isEmpty())
                .map(CommandText::words);
    }

    /** Some words, each quoted as a shell needs it. */
    public static String words(List<String> arguments) {
        return arguments.stream()
                .map(word -> PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
