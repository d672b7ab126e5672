package memwheel.model.kernel;

import memwheel.circular.Angles;
import memwheel.circular.Bessel;
import memwheel.circular.VonMises;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The direction of the sum of n von Mises steps. Given the sum's length R it is VM(e; κR), and R is that of a uniform
 * random walk reweighted by I₀(κR) / I₀(κ)ⁿ. So the density is E[exp(zR)] / 2π I₀(κ)ⁿ with z = κ cos e, where the
 * expectation is over the uniform walk and is tabulated once for all κ in {@link RandomWalk}.
 */
final class ExactDecoder implements SpikeDecoder {
    private final VonMises step;
    private final double logI0;

    ExactDecoder(double kappa) {
        step = VonMises.of(kappa);
        logI0 = Bessel.logI0(kappa);
    }

    @Override
    public double information() {
        return step.information();
    }

    @Override
    public double density(int spikes, double cosine) {
        if (spikes == 1) {
            return step.densityAtCosine(cosine);
        }
        double z = step.kappa() * cosine;
        double transform = RandomWalk.place(z).read(RandomWalk.upTo(spikes)[spikes], RandomWalk.origin(z));
        return Angles.UNIFORM * Math.max(0, transform) * Math.pow(perSpike(z), spikes);
    }

    @Override
    public double weighted(double[] weights, double cosine) {
        double z = step.kappa() * cosine;
        double[][] transforms = RandomWalk.upTo(weights.length - 1);
        CubicInterpolation place = RandomWalk.place(z);
        int origin = RandomWalk.origin(z);
        double perSpike = perSpike(z);
        double power = perSpike;
        double sum = 0;
        for (int n = 2; n < weights.length && power > 1e-150; n++) {
            power *= perSpike;
            sum += weights[n] * power * place.read(transforms[n], origin);
        }
        return weights[1] * step.densityAtCosine(cosine) + Angles.UNIFORM * Math.max(0, sum);
    }

    @Override
    public double sample(int spikes, UniformRandomProvider rng) {
        double x = 0;
        double y = 0;
        for (int i = 0; i < spikes; i++) {
            double direction = step.sample(rng);
            x += Math.cos(direction);
            y += Math.sin(direction);
        }
        return spikes == 0 ? Angles.random(rng) : Math.atan2(y, x);
    }

    /** I₀(max(z, 0)) / I₀(κ): what the table leaves out, for each spike. */
    private double perSpike(double z) {
        return Math.exp((z > 0 ? Bessel.logI0(z) : 0) - logI0);
    }
}
