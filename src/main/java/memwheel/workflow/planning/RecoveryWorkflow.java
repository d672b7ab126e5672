package memwheel.workflow.planning;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import memwheel.experiment.Experiment;
import memwheel.files.InputException;
import memwheel.observer.Recovery;
import memwheel.report.RecoveryReport;
import memwheel.report.document.Table;
import memwheel.report.fits.PlainSummary;
import memwheel.workflow.Feedback;
import memwheel.workflow.results.Results;

/**
 * Finds how many trials an experiment needs to tell models apart and to measure their parameters.
 *
 * @param models each as {@code MODEL[:name=value,...]}
 * @param trials for each participant; none for those of one session
 * @param repeats participants for each model and number of trials
 */
public record RecoveryWorkflow(
        Experiment experiment, List<String> models, List<Integer> trials, int repeats, long seed) {
    private static final int MOST_TRIALS = 2_000_000;

    public RecoveryWorkflow {
        trials = trials.isEmpty() ? List.of(experiment.blocks().mostTrials()) : List.copyOf(trials);
        if (repeats < 2 || Collections.min(trials) < 1 || (long) repeats * Collections.max(trials) > MOST_TRIALS) {
            throw new InputException(
                    "--repeats and --trials",
                    "these are out of range",
                    "give at least 2 repeats, and at most " + MOST_TRIALS + " trials in all");
        }
    }

    /** Does the work and writes the report, which quotes {@code command}. */
    public void run(Path folder, String command, Feedback feedback) throws IOException {
        Results results =
                Results.in(folder, "recover", List.of("recovery.csv", "confusion.csv", "report.html"), List.of());
        Recovery study = Recovery.run(experiment, models, trials, repeats, seed, feedback);

        RecoveryReport report = new RecoveryReport(study);
        results.write(drafts -> {
            study.writeCsv(drafts);
            report.write(drafts.resolve("report.html"), command);
        });
        feedback.result("Simulated data. " + report.answer());
        for (Table matrix : models.size() > 1 ? report.confusion() : List.<Table>of()) {
            feedback.result("");
            PlainSummary.of(matrix).forEach(feedback::result);
        }
        feedback.result("\nResults: " + folder);
        feedback.result("Report: " + folder.resolve("report.html"));
    }
}
