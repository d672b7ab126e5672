package memwheel.running.grammar;

import org.apache.commons.rng.UniformRandomProvider;

/** What decides an expression's draws. */
@FunctionalInterface
public interface Chance {
    Chance LOWEST = () -> 0;
    Chance HIGHEST = () -> 1 - 1e-12;

    /** From [0, 1). */
    double uniform();

    /** Whether a ± is a minus. */
    default boolean toss() {
        return uniform() < 0.5;
    }

    /** Any value of a range, each as likely. */
    default double between(double from, double to, Meaning meaning) {
        return from + (meaning.whole() ? Math.floor(uniform() * (to - from + 1)) : uniform() * (to - from));
    }

    /** The calls on the stream are fixed, so that a seed always gives the same trials. */
    static Chance of(UniformRandomProvider random) {
        return new Chance() {
            @Override
            public double uniform() {
                return random.nextDouble();
            }

            @Override
            public boolean toss() {
                return random.nextBoolean();
            }

            @Override
            public double between(double from, double to, Meaning meaning) {
                return meaning.whole() && to >= from
                        ? from + random.nextLong((long) (to - from) + 1)
                        : Chance.super.between(from, to, meaning);
            }
        };
    }
}
