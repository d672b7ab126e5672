package memwheel.fit.optimising;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import memwheel.circular.Seeds;
import memwheel.fit.Percentiles;
import memwheel.fit.TrialOrder;
import memwheel.fit.Workers;
import memwheel.fit.optimising.Estimate.Role;
import memwheel.model.DerivedQuantity;
import memwheel.model.Design;
import memwheel.model.Likelihood;
import memwheel.model.LikelihoodModel;
import memwheel.model.Parameter;
import memwheel.model.Priors;
import memwheel.model.Values;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/** Fits one model to one set of trials by maximum likelihood. */
public final class Fitter {
    /** How often a profile that finds higher ground may send the search back. */
    private static final int MOST_RETURNS = 3;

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
        this.trials = trials;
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
        List<Trial> sorted = TrialOrder.sorted(trials);
        Likelihood likelihood = model.likelihood(sorted);
        Objective objective = objective(likelihood);
        MultiStart peaks = new MultiStart(objective);
        for (Values start : space.degreesOfFreedom() == 0 ? List.of(Values.NONE) : model.starts(design)) {
            peaks.climbFrom(space.coordinates(fixed.or(start).completed(parameters)));
        }
        peaks.settleOnBounds();
        boolean possible = peaks.best().height > Double.NEGATIVE_INFINITY;
        List<Estimate> estimates;
        if (possible && intervals instanceof Intervals.ProfileLikelihood) {
            estimates = profiled(objective, peaks);
        } else if (possible && intervals instanceof Intervals.Bootstrap bootstrap && space.degreesOfFreedom() > 0) {
            estimates = bootstrapped(sorted, peaks, bootstrap, workers);
        } else {
            estimates = estimates(peaks.best());
        }
        Values values = space.values(peaks.best().x);
        FitCriteria criteria = new FitCriteria(trials.size(), space.degreesOfFreedom(), likelihood.at(values));
        return new Solution(values, List.copyOf(estimates), criteria, peaks.best().converged);
    }

    private Objective objective(Likelihood likelihood) {
        Likelihood target = logPrior.isEmpty() || space.degreesOfFreedom() == 0
                ? likelihood
                : p -> likelihood.at(p) + logPrior.get().at(p);
        return new Objective(target, space, trials.size());
    }

    /** The parameters and then the derived quantities, without intervals. */
    private List<Estimate> estimates(LocalMaximum peak) {
        Values values = space.values(peak.x);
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

    private List<Estimate> profiled(Objective objective, MultiStart peaks) {
        for (int returns = 0; ; returns++) {
            LikelihoodProfile profile = new LikelihoodProfile(objective, peaks);
            List<Estimate> estimates = estimates(peaks.best());
            boolean mayReturn = returns < MOST_RETURNS;
            for (int i = 0;
                    i < parameters.size() && !(mayReturn && profile.higher().isPresent());
                    i++) {
                if (space.varies(i)) {
                    double value = estimates.get(i).value();
                    double lower = Math.min(value, profile.end(i, false));
                    estimates.set(i, estimates.get(i).between(lower, Math.max(value, profile.end(i, true))));
                }
            }
            if (profile.higher().isEmpty() || !mayReturn) {
                passOnIntervals(estimates, space.values(peaks.best().x));
                return estimates;
            }
            peaks.climbFrom(profile.higher().get().x);
            peaks.settleOnBounds();
        }
    }

    /** Gives each monotone function of one parameter the image of that parameter's interval. */
    private void passOnIntervals(List<Estimate> estimates, Values values) {
        List<DerivedQuantity> derived = model.derived(values, design);
        for (int d = 0; d < derived.size(); d++) {
            int source =
                    derived.get(d).monotoneIn().map(values.names()::indexOf).orElse(-1);
            if (source >= 0 && space.varies(source)) {
                Estimate of = estimates.get(source);
                double atLower = model.derived(values.with(of.name(), of.lower()), design)
                        .get(d)
                        .value();
                double atUpper = model.derived(values.with(of.name(), of.upper()), design)
                        .get(d)
                        .value();
                int at = parameters.size() + d;
                estimates.set(at, estimates.get(at).between(atLower, atUpper));
            }
        }
    }

    private List<Estimate> bootstrapped(
            List<Trial> sorted, MultiStart peaks, Intervals.Bootstrap bootstrap, Workers workers) {
        Map<String, List<Trial>> strata = new TreeMap<>();
        for (Trial trial : sorted) {
            strata.computeIfAbsent(trial.value("set_size") + trial.value("cue"), key -> new ArrayList<>())
                    .add(trial);
        }
        List<List<Estimate>> refits = workers.map(bootstrap.resamples(), repeat -> {
            UniformRandomProvider rng = Seeds.stream(bootstrap.seed(), "bootstrap", repeat);
            List<Trial> resample = new ArrayList<>(sorted.size());
            for (List<Trial> stratum : strata.values()) {
                rng.ints(stratum.size(), 0, stratum.size()).forEach(i -> resample.add(stratum.get(i)));
            }
            MultiStart refit = new MultiStart(objective(model.likelihood(resample)));
            peaks.all().forEach(peak -> refit.climbFrom(peak.x));
            return estimates(refit.best());
        });
        List<Estimate> estimates = estimates(peaks.best());
        for (int i = 0; i < estimates.size(); i++) {
            int at = i;
            Percentiles ends = Percentiles.of(
                    refits.stream().mapToDouble(refit -> refit.get(at).value()).toArray());
            Estimate estimate = estimates.get(i);
            estimates.set(i, estimate.role() == Role.FIXED ? estimate : estimate.between(ends.lower(), ends.upper()));
        }
        return estimates;
    }
}
