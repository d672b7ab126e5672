package memwheel.testing;

import java.util.List;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.Observed;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FitResult;
import memwheel.fitting.fit.FitRunner;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.FitCriteria;
import memwheel.fitting.inference.Posterior;
import memwheel.fitting.inference.Progress;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.inference.TermTest;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.plan.FitPlanner;
import memwheel.fitting.plan.FitRequest;
import memwheel.trials.TrialTable;

/** Fits a table in memory, through the planner and the runner that every command uses. */
public final class Fitted {
    private Fitted() {}

    public static FitResult of(TrialTable table, FitRequest request) {
        try (Workers workers = new Workers(request.threads())) {
            return new FitRunner(workers, Progress.SILENT).run(new FitPlanner(table, request));
        }
    }

    /** With no ranking of the models, and no tests of what the fits were split by. */
    public static List<Fit> fits(TrialTable table, FitRequest request) {
        try (Workers workers = new Workers(request.threads())) {
            return new FitRunner(workers, Progress.SILENT).fits(new FitPlanner(table, request));
        }
    }

    /** Of fits that share out the responses of so many trials. */
    public static FitCriteria summed(List<Fit> fits, int trials) {
        return FitCriteria.summed(
                fits.stream().map(fit -> fit.criteria().orElseThrow()).toList(), trials);
    }

    /** The estimates of a fit that has one cell. */
    public static List<Estimate> estimates(Solution fit) {
        return fit.cells().get(0).estimates();
    }

    /** A coefficient of the population, or of the only participant. */
    public static Estimate coefficient(Fit fit, String parameter, String term) {
        return fit.solution().coefficients().stream()
                .filter(one -> one.group().names().isEmpty()
                        && one.parameter().equals(parameter)
                        && one.term().equals(term))
                .findFirst()
                .orElseThrow()
                .estimate();
    }

    public static TermTest test(Fit fit, String parameter, String term) {
        return fit.solution().tests().stream()
                .filter(one ->
                        one.parameter().equals(parameter) && one.term().label().equals(term))
                .findFirst()
                .orElseThrow();
    }

    public static Posterior posterior(Fit fit) {
        return fit.solution().posterior().orElseThrow();
    }

    public static Analysis analysis(FitResult result, List<List<String>> correlate) {
        return Analysis.of(result, Observed.of(result.table(), result.conditions()), correlate, Workers.SERIAL);
    }
}
