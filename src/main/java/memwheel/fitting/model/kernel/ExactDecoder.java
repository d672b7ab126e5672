package memwheel.fitting.model.kernel;

import memwheel.circular.Angles;
import memwheel.circular.Bessel;
import memwheel.circular.Quadrature;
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
    private final double resultant;

    ExactDecoder(double kappa) {
        step = VonMises.of(kappa);
        logI0 = Bessel.logI0(kappa);
        resultant = step.resultant();
    }

    @Override
    public double information() {
        return step.information();
    }

    @Override
    public CountGrid grid() {
        return CountGrid.EVERY;
    }

    @Override
    public Reading read(int nodes, double cosine) {
        return new Walks(RandomWalk.upTo(nodes - 1), cosine);
    }

    @Override
    public double resultant(double rate) {
        SpikeWeights counts = grid().poisson(rate);
        double narrowest = 1 / Math.sqrt(1 + counts.nodes() * information());
        return 2
                * Quadrature.widening(narrowest, 1, Math.PI)
                        .integrate(error ->
                                Math.cos(error) * SpikeSum.ofPoisson().addDecoded(counts, this, Math.cos(error)));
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

    /** The table leaves out I₀(max(z, 0)) / I₀(κ) for each spike. */
    private final class Walks implements Reading {
        private final double[][] transforms;
        private final double cosine;
        private final int origin;
        private final CubicInterpolation place;
        private final CubicInterpolation moving;
        private final double speed;
        private final double perSpike;
        private final double scorePerSpike;
        private int known;
        private double power = Angles.UNIFORM;
        private double transform;

        Walks(double[][] transforms, double cosine) {
            this.transforms = transforms;
            this.cosine = cosine;
            double z = step.kappa() * cosine;
            double position = RandomWalk.position(z);
            origin = RandomWalk.origin(z);
            place = CubicInterpolation.at(position);
            moving = CubicInterpolation.derivativeAt(position);
            speed = cosine * RandomWalk.positionDerivative(z);
            perSpike = Math.exp((z > 0 ? Bessel.logI0(z) : 0) - logI0);
            scorePerSpike = (z > 0 ? cosine * Bessel.ratio(z) : 0) - resultant;
        }

        @Override
        public double density(int spikes) {
            if (spikes == 1) {
                return step.densityAtCosine(cosine);
            }
            moveTo(spikes);
            return power * Math.max(0, transform);
        }

        @Override
        public double score(int spikes) {
            if (spikes == 1) {
                return cosine - resultant;
            }
            moveTo(spikes);
            return transform > 0
                    ? spikes * scorePerSpike + speed * moving.read(transforms[spikes], origin) / transform
                    : 0;
        }

        /** Counts are mostly asked for in turn, which spares a power. */
        private void moveTo(int spikes) {
            if (spikes != known) {
                power = spikes == known + 1 ? power * perSpike : Angles.UNIFORM * Math.pow(perSpike, spikes);
                transform = place.read(transforms[spikes], origin);
                known = spikes;
            }
        }
    }
}
