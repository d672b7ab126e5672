package memwheel.model.slots;

import java.util.Arrays;
import java.util.List;
import memwheel.circular.Angles;
import memwheel.model.Likelihood;
import memwheel.model.LogProduct;
import memwheel.model.Recall;
import memwheel.model.Values;
import memwheel.model.slots.SlotsAveraging.Allocation;

/**
 * The likelihood of {@link SlotsAveraging} with its gradient. With s slots the density is f(s) = VM(e; sκ), so that
 * ∂f(s)/∂κ = s (cos e − I₁/I₀) f(s), and the slope in the capacity is (f(s + 1) − f(s)) / N.
 */
final class SlotsLikelihood implements Likelihood.Differentiable {
    /** Cosines this close differ by rounding. A wheel with steps gives many equal errors, which share their densities. */
    private static final double SAME = 1e-14;

    /** By set size, the cosines of the errors in ascending order. */
    private final double[][] cosines;

    SlotsLikelihood(List<Recall> recalls) {
        int largest = 0;
        for (Recall recall : recalls) {
            largest = Math.max(largest, recall.setSize());
        }
        int[] counts = new int[largest + 1];
        for (Recall recall : recalls) {
            counts[recall.setSize()]++;
        }
        cosines = new double[largest + 1][];
        Arrays.setAll(cosines, setSize -> new double[counts[setSize]]);
        for (Recall recall : recalls) {
            cosines[recall.setSize()][--counts[recall.setSize()]] = recall.cosine(0);
        }
        for (double[] ofSetSize : cosines) {
            Arrays.sort(ofSetSize);
        }
    }

    @Override
    public double at(Values p, double[] gradient) {
        LogProduct product = new LogProduct();
        double byCapacity = 0;
        double byKappa = 0;
        for (int setSize = 1; setSize < cosines.length; setSize++) {
            if (cosines[setSize].length == 0) {
                continue;
            }
            Allocation slots = Allocation.of(p, setSize);
            int fewest = slots.fewest();
            double chance = slots.chanceOfMore();
            double resultantOfFewest = slots.withFewest().resultant();
            double resultantOfMore = slots.withMore().resultant();
            double latest = Double.NEGATIVE_INFINITY;
            double density = 0;
            double capacitySlope = 0;
            double kappaSlope = 0;
            for (double cosine : cosines[setSize]) {
                if (cosine - latest > SAME) {
                    latest = cosine;
                    double few =
                            fewest == 0 ? Angles.UNIFORM : slots.withFewest().densityAtCosine(cosine);
                    double more = slots.withMore().densityAtCosine(cosine);
                    density = (1 - chance) * few + chance * more;
                    double inverse = 1 / density;
                    capacitySlope = (more - few) * inverse / setSize;
                    kappaSlope = ((1 - chance) * fewest * (cosine - resultantOfFewest) * few
                                    + chance * (fewest + 1) * (cosine - resultantOfMore) * more)
                            * inverse;
                }
                product.times(density);
                byCapacity += capacitySlope;
                byKappa += kappaSlope;
            }
        }
        gradient[p.names().indexOf("capacity")] = byCapacity;
        gradient[p.names().indexOf("kappa")] = byKappa;
        return product.log();
    }
}
