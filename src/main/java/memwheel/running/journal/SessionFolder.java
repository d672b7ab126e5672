package memwheel.running.journal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.files.InputException;
import memwheel.files.WriteFailure;

/** The names of a session's folder and files. */
public final class SessionFolder {
    public static final String HEADER = "session.json";
    static final String JOURNAL = "journal.jsonl";
    static final String TRIALS = "trials.csv";
    static final String EVENTS = "events.csv";
    static final String FLIPS = "frames.csv";
    static final String GAZE = "gaze.csv";

    /** A longer name is cut, with a checksum to keep it apart from others, well within any file system's limit. */
    private static final int LONGEST_NAME = 60;

    private SessionFolder() {}

    /** Whether a path is that of one of a session's own files, be it there or not. */
    public static boolean owns(Path file) {
        return isOwnName(String.valueOf(file.getFileName())) && StoredSession.isSession(file.resolveSibling(""));
    }

    /** The size of a session's journal, which grows with every attempt. */
    public static long journalBytes(Path session) {
        return session.resolve(JOURNAL).toFile().length();
    }

    /** Whether some process is running this session now. */
    public static boolean isRunning(Path session) {
        return FolderLock.isHeld(session);
    }

    /** In any letter case, which many file systems ignore. */
    static boolean isOwnName(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return List.of(HEADER, JOURNAL, TRIALS, EVENTS, FLIPS, GAZE).contains(lower)
                || lower.matches("eyelink-\\d+\\.edf");
    }

    /** Makes {@code ses-N} in a participant's folder, with the lowest N above all that are there, even if two runs ask at once. */
    public static Path next(Path subject) {
        try {
            Files.createDirectories(subject);
            for (int number = highestSession(subject) + 1; ; number++) {
                try {
                    return Files.createDirectory(subject.resolve("ses-" + number));
                } catch (FileAlreadyExistsException taken) {
                    // Another run made it first.
                }
            }
        } catch (IOException e) {
            throw unwritable(subject, e);
        }
    }

    static InputException unwritable(Path folder, IOException cause) {
        return new InputException(
                folder.toString(),
                "the session cannot be written here (" + WriteFailure.reason(cause) + ")",
                StoredSession.isSession(folder)
                        ? "free some space on its disk, or copy the folder to where you may write and resume the copy"
                        : "give --out a folder that you may write to, on a disk with free space",
                cause);
    }

    private static int highestSession(Path subject) throws IOException {
        try (Stream<Path> sessions = Files.list(subject)) {
            return sessions.map(path -> String.valueOf(path.getFileName()))
                    .filter(name -> name.matches("ses-\\d{1,9}"))
                    .mapToInt(name -> Integer.parseInt(name.substring("ses-".length())))
                    .max()
                    .orElse(0);
        }
    }

    /** A participant's folder, {@code data/sub-ID}. */
    public static Path subject(Path data, String participant) {
        try {
            return data.resolve("sub-" + safeName(participant, Character::isLetterOrDigit));
        } catch (InvalidPathException onlyAscii) {
            return data.resolve("sub-" + safeName(participant, c -> c < 128 && Character.isLetterOrDigit(c)));
        }
    }

    /** Escapes whatever could be a path or is barred on some system, so that different ids keep different names. */
    private static String safeName(String id, IntPredicate plain) {
        String name = id.codePoints()
                .mapToObj(c -> plain.test(c) || c == '-' || c == '_'
                        ? Character.toString(c)
                        : HexFormat.of()
                                .withPrefix("%")
                                .withUpperCase()
                                .formatHex(Character.toString(c).getBytes(StandardCharsets.UTF_8)))
                .collect(Collectors.joining());
        if (name.codePointCount(0, name.length()) <= LONGEST_NAME) {
            return name;
        }
        return name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 17)) + "-"
                + HexFormat.of().toHexDigits(Seeds.derive(0, id));
    }
}
