package memwheel.workflow.fitting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.files.Wording;
import memwheel.fitting.eyes.EyeAnswer;
import memwheel.fitting.eyes.EyeData;
import memwheel.fitting.eyes.EyeFiles;
import memwheel.fitting.eyes.EyeRequest;
import memwheel.fitting.eyes.EyeWindow;
import memwheel.fitting.eyes.GazeSource;
import memwheel.fitting.formula.LevelOrder;
import memwheel.io.Dataset;
import memwheel.io.recordings.SessionGaze;
import memwheel.report.EyesReport;
import memwheel.report.document.Document;
import memwheel.running.journal.SessionKind;
import memwheel.running.session.records.Attempt;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import memwheel.workflow.Feedback;
import memwheel.workflow.Inputs;
import memwheel.workflow.results.Results;

/** From sessions to what their eyes did round the onset of a phase. */
public final class EyesWorkflow {
    private static final String REPORT = "report.html";
    private static final List<String> OUTPUTS = Stream.concat(
                    Stream.of(REPORT, Document.FIGURES), EyeFiles.NAMES.stream())
            .toList();

    /** Where no response follows the phase, or it is one itself; and the most where one does. */
    private static final double USUAL_SECONDS = 1;

    private static final double MOST_USUAL_SECONDS = 4;
    private static final int MOST_CELLS = 24;

    private EyesWorkflow() {}

    /** Writes the results, and returns them. What the request leaves open is as the experiment asks. */
    public static EyeAnswer run(Inputs inputs, EyeRequest asked, Path folder, String command, Feedback feedback)
            throws IOException {
        Results files = Results.in(folder, "eyes", OUTPUTS, inputs.files());
        List<String> notices = new ArrayList<>();
        List<SessionGaze> sessions = alike(inputs, notices);
        Set<Trial> kept = new HashSet<>(inputs.table().trials());
        List<Trial> rows = sessions.stream()
                .flatMap(one -> one.session().trials().trials().stream())
                .filter(kept::contains)
                .toList();
        EyeRequest request = completed(asked.over(sessions.get(0).request().orElse(EyeRequest.NONE)), sessions, rows);
        EyeData data = new EyeData(
                request,
                sessions.get(0).source().orElseThrow(),
                TrialTable.of(rows).ids().size() == 1);
        for (int i = 0; i < sessions.size(); i++) {
            sessions.get(i).addTo(data, kept::contains);
            feedback.update("Sessions", i + 1, sessions.size());
        }
        refuseEmpty(data, request);
        EyeAnswer answer = EyeAnswer.of(data, levels(sessions.get(0)).observing(request.by(), rows));
        EyesReport report = new EyesReport(
                answer,
                Stream.concat(inputs.notices().stream(), notices.stream()).toList());
        files.write(drafts -> {
            EyeFiles.write(answer, drafts);
            report.write(drafts.resolve(REPORT), command);
        });
        notices.forEach(feedback::warning);
        answer.cautions().forEach(feedback::warning);
        feedback.result(report.data() + "\n");
        answer.leading().forEach(finding -> feedback.result(finding.sentence()));
        answer.others().ifPresent(feedback::result);
        return answer;
    }

    /** The same for the command, which ends by saying where its files are. */
    public static void runAlone(Inputs inputs, EyeRequest asked, Path folder, String command, Feedback feedback)
            throws IOException {
        run(inputs, asked, folder, command, feedback);
        feedback.result("\nResults: " + folder);
        feedback.result("Report: " + folder.resolve(REPORT));
    }

    /**
     * The inputs of a fit. If their experiment asks for the eyes, those are analysed into a folder, and their measures are columns. A
     * simulated participant's pointer is not worth that, and a fault in the eyes does not stop the fit.
     */
    static Inputs beforeFit(Inputs inputs, Optional<String> command, Path folder, Feedback feedback)
            throws IOException {
        List<SessionGaze> asking = inputs.data().sessions().stream()
                .map(SessionGaze::new)
                .filter(one -> one.request().isPresent())
                .toList();
        if (asking.isEmpty()) {
            return inputs;
        } else if (asking.stream()
                .allMatch(one -> one.session().header().kind() == SessionKind.SIMULATED
                        && one.source().equals(Optional.of(GazeSource.MOUSE)))) {
            feedback.result(
                    "The eyes were not analysed, since this simulated participant has none; give the observer a gaze_bias or a pupil_response.");
            return inputs;
        }

        Dataset all = inputs.data();
        Dataset own = new Dataset(
                all.table(),
                all.summaries(),
                asking.stream().map(SessionGaze::session).toList(),
                all.warnings(),
                all.notices());
        try {
            EyeAnswer answer = run(
                    new Inputs(own, inputs.arguments(), inputs.notices()),
                    EyeRequest.NONE,
                    folder,
                    command.orElse(""),
                    feedback);
            feedback.result("The eyes: " + folder.resolve(REPORT) + "\n");
            Map<Trial, Trial> measured = answer.data().rows().stream()
                    .collect(Collectors.toMap(
                            EyeData.Row::trial,
                            row -> row.withMeasures(answer.data().source()),
                            (a, b) -> a));
            TrialTable table = TrialTable.of(all.table().trials().stream()
                    .map(trial -> measured.getOrDefault(trial, trial))
                    .toList());
            return new Inputs(
                    new Dataset(table, all.summaries(), all.sessions(), all.warnings(), all.notices()),
                    inputs.arguments(),
                    inputs.notices());
        } catch (InputException e) {
            feedback.warning("the eyes were not analysed: " + e.getMessage());
            return inputs;
        }
    }

