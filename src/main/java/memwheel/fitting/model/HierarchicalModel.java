package memwheel.fitting.model;

import java.util.List;
import java.util.Optional;

/** A model of several units, such as participants or sessions, whose parameters come from one population. */
public non-sealed interface HierarchicalModel extends Model {
    /**
     * How one free parameter of the units is distributed, on its link scale. The shares are a softmax: each is given by
     * its log odds against the one share that has no such entry.
     *
     * @param label follows {@code mean_} and {@code spread_} in the names of the population's parameters
     * @param prior of the population's mean, or of each unit's own value if there is no spread
     * @param spread the prior of the SD between units, cut off at 0
     */
    record Pooling(String parameter, String label, Prior prior, Optional<Prior> spread) {}

    /** The model of one unit's reports. */
    ReportModel unitModel();

    /** For every free parameter that any design has, in the order in which they are reported. */
    List<Pooling> pooling();
}
