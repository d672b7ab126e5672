package memwheel.fitting.spikes;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Vectors;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/** Some trials, and for each a value of every unit or component. */
record Activity(List<CuedTrial> trials, List<double[]> rows) {
    int size() {
        return trials.size();
    }

    int width() {
        return rows.get(0).length;
    }

    Activity where(Predicate<CuedTrial> keep) {
        return pick(i -> keep.test(trials.get(i)));
    }

    Activity pick(IntPredicate keep) {
        int[] kept = IntStream.range(0, size()).filter(keep).toArray();
        return new Activity(
                IntStream.of(kept).mapToObj(trials::get).toList(),
                IntStream.of(kept).mapToObj(rows::get).toList());
    }

    Activity plus(Activity more) {
        return new Activity(
                Stream.concat(trials.stream(), more.trials.stream()).toList(),
                Stream.concat(rows.stream(), more.rows.stream()).toList());
    }

    Activity map(UnaryOperator<double[]> change) {
        return new Activity(trials, rows.stream().map(change).toList());
    }

    /** A row for each trial. */
    RealMatrix matrix() {
        return MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
    }

    double[] mean() {
        double[] mean = new double[width()];
        rows.forEach(row -> Vectors.add(mean, 1.0 / size(), row));
        return mean;
    }

    /** The sum, over trials, of the outer product of each row's deviation from the mean. */
    RealMatrix scatter() {
        double[] mean = mean();
        RealMatrix deviations = map(row -> MathArrays.ebeSubtract(row, mean)).matrix();
        return deviations.transpose().multiply(deviations);
    }
}
