package memwheel.fitting.model.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.circular.Normal;
import org.apache.commons.numbers.gamma.LogGamma;

/** The numbers of spikes, or nodes, over which a Poisson mixture is summed. Node 0 is no spikes. */
public enum CountGrid {
    /** Node n is n spikes. */
    EVERY,

    /**
     * For terms that are smooth in the count, the sum is an integral, and the trapezoid rule needs only about one node
     * for each standard deviation, √n. So the nodes are 1, 2, 3, ... at first and then spread out smoothly, until √n
     * is evenly spaced. That suits every rate at once, and so holds far into a tail, where the counts that matter are
     * those of a lower rate. It errs by under 10⁻⁶, with 9 nodes for 16 at a rate of 3, and 24 for 140 at 80.
     */
    SPARSE;

    /** A rate of 0 is raised to this, so that P(1 spike) is positive and its derivative is defined. */
    private static final double LEAST_RATE = 1e-12;

    private static final double NEGLIGIBLE = 1e-7;

    /** Node t is at t + BEND × E[max(0, X)²], where X is normal about t − ONSET with an SD of BLUR. */
    private static final double BEND = 0.3;

    private static final double ONSET = 4.5;
    private static final double BLUR = 0.9;

    /** Enough for rates of up to 15,000. */
    private static final List<Node> NODES =
            IntStream.range(0, 256).mapToObj(Node::at).toList();

    /** @param logWeight the logarithm of the spacing of the nodes here, over n! */
    private record Node(double spikes, double logWeight) {
        static Node at(int t) {
            double z = (t - ONSET) / BLUR;
            double spikes = t + BEND * BLUR * BLUR * ((z * z + 1) * Normal.cdf(z) + z * Normal.density(z));
            double spacing = 1 + 2 * BEND * BLUR * (z * Normal.cdf(z) + Normal.density(z));
            return t == 0 ? new Node(0, 0) : new Node(spikes, Math.log(spacing) - LogGamma.value(spikes + 1));
        }
    }

    double spikes(int node) {
        return this == EVERY ? node : NODES.get(node).spikes;
    }

    /** The weight of each node, until the upper tail is negligible, with its derivative in the rate. They sum to 1. */
    public SpikeWeights poisson(double meanCount) {
        double rate = Math.max(meanCount, LEAST_RATE);
        double[] weights = this == EVERY ? SpikeCounts.probabilities(rate) : sparse(rate);
        double sum = 0;
        double spikes = 0;
        for (int n = 0; n < weights.length; n++) {
            sum += weights[n];
            spikes += weights[n] * spikes(n);
        }
        SpikeWeights poisson = new SpikeWeights(weights.length);
        for (int n = 0; n < weights.length; n++) {
            double weight = weights[n] / sum;
            poisson.add(n, weight, weight * (spikes(n) - spikes / sum) / rate, 0, 0);
        }
        return poisson;
    }

    private static double[] sparse(double rate) {
        double logRate = Math.log(rate);
        double[] weights = new double[Math.min(NODES.size(), 16 + (int) (2 * Math.sqrt(rate)))];
        int count = 0;
        for (; count < weights.length; count++) {
            Node node = NODES.get(count);
            weights[count] = Math.exp(node.spikes * logRate - rate + node.logWeight);
            if (node.spikes > rate + 1.5 && weights[count] < NEGLIGIBLE) {
                break;
            }
        }
        return Arrays.copyOf(weights, count);
    }
}
