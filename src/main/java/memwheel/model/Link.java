package memwheel.model;

import memwheel.files.Decimals;

/** Maps a parameter onto the whole real line, where priors are stated, effects add and people are averaged. */
public sealed interface Link {
    Link LOG = new Log();
    Link LOGIT = new Logit(0, 1);
    Link IDENTITY = new Identity();

    /** The value on the link scale. It is infinite at the edge of the link's range, such as a share of 0. */
    double apply(double value);

    double inverse(double eta);

    /** For a positive quantity. */
    record Log() implements Link {
        @Override
        public double apply(double value) {
            return Math.log(value);
        }

        @Override
        public double inverse(double eta) {
            return Math.exp(eta);
        }

        @Override
        public String toString() {
            return "log";
        }
    }

    /** For a quantity between two limits: the log odds of how far it lies from one to the other. */
    record Logit(double lower, double upper) implements Link {
        @Override
        public double apply(double value) {
            return Math.log((value - lower) / (upper - value));
        }

        @Override
        public double inverse(double eta) {
            return Math.min(upper, lower + (upper - lower) / (1 + Math.exp(-eta)));
        }

        @Override
        public String toString() {
            return equals(LOGIT)
                    ? "logit"
                    : "logit over " + Decimals.significant(lower, 6) + " to " + Decimals.significant(upper, 6);
        }
    }

    /** For a quantity that may take either sign. */
    record Identity() implements Link {
        @Override
        public double apply(double value) {
            return value;
        }

        @Override
        public double inverse(double eta) {
            return eta;
        }

        @Override
        public String toString() {
            return "identity";
        }
    }
}
