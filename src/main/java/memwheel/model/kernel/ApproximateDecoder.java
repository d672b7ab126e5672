package memwheel.model.kernel;

import java.util.Arrays;
import memwheel.circular.Angles;
import memwheel.circular.VonMises;
import org.apache.commons.rng.UniformRandomProvider;

/** Lugtmeijer's equation 8: the error from n spikes is VM(e; J⁻¹(n J(κ))). */
final class ApproximateDecoder implements SpikeDecoder {
    private static final double NEGLIGIBLE = 1e-11;

    private final double information;
    private VonMises[] bySpikes = {VonMises.of(0)};

    ApproximateDecoder(double kappa) {
        information = VonMises.of(kappa).information();
    }

    @Override
    public double information() {
        return information;
    }

    @Override
    public double density(int spikes, double cosine) {
        return upTo(spikes)[spikes].densityAtCosine(cosine);
    }

    @Override
    public double weighted(double[] weights, double cosine) {
        VonMises[] errors = upTo(weights.length - 1);
        double enough = NEGLIGIBLE * weights[0];
        double sum = 0;
        for (int n = 1; n < weights.length; n++) {
            double density = errors[n].densityAtCosine(cosine);
            sum += weights[n] * density;
            // So far into the tail, more spikes only lower the density, and the weights sum to 1 at most.
            if (density < enough) {
                break;
            }
        }
        return sum;
    }

    @Override
    public double sample(int spikes, UniformRandomProvider rng) {
        return spikes == 0 ? Angles.random(rng) : upTo(spikes)[spikes].sample(rng);
    }

    private VonMises[] upTo(int spikes) {
        int known = bySpikes.length;
        if (known <= spikes) {
            bySpikes = Arrays.copyOf(bySpikes, spikes + 1);
            for (int n = known; n <= spikes; n++) {
                bySpikes[n] = VonMises.withInformation(n * information);
            }
        }
        return bySpikes;
    }
}
