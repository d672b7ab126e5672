package memwheel.running.experiment;

import java.util.List;
import java.util.Map;

/**
 * What an experiment says about effects, as text that the fitting code reads.
 *
 * @param priors those of a hierarchical fit
 * @param levels of each condition, in the order of the file
 */
public record FormulaPlan(List<String> formulas, List<String> priors, Map<String, List<String>> levels) {
    public static final FormulaPlan NONE = new FormulaPlan(List.of(), List.of(), Map.of());
}
