package memwheel.model;

import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;

/** The parts of a response's density, or its probabilities, that are due to each item and to guessing. */
public final class ResponseSources {
    private final double[] items;
    private final double guess;

    /** Takes over the array, whose entry 0 is the target's. Items past its end have no part. */
    public ResponseSources(double[] items, double guess) {
        this.items = items;
        this.guess = guess;
    }

    /** Parts for the target and guessing alone. */
    public static ResponseSources of(double target, double guess) {
        return new ResponseSources(new double[] {target}, guess);
    }

    /** Parts for every item, 0 being the target, and for guessing. */
    public static ResponseSources of(int setSize, IntToDoubleFunction item, double guess) {
        double[] items = new double[setSize];
        for (int j = 0; j < setSize; j++) {
            items[j] = item.applyAsDouble(j);
        }
        return new ResponseSources(items, guess);
    }

    public double item(int item) {
        return item < items.length ? items[item] : 0;
    }

    public double target() {
        return items[0];
    }

    /** The part of all non-targets together. */
    public double swap() {
        double sum = 0;
        for (int j = 1; j < items.length; j++) {
            sum += items[j];
        }
        return sum;
    }

    public double guess() {
        return guess;
    }

    public double total() {
        return target() + swap() + guess;
    }

    /** The item with the largest part: 0 for the target, j for non-target j. Empty if guessing has a larger one. */
    public OptionalInt likeliestItem() {
        int best = 0;
        for (int j = 1; j < items.length; j++) {
            if (items[j] > items[best]) {
                best = j;
            }
        }
        return items[best] >= guess ? OptionalInt.of(best) : OptionalInt.empty();
    }

    public ResponseSources times(double factor) {
        double[] scaled = new double[items.length];
        for (int j = 0; j < scaled.length; j++) {
            scaled[j] = factor * items[j];
        }
        return new ResponseSources(scaled, factor * guess);
    }

    public ResponseSources plus(ResponseSources other) {
        return of(Math.max(items.length, other.items.length), j -> item(j) + other.item(j), guess + other.guess);
    }
}
