package memwheel.running.experiment;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The analysis that an experiment names for itself, as text that the fitting code reads. A session's header stores the first
 * four parts, and the rest are read again from its copy of the experiment.
 *
 * @param models none for the standard ones that the data allow
 * @param priors the name of a set of them
 * @param formulaPriors those of a hierarchical formula
 * @param levels of each condition, in the order of the file
 */
public record FitSection(
        List<String> models,
        List<String> by,
        Optional<String> priors,
        Optional<String> pool,
        @JsonIgnore List<String> formulas,
        @JsonIgnore List<String> formulaPriors,
        @JsonIgnore List<String> ignore,
        @JsonIgnore Map<String, List<String>> levels) {

    @JsonCreator
    public static FitSection stored(
            @JsonProperty("models") List<String> models,
            @JsonProperty("by") List<String> by,
            @JsonProperty("priors") Optional<String> priors,
            @JsonProperty("pool") Optional<String> pool) {
        return new FitSection(models, by, priors, pool, List.of(), List.of(), List.of(), Map.of());
    }
}
