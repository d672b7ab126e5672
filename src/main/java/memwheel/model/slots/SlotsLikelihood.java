package memwheel.model.slots;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import memwheel.circular.Angles;
import memwheel.model.Likelihood;
import memwheel.model.LogProduct;
import memwheel.model.Recall;
import memwheel.model.Values;

/**
 * The likelihood of {@link Slots} with its gradient. With s slots the density is f(s) = VM(e; sκ), so that
 * ∂f(s)/∂κ = s (cos e − I₁/I₀) f(s), and the slope in the capacity is (f(s + 1) − f(s)) / N, unless slots go spare.
 */
final class SlotsLikelihood implements Likelihood.Differentiable {
    private final Slots model;

    /** By set size, the cosines of the errors. */
    private final Map<Integer, double[]> cosines = new TreeMap<>();

    SlotsLikelihood(Slots model, List<Recall> recalls) {
        this.model = model;
        recalls.stream()
                .collect(Collectors.groupingBy(Recall::setSize))
                .forEach((setSize, its) -> cosines.put(
                        setSize,
                        its.stream().mapToDouble(recall -> recall.cosine(0)).toArray()));
    }

    @Override
    public double at(Values p, double[] gradient) {
        LogProduct product = new LogProduct();
        double byCapacity = 0;
        double byKappa = 0;
        for (Map.Entry<Integer, double[]> ofSetSize : cosines.entrySet()) {
            int setSize = ofSetSize.getKey();
            Slots.Allocation slots = model.allocation(p, setSize);
            boolean spare = !model.averaging() && p.get("capacity") > setSize;
            int fewest = slots.fewest();
            double chance = slots.chanceOfMore();
            double resultantOfFewest = slots.withFewest().resultant();
            double resultantOfMore = slots.withMore().resultant();
            for (double cosine : ofSetSize.getValue()) {
                double few = fewest == 0 ? Angles.UNIFORM : slots.withFewest().densityAtCosine(cosine);
                double more = slots.withMore().densityAtCosine(cosine);
                double density = (1 - chance) * few + chance * more;
                product.times(density);
                byCapacity += spare ? 0 : (more - few) / (setSize * density);
                byKappa += ((1 - chance) * fewest * (cosine - resultantOfFewest) * few
                                + chance * (fewest + 1) * (cosine - resultantOfMore) * more)
                        / density;
            }
        }
        gradient[p.names().indexOf("capacity")] = byCapacity;
        gradient[p.names().indexOf("kappa")] = byKappa;
        return product.log();
    }
}
