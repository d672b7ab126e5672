package memwheel.model.mixture;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import memwheel.circular.Angles;
import memwheel.model.Design;
import memwheel.model.Parameter;
import memwheel.model.Recall;
import memwheel.model.ResponseSources;
import memwheel.model.Values;
import org.apache.commons.rng.UniformRandomProvider;

/** The proportions of swaps and guesses in a three-component mixture. With one item, swaps stay with the target. */
public record ResponseMix(double swap, double guess) {
    static ResponseMix of(Values p) {
        return new ResponseMix(p.get("p_swap", 0), p.get("p_guess"));
    }

    /** A parameter for the spread of errors, followed by the proportions that this design has. */
    static List<Parameter> parameters(Parameter spread, Design design) {
        Parameter guess = Parameter.share("p_guess", 0.15);
        return design.largestSetSize() > 1
                ? List.of(spread, Parameter.share("p_swap", 0.15), guess, Parameter.share("p_target", 0.7))
                : List.of(spread, guess, Parameter.share("p_target", 0.85));
    }

    /** The parts of the density, given that of the error around an item. */
    ResponseSources sources(Recall recall, DoubleUnaryOperator noise) {
        int others = recall.setSize() - 1;
        double target = Math.max(0, 1 - guess - (others > 0 ? swap : 0));
        return ResponseSources.of(
                recall.setSize(),
                j -> (j == 0 ? target : swap / others) * noise.applyAsDouble(recall.deviation(j)),
                guess * Angles.UNIFORM);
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
