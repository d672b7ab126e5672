package memwheel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import memwheel.analysis.Analysis;
import memwheel.analysis.AnalysisFiles;
import memwheel.analysis.Predictions;
import memwheel.analysis.group.Correlation;
import memwheel.analysis.group.Variable;
import memwheel.analysis.measures.Cell;
import memwheel.analysis.measures.ChanceTest;
import memwheel.analysis.measures.MeasureDetail;
import memwheel.files.InputException;
import memwheel.io.Dataset;
import memwheel.io.table.InputSummary;
import memwheel.report.fits.Findings;
import memwheel.report.fits.FitReport;
import memwheel.report.fits.PlainSummary;
import memwheel.study.FitRequest;
import memwheel.study.ResultFiles;
import memwheel.study.StudyResult;

/** One run of {@code fit}, from trials that have been read to the files and the printed summary. */
record FitRun(FitFlags flags, String command, PrintWriter out, PrintWriter err) {
    private static final String REPORT = "report.html";

    /**
     * Returns the path of the report.
     *
     * @param told what the report should say about how the inputs were chosen
     */
    Path run(Dataset reading, List<String> told, Path folder) throws IOException {
        checkFolder(folder, reading);
        FitPlanner planner = new FitPlanner(reading, flags);
        planner.notices().forEach(notice -> err.println("note: " + notice));
        Findings findings;
        try (ProgressBar progress = new ProgressBar(err)) {
            findings = find(planner, told, progress, folder);
            if (!flags.noReport) {
                report(findings, folder);
            }
        }
        print(findings, folder);
        return folder.resolve(REPORT);
    }

    /** Also writes the CSV files. The fits are saved while the analysis runs, so a mistake in --correlate does not lose them. */
    private Findings find(FitPlanner planner, List<String> told, ProgressBar progress, Path folder) throws IOException {
        List<List<String>> correlate = flags.correlations();
        FitRequest request = planner.request().progress(progress).build();
        List<String> by = planner.by();
        MeasureDetail detail = flags.noReport ? MeasureDetail.FOR_TESTS : MeasureDetail.WITH_HISTOGRAMS;
        SideTask<List<Cell>> cells = new SideTask<>(flags.threads, () -> Cell.of(planner.table(), by, detail));
        StudyResult study = planner.fit(progress);
        SideTask<Analysis> analysing =
                new SideTask<>(flags.threads, () -> Analysis.of(planner.table(), cells.result(), study, correlate));
        Files.createDirectories(folder);
        removeEarlierResults(folder);
        ResultFiles.write(study, folder, flags.threads);
        List<ChanceTest> chance = planner.chance();
        Analysis analysis = analysing.result();
        if (flags.reliability > 0 && !analysis.correlations().isEmpty()) {
            analysis = analysis.withReliabilities(planner.table(), request, flags.reliability);
        }
        AnalysisFiles.write(analysis, chance, folder);
        Set<String> kept = Set.copyOf(planner.table().ids());
        return new Findings(
                planner.reading(),
                planner.table(),
                request,
                study,
                analysis,
                chance.stream().filter(test -> kept.contains(test.id())).toList(),
                Stream.concat(told.stream(), planner.notices().stream()).toList(),
                command);
    }

    private static void report(Findings findings, Path folder) throws IOException {
        Predictions predictions = new Predictions(findings.analysis(), findings.study(), findings.request());
        AnalysisFiles.writeCurves(findings.analysis(), predictions, folder);
        FitReport.of(findings, predictions).write(folder.resolve(REPORT));
    }

    private void print(Findings findings, Path folder) {
        findings.study().notes().forEach(note -> err.println("note: " + note));
        findings.omissions().forEach(omission -> err.println("note: " + omission));
        noteMissingCorrelations(findings.analysis().correlations());
        Findings.warnings(findings.study().outcomes()).forEach(warning -> err.println("warning: " + warning));
        findings.chanceWarnings().values().forEach(warning -> err.println("warning: " + warning));
        out.println();
        PlainSummary.lines(findings).forEach(out::println);
        out.println();
        out.println("Results: " + folder);
        if (!flags.noReport) {
            out.println("Report: " + folder.resolve(REPORT));
        }
    }

    private void noteMissingCorrelations(List<Correlation> made) {
        List<List<String>> names = made.stream()
                .map(one -> one.variables().stream().map(Variable::name).toList())
                .toList();
        for (List<String> asked : flags.correlations()) {
            if (!names.contains(asked)) {
                err.println("note: --correlate " + String.join(",", asked) + " gave no correlation; the variables "
                        + "must vary over at least four participants, in one condition");
            }
        }
        if (flags.reliability > 0 && made.isEmpty()) {
            err.println("note: --reliability had no effect, since there are no correlations");
        }
    }

    private static void checkFolder(Path folder, Dataset reading) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException("--out " + folder, "this is a file", "give the name of a folder");
        }
        for (InputSummary account : reading.accounts()) {
            String name = String.valueOf(account.file().getFileName());
            if (outputs().anyMatch(name::equalsIgnoreCase)
                    && Files.exists(folder.resolve(name))
                    && Files.isSameFile(folder.resolve(name), account.file())) {
                throw new InputException(
                        "--out " + folder, "the results would overwrite the input " + name, "give another folder");
            }
        }
    }

    /** Files of an earlier fit that this one does not write again would pass for its results. */
    private static void removeEarlierResults(Path folder) throws IOException {
        if (Files.exists(folder.resolve("fits.csv"))) {
            for (String name : outputs().toList()) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
    }

    private static Stream<String> outputs() {
        return Stream.concat(
                Stream.of(REPORT, "fits.csv", "parameters.csv", "responses.csv", "posterior.csv"),
                AnalysisFiles.NAMES.stream());
    }
}
