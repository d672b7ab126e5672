package memwheel.fit.regression;

import java.util.List;
import memwheel.model.Values;
import memwheel.trials.Trial;

/**
 * A participant, or whatever else a hierarchical fit pools over.
 *
 * @param fixed its values of the parameters that are not free
 */
public record Member(String id, List<Trial> trials, Values fixed) {}
