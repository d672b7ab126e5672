package memwheel.fitting.model;

import java.util.List;
import java.util.Map;

/**
 * What makes a model a preset of a hierarchical formula: {@code . ~ 1 + (1 | COLUMN)}, with its shares as a softmax.
 *
 * @param unpooled the parameters that have a free value at each level of the column instead
 * @param priors by the targets that {@code --prior} takes
 * @param names the model's own for the population's means and SDs, by those that a formula would give them
 */
public record Hierarchy(List<String> unpooled, Map<String, Prior> priors, Map<String, String> names) {}
