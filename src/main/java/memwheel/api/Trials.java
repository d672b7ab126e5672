package memwheel.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import memwheel.files.Spelling;
import memwheel.io.Dataset;
import memwheel.trials.Feature;
import memwheel.trials.TrialCsv;
import memwheel.trials.TrialTable;

/** A table of trials. It is immutable. */
public final class Trials {
    private final TrialTable table;
    private final List<String> notes;

    private Trials(TrialTable table, List<String> notes) {
        this.table = table;
        this.notes = notes;
    }

    Trials(TrialTable table) {
        this(table, List.of());
    }

    Trials(Dataset reading) {
        this(
                reading.table(),
                Stream.concat(
                                reading.accounts().stream()
                                        .flatMap(account -> Stream.of(
                                                        List.of(account.summary()), account.notes(), account.warnings())
                                                .flatMap(List::stream)
                                                .map(note -> account.file() + ": " + note)),
                                reading.warnings().stream())
                        .toList());
    }

    public int size() {
        return table.size();
    }

    /** The participants, in order of first appearance. */
    public List<String> ids() {
        return table.ids();
    }

    /** How the files were read: their columns and units, the trials that were dropped, and any warnings. */
    public List<String> notes() {
        return notes;
    }

    /** The trials that have this text in a column, such as {@code where("session_kind", "real")}. */
    public Trials where(String column, String value) {
        List<String> columns = Stream.concat(
                        Stream.of("id", "set_size", "task", "cue", "feature"), table.labelNames().stream())
                .toList();
        if (!columns.contains(column)) {
            throw new IllegalArgumentException(
                    "there is no column '" + column + "'; " + Spelling.suggest(column, columns));
        }
        return new Trials(table.where(trial -> trial.value(column).equals(value)), notes);
    }

    /** The errors in radians of the reports of a feature, such as {@code color}; {@code ""} is a feature with no name. */
    public double[] errors(String feature) {
        Feature reported = feature.isEmpty()
                ? Feature.UNNAMED
                : Feature.named(feature)
                        .orElseThrow(() -> new IllegalArgumentException(
                                "there is no feature '" + feature + "'; use color, orientation, location or shape"));
        return table.reportTrials().stream()
                .filter(trial -> trial.response(reported).isPresent())
                .mapToDouble(trial -> trial.error(reported))
                .toArray();
    }

    /** Writes the trial table, in radians. */
    public void writeCsv(Path file) throws IOException {
        TrialCsv.write(table, file);
    }

    TrialTable table() {
        return table;
    }
}
