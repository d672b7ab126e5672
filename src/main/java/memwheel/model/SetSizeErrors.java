package memwheel.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import memwheel.circular.Angles;
import memwheel.circular.VonMises;

/** The errors of the reports at one set size, for a model that gives them all the same density. */
final class SetSizeErrors {
    private final int setSize;
    private final double[] cosines;

    private SetSizeErrors(int setSize, List<Recall> recalls) {
        this.setSize = setSize;
        this.cosines = new double[recalls.size()];
        Arrays.setAll(cosines, i -> recalls.get(i).cosine(0));
    }

    static List<SetSizeErrors> of(List<Recall> recalls) {
        Map<Integer, List<Recall>> bySetSize = new TreeMap<>();
        for (Recall recall : recalls) {
            bySetSize
                    .computeIfAbsent(recall.setSize(), size -> new ArrayList<>())
                    .add(recall);
        }
        List<SetSizeErrors> groups = new ArrayList<>();
        bySetSize.forEach((setSize, its) -> groups.add(new SetSizeErrors(setSize, its)));
        return groups;
    }

    int setSize() {
        return setSize;
    }

    /** Multiplies a product by each error's density under a mixture of two distributions. */
    void multiply(LogProduct product, VonMises one, double weightOfOne, VonMises other) {
        // A uniform part is the same for every error, which spares an exponential.
        boolean uniform = other.kappa() == 0;
        for (double cosine : cosines) {
            double rest = uniform ? Angles.UNIFORM : other.densityAtCosine(cosine);
            product.times(weightOfOne * one.densityAtCosine(cosine) + (1 - weightOfOne) * rest);
        }
    }
}