    /** The sessions whose gaze is of the best kind that there is. */
    private static List<SessionGaze> alike(Inputs inputs, List<String> notices) {
        List<SessionGaze> all =
                inputs.data().sessions().stream().map(SessionGaze::new).toList();
        String where =
                inputs.files().isEmpty() ? "the inputs" : inputs.files().get(0).toString();
        if (all.isEmpty()) {
            throw new InputException(
                    where, "a table of trials holds no gaze", "give the folders of sessions, such as data/");
        }
        Optional<GazeSource> best =
                all.stream().flatMap(one -> one.source().stream()).min(Comparator.naturalOrder());
        if (best.isEmpty()) {
            throw new InputException(
                    where,
                    "no session was run with a tracker",
                    "run one with an EyeLink, or give an observer a gaze_bias");
        }
        all.stream()
                .filter(one -> !one.source().equals(best))
                .forEach(one -> notices.add(one.session().folder() + " was left out, since "
                        + one.source()
                                .map(source -> "its gaze is of another kind (" + Wording.words(source) + ")")
                                .orElse("it had no tracker")));
        if (all.size() < inputs.files().size()) {
            notices.add("only sessions hold gaze, so the other inputs were left out");
        }
        List<SessionGaze> kept =
                all.stream().filter(one -> one.source().equals(best)).toList();
        List<String> experiments = kept.stream()
                .map(one -> one.session().header().experimentName())
                .distinct()
                .toList();
        if (experiments.size() > 1) {
            throw new InputException(
                    where,
                    "these are sessions of " + Wording.list(experiments),
                    "choose one, as in --where experiment=" + experiments.get(0));
        }
        return kept;
    }

    /** Checks its names against the trials, and gives it a window. */
    private static EyeRequest completed(EyeRequest asked, List<SessionGaze> sessions, List<Trial> rows) {
        List<String> columns = TrialTable.of(rows).labelNames();
        List<String> phases = sessions.stream()
                .flatMap(one -> one.session().attempts().stream())
                .flatMap(attempt -> attempt.phases().stream())
                .map(Attempt.Shown::name)
                .distinct()
                .filter(phase -> columns.contains("onset_" + phase))
                .toList();
        String lock = asked.lock()
                .orElseThrow(() -> new InputException(
                        "--lock", "it is missing", "name one of these phases: " + String.join(", ", phases)));
        if (!phases.contains(lock)) {
            throw new InputException("--lock " + lock, "no trial has such a phase", Spelling.suggest(lock, phases));
        }
        for (String column : asked.by()) {
            if (rows.stream().allMatch(row -> row.value(column).isEmpty())) {
                throw new InputException(
                        "--by " + column,
                        "no trial has such a column",
                        Spelling.suggest(
                                column,
                                Stream.concat(Stream.of("set_size"), columns.stream())
                                        .toList()));
            }
        }
        long cells = rows.stream()
                .map(row -> asked.by().stream().map(row::value).toList())
                .distinct()
                .count();
        if (cells > MOST_CELLS) {
            throw new InputException(
                    "--by " + String.join(",", asked.by()),
                    "this makes " + cells + " conditions, and the limit is " + MOST_CELLS,
                    "name columns with a few levels");
        }
        // A response draws the eyes to its own display, which is no bias of memory.
        double untilResponse = sessions.stream()
                .flatMapToDouble(one -> one.secondsToResponse(lock))
                .min()
                .orElse(USUAL_SECONDS);
        EyeWindow usual = new EyeWindow(
                0, Math.max(0.02, Math.min(MOST_USUAL_SECONDS, Math.floor(100 * untilResponse + 0.01) / 100)));
        return new EyeRequest(
                asked.lock(), asked.toward(), Optional.of(asked.window().orElse(usual)), asked.by());
    }

    private static void refuseEmpty(EyeData data, EyeRequest request) {
        if (request.toward().isPresent() && data.rows().stream().allMatch(row -> Double.isNaN(row.direction()))) {
            throw new InputException(
                    "--toward " + data.item(),
                    "on no trial do these items have a place to one side",
                    "name target, non-targets, items, or a set of the experiment that has a location");
        } else if (data.rows().stream().allMatch(row -> row.values().isEmpty())) {
            throw new InputException(
                    "--lock " + data.lock(),
                    "no trial has enough samples in both the window and the 200 ms before the onset"
                            + (data.source() == GazeSource.MOUSE ? ", since its gaze was the mouse" : ""),
                    "check the sessions' gaze.csv, or choose another phase or window");
        }
    }

    private static LevelOrder levels(SessionGaze session) {
        try {
            return new LevelOrder(session.session().experiment().fit().levels());
        } catch (InputException picturesAreGone) {
            return LevelOrder.NONE;
        }
    }
}
