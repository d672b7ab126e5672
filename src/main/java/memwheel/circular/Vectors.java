package memwheel.circular;

import java.util.Arrays;
import memwheel.files.Internal;

/**
 * Arithmetic on plain arrays, in loops that the compiler turns into vector instructions. A sampler spends most of its
 * time here, and Commons Math's vectors and matrices allocate on every operation.
 */
@Internal
public final class Vectors {
    private Vectors() {}

    /** Adds {@code factor} times {@code term} to {@code sum}. */
    public static void add(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    /** Over the length of {@code a}, and in four running sums, since one would have to wait for each addition in turn. */
    public static double dot(double[] a, double[] b) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            first += a[i] * b[i];
        }
        return first + second + third + fourth;
    }

    /** Overwrites {@code product} with the matrix product of {@code left} and {@code right}. */
    public static void multiply(double[][] left, double[][] right, double[][] product) {
        for (int i = 0; i < product.length; i++) {
            double[] row = product[i];
            Arrays.fill(row, 0);
            int k = 0;
            for (; k + 3 < right.length; k += 4) {
                addFour(row, left[i], k, right[k], right[k + 1], right[k + 2], right[k + 3]);
            }
            for (; k < right.length; k++) {
                add(row, left[i][k], right[k]);
            }
        }
    }

    private static void addFour(
            double[] sum, double[] factors, int from, double[] a, double[] b, double[] c, double[] d) {
        double fa = factors[from];
        double fb = factors[from + 1];
        double fc = factors[from + 2];
        double fd = factors[from + 3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += fa * a[i] + fb * b[i] + fc * c[i] + fd * d[i];
        }
    }
}
