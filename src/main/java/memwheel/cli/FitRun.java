package memwheel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import memwheel.analysis.Analysis;
import memwheel.analysis.AnalysisFiles;
import memwheel.analysis.ChanceTest;
import memwheel.analysis.Detail;
import memwheel.analysis.Predictions;
import memwheel.files.InputException;
import memwheel.io.Account;
import memwheel.io.Reading;
import memwheel.report.Findings;
import memwheel.report.FitReport;
import memwheel.report.PlainSummary;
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
    Path run(Reading reading, List<String> told, Path folder) throws IOException {
        checkFolder(folder, reading);
        FitPlanner planner = new FitPlanner(reading, flags);
        planner.notices().forEach(notice -> err.println("note: " + notice));
        Findings findings;
        try (ProgressBar progress = new ProgressBar(err)) {
            findings = find(planner, told, progress, folder);
            AnalysisFiles.write(findings.analysis(), findings.chance(), folder);
            if (!flags.noReport) {
                report(findings, folder);
            }
        }
        print(findings, folder);
        return folder.resolve(REPORT);
    }

    /** The fits are saved while the analysis runs, so a mistake in --correlate does not lose them. */
    private Findings find(FitPlanner planner, List<String> told, ProgressBar progress, Path folder) throws IOException {
        List<List<String>> correlate = flags.correlations();
        FitRequest request = planner.request().progress(progress).build();
        StudyResult study = planner.fit(progress);
        Files.createDirectories(folder);
        removeEarlierResults(folder);
        Detail detail = flags.noReport ? Detail.FOR_TESTS : Detail.WITH_HISTOGRAMS;
        FutureTask<Analysis> analysing = new FutureTask<>(() -> Analysis.of(planner.table(), study, correlate, detail));
        if (flags.threads > 1) {
            new Thread(analysing, "analysis").start();
        }
        ResultFiles.write(study, folder);
        List<ChanceTest> chance = ChanceTest.of(planner.table());
        Analysis analysis = resultOf(analysing);
        if (flags.reliability > 0 && !analysis.correlations().isEmpty()) {
            analysis = analysis.withReliabilities(planner.table(), request, flags.reliability);
        }
        return new Findings(
                planner.reading(),
                planner.table(),
                request,
                study,
                analysis,
                chance,
                Stream.concat(told.stream(), planner.notices().stream()).toList(),
                command);
    }

    /** Runs the task here if no other thread has begun it. */
    private static Analysis resultOf(FutureTask<Analysis> task) {
        task.run();
        try {
            return task.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static void report(Findings findings, Path folder) throws IOException {
        Predictions predictions = new Predictions(findings.analysis(), findings.study(), findings.request());
        AnalysisFiles.writeCurves(findings.analysis(), predictions, folder);
        FitReport.of(findings, predictions).write(folder.resolve(REPORT));
    }

    private void print(Findings findings, Path folder) {
        findings.study().notes().forEach(note -> err.println("note: " + note));
        findings.omissions().forEach(omission -> err.println("note: " + omission));
        if ((flags.reliability > 0 || !flags.correlate.isEmpty())
                && findings.analysis().correlations().isEmpty()) {
            err.println(
                    "note: there are no correlations; they need two variables that vary over at least four participants");
        }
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

    private static void checkFolder(Path folder, Reading reading) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException("--out " + folder, "this is a file", "give the name of a folder");
        }
        for (Account account : reading.accounts()) {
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
