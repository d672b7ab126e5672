package memwheel.fitting.plan;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.fitting.formula.Formula;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.formula.PriorSetting;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.trials.TrialTable;

/**
 * All that can be asked of a fit, whether by flags, a study file, an experiment file, the library or {@code power}. What is
 * absent is left open. Make one with {@link #builder}.
 *
 * @param models by name; absent for the standard models that the trials allow
 * @param by columns whose values get separate fits
 * @param ignore columns that are not to split the fits, though a model or an experiment would split them
 * @param incidental columns that may be factors, but that their experiment does not balance
 * @param pool the column that a model which is a hierarchy pools over within each participant; absent to pool participants
 * @param fix parameter values that are not to be fitted
 * @param bootstrap how many resamples make the intervals; 0 for profile likelihood
 * @param draws how many draws each chain of a hierarchical fit keeps, if not the usual number
 * @param folds those of a cross-validation; 0 for none
 * @param experiments paths or names of experiments, whose analyses apply to the trials that name them
 * @param exclude the checks by which sessions are left out
 * @param correlate lists of names, each x, y and any variables to partial out
 * @param smallest by parameter or measure, the least difference that would matter
 * @param reliability how many random splits estimate reliabilities; 0 for none
 */
public record FitRequest(
        ModelRegistry registry,
        Optional<List<String>> models,
        Optional<List<String>> by,
        List<String> ignore,
        List<String> incidental,
        FormulaSet formulas,
        Optional<Priors> priors,
        Optional<String> pool,
        Values fix,
        boolean intervals,
        int bootstrap,
        OptionalInt draws,
        int folds,
        List<String> experiments,
        List<String> exclude,
        boolean excludeChance,
        List<List<String>> correlate,
        List<ContrastRequest> contrasts,
        Values smallest,
        int reliability,
        long seed,
        int threads) {

    /** The standard models with profile intervals, seed 1 and every processor. */
    public static final FitRequest STANDARD = new FitRequest(
            ModelRegistry.standard(),
            Optional.empty(),
            Optional.empty(),
            List.of(),
            List.of(),
            FormulaSet.NONE,
            Optional.empty(),
            Optional.empty(),
            Values.NONE,
            true,
            0,
            OptionalInt.empty(),
            0,
            List.of(),
            List.of(),
            false,
            List.of(),
            List.of(),
            Values.NONE,
            0,
            1,
            Runtime.getRuntime().availableProcessors());

    public FitRequest {
        InputException.requireWithin("--threads", threads, 1, 1024);
        draws.ifPresent(count -> InputException.requireWithin("--draws", count, 20, 100_000));
        if (folds != 0) {
            InputException.requireWithin("--cross-validate", folds, 2, 100);
        }
        if (reliability != 0) {
            InputException.requireWithin("--reliability", reliability, 2, 1000);
        }
        if (bootstrap != 0) {
            InputException.requireWithin("--bootstrap", bootstrap, 20, 100_000);
            if (!intervals) {
                throw new InputException(
                        "--bootstrap", "it makes intervals, which --no-intervals turns off", "give only one");
            }
        }
        for (String name : smallest.names()) {
            if (!(smallest.get(name) > 0)) {
                throw new InputException(
                        "--smallest " + name,
                        "a size must be above 0",
                        "give the least difference that would matter, in either direction");
            }
        }
        for (List<String> names : correlate) {
            if (names.size() < 2 || names.size() > 8) {
                throw new InputException(
                        "--correlate " + String.join(",", names),
                        "two to eight different names are needed",
                        "write it as in --correlate MODEL:PARAMETER,age");
            }
        }
    }

    public static Builder builder() {
        return STANDARD.toBuilder();
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /**
     * This request, with an experiment's for whatever it leaves open. Formulas go with the models and splits that they were
     * written for: the experiment's are dropped if any of the three is given, and the user's drop the experiment's splits and
     * those of its models that they say nothing about.
     */
    public FitRequest over(FitRequest experiment) {
        boolean typed = !formulas.formulas().isEmpty();
        FormulaSet named = replacesFormulas() ? FormulaSet.NONE : experiment.formulas;
        Builder merged = toBuilder()
                .formulas(new FormulaSet(
                        typed ? formulas.formulas() : named.formulas(),
                        Stream.concat(named.priors().stream(), formulas.priors().stream())
                                .toList(),
                        formulas.levels().or(experiment.formulas.levels())))
                .ignore(experiment.ignore)
                .incidental(experiment.incidental)
                .experiments(experiment.experiments);
        merged.models(models.orElseGet(() -> registry.getAll(experiment.models.orElse(List.of())).stream()
                .filter(model -> formulas.named().isEmpty() || formulas.concerns(model))
                .map(Model::name)
                .toList()));
        List<String> splits = by.orElse(typed ? List.of() : experiment.columns());
        merged.by(splits);
        priors.or(() -> experiment.priors).ifPresent(merged::priors);
        pool.or(() -> experiment.pool.filter(column -> splits.stream().noneMatch(column::equalsIgnoreCase)))
                .ifPresent(merged::pool);
        return merged.build();
    }

    /** Whether it sets an experiment's formulas aside. */
    public boolean replacesFormulas() {
        return models.isPresent() || by.isPresent() || !formulas.formulas().isEmpty();
    }

    /** The same fits, with nothing but their estimates. */
    public FitRequest estimatesOnly() {
        return toBuilder().bootstrap(0).intervals(false).folds(0).build();
    }

    /** Those that split the fits. */
    public List<String> columns() {
        return by.orElse(List.of()).stream().filter(column -> !ignores(column)).toList();
    }

    public boolean ignores(String column) {
        return ignore.stream().anyMatch(column::equalsIgnoreCase);
    }

    /** With the order that a whole table gives the levels of its columns, so that no part of that can give another. */
    public FitRequest observing(TrialTable table) {
        Set<String> named = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        named.addAll(columns());
        for (Formula formula : formulas.formulas()) {
            formula.predictors().forEach(predictor -> named.add(predictor.column()));
            formula.varying().forEach(part -> named.addAll(part.group()));
        }
        List<String> columns = Stream.concat(table.labelNames().stream(), Stream.of("cue", "task"))
                .filter(named::contains)
                .toList();
        return toBuilder()
                .levels(formulas.levels().observing(columns, table.trials()))
                .build();
    }

    /** The flags that ask for this. They leave out what changes no result, such as the threads. */
    public List<String> flags() {
        return FitOption.flags(this, List.of(FitOption.values()));
    }

    /** Makes a request from another. */
    public static final class Builder {
        private ModelRegistry registry;
        private Optional<List<String>> models;
        private Optional<List<String>> by;
        private List<String> ignore;
        private List<String> incidental;
        private FormulaSet formulas;
        private Optional<Priors> priors;
        private Optional<String> pool;
        private Values fix;
        private boolean intervals;
        private int bootstrap;
        private OptionalInt draws;
        private int folds;
        private List<String> experiments;
        private List<String> exclude;
        private boolean excludeChance;
        private List<List<String>> correlate;
        private List<ContrastRequest> contrasts;
        private Values smallest;
        private int reliability;
        private long seed;
        private int threads;

        private Builder(FitRequest from) {
            registry = from.registry;
            models = from.models;
            by = from.by;
            ignore = from.ignore;
            incidental = from.incidental;
            formulas = from.formulas;
            priors = from.priors;
            pool = from.pool;
            fix = from.fix;
            intervals = from.intervals;
            bootstrap = from.bootstrap;
            draws = from.draws;
            folds = from.folds;
            experiments = from.experiments;
            exclude = from.exclude;
            excludeChance = from.excludeChance;
            correlate = from.correlate;
            contrasts = from.contrasts;
            smallest = from.smallest;
            reliability = from.reliability;
            seed = from.seed;
            threads = from.threads;
        }

        private static <T> List<T> joined(List<T> first, List<T> more) {
            return Stream.concat(first.stream(), more.stream()).toList();
        }

        public Builder registry(ModelRegistry others) {
            registry = others;
            return this;
        }

        /** No names leave the choice open. */
        public Builder models(List<String> names) {
            models = names.isEmpty() ? Optional.empty() : Optional.of(List.copyOf(names));
            return this;
        }

        /** No columns, or only blank ones, pool over those that an experiment would split by. */
        public Builder by(List<String> columns) {
            by = Optional.of(columns.stream()
                    .map(String::strip)
                    .filter(column -> !column.isEmpty())
                    .distinct()
                    .toList());
            return this;
        }

        public Builder ignore(List<String> more) {
            ignore = joined(ignore, more.stream().map(String::strip).toList());
            return this;
        }

        public Builder incidental(List<String> columns) {
            incidental = List.copyOf(columns);
            return this;
        }

        public Builder formulas(FormulaSet others) {
            formulas = others;
            return this;
        }

        /** Adds a formula, or several with semicolons between them. */
        public Builder formula(String text) {
            return formulas(formulas.with(joined(formulas.formulas(), Formula.parse(text))));
        }

        /** Sets a prior of a hierarchical fit, as in {@code kappa ~ normal(2, 0.5)}. */
        public Builder prior(String text) {
            return formulas(new FormulaSet(
                    formulas.formulas(),
                    joined(formulas.priors(), List.of(PriorSetting.parse(text))),
                    formulas.levels()));
        }

        /** Declares these factors, beside those that are declared already. */
        public Builder levels(LevelOrder more) {
            return formulas(new FormulaSet(formulas.formulas(), formulas.priors(), more.or(formulas.levels())));
        }

        public Builder priors(Priors named) {
            priors = Optional.of(named);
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

        public Builder intervals(boolean wanted) {
            intervals = wanted;
            return this;
        }

        public Builder bootstrap(int resamples) {
            bootstrap = resamples;
            return this;
        }

        public Builder draws(int perChain) {
            draws = OptionalInt.of(perChain);
            return this;
        }

        public Builder folds(int count) {
            folds = count;
            return this;
        }

        public Builder experiments(List<String> names) {
            experiments = List.copyOf(names);
            return this;
        }

        public Builder exclude(List<String> more) {
            exclude = joined(exclude, more);
            return this;
        }

        public Builder excludeChance() {
            excludeChance = true;
            return this;
        }

        /** Adds a correlation. */
        public Builder correlate(List<String> names) {
            correlate = joined(
                    correlate,
                    List.of(names.stream().map(String::strip).distinct().toList()));
            return this;
        }

        /** Adds a contrast, as in {@code set_size: 6 - 3 | cue}. */
        public Builder contrast(String text) {
            contrasts = joined(contrasts, List.of(ContrastRequest.parse(text)));
            return this;
        }

        public Builder smallest(Values sizes) {
            sizes.names().forEach(name -> smallest = smallest.with(name, sizes.get(name)));
            return this;
        }

        public Builder reliability(int splits) {
            reliability = splits;
            return this;
        }

        public Builder seed(long value) {
            seed = value;
            return this;
        }

        public Builder threads(int count) {
            threads = count;
            return this;
        }

        /** Gives every column that is named so far another name. */
        public Builder renamed(UnaryOperator<String> name) {
            formulas = formulas.renamed(name);
            by = by.map(columns -> columns.stream().map(name).toList());
            ignore = ignore.stream().map(name).toList();
            pool = pool.map(name);
            contrasts =
                    contrasts.stream().map(contrast -> contrast.renamed(name)).toList();
            return this;
        }

        public FitRequest build() {
            return new FitRequest(
                    registry,
                    models,
                    by,
                    ignore,
                    incidental,
                    formulas,
                    priors,
                    pool,
                    fix,
                    intervals,
                    bootstrap,
                    draws,
                    folds,
                    experiments,
                    exclude,
                    excludeChance,
                    correlate,
                    contrasts,
                    smallest,
                    reliability,
                    seed,
                    threads);
        }
    }
}
