package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.fitting.formula.Covariates;
import memwheel.fitting.formula.Formula;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.model.DataRequirements;
import memwheel.fitting.model.HierarchicalModel;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ParameterSettings;
import memwheel.fitting.model.catalog.StandardAnalysis;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * Fits models to a whole trial table, each part by its own plan. A model that takes a value from another's fit has that
 * one fitted first, to the trials of any part. All other jobs then run together.
 */
public final class StudyFitter {
    /** One model's work on one part. */
    private record Assignment(ModelPlan plan, Model model) {}

    private final TrialTable table;
    private final FitRequest request;
    private final ParameterSettings settings;
    private final List<StudyPart> parts;
    private final JobRunner runner;
    private final OmissionLog omissions = new OmissionLog();
    private final Map<Assignment, List<FitJob>> planned = new LinkedHashMap<>();
    private final IdentityHashMap<FitJob, Outcome> finished = new IdentityHashMap<>();
    private final Map<String, Map<String, List<Fit>>> sourceFits = new HashMap<>();
    private final Set<String> fixesUsed = new HashSet<>();

    private StudyFitter(TrialTable table, FitRequest request, Workers workers) {
        this.table = table;
        this.request = request;
        this.settings = new ParameterSettings("--fix", request.fix());
        this.parts = StudyPart.of(table, request.plans());
        this.runner = new JobRunner(request, workers);
    }

    /** Bad names and values in the request are an {@link InputException}. Poor data give skips and warnings. */
    public static StudyResult fit(TrialTable table, FitRequest request) {
        List<Formula> formulas = Partition.of(table.trials(), request.plans()).keySet().stream()
                .flatMap(plan -> plan.formulas().formulas().stream())
                .toList();
        try (Workers workers = new Workers(request.threads())) {
            return new StudyFitter(Covariates.completed(table, formulas), request, workers).run();
        }
    }

    private StudyResult run() {
        request.asked().formulas().levels().declared().forEach(this::checkLevels);
        List<List<CandidateModel>> candidates = parts.stream()
                .map(part -> CandidateModel.of(part, table, request.registry()))
                .toList();
        List<Model> asked = request.registry().getAll(request.asked().models().orElse(List.of())).stream()
                .map(model -> CandidateModel.ableTo(table, model))
                .toList();
        Set<Model> models = new LinkedHashSet<>(asked);
        candidates.forEach(its -> its.forEach(candidate -> models.add(candidate.model())));
        settings.checkAgainst(models.stream()
                .filter(LikelihoodModel.class::isInstance)
                .map(LikelihoodModel.class::cast)
                .toList());
        for (int i = 0; i < parts.size(); i++) {
            StudyPart part = parts.get(i);
            FormulaPlanner.checkUsed(
                    part.plan().formulas(),
                    candidates.get(i).stream()
                            .flatMap(candidate -> assign(candidate, part).stream())
                            .toList());
        }
        List<FitJob> jobs = planned.values().stream().flatMap(List::stream).toList();
        Set<Model> fitted = jobs.stream().map(FitJob::model).collect(Collectors.toSet());
        models.stream()
                .filter(model -> !fitted.contains(model))
                .forEach(model -> account(model, asked.contains(model)));
        finish("Fitting", jobs);
        noteWhatWentUnused(jobs);
        return result(jobs, fitted);
    }

    /** A misspelt level would quietly go last, and turn the sign of an effect. */
    private void checkLevels(String typed, List<String> levels) {
        String column = Grouping.column("--levels", typed, table);
        new LevelOrder(Map.of(column, levels))
                .firstUndeclared(column, table.trials())
                .ifPresent(level -> {
                    throw new InputException(
                            "--levels " + typed,
                            "the level '" + level + "' is not in the list",
                            "list every level of the column");
                });
    }

    /** Gives the reason why a model is fitted nowhere, as an error if it was asked for by name. */
    private void account(Model model, boolean asked) {
        if (omissions.reasons(model).isEmpty()) {
            omissions.skip(model, "no " + DataRequirements.kindOfTrial(model), List.of());
        }
        if (asked) {
            throw new InputException(
                    "--model " + model.name(),
                    "these data cannot support it (" + String.join("; ", omissions.reasons(model)) + ")",
                    "leave it out, or see 'memwheel models' for what it needs");
        }
    }

