package memwheel.fitting.analysis;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.circular.Vectors;
import memwheel.fitting.analysis.measures.Curve;
import memwheel.fitting.analysis.measures.ErrorRuns;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Values;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One model's distribution of errors, without the noise of a simulated histogram. It is the model's own density, averaged
 * over trials. A model that has no density for one report alone gets its simulated errors smoothed instead.
 */
final class ErrorDensities {
    /** Five for each bar of a histogram, and one of them at no error. */
    private static final int POINTS = 5 * Curve.HISTOGRAM_BINS;

    private static final double STEP = Angles.TWO_PI / POINTS;

    /** The trials of a cell that are averaged over: fewer in a large study, so that it does not wait. */
    private static final int MOST_TRIALS = 48;

    private static final int FEWEST_TRIALS = 8;
    private static final int TRIALS_IN_ALL = 2000;

    /** The smoothing kernel at a point is wide enough to hold this many times √n of n simulated errors. */
    private static final double NEIGHBOURS = 4;

    /** Gaussians round point 0, with SDs from one step to eight. */
    private static final List<double[]> KERNELS = IntStream.rangeClosed(0, 12)
            .mapToDouble(i -> Math.pow(2, i / 4.0))
            .mapToObj(sd -> IntStream.range(0, POINTS)
                    .mapToDouble(i -> Math.exp(-0.5 * Math.pow(Math.min(i, POINTS - i) / sd, 2)))
                    .toArray())
            .toList();

    private record Report(Trial.Key trial, Feature feature) {}

    /** A trial as its fit had it, which may be without the other report. */
    private record Fitted(Fit fit, ReportTrial trial) {
        FormulaModel formulas() {
            return fit.job().formulas().orElseThrow();
        }

        Labels point() {
            return formulas().isConstant() ? Labels.NONE : formulas().place(trial);
        }
    }

    private final Map<Report, Fitted> fitted = new HashMap<>();
    private final int trialsPerCell;

    ErrorDensities(List<Fit> fits, int cells) {
        trialsPerCell = Math.max(FEWEST_TRIALS, Math.min(MOST_TRIALS, TRIALS_IN_ALL / cells));
        for (Fit fit : fits) {
            fit.trials().stream()
                    .filter(ReportTrial.class::isInstance)
                    .map(ReportTrial.class::cast)
                    .forEach(trial -> trial.reported()
                            .forEach(feature -> fitted.put(new Report(trial.key(), feature), new Fitted(fit, trial))));
        }
    }

    /** For each feature of a cell that the model was fitted to, given its simulations there. */
    Map<Feature, Curve> of(ErrorRuns simulated) {
        Map<Feature, Curve> curves = new EnumMap<>(Feature.class);
        simulated.errors().forEach((feature, errors) -> {
            List<Fitted> trials = simulated.displays().stream()
                    .map(trial -> fitted.get(new Report(trial.key(), feature)))
                    .filter(Objects::nonNull)
                    .toList();
            if (!trials.isEmpty()) {
                boolean exact = trials.stream().allMatch(one -> one.formulas().model() instanceof ReportModel);
                curves.put(feature, Curve.overCircle(exact ? averaged(trials, feature) : smoothed(errors)));
            }
        });
        return curves;
    }

    /** Over trials that are spread through the cell, each at its own draw if the fit has a posterior. */
    private double[] averaged(List<Fitted> all, Feature feature) {
        int count = Math.min(trialsPerCell, all.size());
        // Evenly spaced trials could keep step with a factor that alternates.
        List<Fitted> ordered = Partition.of(all, Fitted::point).values().stream()
                .flatMap(List::stream)
                .toList();
        List<Fitted> some = IntStream.range(0, count)
                .mapToObj(i -> ordered.get((int) ((i + 0.5) * all.size() / count)))
                .toList();
        double[] mean = new double[POINTS];
        for (List<Fitted> alike :
                Partition.of(some, one -> List.of(one.fit(), one.point())).values()) {
            Fitted first = alike.get(0);
            List<Values> draws = first.fit().solution().parameters().at(first.point(), alike.size());
            List<ReportModel.Density> densities = draws.stream()
                    .map(((ReportModel) first.formulas().model())::density)
                    .toList();
            for (int i = 0; i < alike.size(); i++) {
                ReportTrial trial = alike.get(i).trial();
                Recall asked = Recall.of(trial, feature);
                for (int point = 0; point < POINTS; point++) {
                    ReportTrial answered = trial.withResponses(List.of(asked.answered((point + 0.5) * STEP - Math.PI)));
                    mean[point] += densities.get(i % densities.size()).of(Recall.of(answered, feature)) / count;
                }
            }
        }
        return mean;
    }

    /** Spreads each error by a Gaussian that is narrow where errors are many, which keeps the peak and levels the tails. */
    static double[] smoothed(double[] errors) {
        double[] counts = new double[POINTS];
        Arrays.stream(errors)
                .filter(Double::isFinite)
                .forEach(error -> counts[Math.min(POINTS - 1, (int) ((error + Math.PI) / STEP))]++);
        double total = Arrays.stream(counts).sum();
        double[] density = new double[POINTS];
        double[] around = new double[POINTS];
        for (int point = 0; point < POINTS; point++) {
            System.arraycopy(counts, point, around, 0, POINTS - point);
            System.arraycopy(counts, 0, around, POINTS - point, point);
            double[] kernel = kernelFor(around, NEIGHBOURS * Math.sqrt(total));
            double scale = counts[point] / (StatUtils.sum(kernel) * total * STEP);
            for (int i = 0; i < POINTS; i++) {
                density[(point + i) % POINTS] += scale * kernel[i];
            }
        }
        return density;
    }

    /** The narrowest kernel that holds so many of these errors round point 0; or else the widest. */
    private static double[] kernelFor(double[] counts, double wanted) {
        int width = 0;
        while (width < KERNELS.size() - 1 && Vectors.dot(KERNELS.get(width), counts) < wanted) {
            width++;
        }
        return KERNELS.get(width);
    }
}
