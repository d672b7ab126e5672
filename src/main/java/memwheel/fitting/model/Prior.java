package memwheel.fitting.model;

import memwheel.circular.Normal;
import memwheel.files.Decimals;
import org.apache.commons.numbers.gamma.Beta;

/** What is plausible for a parameter before any data, as a distribution on the scale of its {@link Link}. */
public sealed interface Prior {
    /** The logarithm of the normalised density, at a value on the link scale. */
    double logDensity(double eta);

    /** Its middle, about which all but {@link OnValue} are symmetric. */
    double centre();

    /** The derivative of {@link #logDensity}. */
    double derivative(double eta);

    String description();

    record Gaussian(double mean, double sd) implements Prior {
        @Override
        public double logDensity(double eta) {
            return Normal.logDensity((eta - mean) / sd) - Math.log(sd);
        }

        @Override
        public double derivative(double eta) {
            return (mean - eta) / (sd * sd);
        }

        @Override
        public double centre() {
            return mean;
        }

        @Override
        public String description() {
            return "normal(" + Decimals.exact(mean) + ", " + Decimals.exact(sd) + ")";
        }
    }

    /** The standard logistic. Under a logit link it makes every value between the limits equally likely. */
    record Logistic() implements Prior {
        @Override
        public double logDensity(double eta) {
            return -Math.abs(eta) - 2 * Math.log1p(Math.exp(-Math.abs(eta)));
        }

        @Override
        public double derivative(double eta) {
            return -Math.tanh(eta / 2);
        }

        @Override
        public double centre() {
            return 0;
        }

        @Override
        public String description() {
            return "logistic(0, 1)";
        }
    }

    record StudentT(double df, double centre, double scale) implements Prior {
        @Override
        public double logDensity(double eta) {
            double z = (eta - centre) / scale;
            return -(df + 1) / 2 * Math.log1p(z * z / df) - Math.log(scale * Math.sqrt(df) * Beta.value(0.5, df / 2));
        }

        @Override
        public double derivative(double eta) {
            return (df + 1) * (centre - eta) / (df * scale * scale + (eta - centre) * (eta - centre));
        }

        @Override
        public String description() {
            return "student_t(" + Decimals.exact(df) + ", " + Decimals.exact(centre) + ", " + Decimals.exact(scale)
                    + ")";
        }
    }

    /** A prior on a positive parameter itself, cut off at 0, as a density of its logarithm. It is not normalised. */
    record OnValue(Prior ofValue) implements Prior {
        @Override
        public double logDensity(double eta) {
            return ofValue.logDensity(Math.exp(eta)) + eta;
        }

        @Override
        public double centre() {
            return Math.log(ofValue.centre());
        }

        @Override
        public double derivative(double eta) {
            return ofValue.derivative(Math.exp(eta)) * Math.exp(eta) + 1;
        }

        @Override
        public String description() {
            return ofValue.description() + " on the value";
        }
    }
}