    private StudyResult result(List<FitJob> jobs, Set<Model> fitted) {
        List<ComparableFits.Covered> fits = new ArrayList<>();
        for (FitJob job : jobs) {
            Outcome outcome = Objects.requireNonNull(finished.get(job));
            if (outcome.maximum().isPresent()) {
                fits.add(new ComparableFits.Covered(job.batch(), outcome));
            }
        }
        Map<ModelPlan, Function<Trial, Labels>> cells =
                parts.stream().collect(Collectors.toMap(StudyPart::plan, part -> part.cells(table)));
        return new StudyResult(
                parts.isEmpty() ? List.of() : parts.get(0).grouping().columns(),
                parts.isEmpty() ? LevelOrder.NONE : parts.get(0).grouping().order(),
                trial -> Objects.requireNonNull(cells.get(request.plans().apply(trial)))
                        .apply(trial),
                jobs.stream()
                        .map(finished::get)
                        .sorted(Comparator.comparing(Outcome::unit))
                        .toList(),
                ComparableFits.among(fits),
                omissions.skipped(fitted::contains),
                omissions.dropped(),
                omissions.notes());
    }

    private void finish(String stage, List<FitJob> jobs) {
        List<FitJob> waiting = new ArrayList<>(jobs);
        waiting.removeIf(finished::containsKey);
        List<Outcome> outcomes = runner.run(stage, waiting);
        for (int i = 0; i < waiting.size(); i++) {
            finished.put(waiting.get(i), outcomes.get(i));
        }
    }

    private List<FitJob> assign(CandidateModel candidate, StudyPart part) {
        Assignment assignment = new Assignment(part.plan(), candidate.model());
        List<FitJob> jobs = planned.get(assignment);
        if (jobs == null) {
            jobs = jobs(candidate, part, omissions);
            planned.put(assignment, jobs);
        }
        return jobs;
    }

    private List<FitJob> jobs(CandidateModel candidate, StudyPart part, OmissionLog log) {
        List<FitJob> jobs = new ArrayList<>();
        String pool = part.grouping().pool();
        for (TrialBatch batch : new TrialSplitter(candidate, part, log).split()) {
            if (candidate.withFormulas() && candidate.model() instanceof LikelihoodModel model) {
                jobs.addAll(new FormulaPlanner(model, part.plan().formulas(), own -> fixedValues(model, own, log), log)
                        .jobs(batch));
            } else if (candidate.model() instanceof LikelihoodModel model) {
                Priors priors = part.plan()
                        .priors()
                        .filter(those -> model.logPrior(those, batch.design()).isPresent())
                        .orElse(Priors.NONE);
                fixedValues(model, batch, log)
                        .ifPresent(fixed -> jobs.add(new FitJob.Plain(model, batch, fixed, priors, pool)));
            } else {
                jobs.add(new FitJob.Plain(candidate.model(), batch, Values.NONE, Priors.NONE, pool));
            }
        }
        return jobs;
    }

    /** The values of the parameters that are not free; empty, with the reason logged, if the batch cannot be fitted. */
    private Optional<Values> fixedValues(LikelihoodModel model, TrialBatch batch, OmissionLog log) {
        List<Parameter> parameters = model.parameters(batch.design());
        Values fixed = settings.applyingTo(parameters);
        for (Parameter parameter : parameters) {
            if (fixed.has(parameter.name())) {
                fixesUsed.addAll(List.of(parameter.name(), parameter.alias()));
            }
            if (parameter.origin().isPresent()) {
                OptionalDouble value = given(parameter, batch.unit());
                if (value.isEmpty()) {
                    boolean unnamed = batch.design().reported().contains(Feature.UNNAMED)
                            && parameter.origin().get().model().equals(StandardAnalysis.OF_PERCEPTION);
                    String cure =
                            (unnamed ? "say what was shown, as in --feature color, for the published value, or " : "")
                                    + "add " + parameter.origin().get().wanted() + ", or give it with --fix "
                                    + parameter.name();
                    log.skip(model, parameter.name() + " is not known; " + cure + "=VALUE", List.of(batch.unit()));
                    return Optional.empty();
                }
                fixed = fixed.with(parameter.name(), value.getAsDouble());
            }
        }
        int free = Fitter.freeParameters(parameters, fixed);
        if (free > 0 && batch.trials().size() < free + 2) {
            log.skip(model, "too few trials; it needs at least " + (free + 2), List.of(batch.unit()));
        } else if (free > 0 && model.has(Trait.CUE_FEATURES) && batch.design().largestSetSize() == 1) {
            log.skip(model, "no non-targets", List.of(batch.unit()));
        } else {
            return Optional.of(fixed);
        }
        return Optional.empty();
    }

