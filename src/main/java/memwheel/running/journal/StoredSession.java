package memwheel.running.journal;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.TextFile;
import memwheel.files.Wording;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.ExperimentFile;
import memwheel.running.rig.Rig;
import memwheel.running.rig.RigFile;
import memwheel.running.session.Session;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.records.AttemptRows;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;
import memwheel.trials.Labels;
import memwheel.trials.TrialTable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A session folder as it is on disk, whether the session finished, was ended or was killed.
 *
 * @param attempts the journal: every attempt, practice and aborts included
 * @param tornLastLine the journal ends in half a line, from an attempt that was being saved; it is left out
 * @param answers to the form, which a study may have amended. The header has those that the session was run with
 */
public record StoredSession(
        Path folder, SessionHeader header, List<Attempt> attempts, boolean tornLastLine, FormAnswers answers) {

    /** A row of the gaze log. Position is in pixels from the screen's centre, y upward, and NaN if the eye was lost. */
    public record GazeRow(double seconds, int attempt, double xPx, double yPx, double pupil) {}

    /** In format 2, a note that no attempt followed into the journal is a warning of its run that begins so. */
    public static final String LATE_NOTE = "the experimenter noted: ";

    public static boolean isSession(Path folder) {
        return Files.isRegularFile(folder.resolve(SessionFolder.HEADER));
    }

    public static StoredSession open(Path folder) {
        if (!isSession(folder)) {
            throw new InputException(
                    folder.toString(),
                    "there is no " + SessionFolder.HEADER + " here",
                    "give a session's folder, such as data/sub-01/ses-1");
        }
        SessionHeader header = headerOf(folder);
        Path journal = folder.resolve(SessionFolder.JOURNAL);
        // A run that was killed as it began has a header and no journal yet.
        boolean neverBegun = !Files.exists(journal)
                && !Files.exists(folder.resolve(SessionFolder.FLIPS))
                && !Files.exists(folder.resolve(SessionFolder.TRIALS));
        String[] lines = (neverBegun ? "" : TextFile.read(journal, 1L << 30).text()).split("\n", -1);
        List<Attempt> attempts = new ArrayList<>();
        boolean torn = isTorn(lines[lines.length - 1]);
        for (int i = 0; i < lines.length - (torn ? 1 : 0); i++) {
            if (!lines[i].isBlank()) {
                attempts.add(attempt(lines[i], journal + ", line " + (i + 1), attempts));
            }
        }
        StoredSession session = new StoredSession(folder, header, List.copyOf(attempts), torn, FormAnswers.of(header));
        JournalCheck.againstTable(session);
        return session;
    }

    /** Whether what follows the last line end is a fragment. A line that lacks only its end is whole. */
    private static boolean isTorn(String last) {
        try {
            return !last.isBlank() && !Json.MAPPER.readTree(last).isObject();
        } catch (JacksonException e) {
            return true;
        }
    }

    /** The header alone, which can be read even if the journal cannot. */
    public static SessionHeader headerOf(Path folder) {
        Path file = folder.resolve(SessionFolder.HEADER);
        try {
            JsonNode tree = Json.MAPPER.readTree(TextFile.read(file, 1 << 26).text());
            int version = tree.path("format_version").asInt(0);
            if (version > SessionHeader.FORMAT_VERSION) {
                throw new InputException(
                        file.toString(),
                        "a later memwheel wrote this session, in format " + version,
                        "update memwheel");
            } else if (version < 1) {
                throw new InputException(
                        file.toString(), "this is not the header of a session", "restore it from a backup");
            }
            if (version == 1) {
                FormatOne.upgradeHeader((ObjectNode) tree);
            }
            if (version <= 2) {
                FormatTwo.upgradeHeader((ObjectNode) tree);
            }
            if (!tree.has("pictures")) {
                ((ObjectNode) tree).putArray("pictures");
            }
            return Json.MAPPER.treeToValue(tree, SessionHeader.class);
        } catch (JacksonException e) {
            throw new InputException(
                    file.toString(),
                    "the file is damaged (" + e.getOriginalMessage() + ")",
                    "restore it from a backup",
                    e);
        }
    }

    private static Attempt attempt(String line, String where, List<Attempt> earlier) {
        String cure = "restore the journal from a backup";
        Attempt attempt;
        try {
            ObjectNode tree = (ObjectNode) Json.MAPPER.readTree(line);
            FormatTwo.upgradeAttempt(tree);
            if (FormatOne.wrote(tree)) {
                FormatOne.upgradeAttempt(tree);
            }
            attempt = Objects.requireNonNull(Json.MAPPER.treeToValue(tree, Attempt.class));
            if (attempt.outcome() == Attempt.Outcome.COMPLETED
                    && AttemptRows.of(attempt, "", Labels.NONE).isEmpty()) {
                throw new IllegalArgumentException("a completed attempt has no rows");
            }
        } catch (RuntimeException e) {
            throw new InputException(where, "the line is damaged", cure, e);
        }
        Attempt last = earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
        int expected = last == null ? 1 : last.attempt() + (last.outcome() == Attempt.Outcome.INTERRUPTED ? 0 : 1);
        if (attempt.attempt() != expected) {
            throw new InputException(
                    where,
                    "attempt " + attempt.attempt() + " stands where " + expected
                            + " should, so a line is missing or repeated",
                    cure);
        }
        return attempt;
    }

    /** Under another id and label. */
    public StoredSession as(String id, String label) {
        return new StoredSession(folder, header.as(id, label), attempts, tornLastLine, answers);
    }

    public StoredSession with(FormAnswers others) {
        return new StoredSession(folder, header, attempts, tornLastLine, others);
    }

    /** The completed trials, practice apart. */
    public TrialTable trials() {
        Set<Integer> seen = ShownAgain.attemptsIn(attempts, header.runs());
        return TrialTable.of(attempts.stream()
                .filter(Attempt::counts)
                .flatMap(attempt -> {
                    Map<String, String> columns = new LinkedHashMap<>(conditions(attempt));
                    if (!seen.isEmpty()) {
                        columns.put(ShownAgain.COLUMN, seen.contains(attempt.attempt()) ? "1" : "0");
                    }
                    return AttemptRows.of(attempt, columns, header.participant(), header.origin()).stream();
                })
                .toList());
    }

    /** An attempt's level of each factor, and the answers that are not private. */
    public Map<String, String> conditions(Attempt attempt) {
        return answers.in(attempt.conditions());
    }

    /** The number of completed trials, practice apart, each of which may have several rows. */
    public long completed() {
        return attempts.stream().filter(Attempt::counts).count();
    }

    /** How many attempts, practice apart, ended in each way other than by completion. */
    public Map<Attempt.Outcome, Long> aborts() {
        return attempts.stream()
                .filter(attempt -> !attempt.practice() && !attempt.counts())
                .collect(Collectors.groupingBy(Attempt::outcome, TreeMap::new, Collectors.counting()));
    }

    /** Whether the whole schedule was run. */
    public boolean finished() {
        return header.finished();
    }

    /** What the experimenter wrote about it. */
    public List<String> notes() {
        Stream<String> late = header.runs().stream()
                .flatMap(run -> run.warnings().stream())
                .filter(warning -> warning.startsWith(LATE_NOTE))
                .map(warning -> warning.substring(LATE_NOTE.length()));
        return Stream.concat(attempts.stream().flatMap(attempt -> attempt.notes().stream()), late)
                .toList();
    }

    /** What the other files know of attempts that the journal has lost, with the cure. */
    public Optional<String> lostEnd() {
        return JournalCheck.lostEnd(this);
    }

    /** What anyone who uses its trials should know: that it was cut short, and any data that were lost. */
    public List<String> cautions() {
        List<String> cautions = new ArrayList<>(lostEnd().stream().toList());
        if (!finished()) {
            String why = header.runs().stream()
                    .reduce((earlier, later) -> later)
                    .flatMap(SessionHeader.Run::end)
                    .map(Session.End::reason)
                    .orElse("it was killed, or is still running");
            cautions.add("the session was cut short after " + Wording.count(completed(), "trial") + ": " + why);
        }
        header.runs().stream()
                .flatMap(run -> run.warnings().stream())
                .filter(warning ->
                        warning.startsWith(SessionWriter.LOGS_LOST) || warning.startsWith(JournalCheck.LOST_END))
                .forEach(cautions::add);
        return cautions.stream().distinct().toList();
    }

    /** Whether a table is a session's own, and has fewer trials than its journal, as when it was locked at a resume. */
    public static boolean isStaleTable(Path table) {
        try {
            return table.endsWith(SessionFolder.TRIALS)
                    && SessionFolder.owns(table)
                    && JournalCheck.trialsIn(table).orElse(0)
                            < open(table.resolveSibling("")).completed();
        } catch (InputException damagedJournal) {
            return false;
        }
    }

    public Experiment experiment() {
        return experimentOf(folder, header);
    }

    /** The experiment that a folder's header holds. */
    public static Experiment experimentOf(Path folder, SessionHeader header) {
        return ExperimentFile.restore(
                header.experimentName(),
                stored(folder, header.experiment()),
                header.details(),
                header.pictures().stream()
                        .map(picture -> Path.of(picture.file()))
                        .toList());
    }

    public Rig rig() {
        return RigFile.parse(stored(folder, header.rig()));
    }

    private static YamlNode stored(Path folder, JsonNode tree) {
        return YamlTrees.fromJson(tree, folder.resolve(SessionFolder.HEADER).toString());
    }

    /** Reads the log of gaze, row by row. */
    public void forEachGaze(Consumer<GazeRow> action) throws IOException {
        forEachGaze(1, action);
    }

    /** Reads one row in so many. */
    public void forEachGaze(int every, Consumer<GazeRow> action) throws IOException {
        Path file = folder.resolve(SessionFolder.GAZE);
        if (!Files.exists(file)) {
            return;
        }
        try (BufferedReader in = Files.newBufferedReader(file)) {
            in.readLine();
            int number = 2;
            for (String line = in.readLine(); line != null; line = in.readLine(), number++) {
                if ((number - 2) % every != 0) {
                    continue;
                }
                String[] cells = line.split(",", -1);
                GazeRow row;
                try {
                    row = new GazeRow(
                            number(cells[0]),
                            Integer.parseInt(cells[1]),
                            number(cells[2]),
                            number(cells[3]),
                            number(cells[4]));
                } catch (NumberFormatException | IndexOutOfBoundsException e) {
                    if (in.readLine() == null) {
                        return;
                    }
                    throw new InputException(
                            file + ", line " + number, "the line is damaged", "restore the file from a backup", e);
                }
                action.accept(row);
            }
        }
    }

    private static double number(String cell) {
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }
}
