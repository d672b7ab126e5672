package memwheel.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.fit.Workers;
import memwheel.fit.optimising.Fitter;
import memwheel.model.HierarchicalModel;
import memwheel.model.LikelihoodModel;
import memwheel.model.Model;
import memwheel.model.Parameter;
import memwheel.model.Priors;
import memwheel.model.Trait;
import memwheel.model.Values;
import memwheel.model.catalog.ParameterSettings;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * Fits models to a whole trial table. It plans each model's jobs, and a model that takes a value from another's fit
 * has that one fitted during the planning. All other jobs then run together.
 */
public final class StudyFitter {
    private final TrialTable table;
    private final FitRequest request;
    private final ParameterSettings settings;
    private final Grouping grouping;
    private final JobRunner runner;
    private final OmissionLog ledger = new OmissionLog();

    private final Map<Model, List<FitJob>> plans = new LinkedHashMap<>();
    private final IdentityHashMap<FitJob, Outcome> finished = new IdentityHashMap<>();
    private final Map<String, Map<String, List<Fit>>> sourceFits = new HashMap<>();
    private final Set<String> fixesUsed = new HashSet<>();

    private StudyFitter(TrialTable table, FitRequest request, Workers workers) {
        this.table = table;
        this.request = request;
        this.settings = new ParameterSettings("--fix", request.fix());
        this.grouping = Grouping.of(table, request);
        this.runner = new JobRunner(request, grouping.pool(), workers);
    }

    /** Bad names and values in the request are an {@link InputException}. Poor data give skips and warnings. */
    public static StudyResult fit(TrialTable table, FitRequest request) {
        try (Workers workers = new Workers(request.threads())) {
            return new StudyFitter(table, request, workers).run();
        }
    }

    /** What {@link StudyResult#by} will be, for work that need not wait for the fits. */
    public static List<String> groupingColumns(TrialTable table, FitRequest request) {
        return Grouping.of(table, request).columns();
    }

    private StudyResult run() {
        List<CandidateModel> candidates = CandidateModel.chosen(table, request);
        List<LikelihoodModel> fitted = new ArrayList<>();
        for (CandidateModel candidate : candidates) {
            if (candidate.model() instanceof LikelihoodModel model) {
                fitted.add(model);
            }
        }
        settings.checkAgainst(fitted);
        for (CandidateModel candidate : candidates) {
            if (planned(candidate).isEmpty() && request.insist()) {
                throw new InputException(
                        "--model " + candidate.model().name(),
                        "these data cannot support it (" + String.join("; ", ledger.reasons(candidate.model())) + ")",
                        "leave it out, or see 'memwheel models' for what it needs");
            }
        }
        List<FitJob> jobs = new ArrayList<>();
        plans.values().forEach(jobs::addAll);
        finish("Fitting", jobs);
        noteWhatWentUnused(jobs);
        return result(jobs);
    }

    private StudyResult result(List<FitJob> jobs) {
        List<Outcome> outcomes = new ArrayList<>();
        ComparableFits comparisons = new ComparableFits();
        for (FitJob job : jobs) {
            Outcome outcome = finished.get(job);
            outcomes.add(outcome);
            if (outcome instanceof Fit fit) {
                comparisons.add(job.batch(), fit);
            }
        }
        outcomes.sort(Comparator.comparing(Outcome::unit));
        return new StudyResult(
                grouping.columns(),
                List.copyOf(outcomes),
                comparisons.all(),
                ledger.skipped(model -> !plans.getOrDefault(model, List.of()).isEmpty()),
                ledger.dropped(),
                ledger.notes());
    }

    private void finish(String stage, List<FitJob> jobs) {
        List<FitJob> waiting = new ArrayList<>(jobs);
        waiting.removeIf(finished::containsKey);
        List<Outcome> outcomes = runner.run(stage, waiting);
        for (int i = 0; i < waiting.size(); i++) {
            finished.put(waiting.get(i), outcomes.get(i));
        }
    }

    private List<FitJob> planned(CandidateModel candidate) {
        List<FitJob> jobs = plans.get(candidate.model());
        if (jobs == null) {
            jobs = plan(candidate, grouping, ledger);
            plans.put(candidate.model(), jobs);
        }
        return jobs;
    }

    private List<FitJob> plan(CandidateModel candidate, Grouping splits, OmissionLog account) {
        List<FitJob> jobs = new ArrayList<>();
        for (TrialBatch batch : new TrialSplitter(candidate, splits, account).split(table)) {
            if (candidate.model() instanceof LikelihoodModel model) {
                job(model, batch, account).ifPresent(jobs::add);
            } else {
                jobs.add(new FitJob(candidate.model(), batch, Values.NONE));
            }
        }
        return jobs;
    }

