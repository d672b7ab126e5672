package memwheel.fitting.spikes;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.fitting.inference.Draws;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.Progress;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.sampling.Sampler;
import memwheel.fitting.spikes.CuedTrial.Timing;
import memwheel.fitting.spikes.LinearDiscriminant.Question;
import memwheel.fitting.spikes.SpikeFindings.Position;
import memwheel.fitting.spikes.SpikeFindings.Share;
import memwheel.trials.Trial;

/** Runs every analysis that a recording allows. */
public final class SpikeAnalysis {
    public static final int DEFAULT_DRAWS = 400;

    /** The weights' coordinates are all but round from the start, so a short warm-up is enough. */
    private static final int WARM_UP = 150;

    private static final int CHAINS = 4;

    /** The time course has windows of this length, half overlapping, within half a second of a delay's onset. */
    private static final double WINDOW_SECONDS = 0.2;

    private static final int WINDOWS_EACH_WAY = 4;

    private final ClassifiedTrials behaviour;
    private final SpikeRecording recording;
    private final NeuralPopulation population;
    private final long seed;
    private final Workers workers;
    private final Progress progress;

    private final List<Share> shares = new ArrayList<>();
    private final List<Position> positions = new ArrayList<>();
    private final List<LinearDiscriminant> decoders = new ArrayList<>();
    private final List<RegionEffect> regions = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings;

    private SpikeAnalysis(
            ClassifiedTrials behaviour, SpikeRecording recording, long seed, Workers workers, Progress progress) {
        this.behaviour = behaviour;
        this.recording = recording;
        this.population = new NeuralPopulation(recording, behaviour.trials());
        this.seed = seed;
        this.workers = workers;
        this.progress = progress;
        this.warnings = new ArrayList<>(behaviour.warnings());
    }

    public static SpikeFindings run(
            ClassifiedTrials behaviour,
            SpikeRecording recording,
            int draws,
            long seed,
            int threads,
            Progress progress) {
        try (Workers workers = new Workers(threads)) {
            SpikeAnalysis analysis = new SpikeAnalysis(behaviour, recording, seed, workers, progress);
            List<Delay> delays = Stream.of(Delay.values())
                    .filter(analysis.population::covers)
                    .toList();
            for (Delay delay : delays) {
                Stream.of(Timing.values()).forEach(timing -> analysis.crossValidate(timing, delay));
            }
            delays.forEach(delay -> analysis.mixture(delay, new Sampler(CHAINS, WARM_UP, draws)));
            return analysis.findings();
        }
    }

    private SpikeFindings findings() {
        Trial first = behaviour.trials().get(0).trial();
        return new SpikeFindings(
                first.id(),
                behaviour.trials(),
                recording.simulated() || first.value("session_kind").equals("simulated"),
                population.neurons(),
                population.excluded(),
                List.copyOf(shares),
                List.copyOf(positions),
                List.copyOf(decoders),
                List.copyOf(regions),
                List.copyOf(notes),
                List.copyOf(warnings));
    }

    /** In the first delay only the retrospective task has shown colours. The second pools all the types of trial. */
    private void mixture(Delay delay, Sampler sampler) {
        Activity counts = population.bin(delay, trial -> delay == Delay.SECOND || trial.isPair(Timing.RETRO));
        if (counts.where(trial -> !trial.single()).size() < Folds.LEAST_TRIALS) {
            notes.add("Delay " + delay.number() + " has no neural mixture: it needs " + Folds.LEAST_TRIALS
                    + " trials on which two colours have been shown.");
            return;
        }
        SilentUnits.Imputed imputed = SilentUnits.impute(counts);
        Activity components = imputed.activity().map(Preprocessing.toComponents(imputed.activity()));
        notes.add("Delay " + delay.number() + ": the mixture was fitted to " + components.width()
                + " principal components on " + components.size() + " trials, with " + imputed.count()
                + " counts imputed in silent stretches.");
        NeuralMixture model = new NeuralMixture(delay, components.map(Preprocessing.standardizing(components)));
        AtomicInteger done = new AtomicInteger();
        String stage = "Sampling delay " + delay.number();
        Runnable listener = () -> progress.update(stage, done.incrementAndGet(), sampler.iterations());
        Draws draws = sampler.sample(model, Seeds.derive(seed, delay), workers, listener);
        List<Estimate> summaries = draws.summarise(model::shares);
        for (int k = 0; k < summaries.size(); k++) {
            shares.add(new Share(model.explanations().get(k), summaries.get(k)));
        }
        draws.warnings(summaries).forEach(warning -> warnings.add("in delay " + delay.number() + ", " + warning));
    }

    private void crossValidate(Timing timing, Delay delay) {
        Activity counts = population.bin(delay, trial -> trial.timing() == timing);
        if (counts.size() == 0) {
            return;
        }
        String where = "delay " + delay.number() + " of " + timing.label() + " trials";
        progress.update("Cross-validating " + where, 0, 1);
        if (delay == Delay.SECOND || timing == Timing.PRO) {
            LinearDiscriminant.of(Question.CUE, counts, timing, delay)
                    .ifPresentOrElse(decoders::add, () -> tooFew("trials to decode the cue", where));
        }
        if (delay == Delay.SECOND) {
            LinearDiscriminant.of(Question.ITEMS, counts, timing, delay)
                    .ifPresentOrElse(decoders::add, () -> tooFew("trials to decode the number of items", where));
        }
        List<Projection> ofUnits = Projection.of(counts, timing, delay, Preprocessing::standardizing);
        if (ofUnits.isEmpty()) {
            if (!ErrorExplanation.of(timing, delay).isEmpty()) {
                tooFew("likely correct or likely swap trials for the projection", where);
            }
            return;
        }
        ofUnits.forEach(projection -> regions.addAll(RegionEffect.of(projection, population.neurons(), seed)));
        positions.addAll(positions(counts, timing, delay, Double.NaN));
        if (recording instanceof SpikeRecording.Times) {
            workers.map(2 * WINDOWS_EACH_WAY + 1, window -> {
                        double middle = (window - WINDOWS_EACH_WAY) * WINDOW_SECONDS / 2;
                        Activity inWindow = population.window(
                                trial -> trial.isPair(timing),
                                trial -> delay.start(trial) + middle - WINDOW_SECONDS / 2,
                                WINDOW_SECONDS);
                        return positions(inWindow, timing, delay, middle);
                    })
                    .forEach(positions::addAll);
        }
    }

    private void tooFew(String what, String where) {
        notes.add("There are too few " + what + " in " + where + ".");
    }

    private static List<Position> positions(Activity counts, Timing timing, Delay delay, double seconds) {
        return Projection.of(counts, timing, delay, Preprocessing::toComponents).stream()
                .map(projection -> projection.at(seconds))
                .toList();
    }
}
