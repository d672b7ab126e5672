package memwheel.observer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import memwheel.experiment.Experiment;
import memwheel.files.InputException;
import memwheel.journal.SessionKind;
import memwheel.model.catalog.Responder;
import memwheel.study.Progress;
import memwheel.study.ResultCsv;
import memwheel.trials.Trial;

/**
 * A recovery study: simulated participants follow each of some models, and every model is fitted to each of them.
 *
 * @param trialCounts in rising order
 * @param repeats the participants simulated for each model and trial count
 */
public record Recovery(
        Experiment experiment,
        List<Source> sources,
        List<Integer> trialCounts,
        int repeats,
        long seed,
        List<Choice> choices,
        List<Estimates> estimates) {

    /** A model is told apart once it is chosen for this share of the participants who follow it. */
    public static final double RELIABLE = 0.9;

    /** A model that generates data, as it was typed and as it was read. */
    public record Source(String spec, Responder responder) {
        public String name() {
            return responder.modelName();
        }
    }

    /** A cell of the confusion matrix: the shares of one model's participants for whom a model was best by AIC and by BIC. */
    public record Choice(int trials, String generating, String fitted, double byAic, double byBic) {}

    /**
     * How well a quantity came back when its own model was fitted.
     *
     * @param part the set size or feature, where a participant has a fit for each
     * @param coverage the share of 95% intervals that held the true value; NaN if it has no intervals
     * @param atBound the share of fits in which it ended on a bound
     */
    public record Estimates(
            int trials,
            String model,
            String part,
            String parameter,
            double truth,
            double mean,
            double median,
            double sd,
            double coverage,
            double atBound) {
        public double bias() {
            return mean - truth;
        }
    }

    /** Runs the study. Each trial count extends the same participants' data, so the counts differ by trials alone. */
    public static Recovery run(
            Experiment experiment,
            List<String> specs,
            List<Integer> trialCounts,
            int repeats,
            long seed,
            Progress progress) {
        List<Source> sources = specs.stream()
                .map(spec -> new Source(spec, Responder.parse(spec)))
                .toList();
        if (sources.stream().map(Source::name).distinct().count() < sources.size()) {
            throw new InputException("--model", "a model is named twice", "run each set of its values in turn");
        }
        List<Integer> counts = trialCounts.stream().distinct().sorted().toList();
        List<Choice> choices = new ArrayList<>();
        List<Estimates> estimates = new ArrayList<>();
        for (int trials : counts) {
            for (Source source : sources) {
                ObserverModel mind = ObserverModel.of(source.spec(), experiment);
                List<List<Trial>> people = IntStream.rangeClosed(1, repeats)
                        .mapToObj(id -> Simulation.participant(
                                experiment, mind, Integer.toString(id), seed, OptionalInt.of(trials)))
                        .toList();
                String stage = source.name() + ", " + trials + " trials";
                RecoveryFits refit = new RecoveryFits(
                        source, people, seed, (fitting, done, total) -> progress.update(stage, done, total));
                choices.addAll(refit.choices(sources.stream().map(Source::name).toList()));
                estimates.addAll(refit.estimates());
            }
        }
        return new Recovery(experiment, sources, counts, repeats, seed, List.copyOf(choices), List.copyOf(estimates));
    }

    public List<String> models() {
        return sources.stream().map(Source::name).toList();
    }

    public Choice choice(int trials, String generating, String fitted) {
        return choices.stream()
                .filter(one -> one.trials == trials && one.generating.equals(generating) && one.fitted.equals(fitted))
                .findFirst()
                .orElseThrow();
    }

    /** The lowest share, over the models, of participants whose own model was chosen by AIC. */
    public double worstShare(int trials) {
        return Collections.min(
                models().stream().map(own -> choice(trials, own, own).byAic).toList());
    }

    /** The fewest trials, of those tried, from which on every model is told apart. */
    public Optional<Integer> trialsNeeded() {
        return trialCounts.stream()
                .filter(trials -> trialCounts.stream().allMatch(more -> more < trials || worstShare(more) >= RELIABLE))
                .findFirst();
    }

    /** Writes {@code confusion.csv} and {@code recovery.csv}. */
    public void writeCsv(Path folder) throws IOException {
        Files.createDirectories(folder);
        new ResultCsv<>(choices)
                .column("session_kind", choice -> SessionKind.SIMULATED)
                .column("trials", Choice::trials)
                .column("generating_model", Choice::generating)
                .column("fitted_model", Choice::fitted)
                .column("best_by_aic", Choice::byAic)
                .column("best_by_bic", Choice::byBic)
                .write(folder.resolve("confusion.csv"));
        new ResultCsv<>(estimates)
                .column("session_kind", estimate -> SessionKind.SIMULATED)
                .column("trials", Estimates::trials)
                .column("model", Estimates::model)
                .column("part", Estimates::part)
                .column("parameter", Estimates::parameter)
                .column("truth", Estimates::truth)
                .column("mean", Estimates::mean)
                .column("bias", Estimates::bias)
                .column("median", Estimates::median)
                .column("sd", Estimates::sd)
                .column("coverage", Estimates::coverage)
                .column("at_bound", Estimates::atBound)
                .write(folder.resolve("recovery.csv"));
    }
}
