package memwheel.fitting.model.mixture;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ResponseSources;
import memwheel.fitting.model.Values;
import org.apache.commons.rng.UniformRandomProvider;

/** The proportions of swaps and guesses in a three-component mixture. With one item, swaps stay with the target. */
public record ResponseMix(double swap, double guess) {
    static ResponseMix of(Values p) {
        return new ResponseMix(p.get("p_swap", 0), p.get("p_guess"));
    }

    /** A parameter for the spread of errors, followed by the shares. */
    static List<Parameter> parameters(Parameter spread, Design design) {
        return Stream.concat(Stream.of(spread), shares(design).stream()).toList();
    }

    /** The proportions that this design has. */
    static List<Parameter> shares(Design design) {
        Parameter swaps = Parameter.share("p_swap", 0.15).meaning("the share of reports that are of a non-target");
        return design.hasSwaps() ? List.of(swaps, guesses(0.15), targets(0.7)) : List.of(guesses(0.15), targets(0.85));
    }

    static Parameter guesses(double typical) {
        return Parameter.share("p_guess", typical).meaning("the share of reports that are random guesses");
    }

    static Parameter targets(double typical) {
        return Parameter.share("p_target", typical).meaning("the share of reports that are of the target");
    }

    /** The parts of the density for the first items of a trial, given the log density of the error around an item. */
    ResponseSources sources(Recall recall, int items, DoubleUnaryOperator logNoise) {
        double target = Math.max(0, 1 - guess - (items > 1 ? swap : 0));
        return ResponseSources.ofLogs(
                items,
                j -> Math.log(j == 0 ? target : swap / (items - 1)) + logNoise.applyAsDouble(recall.deviation(j)),
                Math.log(guess * Angles.UNIFORM));
    }

    /** Draws what a report is aimed at, relative to the target. */
    public double centre(Recall recall, UniformRandomProvider rng) {
        double draw = rng.nextDouble();
        if (draw < guess) {
            return Angles.random(rng);
        }
        boolean swapped = draw < guess + swap && recall.setSize() > 1;
        return swapped ? recall.offset(rng.nextInt(1, recall.setSize())) : 0;
    }
}
