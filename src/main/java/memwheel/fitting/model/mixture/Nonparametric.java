package memwheel.fitting.model.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import memwheel.circular.Angles;
import memwheel.circular.CircularStatistics;
import memwheel.files.Decimals;
import memwheel.fitting.model.Estimator;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.trials.Trial;
import org.apache.commons.math3.complex.Complex;

/**
 * Swap rate and error distribution with no assumed shape. Items are independent and uniform, so a response's deviation
 * from any item but the reported one is uniform, and drops out of a sum of exp(iE) over trials.
 */
public final class Nonparametric implements Estimator {
    private static final int BINS = 25;
    private static final int ENOUGH_TRIALS = 100;

    /** Separation is suspected when chance would have put this many pairs of items closer than the closest. */
    private static final double PAIRS_MISSING = 10;

    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "nonparametric",
                "Non-parametric swap estimates",
                "Estimates the swap rate and the errors around the reported item without assuming their shape.",
                "Bays (2016), Scientific Reports 6, 19203");
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.ONE_SET_SIZE, Trait.NON_TARGETS);
    }

    @Override
    public Findings estimate(List<Recall> recalls) {
        int n = recalls.size();
        double others = recalls.stream().mapToInt(Recall::setSize).average().orElseThrow() - 1;
        Complex target = Complex.ZERO;
        Complex all = Complex.ZERO;
        int[] counts = new int[BINS];
        for (Recall recall : recalls) {
            for (int j = 0; j < recall.setSize(); j++) {
                double deviation = recall.deviation(j);
                Complex unit = new Complex(Math.cos(deviation), Math.sin(deviation));
                target = j == 0 ? target.add(unit) : target;
                all = all.add(unit);
                counts[Math.min(BINS - 1, (int) ((deviation + Math.PI) / Angles.TWO_PI * BINS))]++;
            }
        }
        double share = target.divide(all).getReal();
        double resultant = all.abs() / n;
        List<String> warnings = new ArrayList<>();
        if (n < ENOUGH_TRIALS) {
            warnings.add("the estimates are weak with fewer than " + ENOUGH_TRIALS + " trials");
        }
        if (resultant > 1) {
            warnings.add("the estimated resultant is above 1, so there is no sd");
        }
        return new Findings(
                Values.of("p_target", share)
                        .with("p_swap", 1 - share)
                        .with("sd", CircularStatistics.sdOfResultant(resultant)),
                Arrays.stream(counts)
                        .mapToObj(count -> ((double) BINS * count / n - others) * Angles.UNIFORM)
                        .toList(),
                List.copyOf(warnings));
    }

    /** The method needs independent items. */
    @Override
    public Optional<String> objection(List<Trial> trials) {
        double closest = Math.PI;
        int pairs = 0;
        for (Recall recall : Recall.all(trials)) {
            for (int i = 0; i < recall.setSize(); i++) {
                for (int j = 0; j < i; j++) {
                    closest = Math.min(closest, Angles.distance(recall.offset(i), recall.offset(j)));
                    pairs++;
                }
            }
        }
        // Drawing without replacement from a wheel of 180 or more steps is too slight a separation to matter.
        return pairs * closest / Math.PI > PAIRS_MISSING && closest > Math.toRadians(2.5)
                ? Optional.of(
                        "the items keep a minimum separation of about " + Decimals.rounded(Math.toDegrees(closest), 0)
                                + "° of the full circle, which makes its estimates invalid")
                : Optional.empty();
    }
}
