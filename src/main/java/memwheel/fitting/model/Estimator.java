package memwheel.fitting.model;

import java.util.List;

/** A method that estimates quantities from reports directly, with no likelihood. */
public non-sealed interface Estimator extends Model {
    /**
     * What an estimator found.
     *
     * @param density the density of errors per radian, in equal bins from −π to π
     */
    record Findings(Values values, List<Double> density, List<String> warnings) {}

    Findings estimate(List<Recall> recalls);
}
