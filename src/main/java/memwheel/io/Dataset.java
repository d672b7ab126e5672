package memwheel.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.io.table.InputSummary;
import memwheel.io.table.NotATrialTable;
import memwheel.io.table.ReadingOptions;
import memwheel.journal.StoredSession;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * The trials of some inputs, and how they were read.
 *
 * @param sessions those of the inputs that are sessions
 * @param warnings about the inputs as a whole; each account has its own
 */
public record Dataset(
        TrialTable table, List<InputSummary> accounts, List<StoredSession> sessions, List<String> warnings) {

    /** Reads tables, session folders and folders of them. */
    public static Dataset of(List<Path> inputs, ReadingOptions options) throws IOException {
        InputSearch search = new InputSearch(inputs);
        List<String> warnings = new ArrayList<>(search.warnings());
        List<TableReader.Part> parts = new ArrayList<>();
        List<StoredSession> sessions = new ArrayList<>();
        for (InputSearch.Found found : search.found()) {
            if (found.session()) {
                StoredSession session = StoredSession.open(found.path());
                TableReader.Part part = SessionReader.read(session, options);
                parts.add(part);
                if (part.table().size() > 0) {
                    sessions.add(session);
                }
                continue;
            }
            if (StoredSession.isStaleTable(found.path())) {
                warnings.add(found.path()
                        + " has fewer trials than its session's journal; give the folder to have them all");
            }
            try {
                parts.add(TableReader.read(found.path(), options, search.participantOf(found)));
            } catch (InputException e) {
                if (found.named()
                        || !(e.getCause() instanceof NotATrialTable)
                        || search.found().size() == 1) {
                    throw e;
                }
                warnings.add(found.path() + " was passed over: it has no responses");
            }
        }
        checkFilters(options, parts);
        return of(inputs.get(0), parts, sessions, warnings);
    }

    /** Sessions that are open already. */
    public static Dataset ofSessions(List<StoredSession> sessions) {
        List<TableReader.Part> parts = sessions.stream()
                .map(session -> SessionReader.read(session, ReadingOptions.NONE))
                .toList();
        return of(sessions.get(0).folder(), parts, sessions, new ArrayList<>());
    }

    /** Some of the trials, with the sessions that have any of them. */
    public Dataset where(Predicate<Trial> keep) {
        List<StoredSession> left = sessions.stream()
                .filter(session -> session.trials().trials().stream().anyMatch(keep))
                .toList();
        return new Dataset(table.where(keep), accounts, left, warnings);
    }

    private static Dataset of(
            Path first, List<TableReader.Part> parts, List<StoredSession> sessions, List<String> warnings) {
        TrialTable table =
                TrialTable.joined(parts.stream().map(TableReader.Part::table).toList());
        List<InputSummary> accounts =
                parts.stream().map(TableReader.Part::account).toList();
        if (table.size() == 0) {
            throw new InputException(
                    first.toString(),
                    "no trials are left"
                            + (accounts.size() == 1 ? " (" + accounts.get(0).summary() + ")" : ""),
                    "check the input, --column and --where");
        }
        warnings.addAll(InputOverlaps.among(parts));
        warnings.addAll(SessionReader.edits(sessions));
        return new Dataset(table, accounts, sessions, warnings);
    }

    private static void checkFilters(ReadingOptions options, List<TableReader.Part> parts) {
        for (String column : options.filters().keySet()) {
            if (!parts.isEmpty()
                    && parts.stream().allMatch(part -> part.unknownFilters().contains(column))) {
                List<String> known = new ArrayList<>(List.of("id", "set_size", "task", "cue"));
                known.addAll(parts.get(0).table().labelNames());
                throw new InputException(
                        "--where " + column, "no input has such a column", Spelling.suggest(column, known));
            }
        }
    }
}
