package memwheel.fitting.inference.optimising;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.fitting.inference.Percentiles;
import memwheel.fitting.inference.TrialOrder;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.optimising.Estimate.Role;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Values;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/** Fits one model to one set of trials by maximum likelihood. The intervals never move the estimates. */
public final class Fitter {
    private final LikelihoodModel model;
    private final List<Trial> trials;
    private final Design design;
    private final List<Parameter> parameters;
    private final Values fixed;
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
        this.parameters = model.parameters(design);
        this.fixed = fixed;
        this.space = ParameterSpace.of(parameters, fixed);
        this.logPrior = model.logPrior(priors, design);
    }

    /** How many parameters a fit to this design would have to find. */
    public static int freeParameters(List<Parameter> parameters, Values fixed) {
        return ParameterSpace.of(parameters, fixed).degreesOfFreedom();
    }

    public Solution fit(Intervals intervals, Workers workers) {
        Likelihood likelihood = model.likelihood(trials);
        List<Values> starts = space.degreesOfFreedom() == 0 ? List.of(Values.NONE) : model.starts(design);
        MultiStart peaks = new MultiStart(
                objective(likelihood), starts.stream().map(this::coordinates).toList());
        peaks.searchProfiles();
        Values values = space.values(peaks.best().x());
        List<Estimate> estimates = estimates(values);
        boolean uncertain = space.degreesOfFreedom() > 0 && peaks.best().height() > Double.NEGATIVE_INFINITY;
        if (uncertain && intervals instanceof Intervals.ProfileLikelihood) {
            IntStream.range(0, space.size()).filter(space::varies).forEach(i -> profile(i, values, peaks, estimates));
        } else if (uncertain && intervals instanceof Intervals.Bootstrap bootstrap) {
            addPercentiles(refits(peaks, bootstrap, workers), estimates);
        }
        FitCriteria criteria = new FitCriteria(trials.size(), space.degreesOfFreedom(), likelihood.at(values));
        return new Solution(
                values, List.copyOf(estimates), criteria, peaks.best().converged(), peaks.missed());
    }

    private double[] coordinates(Values start) {
        return space.coordinates(fixed.or(start).completed(parameters));
    }

    private Objective objective(Likelihood likelihood) {
        Likelihood target =
                logPrior.isEmpty() || space.degreesOfFreedom() == 0 ? likelihood : likelihood.plus(1, logPrior.get());
        return new Objective(target, space, trials.size());
    }

    /** The parameters and then the derived quantities, without intervals. */
    private List<Estimate> estimates(Values values) {
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            String name = parameters.get(i).name();
            double value = values.get(name);
            Role role = space.varies(i) ? Role.FREE : space.isFree(i) ? Role.DERIVED : Role.FIXED;
            estimates.add(new Estimate(name, value, Double.NaN, Double.NaN, space.atBound(i, value), role));
        }
        for (DerivedQuantity derived : model.derived(values, design)) {
            estimates.add(Estimate.plain(derived.name(), derived.value(), Role.DERIVED));
        }
        return estimates;
    }

    /** Gives a parameter its interval, and each monotone function of it the image of that interval. */
    private void profile(int i, Values values, MultiStart peaks, List<Estimate> estimates) {
        Estimate of = estimates.get(i);
        List<Estimate> atLower = estimates(values.with(of.name(), Math.min(of.value(), peaks.intervalEnd(i, -1))));
        List<Estimate> atUpper = estimates(values.with(of.name(), Math.max(of.value(), peaks.intervalEnd(i, 1))));
        List<DerivedQuantity> derived = model.derived(values, design);
        for (int k = 0; k < estimates.size(); k++) {
            int d = k - parameters.size();
            if (d < 0 ? k == i : derived.get(d).monotoneIn().equals(Optional.of(of.name()))) {
                estimates.set(
                        k,
                        estimates
                                .get(k)
                                .between(atLower.get(k).value(), atUpper.get(k).value()));
            }
        }
    }

    /** The estimates from each resample of the trials. */
    private List<List<Estimate>> refits(MultiStart peaks, Intervals.Bootstrap bootstrap, Workers workers) {
        Map<String, List<Trial>> strata = trials.stream()
                .collect(Collectors.groupingBy(
                        trial -> trial.value("set_size") + trial.value("cue"), TreeMap::new, Collectors.toList()));
        return workers.map(bootstrap.resamples(), repeat -> {
            UniformRandomProvider rng = Seeds.stream(bootstrap.seed(), "bootstrap", repeat);
            List<Trial> resample = new ArrayList<>(trials.size());
            for (List<Trial> stratum : strata.values()) {
                rng.ints(stratum.size(), 0, stratum.size()).forEach(i -> resample.add(stratum.get(i)));
            }
            return estimates(space.values(peaks.bestFor(objective(model.likelihood(resample)))));
        });
    }

    private static void addPercentiles(List<List<Estimate>> refits, List<Estimate> estimates) {
        for (int i = 0; i < estimates.size(); i++) {
            int at = i;
            Percentiles ends = Percentiles.of(
                    refits.stream().mapToDouble(refit -> refit.get(at).value()).toArray());
            Estimate estimate = estimates.get(i);
            estimates.set(i, estimate.role() == Role.FIXED ? estimate : estimate.between(ends.lower(), ends.upper()));
        }
    }
}
