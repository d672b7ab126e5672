package memwheel.model;

import java.util.function.ToDoubleFunction;
import memwheel.circular.Normal;
import memwheel.trials.QuadTrial;
import memwheel.trials.Trial;

/** A probit model of the choice on a quad trial: P(pair a is called less similar) = Φ(evidence). */
public non-sealed interface ChoiceModel extends LikelihoodModel {
    /** The mean evidence that pair a is the less similar, in units of its noise. */
    @FunctionalInterface
    interface Evidence {
        double of(QuadTrial trial);
    }

    Evidence evidence(Values p);

    @Override
    default ToDoubleFunction<Trial> logDensity(Values p) {
        Evidence evidence = evidence(p);
        return trial -> {
            QuadTrial quad = (QuadTrial) trial;
            return Normal.logCdf((quad.aLessSimilar() ? 1 : -1) * evidence.of(quad));
        };
    }

    @Override
    default Answerer answerer(Values p) {
        Evidence evidence = evidence(p);
        return (asked, rng) -> {
            QuadTrial quad = (QuadTrial) asked;
            return quad.withChoice(evidence.of(quad) + Normal.sample(rng) > 0);
        };
    }
}
