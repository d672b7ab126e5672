package memwheel.fitting.model.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import memwheel.circular.Bessel;
import memwheel.circular.Quadrature;
import org.apache.commons.math3.special.BesselJ;

/**
 * Tables of E[exp(zR)] / I₀(max(z, 0))ⁿ, where R is the length of a walk of n unit steps in uniform directions. R has
 * no closed form, but E[I₀(zR)] = I₀(z)ⁿ and E[J₀(tR)] = J₀(t)ⁿ, and the exponential is a mixture of those:
 *
 * <pre>
 * E[exp(−zR)] = ∫₀^∞ J₀(t)ⁿ z t / (z² + t²)^(3/2) dt
 * E[cosh(zR)] = ∫₀^(π/2) I₀(u)ⁿ (1 + n u I₁(u)/I₀(u)) cos δ dδ,  u = z cos δ
 * </pre>
 *
 * A row holds the entries for negative z and then those for positive z, each evenly spaced in ln(1 + |z| / scale).
 */
final class RandomWalk {
    private static final double SCALE = 0.03;
    private static final double STEP = 0.125;

    /** The entries for each sign of z. They reach 10⁶, and the first lies just past 0, for the interpolation. */
    private static final int ENTRIES = 144;

    /** Past this, E[exp(−zR)] counts for nothing once it is divided by I₀(κ)ⁿ. */
    private static final double FAINT_FROM = 30;

    private static final Quadrature WAVES = Quadrature.widening(1e-3, 4, 120);
    private static final Quadrature ARC = Quadrature.widening(1.0 / 64, 0.25, 1);
    private static final double[] J0 = IntStream.range(0, WAVES.size())
            .mapToDouble(i -> BesselJ.value(0, WAVES.node(i)))
            .toArray();
    private static final Entry[] GRID = IntStream.range(0, ENTRIES)
            .mapToObj(i -> new Entry(Math.abs(SCALE * Math.expm1((i - 1) * STEP))))
            .toArray(Entry[]::new);

    private static volatile double[][] rows = new double[2][];

    private RandomWalk() {}

    /** The place of |z| in its half of a row. */
    static double position(double z) {
        return Math.log(1 + Math.abs(z) / SCALE) / STEP;
    }

    /** The derivative of {@link #position} in z. */
    static double positionDerivative(double z) {
        return (z > 0 ? 1 : -1) / (STEP * (SCALE + Math.abs(z)));
    }

    /** The index of z = 0 in the half of a row that holds this z. */
    static int origin(double z) {
        return z > 0 ? ENTRIES + 1 : 1;
    }

    /** The rows for at least 2 to this many steps. */
    static double[][] upTo(int steps) {
        double[][] known = rows;
        return known.length > steps ? known : extend(steps);
    }

    private static synchronized double[][] extend(int steps) {
        double[][] all = Arrays.copyOf(rows, Math.max(rows.length, steps + 1));
        for (int n = rows.length; n < all.length; n++) {
            all[n] = row(n);
        }
        rows = all;
        return all;
    }

    private static double[] row(int n) {
        double[] waves = new double[J0.length];
        for (int i = 0; i < waves.length; i++) {
            double power = Math.pow(J0[i], n);
            waves[i] = Math.abs(power) < 1e-20 ? 0 : power;
        }
        double[] row = new double[2 * ENTRIES];
        for (int i = 0; i < ENTRIES; i++) {
            double decaying = GRID[i].decaying(waves);
            double scale = Math.exp(-n * GRID[i].logI0);
            double growing = 2 * GRID[i].scaledCosh(n) - scale * decaying;
            // The first entry continues each half past 0, where growth and decay change places.
            row[i] = i == 0 ? growing / scale : decaying;
            row[ENTRIES + i] = i == 0 ? scale * decaying : growing;
        }
        return row;
    }

    /** All that the two integrals need at one |z| and that does not depend on n. */
    private static final class Entry {
        private final double logI0;
        private final double[] waveWeights;
        private final double[] arcWeights = new double[ARC.size()];
        private final double[] logRatios = new double[ARC.size()];
        private final double[] informations = new double[ARC.size()];
        private final boolean atZero;

        Entry(double z) {
            atZero = z == 0;
            logI0 = Bessel.logI0(z);
            waveWeights = new double[z < FAINT_FROM ? WAVES.size() : 0];
            for (int i = 0; i < waveWeights.length; i++) {
                double t = WAVES.node(i);
                double square = z * z + t * t;
                waveWeights[i] = WAVES.weight(i) * z * t / (square * Math.sqrt(square));
            }
            // The integrand falls like exp(−n z δ²/2).
            double span = Math.min(Math.PI / 2, 6 / Math.sqrt(z));
            for (int i = 0; i < arcWeights.length; i++) {
                double cosine = Math.cos(span * ARC.node(i));
                arcWeights[i] = span * ARC.weight(i) * cosine;
                logRatios[i] = Bessel.logI0(z * cosine) - logI0;
                informations[i] = z * cosine * Bessel.ratio(z * cosine);
            }
        }

        /** E[exp(−zR)]. */
        double decaying(double[] waves) {
            double sum = 0;
            for (int i = 0; i < waveWeights.length; i++) {
                sum += waveWeights[i] * waves[i];
            }
            return atZero ? 1 : sum;
        }

        /** E[cosh(zR)] / I₀(z)ⁿ. */
        double scaledCosh(int n) {
            double sum = 0;
            for (int i = 0; i < arcWeights.length; i++) {
                sum += arcWeights[i] * Math.exp(n * logRatios[i]) * (1 + n * informations[i]);
            }
            return sum;
        }
    }
}
