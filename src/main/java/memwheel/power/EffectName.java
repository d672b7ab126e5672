package memwheel.power;

import java.util.List;
import java.util.Set;

/** A parameter with the factors that act on it together, as in {@code kappa:delay}. With no factors it is the parameter's own level. */
public record EffectName(String parameter, List<String> factors) {
    /** The factors, as a formula writes their term. */
    public String term() {
        return String.join(":", factors);
    }

    /** The order of the factors does not matter. */
    boolean sameAs(EffectName other) {
        return parameter.equals(other.parameter) && isOf(other.factors);
    }

    boolean isOf(List<String> columns) {
        return Set.copyOf(factors).equals(Set.copyOf(columns));
    }

    @Override
    public String toString() {
        return factors.isEmpty() ? parameter : parameter + ":" + term();
    }
}
