package memwheel.running.experiment;

import java.util.List;
import java.util.Optional;

/** The analysis that an experiment names for itself. No models means the standard ones that the data allow. */
public record FitPlan(List<String> models, List<String> by, Optional<String> priors, Optional<String> pool) {}
