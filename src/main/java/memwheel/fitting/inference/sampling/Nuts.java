package memwheel.fitting.inference.sampling;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import memwheel.circular.Normal;
import memwheel.circular.Vectors;
import memwheel.fitting.inference.Transition;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * One chain of the No-U-Turn sampler (Hoffman and Gelman 2014), with multinomial sampling along the trajectory
 * (Betancourt 2017) and a diagonal metric. Momenta are kept in units of each coordinate's scale. Commons Math has
 * no sampler of this kind.
 */
final class Nuts {
    private static final int MOST_DOUBLINGS = 10;
    private static final double DIVERGENT_ENERGY = 1000;
    private static final int MOST_STARTS = 100;

    /** A position with its momentum. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record State(double[] position, double[] momentum, double[] gradient, double logDensity) {
        /** Minus the Hamiltonian. */
        double logWeight() {
            double weight = logDensity - Vectors.dot(momentum, momentum) / 2;
            return Double.isNaN(weight) ? Double.NEGATIVE_INFINITY : weight;
        }
    }

    /** A stretch of trajectory, from its end nearer the start to its further one, and the state drawn from it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Stretch(State near, State far, State drawn, double[] momentumSum, double logWeight) {
        Stretch reversed() {
            return new Stretch(far, near, drawn, momentumSum, logWeight);
        }
    }

    private final LogDensity density;
    private final UniformRandomProvider rng;
    private double[] scales;

    private State current;

    private int leaps;
    private double accepted;
    private boolean divergent;

    Nuts(LogDensity density, UniformRandomProvider rng) {
        this.density = density;
        this.rng = rng;
        this.scales = new double[density.dimension()];
        Arrays.fill(scales, 1);
        this.current = firstState(density, rng);
    }

    private static State firstState(LogDensity density, UniformRandomProvider rng) {
        for (int attempt = 0; attempt < MOST_STARTS; attempt++) {
            double[] position = density.start(rng);
            double[] gradient = new double[position.length];
            double logDensity = density.at(position, gradient);
            if (Double.isFinite(logDensity)) {
                return new State(position, new double[position.length], gradient, logDensity);
            }
        }
        throw new IllegalArgumentException("the density is 0 at every start that was tried");
    }

    double[] position() {
        return current.position;
    }

    /** Sets the typical spread of each coordinate. */
    void setScales(double[] scales) {
        this.scales = scales;
    }

    /** Doubles or halves a step size until one leap is accepted about half of the time, and returns it. */
    double findStepSize(double stepSize) {
        State start = withNewMomentum();
        DoublePredicate isShort = step -> leap(start, step).logWeight() - start.logWeight() > Math.log(0.5);
        boolean tooSmall = isShort.test(stepSize);
        for (int i = 0; i < 40 && isShort.test(stepSize) == tooSmall; i++) {
            stepSize *= tooSmall ? 2 : 0.5;
        }
        return stepSize;
    }

    Transition step(double stepSize) {
        State start = withNewMomentum();
        leaps = 0;
        accepted = 0;
        divergent = false;
        // The far end of the whole trajectory is the one that is later in time.
        Stretch whole = new Stretch(start, start, start, start.momentum, 0);
        boolean going = true;
        int depth = 0;
        for (; depth < MOST_DOUBLINGS && going; depth++) {
            boolean forwards = rng.nextBoolean();
            Stretch old = forwards ? whole : whole.reversed();
            Stretch added = grow(old.far, depth, forwards ? stepSize : -stepSize, start.logWeight());
            going = added != null && !turnsBack(old, added);
            if (added != null) {
                // Favouring the new half moves the chain further, and leaves the distribution unchanged.
                Stretch joined = join(old, added, added.logWeight - old.logWeight);
                whole = forwards ? joined : joined.reversed();
            }
        }
        current = whole.drawn;
        return new Transition(accepted / leaps, divergent, depth, going, -current.logWeight());
    }

    /** The next 2^depth states; null if they diverge or any part of them turns back. */
    private @Nullable Stretch grow(State from, int depth, double step, double startWeight) {
        if (depth == 0) {
            State next = leap(from, step);
            double logWeight = next.logWeight() - startWeight;
            leaps++;
            accepted += Math.min(1, Math.exp(logWeight));
            divergent |= logWeight < -DIVERGENT_ENERGY;
            return divergent ? null : new Stretch(next, next, next, next.momentum, logWeight);
        }
        Stretch first = grow(from, depth - 1, step, startWeight);
        Stretch second = first == null ? null : grow(first.far, depth - 1, step, startWeight);
        if (first == null || second == null || turnsBack(first, second)) {
            return null;
        }
        return join(first, second, second.logWeight - logSum(first.logWeight, second.logWeight));
    }

    private Stretch join(Stretch first, Stretch second, double logChanceOfSecond) {
        State drawn = rng.nextDouble() < Math.exp(logChanceOfSecond) ? second.drawn : first.drawn;
        double[] sum = MathArrays.ebeAdd(first.momentumSum, second.momentumSum);
        return new Stretch(first.near, second.far, drawn, sum, logSum(first.logWeight, second.logWeight));
    }

    /** Checks the two stretches together, and each with the nearest state of the other. */
    private static boolean turnsBack(Stretch first, Stretch second) {
        return opposes(first.near, second.far, first.momentumSum, second.momentumSum)
                || opposes(first.near, second.near, first.momentumSum, second.near.momentum)
                || opposes(first.far, second.far, first.far.momentum, second.momentumSum);
    }

    /** Whether the momentum at either end points against the sum of two momenta. */
    private static boolean opposes(State oneEnd, State otherEnd, double[] a, double[] b) {
        return Vectors.dot(oneEnd.momentum, a) + Vectors.dot(oneEnd.momentum, b) <= 0
                || Vectors.dot(otherEnd.momentum, a) + Vectors.dot(otherEnd.momentum, b) <= 0;
    }

    private State leap(State from, double step) {
        double[] halfWay = moved(from.momentum, step / 2, from.gradient);
        double[] position = moved(from.position, step, halfWay);
        double[] gradient = new double[position.length];
        double logDensity = density.at(position, gradient);
        return new State(position, moved(halfWay, step / 2, gradient), gradient, logDensity);
    }

    private double[] moved(double[] from, double time, double[] rate) {
        double[] to = new double[from.length];
        for (int i = 0; i < to.length; i++) {
            to[i] = from[i] + time * scales[i] * rate[i];
        }
        return to;
    }

    private State withNewMomentum() {
        double[] momentum = new double[scales.length];
        Arrays.setAll(momentum, i -> Normal.sample(rng));
        return new State(current.position, momentum, current.gradient, current.logDensity);
    }

    private static double logSum(double a, double b) {
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}
