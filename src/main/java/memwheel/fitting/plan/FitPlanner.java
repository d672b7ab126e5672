package memwheel.fitting.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.fitting.formula.Covariates;
import memwheel.fitting.formula.Formula;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.model.ChoiceModel;
import memwheel.fitting.model.DataRequirements;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.catalog.StandardAnalysis;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * Says which fits a request needs of a table, in three stages: those that lend values to others, those that were asked for,
 * and those that test the splits. It fits nothing and remembers nothing, so each answer follows from the question alone.
 */
public final class FitPlanner {

    /** Splits into more cells than this are no factorial design, and would take long to test. */
    private static final int MOST_CELLS = 100;

    private final TrialTable table;
    private final FitRequest asked;

    private final List<TablePart> parts;
    private final List<List<CandidateModel>> candidates;
    private final List<Model> named;

    /** For trials that all follow one request. */
    public FitPlanner(TrialTable table, FitRequest asked) {
        this(table, asked, Map.of());
    }

    /**
     * Bad names and values are an {@link InputException}. Poor data give skips and warnings.
     *
     * @param asked what the user chose. A model named here that no trials can support is refused, not skipped
     * @param byExperiment the request of each experiment's trials, where that differs
     */
    public FitPlanner(TrialTable trials, FitRequest asked, Map<String, FitRequest> byExperiment) {
        this.asked = asked;

        table = Covariates.completed(
                trials,
                Stream.concat(Stream.of(asked), byExperiment.values().stream())
                        .flatMap(request -> request.formulas().formulas().stream())
                        .toList());
        List<TablePart> asAsked = TablePart.of(table, name -> byExperiment.getOrDefault(name, asked));
        candidates =
                asAsked.stream().map(part -> CandidateModel.of(part, table)).toList();
        parts = IntStream.range(0, asAsked.size())
                .mapToObj(i -> asAsked.get(i).pooledIfThin(candidates.get(i)))
                .toList();
        named = asked.registry().getAll(asked.models().orElse(List.of())).stream()
                .map(model -> CandidateModel.ableTo(table, model))
                .toList();
        new RequestChecks(asked, table).checkNames(models());
    }

    private Set<Model> models() {
        Set<Model> models = new LinkedHashSet<>(named);
        candidates.forEach(its -> its.forEach(candidate -> models.add(candidate.model())));
        return models;
    }

    /** With any columns that the formulas derive. */
    public TrialTable table() {
        return table;
    }

    /** How the trials fall into conditions. */
    public Conditions conditions() {
        Map<String, Function<Trial, Labels>> cells = new HashMap<>();
        for (TablePart part : parts) {
            Function<Trial, Labels> its = part.cells(table);
            part.table().trials().forEach(trial -> cells.putIfAbsent(trial.value("experiment"), its));
        }
        return new Conditions(
                parts.isEmpty() ? List.of() : parts.get(0).grouping().columns(),
                parts.isEmpty() ? LevelOrder.NONE : parts.get(0).grouping().order(),
                trial -> Objects.requireNonNull(cells.get(trial.value("experiment")))
                        .apply(trial),
                parts.stream().flatMap(TablePart::furtherFactors).distinct().toList(),
                parts.stream().flatMap(TablePart::incidentalFactors).distinct().toList());
    }

    /** The models from whose fits others take values, each after any that it takes values from itself. */
    public List<Model> lenders() {
        Set<Model> lenders = new LinkedHashSet<>();
        models().forEach(model -> addLenders(model, lenders));
        return List.copyOf(lenders);
    }

    private void addLenders(Model borrower, Set<Model> lenders) {
        if (borrower instanceof LikelihoodModel model && parts.stream().anyMatch(part -> part.concerns(model))) {
            for (Parameter parameter : model.parameters(Design.possible(model).get(0))) {
                parameter
                        .origin()
                        .filter(origin -> parameter.in(asked.fix()).isEmpty())
                        .map(origin -> asked.registry().get(origin.model()))
                        .filter(lender -> parts.stream().anyMatch(part -> part.concerns(lender)))
                        .ifPresent(lender -> {
                            addLenders(lender, lenders);
                            lenders.add(lender);
                        });
            }
        }
    }

    /** A lender's fits, one for each participant and feature, whatever the splits and experiments. */
    public List<FitJob> lending(Model lender, BorrowedValues borrowed) {
        FitRequest undivided =
                FitRequest.builder().fix(asked.fix()).intervals(false).build();
        return new JobMaker(undivided, borrowed, new OmissionLog())
                .jobs(
                        new CandidateModel(lender, false, false, lender.has(Trait.ONE_SET_SIZE)),
                        new TablePart(undivided, table, Grouping.of(table, undivided), 0),
                        List.of());
    }

