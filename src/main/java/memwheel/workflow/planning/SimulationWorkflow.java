package memwheel.workflow.planning;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.files.InputException;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.spikes.ClassifiedTrials;
import memwheel.fitting.spikes.Delay;
import memwheel.fitting.spikes.ErrorMechanism;
import memwheel.fitting.spikes.SimulatedPopulation;
import memwheel.fitting.spikes.SpikeRecording;
import memwheel.io.recordings.SpikeExport;
import memwheel.observer.ObserverModel;
import memwheel.observer.Simulation;
import memwheel.running.experiment.Experiment;
import memwheel.trials.TrialCsv;
import memwheel.trials.TrialTable;
import memwheel.workflow.CommandText;
import memwheel.workflow.Feedback;
import memwheel.workflow.Inputs;
import memwheel.workflow.results.Results;

/** Simulates participants or neurons, and never writes them over real data. */
public final class SimulationWorkflow {
    private static final int MOST_NEURONS = 1000;

    private SimulationWorkflow() {}

    /** One session of each participant, who answers as {@code MODEL[:name=value,...]} does. */
    public static TrialTable trials(
            Experiment experiment, String model, ModelRegistry registry, int participants, long seed) {
        return Simulation.study(experiment, ObserverModel.of(model, registry, experiment), participants, seed);
    }

    public static void write(TrialTable table, Path file, Feedback feedback) throws IOException {
        Results.writeFile(file, "simulate", List.of(), draft -> TrialCsv.write(table, draft));
        feedback.result("Wrote " + table.size() + " simulated trials to " + file + ".");
    }

    /**
     * Writes a population's activity on the trials of a retro-pro session.
     *
     * @param delay to write counts in this delay, and not spike times
     */
    public static void spikes(
            Inputs inputs,
            ErrorMechanism mechanism,
            int neurons,
            Optional<Delay> delay,
            long seed,
            Path file,
            Feedback feedback)
            throws IOException {
        InputException.requireWithin("--neurons", neurons, 2, MOST_NEURONS);

        TrialTable table = inputs.table();
        // Without onsets there is nothing to give times from, so the counts are of the delay where the mechanism shows.
        Optional<Delay> binned = delay.or(
                () -> table.labelNames().contains("onset_delay1") ? Optional.empty() : Optional.of(mechanism.delay()));
        SimulatedPopulation population =
                new SimulatedPopulation(ClassifiedTrials.fit(table, seed, feedback), mechanism, neurons, seed);
        SpikeRecording spikes = binned.isPresent() ? population.counts(binned.get()) : population.times();
        Results.writeFile(
                file,
                "simulate-spikes",
                inputs.files(),
                draft -> SpikeExport.write(spikes, ClassifiedTrials.names(table), draft));
        List<String> command = new ArrayList<>(List.of("spikes"));
        inputs.arguments().ifPresent(command::addAll);
        command.addAll(List.of(binned.isPresent() ? "--counts" : "--times", file.toString()));
        binned.ifPresent(in -> command.addAll(List.of("--delay", Integer.toString(in.number()))));
        feedback.result("Wrote " + neurons + " simulated units to " + file + ". To analyse them:");
        feedback.result("  " + CommandText.of(command));
    }
}
