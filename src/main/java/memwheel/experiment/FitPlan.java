package memwheel.experiment;

import java.util.List;

/** The analysis that an experiment names for itself. No models means the standard ones that the data allow. */
public record FitPlan(List<String> models, List<String> by) {}
