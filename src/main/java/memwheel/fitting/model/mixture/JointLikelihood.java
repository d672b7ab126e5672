package memwheel.fitting.model.mixture;

import static memwheel.circular.Angles.UNIFORM;

import java.util.Arrays;
import java.util.List;
import memwheel.circular.Vectors;
import memwheel.circular.VonMises;
import memwheel.fitting.model.Information;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.LogProduct;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.Values;

/** The likelihood of a {@link JointMixture} with its gradient, from sums over the items in place of their pairs. */
final class JointLikelihood implements Likelihood.Scored {
    private final List<Recall> recalls;
    private final int items;

    /** The reports of each trial follow one another. */
    JointLikelihood(List<Recall> recalls, boolean swaps) {
        this.recalls = recalls;
        this.items = swaps ? recalls.get(0).setSize() : 1;
    }

    @Override
    public double at(Values p, double[] gradient, Information information) {
        Report first = new Report(p, recalls.get(0));
        Report second = new Report(p, recalls.get(1));
        List<JointComponent> pairings = JointComponent.in(p);
        int[] places = new int[pairings.size()];
        double[] shares = new double[places.length];
        for (int c = 0; c < places.length; c++) {
            places[c] = p.names().indexOf(pairings.get(c).parameter);
            shares[c] = pairings.get(c).share(p);
        }
        Arrays.fill(gradient, 0);
        double[] parts = new double[JointComponent.values().length];
        double[] byKappa = new double[parts.length];
        double[] score = new double[gradient.length];
        LogProduct product = new LogProduct();
        for (int i = 0; i < recalls.size(); i += 2) {
            first.read(recalls.get(i));
            second.read(recalls.get(i + 1));
            double density = mix(shares, components(first.densities, second.densities, parts));
            product.times(density);
            double inverse = 1 / density;
            for (int c = 0; c < places.length; c++) {
                score[places[c]] = parts[c] * inverse;
            }
            // Every component is linear in each report's densities.
            score[first.kappa] = mix(shares, components(first.byKappa, second.densities, byKappa)) * inverse;
            score[second.kappa] = mix(shares, components(first.densities, second.byKappa, byKappa)) * inverse;
            Vectors.add(gradient, 1, score);
            information.add(score);
        }
        return product.log();
    }

    /** Writes the components in the order of {@link JointComponent}. The last entry of f and of g is that of a guess. */
    private double[] components(double[] f, double[] g, double[] into) {
        int m = items - 1;
        double sumF = 0;
        double sumG = 0;
        double same = 0;
        double different = 0;
        for (int j = 1; j <= m; j++) {
            different += f[j] * sumG + g[j] * sumF;
            sumF += f[j];
            sumG += g[j];
            same += f[j] * g[j];
        }
        double each = 1.0 / m;
        into[0] = f[0] * g[0];
        into[1] = f[0] * g[items];
        into[2] = f[items] * g[0];
        into[3] = f[items] * g[items];
        into[4] = f[0] * sumG * each;
        into[5] = sumF * g[0] * each;
        into[6] = sumF * g[items] * each;
        into[7] = f[items] * sumG * each;
        into[8] = same * each;
        into[9] = different * each / (m - 1);
        return into;
    }

    private static double mix(double[] shares, double[] components) {
        double sum = 0;
        for (int c = 0; c < shares.length; c++) {
            sum += shares[c] * components[c];
        }
        return sum;
    }

    /** One report's density around each item and for a guess, and the derivatives of those in κ. */
    private final class Report {
        final int kappa;
        final double[] densities = new double[items + 1];
        final double[] byKappa = new double[items + 1];
        private final VonMises noise;
        private final double resultant;

        Report(Values p, Recall example) {
            String name = example.feature().column("kappa");
            kappa = p.names().indexOf(name);
            noise = VonMises.of(p.get(name));
            resultant = noise.resultant();
            densities[items] = UNIFORM;
        }

        void read(Recall recall) {
            for (int j = 0; j < items; j++) {
                densities[j] = noise.densityAtCosine(recall.cosine(j));
                byKappa[j] = densities[j] * (recall.cosine(j) - resultant);
            }
        }
    }
}
