package memwheel.fitting.model.kernel;

/** A sum of {@link SpikeWeights} times the densities of a report, with its derivatives. */
public final class SpikeSum {
    private static final double NEGLIGIBLE = 1e-7;

    private boolean poisson;

    private double value;
    private double byRate;
    private double byCue;
    private double byIndex;
    private double byReport;

    /** An empty sum. */
    public SpikeSum() {}

    /** An empty sum for Poisson weights. They depend on the rate alone, and the terms are unimodal, so it can stop early. */
    public static SpikeSum ofPoisson() {
        SpikeSum sum = new SpikeSum();
        sum.poisson = true;
        return sum;
    }

    SpikeSum(double value, double byRate, double byCue, double byIndex, double byReport) {
        this.value = value;
        this.byRate = byRate;
        this.byCue = byCue;
        this.byIndex = byIndex;
        this.byReport = byReport;
    }

    /** Adds a multiple of one node's weight. */
    public void add(SpikeWeights weights, int node, double factor) {
        value += factor * weights.value(node);
        byRate += factor * weights.byRate(node);
        byCue += factor * weights.byCue(node);
        byIndex += factor * weights.byIndex(node);
    }

    /**
     * Adds the density of an error that is decoded from one spike or more.
     *
     * @return that density
     */
    public double addDecoded(SpikeWeights weights, SpikeDecoder decoder, double cosine) {
        SpikeDecoder.Reading reading = decoder.read(weights.nodes(), cosine);
        double sum = 0;
        double rate = 0;
        double cue = 0;
        double index = 0;
        double report = 0;
        double last = 0;
        for (int n = 1; n < weights.nodes(); n++) {
            double density = reading.density(n);
            double term = weights.value(n) * density;
            sum += term;
            rate += weights.byRate(n) * density;
            report += term * reading.score(n);
            if (!poisson) {
                cue += weights.byCue(n) * density;
                index += weights.byIndex(n) * density;
            } else if (term < last && term < NEGLIGIBLE * (value + sum)) {
                break;
            }
            last = term;
        }
        // Far into a tail, a series for the weights can undershoot 0.
        if (sum < 0) {
            return 0;
        }
        value += sum;
        byRate += rate;
        byCue += cue;
        byIndex += index;
        byReport += report;
        return sum;
    }

    public double value() {
        return value;
    }

    /** The derivative with respect to one item's rate of spikes. */
    public double byRate() {
        return byRate;
    }

    /** The derivative with respect to the κ of the cue feature. */
    public double byCue() {
        return byCue;
    }

    public double byIndex() {
        return byIndex;
    }

    /** The derivative with respect to the κ of the reported feature. */
    public double byReport() {
        return byReport;
    }
}
