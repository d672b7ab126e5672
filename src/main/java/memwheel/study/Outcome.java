package memwheel.study;

import java.util.List;
import memwheel.model.Model;
import memwheel.trials.Trial;

/** What came of putting one model to one unit's trials. */
public sealed interface Outcome permits Fit, Estimation, Posterior {
    FitUnit unit();

    Model model();

    /** In the order of the table. For a model of one report, each holds only the response that was used. */
    List<Trial> trials();

    /** Reasons for caution, in plain words. */
    List<String> warnings();
}
