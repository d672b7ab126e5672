package memwheel.fitting.model;

import java.util.Optional;

/**
 * A quantity that follows from a model's parameters.
 *
 * @param value NaN where it is undefined
 * @param monotoneIn the parameter that it is a monotone function of, if there is one; it then inherits that interval
 */
public record DerivedQuantity(String name, double value, Optional<String> monotoneIn) {
    public static DerivedQuantity of(String name, double value) {
        return new DerivedQuantity(name, value, Optional.empty());
    }

    public static DerivedQuantity from(String parameter, String name, double value) {
        return new DerivedQuantity(name, value, Optional.of(parameter));
    }
}
