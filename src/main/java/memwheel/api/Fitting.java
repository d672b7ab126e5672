package memwheel.api;

import java.util.List;
import memwheel.study.FitRequest;
import memwheel.study.StudyFitter;
import memwheel.trials.TrialTable;

/** A fit that is being set up. Each method is the flag of {@code memwheel fit} that has its name, and returns this. */
public final class Fitting {
    private final TrialTable table;
    private final FitRequest.Builder request;
    private memwheel.model.Values fixed = memwheel.model.Values.NONE;

    Fitting(TrialTable table, FitRequest.Builder request) {
        this.table = table;
        this.request = request;
    }

    /** Without this, the standard models that the data allow are fitted. */
    public Fitting models(String... names) {
        request.models(List.of(names));
        return this;
    }

    /** Fits each value of these columns apart. */
    public Fitting by(String... columns) {
        request.by(List.of(columns));
        return this;
    }

    public Fitting fix(String parameter, double value) {
        fixed = fixed.with(parameter, value);
        return this;
    }

    public Fitting seed(long seed) {
        request.seed(seed);
        return this;
    }

    public Fitting noIntervals() {
        request.intervals(false);
        return this;
    }

    /** Fits, on every processor. The result does not depend on how many there are. */
    public Fits run() {
        return Memwheel.checked(
                () -> new Fits(StudyFitter.fit(table, request.fix(fixed).build())));
    }
}
