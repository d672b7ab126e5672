package memwheel.study;

import java.util.List;
import java.util.Optional;
import memwheel.files.InputException;
import memwheel.fit.sampling.Sampler;
import memwheel.model.Priors;
import memwheel.model.Values;
import memwheel.model.catalog.ModelRegistry;

/**
 * What to fit, and how. Make one with {@link #builder}.
 *
 * @param models by name; empty for the standard models that the data allow
 * @param insist a model that the data cannot support at all is refused, not skipped
 * @param by columns whose values get separate fits
 * @param fix parameter values that are not to be fitted
 * @param bootstrap how many resamples make the intervals; 0 for profile likelihood
 * @param draws how many draws each chain of a sampled model keeps
 * @param pool the column over which a hierarchical model pools within each participant; empty to pool participants
 */
public record FitRequest(
        ModelRegistry registry,
        List<String> models,
        boolean insist,
        List<String> by,
        Values fix,
        long seed,
        int threads,
        boolean intervals,
        int bootstrap,
        Priors priors,
        int draws,
        Optional<String> pool,
        Progress progress) {

    public FitRequest {
        models = List.copyOf(models);
        by = List.copyOf(by);
        requireWithin("--threads", threads, 1, 1024);
        requireWithin("--draws", draws, 20, 100_000);
        if (bootstrap != 0) {
            requireWithin("--bootstrap", bootstrap, 20, 100_000);
            if (!intervals) {
                throw new InputException(
                        "--bootstrap", "it makes intervals, which --no-intervals turns off", "give only one");
            }
        }
    }

    private static void requireWithin(String flag, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InputException(flag, value + " is out of range", "give a number from " + least + " to " + most);
        }
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Begins as the standard models with profile intervals, seed 1 and every processor. */
    public static final class Builder {
        private ModelRegistry registry = ModelRegistry.standard();
        private List<String> models = List.of();
        private boolean insist;
        private List<String> by = List.of();
        private Values fix = Values.NONE;
        private long seed = 1;
        private int threads = Runtime.getRuntime().availableProcessors();
        private boolean intervals = true;
        private int bootstrap;
        private Priors priors = Priors.NONE;
        private int draws = Sampler.DEFAULT_DRAWS;
        private Optional<String> pool = Optional.empty();
        private Progress progress = Progress.SILENT;

        private Builder() {}

        public Builder registry(ModelRegistry registry) {
            this.registry = registry;
            return this;
        }

        /** These models, or an error if the data cannot support one of them. */
        public Builder models(List<String> names) {
            models = names;
            insist = !names.isEmpty();
            return this;
        }

        /** These models, skipping with a reason any that the data cannot support. */
        public Builder preferredModels(List<String> names) {
            models = names;
            insist = false;
            return this;
        }

        public Builder by(List<String> columns) {
            by = columns;
            return this;
        }

        public Builder fix(Values values) {
            fix = values;
            return this;
        }

        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        public Builder threads(int threads) {
            this.threads = threads;
            return this;
        }

        public Builder intervals(boolean wanted) {
            intervals = wanted;
            return this;
        }

        public Builder bootstrap(int resamples) {
            bootstrap = resamples;
            return this;
        }

        public Builder priors(Priors priors) {
            this.priors = priors;
            return this;
        }

        public Builder draws(int draws) {
            this.draws = draws;
            return this;
        }

        public Builder pool(String column) {
            pool = Optional.of(column);
            return this;
        }

        public Builder progress(Progress progress) {
            this.progress = progress;
            return this;
        }

        public FitRequest build() {
            return new FitRequest(
                    registry, models, insist, by, fix, seed, threads, intervals, bootstrap, priors, draws, pool,
                    progress);
        }
    }
}
