package memwheel.workflow.fitting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.files.InputException;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.ChoicePredictions;
import memwheel.fitting.analysis.Observed;
import memwheel.fitting.analysis.Predictions;
import memwheel.fitting.analysis.group.Reliability;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.findings.Answer;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FitResult;
import memwheel.fitting.fit.FitRunner;
import memwheel.fitting.inference.Progress;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.plan.Conditions;
import memwheel.fitting.plan.FitPlanner;
import memwheel.fitting.plan.FitRequest;
import memwheel.fitting.statistics.TestResult;
import memwheel.fitting.tables.AnalysisFiles;
import memwheel.fitting.tables.FitFiles;
import memwheel.quality.Screening;
import memwheel.quality.SessionQuality;
import memwheel.report.document.Document;
import memwheel.report.fits.FitReport;
import memwheel.report.fits.FitRun;
import memwheel.trials.TrialTable;
import memwheel.workflow.Feedback;
import memwheel.workflow.Inputs;
import memwheel.workflow.results.Results;

/** The one way from trials to results. {@link #run} is the whole of a fit, and the library takes the same steps one by one. */
public record FitWorkflow(FitSetup setup, Workers workers, Progress progress) {
    private static final String REPORT = "report.html";
    private static final List<String> OUTPUTS = Stream.of(
                    List.of(REPORT, Document.FIGURES, Screening.FILE), FitFiles.NAMES, AnalysisFiles.NAMES)
            .flatMap(List::stream)
            .toList();

    /** Fits, writes the results and tells what they are. Returns the path that the report has, if there is one. */
    public static Path run(Inputs inputs, FitRequest request, Path folder, boolean report, Feedback feedback)
            throws IOException {
        Results files = Results.in(folder, "fit", OUTPUTS, inputs.files());
        FitSetup setup = FitSetup.of(
                EyesWorkflow.beforeFit(inputs, FitSetup.command(inputs, request), folder.resolve("eyes"), feedback),
                request);
        FitMessages.before(setup, feedback);
        try (Workers workers = new Workers(request.threads())) {
            FitWorkflow workflow = new FitWorkflow(setup, workers, feedback);
            FitPlanner planner = workflow.planner();
            Supplier<Observed> observed = workers.start(() -> Observed.of(planner.table(), planner.conditions()));
            FitRun run = workflow.analyseOrKeep(new FitRunner(workers, feedback).run(planner), observed, files);
            workflow.write(run, files, report);
            FitMessages.after(run, feedback);
        }
        feedback.result("Results: " + folder);
        if (report) {
            feedback.result("Report: " + folder.resolve(REPORT));
        }
        return folder.resolve(REPORT);
    }

    /** Plans the jobs, and does them. */
    public FitResult fit() {
        return new FitRunner(workers, progress).run(planner());
    }

    private FitPlanner planner() {
        setup.request()
                .contrasts()
                .forEach(asked -> asked.check(setup.selection().table()));
        return setup.planner();
    }

    /** Makes the tables of estimates, tests and findings. */
    public FitRun analyse(FitResult result) {
        return analyse(result, observed(result));
    }

    private static Observed observed(FitResult result) {
        return Observed.of(result.table(), result.conditions());
    }

    private FitRun analyse(FitResult result, Observed observed) {
        Analysis analysis = withReliabilities(
                withoutUnusable(Analysis.of(result, observed, setup.request().correlate(), workers))
                        .followedUp(setup.request()));
        TrialSelection selection = setup.selection();
        return new FitRun(
                selection.data(),
                setup.request(),
                Answer.of(analysis),
                selection.chance().stream()
                        .filter(test -> analysis.ids().contains(test.id()))
                        .toList(),
                selection.screening(),
                setup.notices(),
                setup.command());
    }

    /** Renders them as CSV files and a report. */
    private void write(FitRun run, Results files, boolean report) throws IOException {
        files.write(drafts -> {
            FitFiles.write(run.result(), drafts, workers);
            AnalysisFiles.write(run.answer(), setup.selection().chance(), drafts);
            run.screening().write(drafts);
            if (report) {
                Predictions predictions =
                        new Predictions(run.analysis(), setup.request().seed(), workers, progress);
                AnalysisFiles.writeCurves(run.analysis(), predictions, drafts);
                FitReport.of(run, predictions, new ChoicePredictions(run.result(), workers), workers)
                        .write(drafts.resolve(REPORT), workers);
            }
        });
    }

    /** All the files of {@link #run}. */
    public void write(FitResult result, Path folder) throws IOException {
        Results files = Results.in(folder, "fit", OUTPUTS, setup.inputs().files());
        write(analyseOrKeep(result, () -> observed(result), files), files, true);
    }

    /** Those of the fits alone. */
    public void writeFits(FitResult result, Path folder) throws IOException {
        FitFiles.write(result, folder, workers);
    }

    /** A mistake in a correlation or a contrast should not lose the fits. */
    private FitRun analyseOrKeep(FitResult result, Supplier<Observed> observed, Results files) throws IOException {
        try {
            return analyse(result, observed.get());
        } catch (RuntimeException | OutOfMemoryError e) {
            files.write(drafts -> writeFits(result, drafts));
            throw e;
        }
    }

    /** Tests a group's effects again without the sessions that are not usable, since a finding may turn on those. */
    private Analysis withoutUnusable(Analysis analysis) {
        Screening screening = setup.selection().screening();
        List<SessionQuality> unusable = screening.unusable();
        TrialTable left = Screening.without(unusable, analysis.result().table());
        if (unusable.isEmpty() || analysis.effects().isEmpty() || left.ids().size() < TestResult.FEWEST) {
            return analysis;
        }
        List<String> models = Fit.modelsOf(analysis.result().tested());
        List<Fit> tested;
        try {
            tested = models.isEmpty()
                    ? List.of()
                    : new FitRunner(workers, progress).tested(setup.planner(left, models), any -> true);
        } catch (InputException designIsLost) {
            tested = List.of();
        }
        return analysis.without(unusable.size(), left, tested);
    }

    /** Fits the leading and the correlated models to each half of some random splits of the trials, and to each of two sessions. */
    private Analysis withReliabilities(Analysis analysis) {
        int splits = setup.request().reliability();
        if (splits == 0 || analysis.ids().size() <= TestResult.FEWEST) {
            return analysis;
        }
        List<String> models = Stream.concat(
                        Fit.modelsOf(analysis.result().leading()).stream(),
                        analysis.group().correlatedModels().stream())
                .distinct()
                .toList();
        TrialTable table = analysis.result().table();
        Conditions conditions = analysis.result().conditions();
        FitRunner runner = new FitRunner(workers, Progress.SILENT);
        Function<TrialTable, List<Variable>> variables = part -> Analysis.variables(
                part, conditions, models.isEmpty() ? List.of() : runner.fits(setup.planner(part, models)));
        Function<List<TrialTable>, Reliability.Parts> apart =
                two -> new Reliability.Parts(variables.apply(two.get(0)), variables.apply(two.get(1)));
        List<Reliability.Parts> halves = new ArrayList<>();
        for (int i = 0; i < splits; i++) {
            halves.add(apart.apply(Reliability.halves(
                    table, conditions, Seeds.stream(setup.request().seed(), "reliability", i))));
            progress.update("Reliability", i + 1, splits);
        }
        Optional<Reliability.Parts> sessions = Optional.of(Reliability.sessions(table, conditions))
                .filter(two -> !two.isEmpty())
                .map(apart);
        return analysis.with(analysis.group().with(Reliability.of(halves, sessions, conditions.order())));
    }
}
