package memwheel.fitting.fit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Trait;
import memwheel.fitting.statistics.Mean;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Two models of a ranking, of which the larger has all the smaller's parameters and more, and fits nobody worse.
 *
 * @param further the parameters that only the larger has
 */
public record NestedModels(ModelRanking ranking, String larger, String smaller, List<Parameter> further) {
    /** By so much a search may fall short, in log-likelihood. */
    private static final double SEARCH_ERROR = 0.1;

    /** Empty unless the first model contains the second. */
    public static Optional<NestedModels> of(ModelRanking ranking, String larger, String smaller) {
        boolean contains = ranking.parameters(larger) > ranking.parameters(smaller)
                && ranking.ids().stream()
                        .allMatch(
                                id -> ranking.lead(id, larger, smaller, ModelRanking.Criterion.LOG_LIK) > -SEARCH_ERROR)
                && lacking(ranking, smaller, larger).isEmpty();
        return contains
                ? Optional.of(new NestedModels(ranking, larger, smaller, lacking(ranking, larger, smaller)))
                : Optional.empty();
    }

    /** The parameters of one model that another lacks. */
    private static List<Parameter> lacking(ModelRanking ranking, String model, String other) {
        Set<String> its = parameters(ranking, other).map(Parameter::name).collect(Collectors.toSet());
        return parameters(ranking, model)
                .filter(one -> !its.contains(one.name()))
                .distinct()
                .toList();
    }

    private static Stream<Parameter> parameters(ModelRanking ranking, String model) {
        return ranking.fitsOf(model).stream().flatMap(fit -> fit.parameters().stream());
    }

    /** Whether swaps are all that the larger model adds. */
    public boolean addsSwaps() {
        return hasSwaps(larger) && !hasSwaps(smaller) && addsProportions();
    }

    private boolean hasSwaps(String model) {
        return ranking.fitsOf(model).get(0).model().has(Trait.NON_TARGETS);
    }

    private boolean addsProportions() {
        return further.stream().allMatch(Parameter::isProportion);
    }

    /** The larger model's gain in log-likelihood, for each participant. */
    public Mean gain() {
        return ranking.lead(larger, smaller, ModelRanking.Criterion.LOG_LIK);
    }

    /**
     * The p of that gain, summed over participants. A proportion that is not needed lies on its bound half of the time, and so
     * counts as half a degree of freedom.
     */
    public double p() {
        int people = ranking.ids().size();
        double df = (addsProportions() ? 0.5 : 1) * people * (ranking.parameters(larger) - ranking.parameters(smaller));
        return RegularizedGamma.Q.value(df / 2, Math.max(0, people * gain().value()));
    }
}
