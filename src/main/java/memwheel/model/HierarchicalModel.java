package memwheel.model;

import java.util.List;

/** A model of several units, such as participants or sessions, whose parameters come from one population. */
public non-sealed interface HierarchicalModel extends Model {
    /** The posterior over the units' and the population's parameters, in unconstrained coordinates. */
    interface Joint extends LogDensity {
        Values population(double[] position);

        /** One unit's values of the parameters of {@link #unitModel}. */
        Values unit(double[] position, int unit);
    }

    /** The model of one unit's reports. */
    ReportModel unitModel();

    Joint posterior(List<List<Recall>> units);
}
