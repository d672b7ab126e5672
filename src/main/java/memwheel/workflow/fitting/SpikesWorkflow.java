package memwheel.workflow.fitting;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import memwheel.files.InputException;
import memwheel.io.recordings.SpikeFile;
import memwheel.report.SpikesReport;
import memwheel.report.fits.PlainSummary;
import memwheel.spikes.ClassifiedTrials;
import memwheel.spikes.Delay;
import memwheel.spikes.SpikeAnalysis;
import memwheel.spikes.SpikeFindings;
import memwheel.spikes.SpikeRecording;
import memwheel.workflow.Feedback;
import memwheel.workflow.Inputs;

/**
 * Finds where the swaps of a retro-pro session arise in neurons that were recorded during it.
 *
 * @param binned the delay in which the file's counts were taken; absent if it has spike times
 * @param draws of each chain
 */
public record SpikesWorkflow(Path recording, Optional<Delay> binned, int draws, long seed) {
    public SpikesWorkflow {
        InputException.requireWithin("--draws", draws, 20, 2000);
    }

    /** Does the work and writes the report, which quotes {@code command}. */
    public void run(Inputs inputs, Path folder, String command, Feedback feedback) throws IOException {
        SpikeFile file = new SpikeFile(recording, inputs.data());
        SpikeRecording spikes = binned.isPresent() ? file.counts(binned.get()) : file.times();
        if (binned.isPresent() && !file.passedOver().isEmpty()) {
            feedback.result("Not taken as units: " + String.join(", ", file.passedOver()));
        }
        Files.createDirectories(folder);
        ClassifiedTrials trials = ClassifiedTrials.fit(inputs.table(), seed, feedback);
        SpikeFindings findings = SpikeAnalysis.run(
                trials, spikes, draws, seed, Runtime.getRuntime().availableProcessors(), feedback);
        findings.writeCsv(folder);
        SpikesReport report = new SpikesReport(findings);
        report.write(folder.resolve("report.html"), command, seed);

        findings.warnings().forEach(feedback::warning);
        feedback.result(report.data());
        findings.notes().forEach(feedback::result);
        feedback.result("\n" + (findings.simulated() ? "Simulated data. " : "") + report.answer() + "\n");
        PlainSummary.of(report.shares()).forEach(feedback::result);
        feedback.result("\nResults: " + folder);
        feedback.result("Report: " + folder.resolve("report.html"));
    }
}
