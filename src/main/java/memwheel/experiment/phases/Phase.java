package memwheel.experiment.phases;

import java.util.List;
import java.util.stream.Stream;
import memwheel.experiment.stimuli.Stimulus;

/**
 * A stretch of a trial during which the same stimuli are shown.
 *
 * @param gated gaze must stay on the centre throughout
 * @param trigger the code sent at its onset
 */
public record Phase(String name, List<Stimulus> show, PhaseEnd ending, boolean gated, int trigger) {
    /** Every stimulus that the phase may show. */
    public List<Stimulus> stimuli() {
        return ending instanceof PhaseEnd.Report report
                ? Stream.concat(show.stream(), report.adjusting().stream())
                        .distinct()
                        .toList()
                : show;
    }
}
