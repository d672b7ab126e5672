package memwheel.model.kernel;

import memwheel.circular.WrappedNormal;
import org.junit.jupiter.api.Test;

class WrappedNormalTableTest {
    private static final double[] DISTANCES = {0, 0.001, 0.004, 0.03, 0.2, 0.9, 2.5, Math.PI};

    /** Errors are parts of the peak density, since in the mixture the guesses cover the far tail. */
    @Test
    void givesTheDensityAndItsSlopeOverItsWholeRange() {
        WorstError values = new WorstError();
        WorstError slopes = new WorstError();
        for (double distance : DISTANCES) {
            WrappedNormalTable table = new WrappedNormalTable(new double[] {distance, distance, 0.1}, 3);
            for (int i = 0; i <= 333; i++) {
                double logSigma = WrappedNormalTable.LOWEST + 0.03 * i;
                WrappedNormalTable.Slice slice = table.at(logSigma);
                double peak = density(logSigma, 0);
                double swap = (density(logSigma, distance) + density(logSigma, 0.1)) / 2;
                double swapSlope = (slope(logSigma, distance) + slope(logSigma, 0.1)) / 2;
                String where = "ln σ " + logSigma + ", at " + distance;
                values.note((slice.target(0) - density(logSigma, distance)) / peak, () -> where);
                values.note((slice.swap(0) - swap) / peak, () -> where);
                slopes.note((slice.targetSlope(0) - slope(logSigma, distance)) / peak, () -> where);
                slopes.note((slice.swapSlope(0) - swapSlope) / peak, () -> where);
            }
        }
        // The table holds floats, and a slope divides their rounding error by the step.
        values.isBelow(1e-6);
        slopes.isBelow(1e-4);
    }

    private static double density(double logSigma, double distance) {
        return new WrappedNormal(Math.exp(logSigma)).density(distance);
    }

    private static double slope(double logSigma, double distance) {
        return (density(logSigma + 1e-5, distance) - density(logSigma - 1e-5, distance)) / 2e-5;
    }
}
