package memwheel.fitting.fit;

import java.util.List;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.fitting.model.Estimator;
import memwheel.fitting.model.Values;
import memwheel.trials.Trial;

/** What a method with no likelihood found in one unit's trials. */
public record Estimation(FitUnit unit, Estimator model, List<Trial> trials, Estimator.Findings findings)
        implements Outcome {
    @Override
    public List<Estimate> estimates() {
        Values values = findings.values();
        return values.names().stream()
                .map(name -> Estimate.plain(name, values.get(name), Estimate.Role.DERIVED))
                .toList();
    }

    @Override
    public List<String> warnings() {
        return findings.warnings();
    }
}
