package memwheel.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import memwheel.files.Spelling;
import memwheel.trials.Feature;
import memwheel.trials.TrialCsv;
import memwheel.trials.TrialTable;
import memwheel.workflow.Inputs;
import memwheel.workflow.results.Results;

/** A table of trials. It is immutable. */
public final class Trials {
    private final Inputs inputs;
    private final TrialTable table;

    /** The experiments that are known to have made them. */
    private final List<String> experiments;

    Trials(Inputs inputs, List<String> experiments) {
        this.inputs = inputs;
        this.table = inputs.table();
        this.experiments = experiments;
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
        Stream<String> ofFiles = inputs.data().summaries().stream()
                .flatMap(input -> Stream.of(List.of(input.summary()), input.notes(), input.warnings())
                        .flatMap(List::stream)
                        .map(note -> input.file() + ": " + note));
        return Stream.concat(ofFiles, inputs.data().warnings().stream()).toList();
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
        return new Trials(inputs.where(column, value), experiments);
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
        Memwheel.checked(() -> {
            Results.keepOutOfSessions(file);
            TrialCsv.write(table, file);
            return file;
        });
    }

    Inputs inputs() {
        return inputs;
    }

    List<String> experiments() {
        return experiments;
    }
}
