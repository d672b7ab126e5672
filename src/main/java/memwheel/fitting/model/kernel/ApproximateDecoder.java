package memwheel.fitting.model.kernel;

import java.util.Arrays;
import memwheel.circular.VonMises;
import org.apache.commons.rng.UniformRandomProvider;

/** Lugtmeijer's equation 8: the error from n spikes is VM(e; J⁻¹(n J(κ))). */
final class ApproximateDecoder implements SpikeDecoder {
    private final CountGrid grid;
    private final Concentration single;
    private Concentration[] byNode = {};

    ApproximateDecoder(double kappa, CountGrid grid) {
        this.grid = grid;
        single = Concentration.times(1, kappa);
    }

    @Override
    public CountGrid grid() {
        return grid;
    }

    @Override
    public double information() {
        return single.error().kappa() * single.resultant();
    }

    @Override
    public Reading read(int nodes, double cosine) {
        Concentration[] errors = below(nodes);
        return new Reading() {
            @Override
            public double density(int node) {
                return errors[node].density(cosine);
            }

            @Override
            public double score(int node) {
                return errors[node].score(cosine);
            }
        };
    }

    @Override
    public Readings read(int nodes, Lanes lanes, double[] cosines) {
        Concentration[] errors = below(nodes);
        return new Readings() {
            @Override
            public void densities(int node, double[] into) {
                VonMises error = errors[node].error();
                lanes.decay(error.densityAtCosine(1), lanes.scale(-error.kappa(), cosines, 1, into));
            }

            @Override
            public void scores(int node, double[] into) {
                lanes.scale(errors[node].kappaDerivative(), cosines, errors[node].resultant(), into);
            }
        };
    }

    @Override
    public double sample(int spikes, UniformRandomProvider rng) {
        return (grid == CountGrid.EVERY ? below(spikes + 1)[spikes] : single.timesInformation(spikes))
                .error()
                .sample(rng);
    }

    @Override
    public double resultant(double rate) {
        SpikeWeights counts = grid.poisson(rate);
        double sum = 0;
        for (int n = 1; n < counts.nodes(); n++) {
            sum += counts.value(n) * below(counts.nodes())[n].resultant();
        }
        return sum;
    }

    private Concentration[] below(int nodes) {
        int known = byNode.length;
        if (known < nodes) {
            byNode = Arrays.copyOf(byNode, nodes);
            for (int n = known; n < nodes; n++) {
                byNode[n] = single.timesInformation(grid.spikes(n));
            }
        }
        return byNode;
    }
}
