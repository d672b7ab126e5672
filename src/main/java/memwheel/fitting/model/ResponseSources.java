package memwheel.fitting.model;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;

/**
 * The parts of a response's density, or its probabilities, that are due to each item and to guessing. Parts too small
 * for a double keep their {@link #logTotal} and their {@link #probabilities}.
 */
public final class ResponseSources {
    private final double[] items;
    private final double guess;

    /** The logarithm of a factor that all the parts share. */
    private final double logUnit;

    private ResponseSources(double[] items, double guess, double logUnit) {
        this.items = items;
        this.guess = guess;
        this.logUnit = logUnit;
    }

    /** Parts for this many items, 0 being the target, and for guessing. Any further items have no part. */
    public static ResponseSources of(int setSize, IntToDoubleFunction item, double guess) {
        double[] items = new double[setSize];
        Arrays.setAll(items, item);
        return new ResponseSources(items, guess, 0);
    }

    /** The same from the logarithms of the parts. */
    public static ResponseSources ofLogs(int setSize, IntToDoubleFunction logItem, double logGuess) {
        double[] items = new double[setSize];
        Arrays.setAll(items, logItem);
        double largest = Arrays.stream(items).reduce(Math.max(logGuess, -Double.MAX_VALUE), Math::max);
        Arrays.setAll(items, j -> Math.exp(items[j] - largest));
        return new ResponseSources(items, Math.exp(logGuess - largest), largest);
    }

    public double item(int item) {
        return item < items.length ? Math.exp(logUnit) * items[item] : 0;
    }

    public double target() {
        return item(0);
    }

    /** The part of all non-targets together. */
    public double swap() {
        return Math.exp(logUnit) * sumFrom(1);
    }

    public double guess() {
        return Math.exp(logUnit) * guess;
    }

    public double logTarget() {
        return logUnit + Math.log(items[0]);
    }

    public double logGuess() {
        return logUnit + Math.log(guess);
    }

    public double total() {
        return Math.exp(logUnit) * (sumFrom(0) + guess);
    }

    public double logTotal() {
        return logUnit + Math.log(sumFrom(0) + guess);
    }

    /** The parts as shares of their total, which for a density is Bayes' rule. */
    public ResponseSources probabilities() {
        double total = sumFrom(0) + guess;
        return of(items.length, j -> items[j] / total, guess / total);
    }

    private double sumFrom(int first) {
        double sum = 0;
        for (int j = first; j < items.length; j++) {
            sum += items[j];
        }
        return sum;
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
        return new ResponseSources(items, guess, logUnit + Math.log(factor));
    }

    public ResponseSources plus(ResponseSources other) {
        return of(Math.max(items.length, other.items.length), j -> item(j) + other.item(j), guess() + other.guess());
    }
}
