package memwheel.fitting.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Variables measured on the same people: x, y, and any that are to be partialled out, in that order. */
public record CorrelationSample(List<double[]> points) {
    private static final double OUTLIER_SDS = 3;

    /** Keeps the people who have a finite value of every variable. */
    public CorrelationSample {
        points = points.stream()
                .filter(point -> Arrays.stream(point).allMatch(Double::isFinite))
                .toList();
    }

    /** NaN unless both vary. */
    public static double pearson(double[] x, double[] y) {
        return Mean.of(x).sd() > 0 && Mean.of(y).sd() > 0 ? new PearsonsCorrelation().correlation(x, y) : Double.NaN;
    }

    public int size() {
        return points.size();
    }

    public boolean contains(double[] point) {
        return points.stream().anyMatch(its -> Arrays.equals(its, point));
    }

    /** One variable's values: 0 is x and 1 is y. */
    public double[] values(int variable) {
        return points.stream().mapToDouble(point -> point[variable]).toArray();
    }

    /** What is left after repeatedly dropping the people beyond 3 SD on any variable. */
    public CorrelationSample withoutOutliers() {
        List<double[]> kept = new ArrayList<>(points);
        for (int variable = 0; variable < variables(); variable++) {
            int v = variable;
            Mean mean = Mean.of(values(v));
            kept.removeIf(point -> Math.abs(point[v] - mean.value()) > OUTLIER_SDS * mean.sd());
        }
        return kept.size() == points.size() ? this : new CorrelationSample(kept).withoutOutliers();
    }

    /** With every variable as z-scores. */
    public CorrelationSample standardised() {
        List<Mean> means = IntStream.range(0, variables())
                .mapToObj(v -> Mean.of(values(v)))
                .toList();
        return new CorrelationSample(points.stream()
                .map(point -> IntStream.range(0, point.length)
                        .mapToDouble(v ->
                                (point[v] - means.get(v).value()) / means.get(v).sd())
                        .toArray())
                .toList());
    }

    /** The correlation of x and y with the other variables partialled out. */
    public double correlation() {
        return partial(0, 1, variables() - 1);
    }

    /** The two ends of the least-squares line of y on x. */
    public List<double[]> leastSquaresLine() {
        SimpleRegression line = new SimpleRegression();
        points.forEach(point -> line.addData(point[0], point[1]));
        return DoubleStream.of(StatUtils.min(values(0)), StatUtils.max(values(0)))
                .mapToObj(x -> new double[] {x, line.predict(x)})
                .toList();
    }

    /** The correlation of two variables given those from 2 to {@code last}, by the usual recursion. */
    private double partial(int a, int b, int last) {
        if (last < 2) {
            return pearson(values(a), values(b));
        }
        double ac = partial(a, last, last - 1);
        double bc = partial(b, last, last - 1);
        return (partial(a, b, last - 1) - ac * bc) / Math.sqrt((1 - ac * ac) * (1 - bc * bc));
    }

    private int variables() {
        return points.isEmpty() ? 0 : points.get(0).length;
    }
}