    /** The value of a parameter that is never free: from the user, else from another fit, else from the literature. */
    private OptionalDouble given(Parameter parameter, FitUnit unit) {
        Parameter.Origin origin = parameter.origin().orElseThrow();
        String subject = parameter.name() + (unit.featureLabel().isEmpty() ? "" : " for " + unit.featureLabel());
        OptionalDouble typed = parameter.in(request.fix());
        if (typed.isPresent()) {
            omissions.note(parameter.name() + " is " + Decimals.significant(typed.getAsDouble(), 4) + ", from --fix");
            return typed;
        }
        Map<String, List<Fit>> byId = sourceFits(origin.model());
        boolean pooled = byId.containsKey("");
        for (Fit fit : byId.getOrDefault(pooled ? "" : unit.id(), List.of())) {
            if (fit.unit().features().equals(unit.features())) {
                double value = fit.values().get(origin.parameter());
                omissions.note(
                        pooled
                                ? subject + " is " + Decimals.significant(value, 4) + ", from the " + origin.wanted()
                                : subject + " is taken from each participant's " + origin.model()
                                        + " fit where it is not free");
                return OptionalDouble.of(value);
            }
        }
        origin.published()
                .ifPresent(value -> omissions.note(subject + " is " + Decimals.significant(value, 4)
                        + ", the published value, since there are no " + origin.wanted()));
        return origin.published();
    }

    /** By id, one fit of this model for each feature. The model is reported too, in the groups that were asked for. */
    private Map<String, List<Fit>> sourceFits(String name) {
        Map<String, List<Fit>> fits = sourceFits.get(name);
        if (fits == null) {
            CandidateModel source = CandidateModel.of(request.registry().get(name), false, ModelPlan.STANDARD);
            List<FitJob> whole = jobs(source, StudyPart.undivided(table), new OmissionLog());
            List<FitJob> asReported = parts.stream()
                    .filter(part -> part.concerns(source.model()))
                    .flatMap(part -> assign(CandidateModel.of(source.model(), false, part.plan()), part).stream())
                    .filter(FitJob.Plain.class::isInstance)
                    .toList();
            List<FitJob> jobs = sizes(whole).equals(sizes(asReported)) ? asReported : whole;
            finish("Fitting " + name, jobs);
            fits = Partition.of(
                    jobs.stream().map(job -> (Fit) finished.get(job)).toList(), Fit::id);
            sourceFits.put(name, fits);
        }
        return fits;
    }

    private static List<Integer> sizes(List<FitJob> jobs) {
        return jobs.stream().map(job -> job.batch().responses()).sorted().toList();
    }

    private void noteWhatWentUnused(List<FitJob> jobs) {
        for (String name : request.fix().names()) {
            if (!fixesUsed.contains(name)) {
                omissions.note("--fix " + name + " had no effect, since no fit to these data has that parameter");
            }
        }
        boolean withFormulas = jobs.stream().anyMatch(FitJob.WithFormulas.class::isInstance);
        if (withFormulas && request.bootstrap() > 0) {
            omissions.note("--bootstrap has no effect on a fit with formulas");
        }
        if (jobs.stream().anyMatch(job -> job instanceof FitJob.Plain plain && plain.priors() != Priors.NONE)) {
            omissions.note(
                    "priors took part in the estimates and intervals of the models that have them, but not in log_lik");
        } else if (withFormulas
                && parts.stream().anyMatch(part -> part.plan().priors().orElse(Priors.NONE) != Priors.NONE)) {
            omissions.note("the clinical priors have no effect on a fit with formulas");
        } else if (request.asked().priors().orElse(Priors.NONE) != Priors.NONE) {
            omissions.note("--priors had no effect, since none of these models has such priors");
        }
        if (request.asked().pool().isPresent()
                && jobs.stream().noneMatch(job -> job.model() instanceof HierarchicalModel)) {
            omissions.note("--pool had no effect, since none of these models is hierarchical");
        }
        if (jobs.stream()
                .flatMap(job -> job.batch().trials().stream())
                .anyMatch(trial -> trial instanceof ChoiceTrial choice
                        && choice.comparison().isEmpty())) {
            omissions.note(
                    "where the probe has no place on a circle, the models take every change to be half a turn, so their precision says only how often a stored item is misjudged");
        }
        long unused = parts.stream().mapToLong(this::undescribed).sum();
        if (unused > 0) {
            omissions.note("none of these models describes " + Wording.count(unused, "trial") + " of the table");
        }
    }

    private long undescribed(StudyPart part) {
        List<Model> models = planned.keySet().stream()
                .filter(assignment -> assignment.plan().equals(part.plan()))
                .map(Assignment::model)
                .toList();
        return part.table().trials().stream()
                .filter(trial -> trial.task() != Task.CHOICE)
                .filter(trial -> models.stream().noneMatch(model -> TrialSplitter.concerns(model, trial)))
                .count();
    }
}
