package memwheel.model;

import memwheel.circular.Normal;
import memwheel.files.Decimals;

/** What is plausible for a parameter before any data, as a distribution on the scale of its {@link Link}. */
public sealed interface Prior {
    /** The logarithm of the normalised density, at a value on the link scale. */
    double logDensity(double eta);

    String description();

    record Gaussian(double mean, double sd) implements Prior {
        @Override
        public double logDensity(double eta) {
            return Normal.logDensity((eta - mean) / sd) - Math.log(sd);
        }

        @Override
        public String description() {
            return "normal(" + Decimals.significant(mean, 3) + ", " + Decimals.significant(sd, 3) + ")";
        }
    }

    /** The standard logistic. Under a logit link it makes every value between the limits equally likely. */
    record Logistic() implements Prior {
        @Override
        public double logDensity(double eta) {
            return -Math.abs(eta) - 2 * Math.log1p(Math.exp(-Math.abs(eta)));
        }

        @Override
        public String description() {
            return "logistic(0, 1)";
        }
    }
}
