package memwheel.fitting.inference.regression;

import java.util.List;
import memwheel.fitting.model.Values;
import memwheel.trials.Trial;

/**
 * A participant, or whatever else a hierarchical fit pools over.
 *
 * @param fixed its values of the parameters that are not free
 */
public record Member(String id, List<Trial> trials, Values fixed) {}
