package memwheel.fitting.model;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/** A model that is fitted by maximum likelihood, and can answer trials itself. */
public sealed interface LikelihoodModel extends Model permits ReportModel, DualReportModel, ChoiceModel {
    /** Answers trials as the model would, at given parameter values. Not for sharing between threads. */
    @FunctionalInterface
    interface Answerer {
        Trial answer(Trial asked, UniformRandomProvider rng);
    }

    /** The parameters that a fit to trials of this design has. */
    List<Parameter> parameters(Design design);

    /** The log density of one trial's reports, or the log probability of its choice. For one thread. */
    ToDoubleFunction<Trial> logDensity(Values p);

    /** The sum of {@link #logDensity} over these trials. A model may do it faster. */
    default Likelihood likelihood(List<Trial> trials) {
        return new SummedLogDensities(this, trials);
    }

    Answerer answerer(Values p);

    /** Where each response of these trials came from; empty if the model does not say. */
    default List<Attribution> attributions(List<Trial> trials, Values p) {
        return List.of();
    }

    /** Where the searches for the maximum begin. A parameter that a start leaves out begins at its typical value. */
    default List<Values> starts(Design design) {
        List<Parameter> parameters = parameters(design);
        return List.of(
                Values.NONE,
                Values.of(parameters, parameter -> parameter.towards(parameter.lower(), 0.25)),
                Values.of(parameters, parameter -> parameter.towards(parameter.upper(), 0.25)));
    }

    /** Quantities that follow from the parameters and are reported with them. */
    default List<DerivedQuantity> derived(Values p, Design design) {
        return List.of();
    }

    /** The tuning curve of a population of neurons by distance in radians, scaled as similarity is, if the model has one. */
    default Optional<DoubleUnaryOperator> tuning(Values p) {
        return Optional.empty();
    }

    /** What a reader of a fit to this design should know, such as a parameter that it cannot determine. */
    default List<String> cautions(Design design) {
        return List.of();
    }

    default Optional<TradeOff> tradeOff(Design design) {
        return Optional.empty();
    }

    /** The log density of these priors, up to a constant, if the model has them. */
    default Optional<Likelihood> logPrior(Priors priors, Design design) {
        return Optional.empty();
    }
}
