package memwheel.workflow;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A command as a report quotes it, ready to paste into a shell. */
public final class CommandText {
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\p{L}\\p{N}_@%+=:,./-]+");

    private CommandText() {}

    public static String of(List<String> arguments) {
        return arguments.stream()
                .map(word -> PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "memwheel ", ""));
    }
}
