package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import memwheel.fitting.inference.optimising.FitCriteria;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import memwheel.trials.Trial;

/**
 * Two or more models of exactly the same trials and responses.
 *
 * @param entries lowest AIC first
 */
public record Comparison(FitUnit unit, List<Entry> entries) {
    /** A smaller difference in log-likelihood, or in a criterion, is within the optimiser's tolerance. */
    public static final double TIE = 1e-3;

    private static final int PROBES = 10;

    public Entry entry(String model) {
        return entries.stream()
                .filter(entry -> entry.model().name().equals(model))
                .findFirst()
                .orElseThrow();
    }

    /**
     * One model's account of those responses.
     *
     * @param criteria summed over its fits, with n the number of trials
     * @param fits one, or several that divide the responses among them by set size or feature
     */
    public record Entry(Model model, FitCriteria criteria, List<Outcome> fits) {
        /** Whether the two have as many free parameters and the same likelihood, for whatever reason. */
        public boolean tiesWith(Entry other) {
            return criteria.k() == other.criteria.k() && Math.abs(criteria.logLik() - other.criteria.logLik()) <= TIE;
        }

        /** Whether these fits show that the design makes two models that tie one and the same. */
        public boolean coincidesWith(Entry other) {
            return fits.stream()
                    .allMatch(one -> one instanceof Fit fit
                            && Outcome.only(Fit.class, other.fits).stream().anyMatch(twin -> coincide(fit, twin)));
        }
    }

    /**
     * Fits that tie by chance disagree on single trials. Different models can also agree on every trial, where both
     * have collapsed onto a simpler one, such as pure guessing. That takes a bound, so on a bound they must agree at
     * typical values too.
     */
    private static boolean coincide(Fit one, Fit other) {
        if (!one.trials().equals(other.trials()) || !agree(one, one.values(), other, other.values())) {
            return false;
        }
        Values typical = Values.of(one.model().parameters(one.design()), Parameter::typical);
        return !(one.atBound() || other.atBound())
                || (Set.copyOf(typical.names()).equals(Set.copyOf(other.values().names()))
                        && agree(one, typical, other, typical));
    }

    /** A trial is probed by counting it twice, since alone it may have another design, and so other parameters. */
    private static boolean agree(Fit one, Values its, Fit other, Values theirs) {
        return IntStream.range(0, PROBES).allMatch(probe -> {
            List<Trial> trials = new ArrayList<>(one.trials());
            trials.add(trials.get(probe * trials.size() / PROBES));
            return Math.abs(one.model().likelihood(trials).at(its)
                            - other.model().likelihood(trials).at(theirs))
                    <= 5 * TIE;
        });
    }
}
