package memwheel.workflow.planning;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import memwheel.power.Power;
import memwheel.power.PowerPlan;
import memwheel.power.PowerRequest;
import memwheel.power.PowerSimulation;
import memwheel.power.SimulatedStudy;
import memwheel.report.PowerReport;
import memwheel.report.document.Document;
import memwheel.report.fits.PlainSummary;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.ExperimentFile;
import memwheel.running.rig.RigFile;
import memwheel.workflow.Feedback;
import memwheel.workflow.fitting.ExperimentRequests;
import memwheel.workflow.fitting.OwnAnalysis;
import memwheel.workflow.results.Results;
import memwheel.workflow.running.SessionLength;

/**
 * Finds how many participants and trials an effect needs.
 *
 * @param experiment a file, or the name of a bundled experiment
 */
public record PowerWorkflow(String experiment, PowerRequest request) {
    private static final String TABLE = "power.csv";

    static final Conclusion<PowerPlan, SimulatedStudy> CONCLUSION = new Conclusion<>(
            "power",
            PowerPlan.class,
            SimulatedStudy.class,
            List.of(TABLE, Conclusion.REPORT, Document.FIGURES),
            PowerWorkflow::write);

    public void run(Path folder, Placement placement, Feedback feedback) throws IOException {
        Experiment design = ExperimentFile.load(experiment);
        Set<String> notes = new LinkedHashSet<>();
        PowerSimulation simulation = new PowerSimulation(
                design,
                request,
                trials -> new ExperimentRequests(request.analysis(), notes::add)
                        .of(design.name(), trials, Optional.of(OwnAnalysis.of(design, trials))),
                notes::add);
        notes.forEach(feedback::note);
        PowerPlan plan = simulation.plan(trials -> hours(design, trials));
        new SplitWork<>(
                        CONCLUSION,
                        SplitWork.request(
                                CONCLUSION,
                                experiment,
                                design,
                                request.flags(),
                                PowerSimulation.inputs(request),
                                plan,
                                simulation.studies()),
                        simulation::study)
                .run(folder, placement, feedback);
    }

    /** Of as many sessions as so many trials take, each with its practice. */
    private static double hours(Experiment design, int trials) {
        double seconds = 0;
        for (long left = trials, session = 1; left > 0 && session > 0; left -= session) {
            SessionLength length = SessionLength.of(design, RigFile.bundled().screen(), OptionalInt.of((int) left));
            seconds += length.seconds();
            session = length.trials();
        }
        return seconds / 3600;
    }

    private static void write(
            PowerPlan plan, List<SimulatedStudy> studies, String quoted, Results results, Feedback feedback)
            throws IOException {
        Power power = Power.of(plan, studies);
        PowerReport report = new PowerReport(power);
        results.write(drafts -> {
            power.writeCsv(drafts.resolve(TABLE));
            report.write(drafts.resolve(Conclusion.REPORT), quoted);
        });
        report.warnings().forEach(feedback::warning);
        feedback.result("Simulated data. " + String.join("\n", report.answers()));
        report.tables().forEach(table -> PlainSummary.of(table).forEach(feedback::result));
    }
}
