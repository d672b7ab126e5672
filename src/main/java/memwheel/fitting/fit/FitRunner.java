package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.fitting.inference.Progress;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.model.Model;
import memwheel.fitting.plan.BorrowedValues;
import memwheel.fitting.plan.FitJob;
import memwheel.fitting.plan.FitPlan;
import memwheel.fitting.plan.FitPlanner;

/** Does the jobs of a planner, stage after stage, on one pool of threads. Every fit that is reported is made here. */
public record FitRunner(Workers workers, Progress progress) {
    /** For work that is itself one of many pieces, such as a simulated study. */
    public static final FitRunner SERIAL = new FitRunner(Workers.SERIAL, Progress.SILENT);

    /** For the progress count, this many iterations of a sampler weigh as much as one fit. */
    private static final int ITERATIONS_PER_FIT = 20;

    /** Makes the fits, ranks the models, and tests the factors in the one that fits best. */
    public FitResult run(FitPlanner planner) {
        BorrowedValues borrowed = borrowed(planner);
        FitPlan plan = planner.plan(borrowed);
        List<Fit> fits = run("Fitting", plan.jobs());
        List<ModelRanking> rankings = ModelRanking.of(Comparison.among(fits));
        List<LooRanking> loo = LooRanking.among(fits, workers);
        List<Fit> leading = LeadingFits.among(fits, rankings, loo, plan.omissions());
        List<FitPlan> tests = planner.testing(
                leading.stream().map(Fit::job).filter(FitJob::isPlain).toList(), borrowed);
        List<Fit> tested = new ArrayList<>(leading);
        tested.addAll(run(
                "Testing", tests.stream().flatMap(its -> its.jobs().stream()).toList()));
        tested.removeIf(fit -> fit.solution().tests().isEmpty());
        return new FitResult(
                planner.table(),
                planner.conditions(),
                sorted(fits),
                rankings,
                loo,
                sorted(leading),
                sorted(tested),
                plan.omissions().noting(untested(tests)));
    }

    /** The fits alone, by unit. */
    public List<Fit> fits(FitPlanner planner) {
        return sorted(run("Fitting", planner.plan(borrowed(planner)).jobs()));
    }

    /** Only the fits that test the effects on some parameters, for a request whose models lead without being compared. */
    public List<Fit> tested(FitPlanner planner, Predicate<String> parameters) {
        BorrowedValues borrowed = borrowed(planner);
        Map<Boolean, List<FitJob>> plain =
                planner.plan(borrowed).jobs().stream().collect(Collectors.partitioningBy(FitJob::isPlain));
        return sorted(run(
                "Testing",
                Stream.concat(
                                plain.getOrDefault(false, List.of()).stream(),
                                planner.testing(plain.getOrDefault(true, List.of()), borrowed).stream()
                                        .flatMap(its -> its.jobs().stream()))
                        .toList(),
                parameters));
    }

    private BorrowedValues borrowed(FitPlanner planner) {
        BorrowedValues borrowed = BorrowedValues.NONE;
        for (Model lender : planner.lenders()) {
            List<FitJob> jobs = planner.lending(lender, borrowed);
            borrowed = borrowed.with(
                    jobs,
                    run("Fitting " + lender.name(), jobs).stream()
                            .map(Fit::values)
                            .toList());
        }
        return borrowed;
    }

    private static List<Fit> sorted(List<Fit> fits) {
        return fits.stream().sorted(Comparator.comparing(Fit::unit)).toList();
    }

    private static List<String> untested(List<FitPlan> tests) {
        return tests.stream()
                .flatMap(plan -> plan.omissions().skipped().stream())
                .map(skip -> "in the tests of effects, " + skip.describe())
                .toList();
    }

    private List<Fit> run(String stage, List<FitJob> jobs) {
        return run(stage, jobs, any -> true);
    }

    private List<Fit> run(String stage, List<FitJob> jobs, Predicate<String> tested) {
        List<JobSolver> solvers =
                jobs.stream().map(job -> new JobSolver(job, workers, tested)).toList();
        long total = solvers.stream()
                .mapToLong(one -> one.job().isHierarchical() ? one.sampler().iterations() : ITERATIONS_PER_FIT)
                .sum();
        long[] done = {0};
        IntConsumer count = more -> {
            synchronized (done) {
                done[0] += more;
                if (done[0] % ITERATIONS_PER_FIT < more) {
                    progress.update(stage, (int) (done[0] / ITERATIONS_PER_FIT), (int) (total / ITERATIONS_PER_FIT));
                }
            }
        };
        return workers.map(jobs.size(), i -> {
            Fit fit = solvers.get(i).solve(() -> count.accept(1));
            count.accept(jobs.get(i).isHierarchical() ? 0 : ITERATIONS_PER_FIT);
            return fit;
        });
    }
}
