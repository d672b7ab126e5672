package memwheel.fitting.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A density over one reported feature. To write a model, give {@link #about}, {@link #parameters}, {@link #density} and
 * {@link #simulator}, and add it to a {@link ModelRegistry}. The two reports of a dual-report trial are independent to it.
 */
public non-sealed interface ReportModel extends LikelihoodModel {
    /** The density of a report, per radian. It is given as a natural logarithm, which cannot underflow. */
    @FunctionalInterface
    interface Density {
        double log(Recall recall);

        default double of(Recall recall) {
            return Math.exp(log(recall));
        }
    }

    /** A density that is a sum over items and guessing, and so can say where a response came from. */
    interface SourcedDensity extends Density {
        ResponseSources sources(Recall recall);

        @Override
        default double log(Recall recall) {
            return sources(recall).logTotal();
        }
    }

    /** Draws a report, as its deviation from the target in radians. The recall's own response plays no part. */
    @FunctionalInterface
    interface Simulator {
        double error(Recall recall, UniformRandomProvider rng);
    }

    /** The density at these values. It is used by one thread for many trials, so work out constants here. */
    Density density(Values p);

    Simulator simulator(Values p);

    /**
     * The density (not its logarithm) with its analytic gradient in the parameters. If it is empty, the model is fitted by
     * finite differences. A model that mixes, shifts or integrates another's density does the same to the gradient. The
     * function is for one thread, and may cache work between calls.
     */
    default Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return Optional.empty();
    }

    /** The same density as a mixture. A model with {@link Trait#CUE_FEATURES} needs it to take noise or to make choices. */
    default Optional<Function<Values, CurveMixture>> curveMixture() {
        return Optional.empty();
    }

    /**
     * For a model with a rule of its own for two alternatives: the mean evidence for the target over a foil that lies at
     * the recall's response, in units of its normal noise.
     */
    default Optional<Function<Values, Pointwise<Recall>>> preference() {
        return Optional.empty();
    }

    /** Whether its density can be put in tables, on which noise, a limit and choices are worked out. */
    default boolean canBeTabulated() {
        return core().has(Trait.CUE_FEATURES)
                ? core().curveMixture().isPresent()
                : densityWithGradient().isPresent();
    }

    /** The model without anything that was put round it. */
    default ReportModel core() {
        return this;
    }

    @Override
    default ToDoubleFunction<Trial> logDensity(Values p) {
        Density density = density(p);
        return trial ->
                Recall.all(List.of(trial)).stream().mapToDouble(density::log).sum();
    }

    @Override
    default Likelihood likelihood(List<Trial> trials) {
        List<Recall> recalls = Recall.all(trials);
        return densityWithGradient()
                .map(densities -> new ProductLikelihood<>(recalls, densities).backedBy(this, trials))
                .orElseGet(() -> LikelihoodModel.super.likelihood(trials));
    }

    @Override
    default Answerer answerer(Values p) {
        Simulator simulator = simulator(p);
        return (asked, rng) -> ((ReportTrial) asked)
                .withResponses(Recall.all(List.of(asked)).stream()
                        .map(recall -> recall.answered(simulator.error(recall, rng)))
                        .toList());
    }

    @Override
    default List<Attribution> attributions(List<Trial> trials, Values p) {
        List<Attribution> attributions = new ArrayList<>();
        if (density(p) instanceof SourcedDensity density) {
            for (Recall recall : Recall.all(trials)) {
                attributions.add(Attribution.of(recall, density.sources(recall)));
            }
        }
        return attributions;
    }
}
