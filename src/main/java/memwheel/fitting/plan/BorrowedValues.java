package memwheel.fitting.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import memwheel.trials.Feature;

/** The values that some models take from the fits of others, as TCC takes its similarity function from {@code mlds}. */
public record BorrowedValues(Map<Source, Values> found) {
    public static final BorrowedValues NONE = new BorrowedValues(Map.of());

    /** One lender's values. The id is empty for a fit to everyone. */
    public record Source(String model, String id, List<Feature> features) {}

    public BorrowedValues with(List<FitJob> jobs, List<Values> values) {
        Map<Source, Values> all = new HashMap<>(found);
        for (int i = 0; i < jobs.size(); i++) {
            FitJob job = jobs.get(i);
            all.put(new Source(job.model().name(), job.unit().id(), job.unit().features()), values.get(i));
        }
        return new BorrowedValues(all);
    }

    Optional<Double> of(Parameter.Origin origin, String id, List<Feature> features) {
        return Optional.ofNullable(found.get(new Source(origin.model(), id, features)))
                .map(values -> values.get(origin.parameter()));
    }
}
