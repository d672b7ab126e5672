package memwheel.fitting.model.kernel;

/** How a feature value is read from the spikes of neurons with von Mises tuning. */
public enum Decoding {
    /** The error is von Mises, with n times the Fisher information of one spike. */
    APPROXIMATE,
    /** The error is the direction of the sum of n von Mises steps. */
    EXACT;

    /** The decoder for tuning curves of this concentration, with a node for every count. */
    public SpikeDecoder decoder(double kappa) {
        return this == EXACT ? new ExactDecoder(kappa) : new ApproximateDecoder(kappa, CountGrid.EVERY);
    }

    /** The same with as few nodes as will do. Exact decoding has a meaning only for whole counts. */
    public SpikeDecoder sparseDecoder(double kappa) {
        return this == EXACT ? decoder(kappa) : new ApproximateDecoder(kappa, CountGrid.SPARSE);
    }

    /** What a model's name ends in when it decodes this way. */
    public String suffix() {
        return this == EXACT ? "-exact" : "";
    }
}
