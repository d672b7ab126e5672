package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import memwheel.circular.Seeds;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.inference.CellEstimates;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.Intervals;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.inference.TrialOrder;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.regression.MaximumLikelihood;
import memwheel.fitting.inference.regression.MultilevelSampler;
import memwheel.fitting.inference.sampling.Sampler;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.Estimator;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.plan.FitJob;
import memwheel.fitting.plan.FitRequest;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/**
 * Does one job, by the method that its formulas call for. It has a seed of its own, so the result does not depend on what
 * else is run.
 */
record JobSolver(FitJob job, Workers workers, Predicate<String> tested) {
    /** A formula has many coefficients, and with fewer draws one of their R-hats would often pass 1.01 by chance. */
    private static final int DRAWS = 1000;

    /** The coordinates are standardised, which leaves little to tune. */
    private static final int WARMUP = 300;

    private static final double ACCEPTANCE = 0.8;

    Sampler sampler() {
        OptionalInt draws = job.request().draws();
        return job.model().hierarchy().isPresent()
                ? Sampler.withDraws(draws.orElse(Sampler.DEFAULT_DRAWS))
                : new Sampler(4, WARMUP, draws.orElse(DRAWS), ACCEPTANCE);
    }

    /** @param listener is told of each iteration of a sampler */
    Fit solve(Runnable listener) {
        List<Trial> trials = job.batch().trials();
        if (job.model() instanceof Estimator estimator) {
            return new Fit(job, estimated(estimator.estimate(Recall.all(TrialOrder.sorted(trials)))), Double.NaN);
        }
        FormulaModel formulas = job.formulas().orElseThrow();
        Solution solution = job.isHierarchical()
                ? sampled(trials, listener)
                : withSwaps(maximum().fit(trials, intervals()), formulas);
        double heldOut = new CrossValidation(
                        job.request().folds(), job.request().seed())
                .of(
                        trials,
                        (training, tested) -> new FittedTrials(
                                        formulas,
                                        job.isHierarchical()
                                                ? sampled(training, () -> {}).parameters()
                                                : maximum().parameters(training),
                                        tested)
                                .logPredictive());
        return new Fit(job, solution, heldOut);
    }

    private long seed() {
        return Seeds.derive(job.request().seed(), job.model().name(), job.unit().describe());
    }

    private Solution sampled(List<Trial> trials, Runnable listener) {
        return new MultilevelSampler(sampler(), seed(), workers, listener)
                .sample(job.formulas().orElseThrow(), trials, job.fixed(), job.priors());
    }

    private MaximumLikelihood maximum() {
        return new MaximumLikelihood(
                job.formulas().orElseThrow(),
                job.batch().design(),
                job.fixed().values().iterator().next(),
                job.priors(),
                tested);
    }

    private Intervals intervals() {
        FitRequest request = job.request();
        if (request.bootstrap() > 0) {
            return new Intervals.Bootstrap(request.bootstrap(), seed(), workers);
        }
        return request.intervals() ? Intervals.PROFILE : Intervals.NONE;
    }

    /** Where swaps come from the cue, their share is no parameter, but the mean of each trial's chance (Lugtmeijer's equation 20). */
    private Solution withSwaps(Solution solution, FormulaModel formulas) {
        if (!(job.model() instanceof ReportModel && job.model().has(Trait.CUE_FEATURES))) {
            return solution;
        }
        Map<Labels, List<Attribution>> byCell = Partition.of(
                new FittedTrials(formulas, solution.parameters(), job.batch().trials()).attributions(),
                one -> formulas.cell(formulas.point(one.trial())));
        List<CellEstimates> cells = new ArrayList<>();
        for (CellEstimates cell : solution.cells()) {
            List<Estimate> estimates = new ArrayList<>(cell.estimates());
            byCell.getOrDefault(cell.levels(), List.of()).stream()
                    .mapToDouble(one -> one.sources().swap())
                    .sorted()
                    .average()
                    .ifPresent(share -> estimates.add(Estimate.of("p_swap", Estimate.Role.DERIVED, share)));
            cells.add(cell.with(estimates));
        }
        return solution.with(cells, solution.coefficients());
    }

    private static Solution estimated(Estimator.Findings found) {
        Values values = found.values();
        List<Estimate> estimates = new ArrayList<>();
        values.names().forEach(name -> estimates.add(Estimate.of(name, Estimate.Role.DERIVED, values.get(name))));
        for (int bin = 0; bin < found.density().size(); bin++) {
            estimates.add(Estimate.of(
                    "density_" + (bin + 1),
                    Estimate.Role.DENSITY,
                    found.density().get(bin)));
        }
        return new Solution(
                List.of(new CellEstimates(Labels.NONE, List.copyOf(estimates))),
                List.of(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                true,
                found.warnings(),
                (point, draws) -> List.of(values));
    }
}
