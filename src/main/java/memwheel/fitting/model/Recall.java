package memwheel.fitting.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import memwheel.circular.Angles;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Trial;

/** One reported feature of one trial, as a model sees it. Item 0 is the target, and angles are radians. */
public final class Recall {
    private final ReportTrial trial;
    private final Feature feature;
    private final double response;
    private final int setSize;
    private final double[] items;
    private final double[] cosines;

    private Recall(ReportTrial trial, Response report) {
        this.trial = trial;
        this.feature = report.feature();
        this.response = report.radians();
        this.setSize = trial.setSize();
        this.items = trial.items().values(feature);
        this.cosines = new double[items.length];
        Arrays.setAll(cosines, j -> Math.cos(response - items[j]));
    }

    private Recall(Recall whole, int target) {
        this.trial = whole.trial;
        this.feature = whole.feature;
        this.response = whole.response;
        this.setSize = whole.setSize;
        this.items = new double[] {whole.items[target]};
        this.cosines = new double[] {whole.cosines[target]};
    }

    public static Recall of(ReportTrial trial, Feature feature) {
        return new Recall(trial, trial.response(feature).orElseThrow());
    }

    /** Every report of these report trials, in order. */
    public static List<Recall> all(List<? extends Trial> trials) {
        List<Recall> recalls = new ArrayList<>(trials.size());
        for (Trial trial : trials) {
            ReportTrial report = (ReportTrial) trial;
            for (Response response : report.responses()) {
                recalls.add(new Recall(report, response));
            }
        }
        return recalls;
    }

    /** The same report with this item as the target, for a model without {@link Trait#NON_TARGETS}. */
    public Recall withTarget(int item) {
        return new Recall(this, item);
    }

    public ReportTrial trial() {
        return trial;
    }

    public Feature feature() {
        return feature;
    }

    public int setSize() {
        return setSize;
    }

    public double response() {
        return response;
    }

    /** The deviation of the response from the target. */
    public double error() {
        return deviation(0);
    }

    /** The deviation of the response from an item. A non-target needs {@link Trait#NON_TARGETS}. */
    public double deviation(int item) {
        return Angles.difference(response, items[item]);
    }

    /** The cosine of {@link #deviation}, worked out beforehand. */
    public double cosine(int item) {
        return cosines[item];
    }

    /** The deviation of an item from the target: the error of reporting that item perfectly. */
    public double offset(int item) {
        return Angles.difference(items[item], items[0]);
    }

    /** The feature that picked out the target. Needs {@link Trait#CUE_FEATURES}. */
    public Feature cue() {
        return trial.cue().orElseThrow();
    }

    /** How far an item is from the target in the cue feature. Needs {@link Trait#CUE_FEATURES}. */
    public double cueDistance(int item) {
        return Angles.distance(trial.items().value(cue(), item), trial.items().target(cue()));
    }

    /** The response that deviates from the target by this error. */
    public Response answered(double error) {
        return new Response(feature, items[0] + error);
    }
}
