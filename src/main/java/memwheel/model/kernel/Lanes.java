package memwheel.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Arithmetic on rows that hold one number, or lane, for each of many cases. Every operation is one plain loop, of a
 * form that Java's compiler turns into vector instructions; a lane's result is the same whether it does or not. Rows
 * are lent from a stack, so that they stay in the processor's cache. For one thread.
 */
final class Lanes {
    /** With its header a row is then 17 cache lines, so rows that lie in turn are aligned alike. */
    static final int MOST = 134;

    private static final ThreadLocal<Lanes> OF_THREAD = ThreadLocal.withInitial(Lanes::new);

    /** Not to be changed. */
    final double[] zeros = new double[MOST];

    final double[] ones = filled(1);
    final double[] halves = filled(0.5);

    private final List<double[]> stack = new ArrayList<>();
    private int lent;
    private int count;

    private Lanes() {}

    /** This thread's rows, all taken back, for so many cases. */
    static Lanes of(int count) {
        Lanes lanes = OF_THREAD.get();
        lanes.lent = 0;
        lanes.count = count;
        return lanes;
    }

    /** A row of any content. */
    double[] row() {
        if (lent == stack.size()) {
            stack.add(new double[MOST]);
        }
        return stack.get(lent++);
    }

    /** Does some work, and takes back the rows that it borrowed. */
    void briefly(Runnable work) {
        int before = lent;
        work.run();
        lent = before;
    }

    /** start + Σ weights[k] × rows[k]. Four terms at a time is the most that the compiler will vectorise. */
    double[] combined(double[] start, double[] weights, double[][] rows) {
        double[] sum = row();
        for (int k = 0; k < weights.length; k += 4) {
            int last = weights.length - 1;
            double a = weights[k];
            double b = k + 1 <= last ? weights[k + 1] : 0;
            double c = k + 2 <= last ? weights[k + 2] : 0;
            double d = k + 3 <= last ? weights[k + 3] : 0;
            double[] before = k == 0 ? start : sum;
            double[] w = rows[k];
            double[] x = rows[Math.min(k + 1, last)];
            double[] y = rows[Math.min(k + 2, last)];
            double[] z = rows[Math.min(k + 3, last)];
            for (int i = 0; i < count; i++) {
                sum[i] = before[i] + a * w[i] + b * x[i] + c * y[i] + d * z[i];
            }
        }
        return sum;
    }

    /** a + factor × b. */
    double[] add(double[] a, double factor, double[] b, double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = a[i] + factor * b[i];
        }
        return into;
    }

    double[] multiply(double[] a, double[] b, double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = a[i] * b[i];
        }
        return into;
    }

    /** The product of two values, each followed by any slopes. */
    double[][] product(double[][] a, double[][] b) {
        double[][] product = new double[a.length][];
        double[] first = a[0];
        double[] second = b[0];
        product[0] = multiply(first, second, row());
        for (int part = 1; part < a.length; part++) {
            double[] ofFirst = a[part];
            double[] ofSecond = b[part];
            double[] slope = row();
            for (int i = 0; i < count; i++) {
                slope[i] = ofFirst[i] * second[i] + first[i] * ofSecond[i];
            }
            product[part] = slope;
        }
        return product;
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

    private static double[] filled(double value) {
        double[] row = new double[MOST];
        Arrays.fill(row, value);
        return row;
    }
}
