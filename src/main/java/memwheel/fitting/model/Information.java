package memwheel.fitting.model;

import java.util.Arrays;
import memwheel.circular.Vectors;

/**
 * The sum over observations of the outer product of each one's score, which estimates the Fisher information at no more
 * cost than the gradient (Berndt, Hall, Hall & Hausman 1974). A likelihood that cannot give its scores leaves it empty.
 */
public final class Information {
    /** For a caller that has no use for it. Nothing is added to this one. */
    public static final Information UNWANTED = new Information(0);

    /** The lower triangle. */
    private final double[][] sums;

    public Information(int size) {
        sums = new double[size][];
        for (int i = 0; i < size; i++) {
            sums[i] = new double[i + 1];
        }
    }

    /** A new one, for the parameters of a part of the likelihood. It is wanted only if this one is. */
    public Information ofPart(int size) {
        return isWanted() ? new Information(size) : UNWANTED;
    }

    public boolean isWanted() {
        return sums.length > 0;
    }

    /** Adds one observation. */
    public void add(double[] score) {
        for (int i = 0; i < sums.length; i++) {
            Vectors.add(sums[i], score[i], score);
        }
    }

    /**
     * Adds that of a part, by the chain rule.
     *
     * @param jacobian for each parameter of the part, its derivatives in the parameters of this one
     */
    public void add(Information part, double[][] jacobian) {
        double[] product = new double[sums.length];
        for (int a = 0; a < part.sums.length; a++) {
            Arrays.fill(product, 0);
            for (int b = 0; b < part.sums.length; b++) {
                Vectors.add(product, part.at(a, b), jacobian[b]);
            }
            for (int i = 0; i < sums.length; i++) {
                if (jacobian[a][i] != 0) {
                    Vectors.add(sums[i], jacobian[a][i], product);
                }
            }
        }
    }

    public double at(int i, int j) {
        return i < j ? sums[j][i] : sums[i][j];
    }

    /** Whether anything was added, and nothing overflowed. */
    public boolean isKnown() {
        double trace = 0;
        for (int i = 0; i < sums.length; i++) {
            trace += sums[i][i];
        }
        return trace > 0 && Double.isFinite(trace);
    }
}
