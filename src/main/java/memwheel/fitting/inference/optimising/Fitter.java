package memwheel.fitting.inference.optimising;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import memwheel.fitting.inference.BartlettCorrection;
import memwheel.fitting.inference.CellEstimates;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.FitCriteria;
import memwheel.fitting.inference.Intervals;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.inference.TrialOrder;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Values;
import memwheel.trials.Labels;
import memwheel.trials.Trial;

/**
 * Maximises the likelihood of a model that has one value of each parameter. It searches in the parameters themselves, and so
 * can reach a share of exactly 0, as a search on link scales cannot. The intervals never move the estimates.
 */
public final class Fitter {
    private final LikelihoodModel model;
    private final List<Trial> trials;
    private final Design design;
    private final Values fixed;
    private final PointEstimates layout;
    private final ParameterSpace space;
    private final Optional<Likelihood> logPrior;

    /**
     * @param trials of the model's kind; for a model of one report, each holds only the response to be fitted
     * @param design that of the trials
     * @param fixed the parameters that are not free, under their own names
     */
    public Fitter(LikelihoodModel model, List<Trial> trials, Design design, Values fixed, Priors priors) {
        this.model = model;
        this.trials = TrialOrder.sorted(trials);
        this.design = design;
        this.fixed = fixed;
        layout = new PointEstimates(model, design, fixed);
        space = ParameterSpace.of(layout.parameters(), fixed);
        logPrior = model.logPrior(priors, design).filter(any -> space.degreesOfFreedom() > 0);
    }

    /** How many parameters a fit to this design would have to find. */
    public static int freeParameters(List<Parameter> parameters, Values fixed) {
        return ParameterSpace.of(parameters, fixed).degreesOfFreedom();
    }

    /** The best maximum that the model's own starts lead to, with no search along the profiles for others. */
    public Solution roughFit() {
        Likelihood likelihood = model.likelihood(trials);
        MultiStart peaks = search(likelihood, MultiStart.ROUGH_TOLERANCE);
        return solution(likelihood, peaks, layout::at);
    }

    public Solution fit(Intervals intervals) {
        Likelihood likelihood = model.likelihood(trials);
        MultiStart peaks = search(likelihood, MultiStart.TOLERANCE);
        peaks.searchProfiles();
        boolean hasMaximum = space.degreesOfFreedom() > 0 && peaks.best().value() > Double.NEGATIVE_INFINITY;
        Solution best = solution(
                likelihood,
                peaks,
                hasMaximum && intervals.equals(Intervals.PROFILE)
                        ? values -> layout.withIntervals(values, peaks::intervalEnd)
                        : layout::at);
        return hasMaximum && intervals instanceof Intervals.Bootstrap bootstrap
                ? bootstrap.apply(best, trials, trial -> Labels.NONE, resample -> {
                    Values values = space.values(peaks.bestFor(objective(model.likelihood(resample))));
                    return best.with(List.of(new CellEstimates(Labels.NONE, layout.at(values))), List.of());
                })
                : best;
    }

    private MultiStart search(Likelihood likelihood, double tolerance) {
        List<Values> starts = space.degreesOfFreedom() == 0 ? List.of(Values.NONE) : model.starts(design);
        return new MultiStart(
                objective(likelihood),
                starts.stream()
                        .map(start -> space.coordinates(fixed.or(start).completed(layout.parameters())))
                        .toList(),
                tolerance,
                BartlettCorrection.of(trials));
    }

    private Objective objective(Likelihood likelihood) {
        Likelihood target = logPrior.map(prior -> likelihood.plus(1, prior)).orElse(likelihood);
        return new Objective(target.of(space.names()), space, trials.size());
    }

    private Solution solution(Likelihood likelihood, MultiStart peaks, Function<Values, List<Estimate>> estimates) {
        Values values = space.values(peaks.best().x());
        CellEstimates cell = new CellEstimates(Labels.NONE, List.copyOf(estimates.apply(values)));
        return Solution.ofMaximum(
                List.of(cell),
                List.of(),
                new FitCriteria(trials.size(), space.degreesOfFreedom(), likelihood.at(values)),
                peaks.best().converged(),
                peaks.missed(),
                point -> values);
    }
}
