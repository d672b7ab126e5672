package memwheel.fitting.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Arithmetic on rows that hold one number, or lane, for each of many cases. Every operation is one plain loop, of a
 * form that Java's compiler turns into vector instructions; a lane's result is the same whether it does or not. Rows
 * are lent from a stack, so that they stay in the processor's cache. For one thread.
 */
public final class Lanes {
    /** The cases of one batch. Any more, and the rows that are in use at once would overflow the nearest cache. */
    static final int MOST = 134;

    private static final ThreadLocal<Lanes> OF_THREAD = ThreadLocal.withInitial(() -> new Lanes(MOST));

    /** Not to be changed. */
    final double[] zeros;

    final double[] ones;
    final double[] halves;

    private final List<double[]> stack = new ArrayList<>();
    private int lent;
    private int count;

    /** A separate stack of rows, for this many lanes. */
    Lanes(int count) {
        this.count = count;
        // With its header a row then fills whole cache lines, so rows that lie in turn are aligned alike.
        zeros = new double[(count + 9) / 8 * 8 - 2];
        ones = filled(1);
        halves = filled(0.5);
    }

    /** This thread's instance, with every row released, set to this many lanes. */
    static Lanes of(int count) {
        Lanes lanes = OF_THREAD.get();
        lanes.lent = 0;
        lanes.count = count;
        return lanes;
    }

    /** These cases, in as few lists as fit in the lanes, of about equal length. */
    static <T> List<List<T>> batches(List<T> cases) {
        int batches = (cases.size() + MOST - 1) / MOST;
        IntUnaryOperator start = batch -> (int) ((long) batch * cases.size() / batches);
        return IntStream.range(0, batches)
                .mapToObj(batch -> cases.subList(start.applyAsInt(batch), start.applyAsInt(batch + 1)))
                .toList();
    }

    int count() {
        return count;
    }

    /** Allocates a row from the stack. It is not initialised. */
    double[] row() {
        if (lent == stack.size()) {
            stack.add(new double[zeros.length]);
        }
        return stack.get(lent++);
    }

    double[][] rows(int number) {
        double[][] rows = new double[number][];
        for (int i = 0; i < number; i++) {
            rows[i] = row();
        }
        return rows;
    }

    /** Runs the work, and then releases the rows that it allocated. */
    void briefly(Runnable work) {
        briefly(count, work);
    }

    /** The same for another number of cases. */
    void briefly(int cases, Runnable work) {
        int lentBefore = lent;
        int countBefore = count;
        count = cases;
        work.run();
        lent = lentBefore;
        count = countBefore;
    }

    /** start + Σ weights[k] × rows[k]. Four terms at a time is the most that the compiler will vectorise. */
    double[] combine(double[] start, double[] weights, double[][] rows, double[] into) {
        int last = weights.length - 1;
        for (int k = 0; k <= last; k += 4) {
            addFour(
                    k == 0 ? start : into,
                    weights[k],
                    rows[k],
                    k + 1 <= last ? weights[k + 1] : 0,
                    rows[Math.min(k + 1, last)],
                    k + 2 <= last ? weights[k + 2] : 0,
                    rows[Math.min(k + 2, last)],
                    k + 3 <= last ? weights[k + 3] : 0,
                    rows[Math.min(k + 3, last)],
                    into);
        }
        return into;
    }

    private void addFour(
            double[] start,
            double a,
            double[] w,
            double b,
            double[] x,
            double c,
            double[] y,
            double d,
            double[] z,
            double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = start[i] + a * w[i] + b * x[i] + c * y[i] + d * z[i];
        }
    }

    /** a + factor × b. */
    double[] add(double[] a, double factor, double[] b, double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = a[i] + factor * b[i];
        }
        return into;
    }

    /** factor × (a − origin). */
    double[] scale(double factor, double[] a, double origin, double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = factor * (a[i] - origin);
        }
        return into;
    }

    /** The butterfly (a, b) ← (a + b, a − b), in place. */
    void sumAndDifference(double[] a, double[] b) {
        for (int i = 0; i < count; i++) {
            double first = a[i];
            double second = b[i];
            a[i] = first + second;
            b[i] = first - second;
        }
    }

    double[] multiply(double[] a, double[] b, double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = a[i] * b[i];
        }
        return into;
    }

    /** start + a × b. */
    void addProduct(double[] start, double[] a, double[] b, double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = start[i] + a[i] * b[i];
        }
    }

    /** The product of two values and, by the product rule, its derivatives. Row 0 is the value, and the rest are derivatives. */
    void product(double[][] a, double[][] b, double[][] into) {
        double[] first = a[0];
        double[] second = b[0];
        for (int component = 1; component < a.length; component++) {
            double[] ofFirst = a[component];
            double[] ofSecond = b[component];
            double[] derivative = into[component];
            for (int i = 0; i < count; i++) {
                derivative[i] = ofFirst[i] * second[i] + first[i] * ofSecond[i];
            }
        }
        multiply(first, second, into[0]);
    }

    /**
     * x ← factor × e⁻ˣ for x ≥ 0, since {@code Math.exp} is not vectorised. The series is summed for
     * x / 2¹⁰ and squared ten times. The relative error is under 10⁻¹² up to x = 90, and under 10⁻⁴ until the result
     * underflows.
     */
    void decay(double factor, double[] x) {
        for (int i = 0; i < count; i++) {
            double y = x[i] * 0x1p-10;
            double upper = 1.0 / 24 + y * (1.0 / 120 + y * (1.0 / 720 + y * (1.0 / 5040 + y * (1.0 / 40320))));
            x[i] = 1 + y * (1 + y * (1.0 / 2 + y * (1.0 / 6 + y * upper)));
        }
        for (int i = 0; i < count; i++) {
            x[i] = factor / fourth(fourth(fourth(fourth(fourth(x[i])))));
        }
    }

    private static double fourth(double x) {
        double square = x * x;
        return square * square;
    }

    /** A gather: lane i of the result is lane {@code from[i]} of the row. */
    double[] gather(double[] row, int[] from, double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = row[from[i]];
        }
        return into;
    }

    /** cos kx for each k below a number of at least 2, from cos x, by Chebyshev's recurrence. */
    double[][] harmonics(double[] cosine, int number) {
        double[][] rows = new double[number][];
        rows[0] = ones;
        rows[1] = cosine;
        for (int k = 2; k < number; k++) {
            double[] last = rows[k - 1];
            double[] beforeLast = rows[k - 2];
            double[] next = row();
            for (int i = 0; i < count; i++) {
                next[i] = 2 * cosine[i] * last[i] - beforeLast[i];
            }
            rows[k] = next;
        }
        return rows;
    }

    private double[] filled(double value) {
        double[] row = new double[zeros.length];
        Arrays.fill(row, value);
        return row;
    }
}
