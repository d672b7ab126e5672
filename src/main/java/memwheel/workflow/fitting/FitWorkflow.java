package memwheel.workflow.fitting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.AnalysisFiles;
import memwheel.fitting.analysis.Predictions;
import memwheel.fitting.analysis.group.Correlation;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.ChanceTest;
import memwheel.fitting.fit.FitRequest;
import memwheel.fitting.fit.ResultFiles;
import memwheel.fitting.fit.StudyFitter;
import memwheel.fitting.fit.StudyResult;
import memwheel.quality.Screening;
import memwheel.report.fits.Findings;
import memwheel.report.fits.FitReport;
import memwheel.report.fits.PlainSummary;
import memwheel.report.fits.UsabilitySection;
import memwheel.trials.TrialTable;
import memwheel.workflow.Feedback;
import memwheel.workflow.Inputs;
import memwheel.workflow.results.Results;

/** The one way from trials to results: choose the trials, plan and make the fits, analyse them, and write it all. */
public final class FitWorkflow {
    private static final String REPORT = "report.html";
    private static final List<String> OUTPUTS = Stream.of(
                    List.of(REPORT, Screening.FILE), ResultFiles.NAMES, AnalysisFiles.NAMES)
            .flatMap(List::stream)
            .toList();

    private final Inputs inputs;
    private final AnalysisRequest request;
    private final List<String> notices;
    private final TrialSelection selection;
    private final FitRequest planned;
    private final StudyResult study;

    /** Makes the fits. */
    public FitWorkflow(Inputs inputs, AnalysisRequest request, Feedback feedback) {
        this.inputs = inputs;
        this.request = request;
        List<String> decided = new ArrayList<>(inputs.notices());
        selection = TrialSelection.of(inputs.data(), request, decided::add);
        planned = FitPlanner.plan(selection, request, decided::add);
        notices = List.copyOf(decided);
        List<String> verdict = UsabilitySection.lines(selection.screening());
        if (!verdict.isEmpty()) {
            feedback.result("");
            verdict.forEach(feedback::result);
        }
        notices.forEach(feedback::note);
        study = StudyFitter.fit(selection.table(), planned);
    }

    /** Fits, writes the results and tells what they are. Returns the path that the report has, if there is one. */
    public static Path run(Inputs inputs, AnalysisRequest request, Path folder, boolean report, Feedback feedback)
            throws IOException {
        // Refuses now what would otherwise be refused after the wait.
        results(folder, inputs);
        Findings findings = new FitWorkflow(inputs, request, feedback).write(folder, report);
        findings.study().notes().forEach(feedback::note);
        findings.omissions().forEach(feedback::note);
        missingCorrelations(request, findings.analysis().correlations()).forEach(feedback::note);
        Findings.warnings(findings.study().outcomes()).forEach(feedback::warning);
        findings.performanceWarnings().values().forEach(feedback::warning);
        feedback.result("");
        PlainSummary.lines(findings).forEach(feedback::result);
        feedback.result("");
        // By now the verdict may have scrolled away.
        UsabilitySection.headline(findings.screening()).ifPresent(feedback::result);
        feedback.result("Results: " + folder);
        if (report) {
            feedback.result("Report: " + folder.resolve(REPORT));
        }
        return folder.resolve(REPORT);
    }

    public StudyResult study() {
        return study;
    }

    /** What was decided about the inputs, such as leaving pilots out. */
    public List<String> notices() {
        return notices;
    }

    /** Analyses the fits and the trials. */
    public Findings findings() {
        TrialTable table = selection.table();
        Analysis analysis =
                Analysis.of(table, Cell.of(table, study.groups(), study.order()), study, request.correlate());
        if (request.reliability() > 0 && !analysis.correlations().isEmpty()) {
            analysis = analysis.withReliabilities(table, study, planned, request.reliability());
        }
        Set<String> kept = Set.copyOf(table.ids());
        List<ChanceTest> chance = selection.chance().stream()
                .filter(test -> kept.contains(test.id()))
                .toList();
        return new Findings(
                selection.data(),
                table,
                planned,
                study,
                analysis,
                chance,
                selection.screening(),
                notices,
                request.command(inputs));
    }

    public Findings write(Path folder, boolean report) throws IOException {
        Results results = results(folder, inputs);
        Findings findings;
        try {
            findings = findings();
        } catch (RuntimeException | OutOfMemoryError e) {
            // A mistake in a correlation should not lose the fits.
            results.write(drafts -> ResultFiles.write(study, drafts, planned.threads()));
            throw e;
        }
        Optional<Predictions> predictions =
                report ? Optional.of(new Predictions(findings.analysis(), study, planned)) : Optional.empty();
        results.write(drafts -> {
            ResultFiles.write(study, drafts, planned.threads());
            AnalysisFiles.write(findings.analysis(), selection.chance(), drafts);
            selection.screening().write(drafts);
            if (predictions.isPresent()) {
                AnalysisFiles.writeCurves(findings.analysis(), predictions.get(), drafts);
                FitReport.of(findings, predictions.get()).write(drafts.resolve(REPORT));
            }
        });
        return findings;
    }

    private static List<String> missingCorrelations(AnalysisRequest request, List<Correlation> made) {
        List<List<String>> names = made.stream().map(Correlation::names).toList();
        List<String> notes = new ArrayList<>();
        for (List<String> asked : request.correlate()) {
            if (!names.contains(asked)) {
                notes.add("--correlate " + String.join(",", asked) + " gave no correlation; the variables "
                        + "must vary over at least four participants, in one condition");
            }
        }
        if (request.reliability() > 0 && made.isEmpty()) {
            notes.add("--reliability had no effect, since there are no correlations");
        }
        return notes;
    }

    private static Results results(Path folder, Inputs inputs) throws IOException {
        return Results.in(folder, "fit", OUTPUTS, inputs.files());
    }
}
