package memwheel.power;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.circular.Normal;
import memwheel.circular.Vectors;
import memwheel.fitting.formula.Coefficients;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;

/** How the coefficients of a formula are distributed over people, with a part for each linear predictor. */
record Population(List<Part> parts) {
    /**
     * A person's coefficients are the mean plus a standard normal multiple of each loading.
     *
     * @param loadings such as the columns of the Cholesky factor of their covariance
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Part(double[] mean, List<double[]> loadings) {
        /** The SD between people of a weighted sum of the coefficients. */
        double sd(double[] weights) {
            return MathArrays.safeNorm(loadings.stream()
                    .mapToDouble(loading -> Vectors.dot(weights, loading))
                    .toArray());
        }
    }

    Population with(int axis, Part part) {
        List<Part> all = new ArrayList<>(parts);
        all.set(axis, part);
        return new Population(all);
    }

    /** The coefficients of one person. */
    List<Coefficients> draw(UniformRandomProvider random) {
        List<Coefficients> person = new ArrayList<>();
        for (Part part : parts) {
            double[] own = part.mean.clone();
            part.loadings.forEach(loading -> Vectors.add(own, Normal.sample(random), loading));
            person.add(new Coefficients(own));
        }
        return person;
    }

    /** Those of the typical person, on average over some populations. */
    static List<Coefficients> typical(List<Population> all) {
        List<Coefficients> typical = all.get(0).parts.stream()
                .map(part -> new Coefficients(new double[part.mean.length]))
                .toList();
        for (Population one : all) {
            IntStream.range(0, typical.size())
                    .forEach(
                            axis -> Vectors.add(typical.get(axis).fixed(), 1.0 / all.size(), one.parts.get(axis).mean));
        }
        return typical;
    }
}
