package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import memwheel.circular.Seeds;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.inference.TrialOrder;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.inference.optimising.Intervals;
import memwheel.fitting.inference.optimising.Solution;
import memwheel.fitting.inference.regression.FormulaEstimates;
import memwheel.fitting.inference.regression.FormulaMaximum;
import memwheel.fitting.inference.regression.Member;
import memwheel.fitting.inference.regression.MultilevelSampler;
import memwheel.fitting.inference.sampling.Sampler;
import memwheel.fitting.model.Estimator;
import memwheel.fitting.model.HierarchicalModel;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/** Carries out jobs in parallel. Each has a seed of its own, so its result does not depend on what else is run. */
record JobRunner(FitRequest request, Workers workers) {
    /** For the progress count, this many iterations of a sampler weigh as much as one fit. */
    private static final int ITERATIONS_PER_FIT = 20;

    /** A formula has many coefficients, and with fewer draws one of their R-hats would often pass 1.01 by chance. */
    private static final int DRAWS_WITH_FORMULAS = 1000;

    /** Its coordinates are standardised, which leaves little to tune. */
    private static final int WARMUP_WITH_FORMULAS = 300;

    private static final double USUAL_ACCEPTANCE = 0.8;

    /** How many draws a held-out trial's density is averaged over. */
    private static final int PREDICTIVE_DRAWS = 200;

    List<Outcome> run(String stage, List<FitJob> jobs) {
        Sampler sampler = jobs.stream().anyMatch(job -> job instanceof FitJob.WithFormulas && isSampled(job))
                ? new Sampler(4, WARMUP_WITH_FORMULAS, request.draws().orElse(DRAWS_WITH_FORMULAS), USUAL_ACCEPTANCE)
                : Sampler.withDraws(request.draws().orElse(Sampler.DEFAULT_DRAWS));
        Tally tally = new Tally(
                stage,
                jobs.stream()
                        .mapToLong(job -> isSampled(job) ? sampler.iterations() : ITERATIONS_PER_FIT)
                        .sum());
        return workers.map(jobs.size(), i -> {
            FitJob job = jobs.get(i);
            long seed = Seeds.derive(
                    request.seed(), job.model().name(), job.batch().unit().describe());
            MultilevelSampler multilevel = new MultilevelSampler(sampler, seed, workers, () -> tally.add(1));
            Outcome outcome =
                    job instanceof FitJob.WithFormulas it ? run(it, multilevel) : run((FitJob.Plain) job, multilevel);
            tally.add(isSampled(job) ? 0 : ITERATIONS_PER_FIT);
            return outcome;
        });
    }

    private static boolean isSampled(FitJob job) {
        return job instanceof FitJob.WithFormulas it
                ? it.formulas().isHierarchical()
                : job.model() instanceof HierarchicalModel;
    }

    private Outcome run(FitJob.Plain job, MultilevelSampler sampler) {
        TrialBatch batch = job.batch();
        if (job.model() instanceof HierarchicalModel model) {
            return Posterior.sample(model, batch, job.pool(), sampler);
        } else if (job.model() instanceof LikelihoodModel model) {
            Function<List<Trial>, Fitter> fitter =
                    trials -> new Fitter(model, trials, batch.design(), job.fixed(), job.priors());
            Solution solution = fitter.apply(batch.trials()).fit(intervals(sampler.seed()), workers);
            double heldOut = crossValidation()
                    .of(
                            batch.trials(),
                            (training, tested) -> model.likelihood(tested)
                                    .at(fitter.apply(training)
                                            .fit(new Intervals.None(), workers)
                                            .values()));
            return new Fit(
                    batch.unit(),
                    model,
                    batch.trials(),
                    batch.design(),
                    job.priors(),
                    withSwaps(solution, model, batch.trials()),
                    heldOut);
        }
        Estimator model = (Estimator) job.model();
        return new Estimation(
                batch.unit(), model, batch.trials(), model.estimate(Recall.all(TrialOrder.sorted(batch.trials()))));
    }

    private Outcome run(FitJob.WithFormulas job, MultilevelSampler sampler) {
        FormulaModel formulas = job.formulas();
        FormulaEstimates found = formulas.isHierarchical()
                ? sampler.sample(formulas, job.members())
                : new FormulaMaximum(formulas, job.members().get(0), true, request.intervals());
        double heldOut = crossValidation().of(job.batch().trials(), (training, tested) -> {
            Map<String, List<Trial>> byId = Partition.of(training, Trial::id);
            List<Member> members = job.members().stream()
                    .map(member -> new Member(member.id(), byId.getOrDefault(member.id(), List.of()), member.fixed()))
                    .toList();
            FormulaEstimates refit = formulas.isHierarchical()
                    ? new MultilevelSampler(sampler.sampler(), sampler.seed(), workers, () -> {})
                            .sample(formulas, members)
                    : new FormulaMaximum(formulas, members.get(0), false, false);
            return new FittedTrials(refit, tested, "id").logPredictive(PREDICTIVE_DRAWS);
        });
        return new FormulaFit(job.batch(), found, heldOut);
    }

    /** Where swaps come from the cue, their share is no parameter, but the mean of each trial's chance (Lugtmeijer's equation 20). */
    private static Solution withSwaps(Solution solution, LikelihoodModel model, List<Trial> trials) {
        List<Estimate> estimates = new ArrayList<>(solution.estimates());
        if (model instanceof ReportModel && model.has(Trait.CUE_FEATURES)) {
            model.attributions(TrialOrder.sorted(trials), solution.values()).stream()
                    .mapToDouble(one -> one.sources().swap())
                    .average()
                    .ifPresent(share -> estimates.add(Estimate.plain("p_swap", share, Estimate.Role.DERIVED)));
        }
        return new Solution(
                solution.values(),
                List.copyOf(estimates),
                solution.criteria(),
                solution.converged(),
                solution.missed());
    }

    private CrossValidation crossValidation() {
        return new CrossValidation(request.folds(), request.seed());
    }

    private Intervals intervals(long seed) {
        if (request.bootstrap() > 0) {
            return new Intervals.Bootstrap(request.bootstrap(), seed);
        }
        return request.intervals() ? new Intervals.ProfileLikelihood() : new Intervals.None();
    }

    private final class Tally {
        private final String stage;
        private final int total;
        private long iterations;

        Tally(String stage, long allIterations) {
            this.stage = stage;
            this.total = (int) (allIterations / ITERATIONS_PER_FIT);
        }

        synchronized void add(int more) {
            long before = iterations / ITERATIONS_PER_FIT;
            iterations += more;
            if (iterations / ITERATIONS_PER_FIT > before) {
                request.progress().update(stage, (int) (iterations / ITERATIONS_PER_FIT), total);
            }
        }
    }
}
