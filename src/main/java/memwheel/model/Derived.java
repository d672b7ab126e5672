package memwheel.model;

import java.util.Optional;

/**
 * A quantity that follows from a model's parameters.
 *
 * @param value NaN where it is undefined
 * @param monotoneIn the parameter that it is a monotone function of, if there is one; it then inherits that interval
 */
public record Derived(String name, double value, Optional<String> monotoneIn) {
    public static Derived of(String name, double value) {
        return new Derived(name, value, Optional.empty());
    }

    public static Derived from(String parameter, String name, double value) {
        return new Derived(name, value, Optional.of(parameter));
    }
}