    private Optional<FitJob> job(LikelihoodModel model, TrialBatch batch, OmissionLog account) {
        List<Parameter> parameters = model.parameters(batch.design());
        Values fixed = settings.applyingTo(parameters);
        for (Parameter parameter : parameters) {
            if (fixed.has(parameter.name())) {
                fixesUsed.addAll(List.of(parameter.name(), parameter.alias()));
            }
            if (parameter.origin().isPresent()) {
                OptionalDouble value = given(parameter, batch.unit());
                if (value.isEmpty()) {
                    String wanted = parameter.origin().get().wanted();
                    account.skip(
                            model,
                            parameter.name() + " is not known; add " + wanted + ", or give it with --fix "
                                    + parameter.name() + "=VALUE",
                            List.of(batch.unit()));
                    return Optional.empty();
                }
                fixed = fixed.with(parameter.name(), value.getAsDouble());
            }
        }
        int free = Fitter.freeParameters(parameters, fixed);
        if (free > 0 && batch.trials().size() < free + 2) {
            account.skip(model, "too few trials; it needs at least " + (free + 2), List.of(batch.unit()));
        } else if (free > 0 && model.has(Trait.CUE_FEATURES) && batch.design().largestSetSize() == 1) {
            account.skip(model, "no non-targets", List.of(batch.unit()));
        } else {
            return Optional.of(new FitJob(model, batch, fixed));
        }
        return Optional.empty();
    }

    /** The value of a parameter that is never free: from the user, else from another fit, else from the literature. */
    private OptionalDouble given(Parameter parameter, FitUnit unit) {
        Parameter.Origin origin = parameter.origin().orElseThrow();
        String subject = parameter.name() + (unit.featureLabel().isEmpty() ? "" : " for " + unit.featureLabel());
        OptionalDouble typed = parameter.in(request.fix());
        if (typed.isPresent()) {
            ledger.note(parameter.name() + " is " + Decimals.significant(typed.getAsDouble(), 4) + ", from --fix");
            return typed;
        }
        Map<String, List<Fit>> byId = sourceFits(origin.model());
        boolean pooled = byId.containsKey("");
        for (Fit fit : byId.getOrDefault(pooled ? "" : unit.id(), List.of())) {
            if (fit.unit().features().equals(unit.features())) {
                double value = fit.values().get(origin.parameter());
                ledger.note(
                        pooled
                                ? subject + " is " + Decimals.significant(value, 4) + ", from the " + origin.wanted()
                                : subject + " is taken from each participant's " + origin.model()
                                        + " fit where it is not free");
                return OptionalDouble.of(value);
            }
        }
        origin.published()
                .ifPresent(value -> ledger.note(subject + " is " + Decimals.significant(value, 4)
                        + ", the published value, since there are no " + origin.wanted()));
        return origin.published();
    }

    /** By id, one fit of this model for each feature. The model is reported too, in the groups that were asked for. */
    private Map<String, List<Fit>> sourceFits(String name) {
        Map<String, List<Fit>> fits = sourceFits.get(name);
        if (fits == null) {
            CandidateModel source = new CandidateModel(request.registry().get(name), false);
            boolean hasTrials =
                    table.trials().stream().anyMatch(trial -> TrialSplitter.concerns(source.model(), trial));
            List<FitJob> whole = hasTrials ? plan(source, Grouping.NONE, new OmissionLog()) : List.of();
            List<FitJob> asReported = hasTrials ? planned(source) : List.of();
            List<FitJob> jobs = sizes(whole).equals(sizes(asReported)) ? asReported : whole;
            finish("Fitting " + name, jobs);
            fits = jobs.stream()
                    .map(finished::get)
                    .map(Fit.class::cast)
                    .collect(Collectors.groupingBy(fit -> fit.unit().id()));
            sourceFits.put(name, fits);
        }
        return fits;
    }

    private static List<Integer> sizes(List<FitJob> jobs) {
        return jobs.stream().map(job -> job.batch().responses()).toList();
    }

    private void noteWhatWentUnused(List<FitJob> jobs) {
        for (String name : request.fix().names()) {
            if (!fixesUsed.contains(name)) {
                ledger.note("--fix " + name + " had no effect, since no fit to these data has that parameter");
            }
        }
        if (request.priors() != Priors.NONE && jobs.stream().noneMatch(this::usesPriors)) {
            ledger.note("--priors had no effect, since none of these models has such priors");
        } else if (request.priors() != Priors.NONE) {
            ledger.note(
                    "priors took part in the estimates and intervals of the models that have them, but not in log_lik");
        }
        if (request.pool().isPresent() && jobs.stream().noneMatch(job -> job.model() instanceof HierarchicalModel)) {
            ledger.note("--pool had no effect, since none of these models is hierarchical");
        }
        int unused = 0;
        for (Trial trial : table.trials()) {
            unused += concernsAny(trial) ? 0 : 1;
        }
        if (unused > 0) {
            ledger.note("none of these models describes " + Wording.count(unused, "trial") + " of the table");
        }
    }

    private boolean usesPriors(FitJob job) {
        return job.model() instanceof LikelihoodModel model
                && model.logPrior(request.priors(), job.batch().design()).isPresent();
    }

    private boolean concernsAny(Trial trial) {
        for (Model model : plans.keySet()) {
            if (TrialSplitter.concerns(model, trial)) {
                return true;
            }
        }
        return false;
    }
}
