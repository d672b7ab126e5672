package memwheel.power;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * How a model's parameters differ between conditions and between people. On its link scale a parameter is the sum of
 * its parts, and each part is a person's coefficient times the weight of the trial's cell.
 *
 * @param correlations of the first parts' coefficients; any further parts vary independently
 */
record Population(List<Part> parts, RealMatrix correlations) {
    /** People's coefficients are normal, with this mean and SD. */
    record Part(String parameter, List<Contrast> contrasts, double mean, double sd) {
        EffectName name() {
            return new EffectName(
                    parameter, contrasts.stream().map(Contrast::factor).toList());
        }

        private double span() {
            return contrasts.stream().mapToDouble(Contrast::lastMinusFirst).reduce(1, (a, b) -> a * b);
        }
    }

    /** Everyone is the same in every condition. */
    static Population uniform() {
        return new Population(List.of(new Part("", List.of(), 0, 0)), MatrixUtils.createRealIdentityMatrix(1));
    }

    /** With this effect at another size on average. */
    Population withEffect(String parameter, List<Contrast> contrasts, double size) {
        return with(new Part(parameter, contrasts, size, 0), old -> new Part(old.parameter, old.contrasts, 0, old.sd));
    }

    Population withSpread(String parameter, List<Contrast> contrasts, double sd) {
        return with(new Part(parameter, contrasts, 0, sd), old -> new Part(old.parameter, old.contrasts, old.mean, 0));
    }

    private Population with(Part added, UnaryOperator<Part> silence) {
        Stream<Part> others = parts.stream().map(part -> part.name().sameAs(added.name()) ? silence.apply(part) : part);
        return new Population(Stream.concat(others, Stream.of(added)).toList(), correlations);
    }

    /** The last level minus the first, on average. */
    double size(EffectName name) {
        return partsOf(name).mapToDouble(part -> part.mean * part.span()).sum();
    }

    /** The SD of that between people. */
    double spread(EffectName name) {
        double[] sds = parts.stream()
                .mapToDouble(part -> part.name().sameAs(name) ? part.sd * part.span() : 0)
                .toArray();
        double variance = 0;
        for (int i = 0; i < sds.length; i++) {
            for (int j = 0; j < sds.length; j++) {
                boolean listed = Math.max(i, j) < correlations.getRowDimension();
                variance += sds[i] * sds[j] * (listed ? correlations.getEntry(i, j) : i == j ? 1 : 0);
            }
        }
        return Math.sqrt(variance);
    }

    private Stream<Part> partsOf(EffectName name) {
        return parts.stream().filter(part -> part.name().sameAs(name));
    }

    /** The coefficients of one person. */
    double[] draw(UniformRandomProvider random) {
        double[] z = ZigguratSampler.NormalizedGaussian.of(random)
                .samples(parts.size())
                .toArray();
        int listed = correlations.getRowDimension();
        // Draws that were written to a few digits can make a matrix that is not quite positive definite.
        RealMatrix root = new CholeskyDecomposition(correlations.add(
                        MatrixUtils.createRealIdentityMatrix(listed).scalarMultiply(1e-5)))
                .getL();
        System.arraycopy(root.operate(Arrays.copyOf(z, listed)), 0, z, 0, listed);
        return IntStream.range(0, z.length)
                .mapToDouble(i -> parts.get(i).mean + parts.get(i).sd * z[i])
                .toArray();
    }
}
