package memwheel.running.journal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import memwheel.files.InputException;
import memwheel.files.TextFile;
import memwheel.files.Wording;
import memwheel.running.session.Session;
import memwheel.running.session.records.Attempt;

/**
 * Holds a journal against the session's other files. One that has lost its last whole lines, to a bad copy or a tool
 * that syncs folders, looks sound by itself.
 */
final class JournalCheck {
    /** Enough of the log of flips to reach back past a long break. */
    private static final int TAIL_BYTES = 1 << 20;

    static final String LOST_END = "the journal has lost its end: ";

    private JournalCheck() {}

    /** Refuses a journal with fewer trials than the table that was made from it, which is then their only copy. */
    static void againstTable(StoredSession session) {
        Path table = session.folder().resolve(SessionFolder.TRIALS);
        long inJournal = session.completed();
        long inTable = trialsIn(table).orElse(0);
        if (inTable > inJournal) {
            throw new InputException(
                    session.folder().resolve(SessionFolder.JOURNAL).toString(),
                    "it has " + Wording.count(inJournal, "trial") + " where " + SessionFolder.TRIALS + " has " + inTable
                            + ", so it has lost its end",
                    "restore it from a backup, or give " + table + " to fit and export in place of the folder");
        }
    }

    /** The different values in the column {@code attempt}, which rows that a user has added or sorted do not change. */
    static OptionalLong trialsIn(Path table) {
        try {
            String text = TextFile.read(table, 1L << 30).text();
            // A spreadsheet may have saved it with another separator.
            char separator = text.startsWith("id;") ? ';' : text.startsWith("id\t") ? '\t' : ',';
            try (CsvReader<NamedCsvRecord> rows =
                    CsvReader.builder().fieldSeparator(separator).ofNamedCsvRecord(text)) {
                return OptionalLong.of(rows.stream()
                        .flatMap(row -> row.findField("attempt").stream())
                        .filter(attempt -> attempt.matches("\\d+"))
                        .distinct()
                        .count());
            }
        } catch (IOException | InputException | CsvParseException absentOrUnreadable) {
            return OptionalLong.empty();
        }
    }

    /** What the log of flips or the header knows of attempts that the journal lacks. */
    static Optional<String> lostEnd(StoredSession session) {
        List<Attempt> attempts = session.attempts();
        int last = attempts.isEmpty() ? 0 : attempts.get(attempts.size() - 1).attempt();
        int shown = lastAttemptShown(session.folder().resolve(SessionFolder.FLIPS));
        String lost = LOST_END + "it stops at attempt " + last + ", but ";
        String cure = "; restore " + SessionFolder.JOURNAL + " from a backup";
        if (shown > last) {
            return Optional.of(lost + SessionFolder.FLIPS + " goes on to attempt " + shown + cure);
        }
        return session.finished() && fallsShort(session)
                ? Optional.of(lost + SessionFolder.HEADER + " says that the whole schedule was run" + cure)
                : Optional.empty();
    }

    private static boolean fallsShort(StoredSession session) {
        try {
            SessionHeader header = session.header();
            return !new Session.Plan(
                            session.experiment(),
                            header.participant(),
                            header.seed(),
                            header.options().trials(),
                            0,
                            session.attempts())
                    .schedule()
                    .isFinished();
        } catch (InputException picturesOrFontElsewhere) {
            return false;
        }
    }

    private static int lastAttemptShown(Path flips) {
        try (InputStream in = Files.newInputStream(flips)) {
            in.skipNBytes(Math.max(0, Files.size(flips) - TAIL_BYTES));
            return Pattern.compile("\n[^,\n]+,(\\d{1,9}),")
                    .matcher(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1))
                    .results()
                    .mapToInt(row -> Integer.parseInt(row.group(1)))
                    .max()
                    .orElse(0);
        } catch (IOException absent) {
            return 0;
        }
    }
}
