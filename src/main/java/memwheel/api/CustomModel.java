package memwheel.api;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** A model of your own, of one reported feature. It is called from several threads, so keep it free of state. */
public interface CustomModel {
    /**
     * A free parameter. One whose lower bound is above zero is searched on a log scale, and has the log link and a
     * normal prior around its typical value. Any other has a logit link and a flat prior over its bounds.
     *
     * @param typical where a search starts, and what a simulation uses unless it is told otherwise
     */
    record Parameter(String name, double lower, double upper, double typical) {
        public Parameter {
            if (!(Double.isFinite(upper - lower) && lower < upper && lower <= typical && typical <= upper)) {
                throw new IllegalArgumentException(name + " needs finite bounds, with its typical value between them");
            }
        }
    }

    /** The parameters' values, by name. */
    interface Values {
        double get(String name);
    }

    /** One report. Angles are radians in [−π, π), with orientation doubled. Item 0 is the target. */
    interface Report {
        int setSize();

        /** The response less the target. */
        double error();

        /** An item's value less the target's. Only a model that {@link #usesNonTargets} may ask for it. */
        double offset(int item);
    }

    /** The name by which it is fitted and simulated. */
    String name();

    List<Parameter> parameters();

    /** The density of the report's error, per radian. It must integrate to 1 over the circle. */
    double density(Report report, Values values);

    /** Draws an error for the report's items. The report's own error plays no part. */
    double drawError(Report report, Values values, UniformRandomProvider random);

    /** Whether it reads the non-targets, and so cannot be fitted to trials that lack them. */
    default boolean usesNonTargets() {
        return false;
    }

    /** Whether one fit takes all set sizes. If not, each gets its own. */
    default boolean spansSetSizes() {
        return true;
    }
}
