package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.inference.Coefficient;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.FitCriteria;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.inference.TermTest;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.SimilarityModel;
import memwheel.fitting.model.Values;
import memwheel.fitting.plan.FitJob;
import memwheel.fitting.plan.FitUnit;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/** What came of one job. A plain fit, a fit with formulas and a hierarchical fit differ only in how many cells they have. */
public final class Fit {

    /** With fewer trials for each, the likelihood ratio is not distributed as χ². */
    private static final int TRIALS_A_COEFFICIENT = 10;

    private final FitJob job;
    private final Solution solution;
    private final double heldOut;

    /** @param heldOut the cross-validated log-likelihood; NaN if there is none */
    public Fit(FitJob job, Solution solution, double heldOut) {
        this.job = job;
        this.solution = solution;
        this.heldOut = heldOut;
    }

    public FitJob job() {
        return job;
    }

    public Solution solution() {
        return solution;
    }

    public double heldOut() {
        return heldOut;
    }

    public FitUnit unit() {
        return job.unit();
    }

    /** The participant; empty if it is pooled over them. */
    public String id() {
        return unit().id();
    }

    public Model model() {
        return job.model();
    }

    /** In the order of the table. For a model of one report, each holds only the response that was used. */
    public List<Trial> trials() {
        return job.batch().trials();
    }

    /** Those of a fit by maximum likelihood. */
    public Optional<FitCriteria> criteria() {
        return solution.criteria().map(its -> its.withHeldOut(heldOut));
    }

    /** Whether its parameters were only evaluated, since all were fixed. */
    public boolean isAllFixed() {
        return solution.criteria().filter(its -> its.k() == 0).isPresent();
    }

    /** The model's parameters, free or not. */
    public List<Parameter> parameters() {
        return job.formulas().map(FormulaModel::parameters).orElse(List.of());
    }

    /** One cell's estimate on its link scale, where a share of exactly 0 is taken as half a trial. */
    public double onLink(Parameter parameter, double estimate) {
        return parameter.estimateOnLink(
                estimate, Math.max(1, trials().size() / solution.cells().size()));
    }

    /** Every parameter of a plain fit. */
    public Values values() {
        return solution.values();
    }

    /** Every parameter of a fit by maximum likelihood, on one trial. */
    public Values valuesOf(Trial trial) {
        return solution.parameters()
                .at(job.formulas().orElseThrow().point(trial), 1)
                .get(0);
    }

    /** The point estimates that hold in every cell: all of a plain fit's, and none of a posterior's. */
    public List<Estimate> estimates() {
        return solution.cells().stream()
                .filter(cell -> !job.isHierarchical())
                .flatMap(cell -> cell.estimates().stream())
                .filter(estimate -> solution.cells().size() == 1 || isConstant(estimate.name()))
                .distinct()
                .toList();
    }

    /** Whether a parameter is free, and by its formula the same in every cell. */
    public boolean isConstant(String parameter) {
        return job.formulas().stream()
                .anyMatch(model -> model.predictors().stream()
                        .anyMatch(one ->
                                one.name().equals(parameter) && one.isConstant() && !model.followsVaryingShare(one)));
    }

    public Optional<Estimate> estimate(String name) {
        return Estimate.find(estimates(), name);
    }

    /** The test of a coefficient's whole term. A level of a group has none. */
    public Optional<TermTest> testOf(Coefficient coefficient) {
        return solution.tests().stream()
                .filter(test -> test.df() > 0 && coefficient.group().names().isEmpty())
                .filter(test -> test.parameter().equals(coefficient.parameter())
                        && Set.of(test.term().label().split(":"))
                                .equals(Set.of(coefficient.term().split(":"))))
                .findFirst();
    }

    /** Whether any parameter ended on a bound. For a proportion at 0 that is common and harmless. */
    public boolean atBound() {
        return solution.cells().stream()
                .flatMap(cell -> cell.estimates().stream())
                .anyMatch(Estimate::atBound);
    }

    /** Reasons for caution, in plain words. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        job.formulas()
                .ifPresent(formulas ->
                        warnings.addAll(formulas.model().cautions(job.batch().design())));
        warnings.addAll(solution.warnings());
        int k = solution.criteria().map(FitCriteria::k).orElse(0);
        if (!solution.coefficients().isEmpty() && trials().size() < TRIALS_A_COEFFICIENT * k) {
            warnings.add("the estimates and tests are unreliable with fewer than " + TRIALS_A_COEFFICIENT
                    + " trials for each coefficient");
        } else if (k > 0 && trials().size() < FitJob.FEW_TRIALS) {
            warnings.add("the estimates are unreliable with fewer than " + FitJob.FEW_TRIALS + " trials");
        }
        for (Parameter parameter : parameters()) {
            if (!parameter.isShare()
                    && solution.cells().stream()
                            .flatMap(cell -> Estimate.find(cell.estimates(), parameter.name()).stream())
                            .anyMatch(Estimate::atBound)) {
                warnings.add(parameter.name() + " ended on a bound of its range");
            }
        }
        return warnings;
    }

    /** The warnings of some fits, each once, with where it applies. */
    public static List<String> warnings(List<Fit> fits) {
        Map<String, List<Fit>> byText = new LinkedHashMap<>();
        for (Fit fit : fits) {
            fit.warnings()
                    .forEach(text -> byText.computeIfAbsent(text, key -> new ArrayList<>())
                            .add(fit));
        }
        List<String> warnings = new ArrayList<>();
        byText.forEach((text, its) -> warnings.add(String.join(", ", modelsOf(its)) + ": " + text + " ("
                + FitUnit.describe(its.stream().map(Fit::unit).toList()) + ")"));
        return warnings;
    }

    /** The names of some fits' models, each once. */
    public static List<String> modelsOf(List<Fit> fits) {
        return fits.stream().map(fit -> fit.model().name()).distinct().toList();
    }

    private Optional<FittedTrials> fitted() {
        return job.formulas().map(formulas -> new FittedTrials(formulas, solution.parameters(), trials()));
    }

    /** Where each response came from; empty if the model does not say. Worked out anew on each call. */
    public List<Attribution> attributions() {
        return fitted().map(FittedTrials::attributions).orElse(List.of());
    }

    /** The same trials, answered this many times over, one pass after another. Empty for a method that cannot answer. */
    public List<Trial> simulate(int repeats, UniformRandomProvider rng) {
        return fitted().map(its -> its.simulate(repeats, rng)).orElse(List.of());
    }

    /** The model of a fit that has one value of each parameter, by maximum likelihood. */
    private Optional<LikelihoodModel> constant() {
        return job.formulas().filter(FormulaModel::isConstant).map(FormulaModel::model);
    }

    /** The fitted similarity by distance in radians, for the models that have one of their own. */
    public Optional<DoubleUnaryOperator> similarity() {
        return constant()
                .flatMap(model ->
                        (model instanceof ReportModel report ? report.core() : model) instanceof SimilarityModel similar
                                        && !similar.borrowsSimilarity()
                                ? Optional.of(similar.similarity(values()))
                                : Optional.empty());
    }

    /** The fitted tuning curve, scaled as similarity is, for the models that have one. */
    public Optional<DoubleUnaryOperator> tuning() {
        return constant().flatMap(model -> model.tuning(values()));
    }
}
