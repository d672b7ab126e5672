package memwheel.fitting.inference.regression;

import memwheel.circular.Vectors;
import org.apache.commons.math3.util.FastMath;

/**
 * Rescales the levels' z of one varying column, so that they have about the same spread whatever σ is. Data that carry
 * information I about a deviation leave its z an SD of r = 1/√(1 + Iσ²), so z = r w. That does not hold along the
 * patterns of deviations that fixed effects can absorb, such as their mean. There I is what the fixed effect's prior says, which matters only with few levels.
 *
 * <p>It also gives σ a coordinate x in place of ln σ, whose posterior has a long left tail and a steep right one if σ may be
 * 0. With σ = C sinh(c ln(1 + eˣ) / C), x is logarithmic where σ is too small to detect, linear where the data measure it,
 * and logarithmic again beyond C.
 *
 * @param sd the place of ln σ
 * @param first the place of the first level's coordinate, the others following at this stride
 * @param absorbed orthonormal patterns over the levels
 * @param ofPrior the I of those patterns
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Standardiser(
        int sd, int first, int stride, int levels, double information, double[][] absorbed, double ofPrior) {
    private static final double LARGE_SD = 0.5;

    /** c / C, with c near the least σ that can be told from 0. */
    private double bend() {
        return Math.min(1, 1 / Math.sqrt(information * Math.sqrt(levels)) / LARGE_SD);
    }

    /** The coordinate that stands for a σ. */
    double coordinateOf(double sigma) {
        double softened = FastMath.asinh(sigma / LARGE_SD) / bend();
        return softened + Math.log(-Math.expm1(-softened));
    }

    private double ratio(double[] z, double known) {
        return 1 / Math.sqrt(1 + known * Math.exp(2 * z[sd]));
    }

    /** The levels' coordinates, without the absorbed patterns. */
    private double[] rest(double[] x) {
        double[] rest = new double[levels];
        for (int i = 0; i < levels; i++) {
            rest[i] = x[first + i * stride];
        }
        for (double[] pattern : absorbed) {
            Vectors.add(rest, -Vectors.dot(pattern, rest), pattern);
        }
        return rest;
    }

    /** Multiplies the absorbed part of the levels' coordinates by one ratio, and the rest by another. */
    private void scale(double[] x, double[] rest, double ofAbsorbed, double ofRest) {
        for (int i = 0; i < levels; i++) {
            x[first + i * stride] = ofAbsorbed * (x[first + i * stride] - rest[i]) + ofRest * rest[i];
        }
    }

    /** Replaces the coordinate of σ by ln σ, and each w by its z. */
    void toZ(double[] x) {
        x[sd] = Math.log(LARGE_SD * Math.sinh(bend() * softplus(x[sd])));
        scale(x, rest(x), ratio(x, ofPrior), ratio(x, information));
    }

    /** Turns gradient in z into gradient in w, adding those of the log Jacobian, which it returns. */
    double back(double[] x, double[] z, double[] gradient) {
        double ofRest = ratio(z, information);
        double ofAbsorbed = ratio(z, ofPrior);
        double[] byRest = rest(gradient);
        double alongRest = Vectors.dot(byRest, rest(z));
        double alongAbsorbed = -alongRest;
        for (int i = 0; i < levels; i++) {
            alongAbsorbed += gradient[first + i * stride] * z[first + i * stride];
        }
        int others = levels - absorbed.length;
        gradient[sd] += (ofRest * ofRest - 1) * (alongRest + others)
                + (ofAbsorbed * ofAbsorbed - 1) * (alongAbsorbed + absorbed.length);
        scale(gradient, byRest, ofAbsorbed, ofRest);
        double logistic = 1 / (1 + Math.exp(-x[sd]));
        double tanh = Math.tanh(bend() * softplus(x[sd]));
        double ofLogSd = bend() * logistic / tanh;
        gradient[sd] = (gradient[sd] - 1 + tanh * tanh) * ofLogSd + 1 - logistic;
        return others * Math.log(ofRest) + absorbed.length * Math.log(ofAbsorbed) + Math.log(ofLogSd);
    }

    private static double softplus(double x) {
        return Math.max(0, x) + Math.log1p(Math.exp(-Math.abs(x)));
    }
}
