package memwheel.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import memwheel.experiment.Experiment;
import memwheel.experiment.ExperimentFile;
import memwheel.files.InputException;
import memwheel.io.Dataset;
import memwheel.io.table.MappingFile;
import memwheel.io.table.ReadingOptions;
import memwheel.model.catalog.ModelRegistry;
import memwheel.observer.ObserverModel;
import memwheel.observer.Simulation;
import memwheel.study.FitRequest;

/**
 * The way into the library. It is immutable, and may be shared between threads.
 *
 * <pre>{@code
 * Memwheel memwheel = Memwheel.standard();
 * Trials trials = memwheel.read(Path.of("trials.csv"));
 * for (FittedModel fit : memwheel.fit(trials).models("mixture3").run().fits()) {
 *     System.out.println(fit.id() + " " + fit.estimate("p_swap").value());
 * }
 * }</pre>
 */
public final class Memwheel {
    private final ModelRegistry registry;

    private Memwheel(ModelRegistry registry) {
        this.registry = registry;
    }

    /** With the models that {@code memwheel models} lists. */
    public static Memwheel standard() {
        return new Memwheel(ModelRegistry.standard());
    }

    /** With one more model, which can then be fitted, compared and simulated by its name. */
    public Memwheel with(CustomModel model) {
        return new Memwheel(registry.with(new CustomModelAdapter(model)));
    }

    public List<String> modelNames() {
        return registry.names();
    }

    /** Reads tables, session folders or folders of them, as {@code memwheel fit} does with no reading options. */
    public Trials read(Path... inputs) throws IOException {
        return read(List.of(inputs), ReadingOptions.NONE);
    }

    /** Reads with the options in a file, as {@code --mapping} does. */
    public Trials readWithMapping(Path mapping, Path... inputs) throws IOException {
        return read(List.of(inputs), checked(() -> MappingFile.read(mapping)));
    }

    private static Trials read(List<Path> inputs, ReadingOptions options) throws IOException {
        if (inputs.isEmpty()) {
            throw new IllegalArgumentException("there is nothing to read; give a file or a folder");
        }
        try {
            return new Trials(Dataset.of(inputs, options));
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** Begins a fit of exactly these trials. */
    public Fitting fit(Trials trials) {
        return new Fitting(trials.table(), FitRequest.builder().registry(registry));
    }

    /**
     * Simulates one session of an experiment for each participant. The trials are marked as simulated.
     *
     * @param experiment the path of an experiment file, or the name of a bundled one
     * @param model {@code NAME[:parameter=value,...]}; typical values stand in for the rest
     */
    public Trials simulate(String experiment, String model, int participants, long seed) {
        return checked(() -> {
            Experiment design = ExperimentFile.load(experiment);
            return new Trials(Simulation.study(design, ObserverModel.of(model, registry, design), participants, seed));
        });
    }

    static <T> T checked(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
