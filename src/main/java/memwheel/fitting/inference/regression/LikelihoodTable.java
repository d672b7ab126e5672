package memwheel.fitting.inference.regression;

import java.util.Arrays;
import memwheel.fitting.model.DifferentiableFunction;

/**
 * A cell's likelihood, read from its exact values and gradient at the nodes of a lattice. A sampler returns to the same
 * few hundred nodes again and again, so each is worked out when it is first needed, and kept.
 *
 * <p>A point x lies in one simplex of the lattice's Kuhn triangulation, whose corners have weights λᵢ. The value there is
 * Σ λᵢ (fᵢ + ½ gᵢ·(x − xᵢ)), which is continuous, and exact for a quadratic. The gradient are those of that value.
 */
final class LikelihoodTable implements DifferentiableFunction {
    /** With more, nodes are too seldom met twice. */
    static final int MOST_AXES = 4;

    private static final int BITS = Long.SIZE / MOST_AXES;
    private static final int REACH = (1 << (BITS - 1)) - 2;

    private final DifferentiableFunction exact;
    private final double[] steps;
    private final double[] perStep;

    /** The gradient, and then the value. */
    private final NodeStore nodes;

    LikelihoodTable(DifferentiableFunction exact, double[] steps) {
        this.exact = exact;
        this.steps = steps;
        perStep = Arrays.stream(steps).map(step -> 1 / step).toArray();
        nodes = new NodeStore(steps.length + 1);
    }

    @Override
    public double at(double[] eta, double[] gradient) {
        int axes = steps.length;
        double[] offsets = new double[axes];
        long key = 0;
        for (int a = 0; a < axes; a++) {
            double position = eta[a] * perStep[a];
            if (!(Math.abs(position) < REACH - 1)) {
                return exact.at(eta, gradient);
            }
            double below = Math.floor(position);
            offsets[a] = position - below;
            key += ((long) below + REACH) << (BITS * a);
            gradient[a] = 0;
        }
        // The corners are reached by a step along each axis in turn, that with the largest offset first.
        double[] node = new double[axes + 1];
        double value = 0;
        double unspent = 1;
        double before = 0;
        int last = 0;
        for (int corner = 0; corner <= axes; corner++) {
            int next = 0;
            for (int a = 1; a < axes; a++) {
                next = offsets[a] > offsets[next] ? a : next;
            }
            double weight = corner < axes ? unspent - offsets[next] : unspent;
            if (!nodes.read(key, node)) {
                evaluate(key, node);
            }
            double reached = node[axes];
            for (int a = 0; a < axes; a++) {
                reached += node[a] * offsets[a] * steps[a] / 2;
                gradient[a] += weight * node[a] / 2;
            }
            value += weight * reached;
            if (corner > 0) {
                gradient[last] += (reached - before) * perStep[last];
            }
            before = reached;
            last = next;
            unspent -= weight;
            offsets[next] -= 1;
            key += 1L << (BITS * next);
        }
        return value;
    }

    private synchronized void evaluate(long key, double[] node) {
        if (!nodes.read(key, node)) {
            double[] eta = new double[steps.length];
            Arrays.setAll(eta, a -> steps[a] * (((key >>> (BITS * a)) & ((1 << BITS) - 1)) - REACH));
            node[steps.length] = exact.at(eta, node);
            nodes.add(key, node);
        }
    }
}
