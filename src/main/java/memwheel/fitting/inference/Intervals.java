package memwheel.fitting.inference;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/** How a fit by maximum likelihood gets its 95% intervals. */
public sealed interface Intervals {
    Intervals NONE = new None();
    Intervals PROFILE = new ProfileLikelihood();

    /** No intervals. */
    record None() implements Intervals {}

    /** Profile likelihood, for parameters, coefficients and what is a monotone function of one parameter. */
    record ProfileLikelihood() implements Intervals {}

    /** Percentiles of refits to trials drawn with replacement, for derived quantities too. */
    record Bootstrap(int resamples, long seed, Workers workers) implements Intervals {
        /**
         * Gives a solution the spread of its refits. Each cell, set size and cue keeps its number of trials.
         *
         * @param trials in an order that does not depend on that of the table
         */
        public Solution apply(
                Solution best,
                List<Trial> trials,
                Function<Trial, Labels> cell,
                Function<List<Trial>, Solution> refit) {
            Collection<List<Trial>> strata = Partition.sorted(
                            trials,
                            trial -> trial.value("set_size")
                                    + trial.value("cue")
                                    + cell.apply(trial).values())
                    .values();
            List<Solution> refits = workers.map(resamples, repeat -> {
                UniformRandomProvider rng = Seeds.stream(seed, "bootstrap", repeat);
                List<Trial> resample = new ArrayList<>(trials.size());
                for (List<Trial> stratum : strata) {
                    rng.ints(stratum.size(), 0, stratum.size()).forEach(i -> resample.add(stratum.get(i)));
                }
                return refit.apply(resample);
            });
            return best.with(
                    IntStream.range(0, best.cells().size())
                            .mapToObj(c -> new CellEstimates(
                                    Labels.NONE,
                                    best.cells().get(c).levels(),
                                    spread(
                                            best,
                                            refits,
                                            one -> one.cells().get(c).estimates()),
                                    spread(
                                            best,
                                            refits,
                                            one -> one.cells().get(c).onLink())))
                            .toList(),
                    IntStream.range(0, best.coefficients().size())
                            .mapToObj(j -> best.coefficients()
                                    .get(j)
                                    .with(spread(
                                                    best,
                                                    refits,
                                                    one -> List.of(one.coefficients()
                                                            .get(j)
                                                            .estimate()))
                                            .get(0)))
                            .toList());
        }

        private static List<Estimate> spread(
                Solution best, List<Solution> refits, Function<Solution, List<Estimate>> part) {
            List<Estimate> estimates = new ArrayList<>();
            for (Estimate estimate : part.apply(best)) {
                int place = estimates.size();
                estimates.add(
                        estimate.role() == Estimate.Role.FIXED
                                ? estimate
                                : estimate.spreadAs(refits.stream()
                                        .mapToDouble(refit ->
                                                part.apply(refit).get(place).value())
                                        .toArray()));
            }
            return List.copyOf(estimates);
        }
    }
}
