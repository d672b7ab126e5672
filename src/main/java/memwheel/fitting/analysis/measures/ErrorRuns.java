package memwheel.fitting.analysis.measures;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import memwheel.circular.Angles;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;

/**
 * The errors of one or more runs through the same displays: the participant's one run, or a model's many.
 *
 * @param errors run after run, each in the order of the displays. NaN where nothing has answered
 */
public record ErrorRuns(List<ReportTrial> displays, int count, Map<Feature, double[]> errors) {
    public ErrorRuns(List<ReportTrial> displays, int count) {
        this(displays, count, new EnumMap<>(Feature.class));
        for (Feature feature : features()) {
            errors.put(feature, new double[count * displays.size()]);
            Arrays.fill(errors(feature), Double.NaN);
        }
    }

    static ErrorRuns observed(List<ReportTrial> trials) {
        ErrorRuns runs = new ErrorRuns(trials, 1);
        for (int display = 0; display < trials.size(); display++) {
            runs.record(0, display, trials.get(display));
        }
        return runs;
    }

    /** Threads may record different displays or features at once. */
    public void record(int run, int display, ReportTrial answered) {
        for (Response response : answered.responses()) {
            errors(response.feature())[run * displays.size() + display] =
                    Angles.difference(response.radians(), answered.items().target(response.feature()));
        }
    }

    List<Feature> features() {
        return displays.get(0).reported();
    }

    double[] errors(Feature feature) {
        return Objects.requireNonNull(errors.get(feature));
    }

    /** The absolute errors. */
    double[] sizes(Feature feature) {
        return Arrays.stream(errors(feature)).map(Math::abs).toArray();
    }

    /** The display that the error at this index answers. */
    ReportTrial display(int index) {
        return displays.get(index % displays.size());
    }
}
