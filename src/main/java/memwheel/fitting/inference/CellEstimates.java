package memwheel.fitting.inference;

import java.util.List;
import memwheel.trials.Labels;

/**
 * The parameters, and then what follows from them, in one cell of the design. A plain fit has one cell.
 *
 * @param group in a hierarchical fit, the participant or other level that they are of; none for the typical one
 * @param onLink the parameters of a fit with terms, on their link scales
 */
public record CellEstimates(Labels group, Labels levels, List<Estimate> estimates, List<Estimate> onLink) {
    public CellEstimates(Labels levels, List<Estimate> estimates) {
        this(Labels.NONE, levels, estimates, List.of());
    }

    public boolean isTypical() {
        return group.names().isEmpty();
    }

    public CellEstimates with(List<Estimate> others) {
        return new CellEstimates(group, levels, List.copyOf(others), onLink);
    }
}