    /** The fits that were asked for. Those of the lenders are among them, in the groups that were asked for. */
    public FitPlan plan(BorrowedValues borrowed) {
        OmissionLog log = new OmissionLog();
        List<Model> lenders = lenders();
        List<FitJob> jobs = new ArrayList<>();
        long undescribed = 0;
        for (int i = 0; i < parts.size(); i++) {
            TablePart part = parts.get(i);
            Map<Model, CandidateModel> tried = new LinkedHashMap<>();
            lenders.stream()
                    .filter(part::concerns)
                    .forEach(lender -> tried.put(lender, CandidateModel.of(lender, false, part)));
            candidates.get(i).forEach(candidate -> tried.put(candidate.model(), candidate));
            List<CloseItems> close = tried.keySet().stream().anyMatch(model -> model.has(Trait.NON_TARGETS))
                    ? CloseItems.in(part, table)
                    : List.of();
            log.withoutSwaps(close);
            if (!close.isEmpty()
                    && tried.keySet().stream()
                            .allMatch(model -> model.has(Trait.NON_TARGETS)
                                    || model.has(Trait.PERCEPTION)
                                    || model instanceof ChoiceModel)) {
                Model plain = CandidateModel.ableTo(table, asked.registry().get(StandardAnalysis.classifier(false)));
                tried.put(plain, CandidateModel.of(plain, false, part));
                log.note(plain.name() + " was added, since it needs no swaps");
            }
            if (part.acrossSetSizes()) {
                log.note(
                        "the fits are across set sizes, as with --ignore set_size, since many set sizes have fewer than "
                                + FitJob.FEW_TRIALS + " trials; --by set_size fits them apart");
            }
            JobMaker maker = new JobMaker(part.request(), borrowed, log);
            List<FitJob> own = tried.values().stream()
                    .flatMap(candidate -> maker.jobs(candidate, part, close).stream())
                    .toList();
            if (close.isEmpty()) {
                RequestChecks.checkUsed(part.request().formulas(), own);
            }
            jobs.addAll(own);
            undescribed += part.table().trials().stream()
                    .filter(trial -> trial.task() != Task.CHOICE)
                    .filter(trial -> tried.keySet().stream().noneMatch(model -> TrialSplitter.concerns(model, trial)))
                    .count();
        }
        Set<Model> unfitted = models();
        jobs.forEach(job -> unfitted.remove(job.model()));
        unfitted.forEach(model -> explain(model, log));
        new RequestChecks(asked, table).notes(jobs).forEach(log::note);
        if (undescribed > 0) {
            log.note("none of these models describes " + Wording.count(undescribed, "trial") + " of the table");
        }
        return log.plan(jobs);
    }

    /** This planner, unless the items are too close for a model with swaps. A simulation has no use for another model in its place. */
    public FitPlanner requiringSwaps() {
        named.stream()
                .filter(model -> model.has(Trait.NON_TARGETS))
                .findFirst()
                .ifPresent(model -> parts.stream()
                        .flatMap(part -> CloseItems.in(part, table).stream())
                        .findFirst()
                        .ifPresent(close -> {
                            throw new InputException(
                                    "--model " + model.name(),
                                    "swaps cannot be told: " + close.why(),
                                    "choose a model without swaps, or spread the items out");
                        }));
        return this;
    }

    /** Gives the reason why a model is fitted nowhere, as an error if it was asked for by name. */
    private void explain(Model model, OmissionLog log) {
        if (log.reasons(model).isEmpty()) {
            log.skip(model, "no " + DataRequirements.kindOfTrial(model), List.of());
        }
        if (named.contains(model) && !log.reasons(model).contains(CloseItems.REASON)) {
            throw new InputException(
                    "--model " + model.name(),
                    "these data cannot support it (" + String.join("; ", log.reasons(model)) + ")",
                    "leave it out, or see 'memwheel models' for what it needs");
        }
    }

    /**
     * The fits that test what some plain fits were split by. Fits apart by a and b are the formula {@code . ~ a * b}, so
     * their trials get that formula, and its tests.
     */
    public List<FitPlan> testing(List<FitJob> plain, BorrowedValues borrowed) {
        record Family(Model model, FitUnit unit, List<String> experiment) {}
        List<FitPlan> plans = new ArrayList<>();
        Partition.of(
                        plain,
                        job -> new Family(
                                job.model(),
                                undivided(job.unit()),
                                job.request().experiments()))
                .forEach((family, jobs) -> {
                    List<String> factors = Redundancy.removed(
                            jobs.get(0).unit().factors().names().stream()
                                    .filter(column ->
                                            !Conditions.NEVER_CROSSED.contains(column) && levels(jobs, column) > 1)
                                    .toList(),
                            jobs.stream()
                                    .map(job -> job.unit().factors())
                                    .distinct()
                                    .toList());
                    if (!factors.isEmpty()
                            && family.model instanceof LikelihoodModel model
                            && !model.has(Trait.POOLS_PARTICIPANTS)) {
                        plans.add(testing(model, family.unit, jobs, factors, borrowed));
                    }
                });
        return plans;
    }

    private FitPlan testing(
            LikelihoodModel model, FitUnit unit, List<FitJob> jobs, List<String> factors, BorrowedValues borrowed) {
        OmissionLog log = new OmissionLog();
        if (factors.stream().mapToDouble(column -> levels(jobs, column)).reduce(1, (a, b) -> a * b) > MOST_CELLS) {
            log.skip(model, Wording.list(factors) + " make more than " + MOST_CELLS + " cells", List.of(unit));
            return log.plan(List.of());
        }
        TrialBatch batch =
                TrialBatch.joined(unit, jobs.stream().map(FitJob::batch).toList());
        FormulaSet crossed = new FormulaSet(
                List.of(Formula.crossing(factors)), List.of(), unit.order().declaring(factors, batch.trials()));
        return log.plan(new JobMaker(jobs.get(0).request().estimatesOnly(), borrowed, log).jobs(model, batch, crossed));
    }

    private static FitUnit undivided(FitUnit unit) {
        List<String> columns = unit.groups().names();
        List<String> kept = columns.stream()
                .map(column -> Conditions.NEVER_CROSSED.contains(column)
                        ? unit.groups().get(column)
                        : "")
                .toList();
        return new FitUnit("", new Labels(columns, kept), OptionalInt.empty(), unit.features(), unit.order());
    }

    private static long levels(List<FitJob> jobs, String column) {
        return jobs.stream()
                .map(job -> job.unit().factors().get(column))
                .distinct()
                .filter(level -> !Covariates.canonical(level.strip()).isEmpty())
                .count();
    }
}
