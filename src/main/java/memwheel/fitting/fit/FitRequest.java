package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import memwheel.files.InputException;
import memwheel.fitting.formula.Formula;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.formula.PriorSetting;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.trials.Trial;

/**
 * What to fit, and how. Make one with {@link #builder}.
 *
 * @param asked what the user chose. A model named here that no trials can support is refused, not skipped
 * @param plans the plan of each trial, which is the one asked for unless {@link #following} gives others
 * @param fix parameter values that are not to be fitted
 * @param bootstrap how many resamples make the intervals; 0 for profile likelihood
 * @param draws how many draws each chain of a sampled model keeps, if not the usual number
 * @param folds those of a cross-validation; 0 for none
 */
public record FitRequest(
        ModelRegistry registry,
        ModelPlan asked,
        Function<Trial, ModelPlan> plans,
        Values fix,
        long seed,
        int threads,
        boolean intervals,
        int bootstrap,
        OptionalInt draws,
        int folds,
        Progress progress) {

    public FitRequest {
        InputException.requireWithin("--threads", threads, 1, 1024);
        draws.ifPresent(count -> InputException.requireWithin("--draws", count, 20, 100_000));
        if (folds != 0) {
            InputException.requireWithin("--cross-validate", folds, 2, 100);
        }
        if (bootstrap != 0) {
            InputException.requireWithin("--bootstrap", bootstrap, 20, 100_000);
            if (!intervals) {
                throw new InputException(
                        "--bootstrap", "it makes intervals, which --no-intervals turns off", "give only one");
            }
        }
    }

    public static Builder builder() {
        return new Builder();
    }

    public FitRequest following(Function<Trial, ModelPlan> others) {
        return new FitRequest(
                registry, asked, others, fix, seed, threads, intervals, bootstrap, draws, folds, progress);
    }

    /** The same splits, priors and fixed values for the estimates of these models alone, wherever they suit. */
    public FitRequest estimatesOf(List<String> models) {
        Function<Trial, ModelPlan> narrowed = plans.andThen(plan -> plan.withModels(models));
        return new FitRequest(
                registry, ModelPlan.STANDARD, narrowed, fix, seed, threads, false, 0, draws, 0, Progress.SILENT);
    }

    /** Begins as the standard models with profile intervals, seed 1 and every processor. */
    public static final class Builder {
        private ModelRegistry registry = ModelRegistry.standard();
        private Optional<List<String>> models = Optional.empty();
        private Optional<List<String>> by = Optional.empty();
        private Optional<Priors> priors = Optional.empty();
        private Optional<String> pool = Optional.empty();
        private Values fix = Values.NONE;
        private long seed = 1;
        private int threads = Runtime.getRuntime().availableProcessors();
        private boolean intervals = true;
        private int bootstrap;
        private OptionalInt draws = OptionalInt.empty();
        private int folds;
        private final List<Formula> formulas = new ArrayList<>();
        private final List<PriorSetting> priorSettings = new ArrayList<>();
        private LevelOrder levels = LevelOrder.NONE;
        private Progress progress = Progress.SILENT;

        private Builder() {}

        public Builder registry(ModelRegistry registry) {
            this.registry = registry;
            return this;
        }

        /** No names leave the choice open. */
        public Builder models(List<String> names) {
            models = names.isEmpty() ? Optional.empty() : Optional.of(List.copyOf(names));
            return this;
        }

        /** No columns, or only blank ones, pool over those that a plan would split by. */
        public Builder by(List<String> columns) {
            by = Optional.of(
                    columns.stream().filter(column -> !column.isBlank()).toList());
            return this;
        }

        public Builder priors(Priors priors) {
            this.priors = Optional.of(priors);
            return this;
        }

        public Builder pool(String column) {
            pool = Optional.of(column);
            return this;
        }

        /** Holds these parameters, beside those that are held already. */
        public Builder fix(Values values) {
            values.names().forEach(name -> fix = fix.with(name, values.get(name)));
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

        public Builder draws(int draws) {
            this.draws = OptionalInt.of(draws);
            return this;
        }

        /** Adds a formula, or several with semicolons between them. */
        public Builder formula(String text) {
            formulas.addAll(Formula.parse(text));
            return this;
        }

        /** Sets a prior of a hierarchical fit, as in {@code kappa ~ normal(2, 0.5)}. */
        public Builder prior(String text) {
            priorSettings.add(PriorSetting.parse(text));
            return this;
        }

        /** Declares these factors, beside those that are declared already. */
        public Builder levels(LevelOrder more) {
            levels = more.or(levels);
            return this;
        }

        public Builder folds(int folds) {
            this.folds = folds;
            return this;
        }

        public Builder progress(Progress progress) {
            this.progress = progress;
            return this;
        }

        public FitRequest build() {
            ModelPlan asked =
                    new ModelPlan("", models, by, priors, pool, new FormulaSet(formulas, priorSettings, levels));
            return new FitRequest(
                    registry, asked, trial -> asked, fix, seed, threads, intervals, bootstrap, draws, folds, progress);
        }
    }
}
