package memwheel.study;

import java.util.List;
import memwheel.circular.Seeds;
import memwheel.fit.TrialOrder;
import memwheel.fit.Workers;
import memwheel.fit.optimising.Fitter;
import memwheel.fit.optimising.Intervals;
import memwheel.fit.optimising.Solution;
import memwheel.fit.sampling.Sampler;
import memwheel.model.Estimator;
import memwheel.model.HierarchicalModel;
import memwheel.model.LikelihoodModel;
import memwheel.model.Recall;

/** Carries out jobs in parallel. Each has a seed of its own, so its result does not depend on what else is run. */
record JobRunner(FitRequest request, Workers workers) {
    /** For the progress count, this many iterations of a sampler weigh as much as one fit. */
    private static final int ITERATIONS_PER_FIT = 20;

    List<Outcome> run(String stage, List<FitJob> jobs) {
        Sampler sampler = Sampler.withDraws(request.draws());
        long iterations = 0;
        for (FitJob job : jobs) {
            iterations += job.model() instanceof HierarchicalModel ? sampler.iterations() : ITERATIONS_PER_FIT;
        }
        Tally tally = new Tally(stage, iterations);
        return workers.map(jobs.size(), i -> run(jobs.get(i), sampler, tally));
    }

    private Outcome run(FitJob job, Sampler sampler, Tally tally) {
        TrialBatch batch = job.batch();
        long seed =
                Seeds.derive(request.seed(), job.model().name(), batch.unit().describe());
        if (job.model() instanceof HierarchicalModel) {
            return Posterior.sample(job, sampler, seed, workers, () -> tally.add(1));
        }
        Outcome outcome;
        if (job.model() instanceof LikelihoodModel model) {
            Fitter fitter = new Fitter(model, batch.trials(), batch.design(), job.fixed(), job.priors());
            Solution solution = fitter.fit(intervals(seed), workers);
            outcome = new Fit(batch.unit(), model, batch.trials(), batch.design(), job.priors(), solution);
        } else {
            Estimator model = (Estimator) job.model();
            Estimator.Findings findings = model.estimate(Recall.all(TrialOrder.sorted(batch.trials())));
            outcome = new Estimation(batch.unit(), model, batch.trials(), findings);
        }
        tally.add(ITERATIONS_PER_FIT);
        return outcome;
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
