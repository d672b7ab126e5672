package memwheel.fitting.model;

import java.util.List;
import java.util.function.ToDoubleFunction;
import memwheel.circular.Normal;
import memwheel.trials.QuadTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;

/** A probit model of the choice on a quad trial: P(pair a is called less similar) = Φ(evidence). */
public interface QuadModel extends ChoiceModel {
    @Override
    default Task task() {
        return Task.QUAD;
    }

    /** The mean evidence that pair a is the less similar, in units of its noise. */
    Pointwise<QuadTrial> evidence(Values p);

    @Override
    default Likelihood likelihood(List<Trial> trials) {
        return new ProductLikelihood<>(trials, p -> {
                    Pointwise<QuadTrial> evidence = evidence(p);
                    double[] ofEvidence = new double[p.names().size()];
                    return (trial, gradient) -> {
                        QuadTrial quad = (QuadTrial) trial;
                        int sign = quad.aLessSimilar() ? 1 : -1;
                        double z = sign * evidence.at(quad, ofEvidence);
                        double byEvidence = sign * Normal.density(z);
                        for (int i = 0; i < ofEvidence.length; i++) {
                            gradient[i] += byEvidence * ofEvidence[i];
                            ofEvidence[i] = 0;
                        }
                        return Normal.cdf(z);
                    };
                })
                .backedBy(this, trials);
    }

    @Override
    default ToDoubleFunction<Trial> logDensity(Values p) {
        Pointwise<QuadTrial> evidence = evidence(p);
        double[] unused = new double[p.names().size()];
        return trial -> {
            QuadTrial quad = (QuadTrial) trial;
            return Normal.logCdf((quad.aLessSimilar() ? 1 : -1) * evidence.at(quad, unused));
        };
    }

    @Override
    default Answerer answerer(Values p) {
        Pointwise<QuadTrial> evidence = evidence(p);
        double[] unused = new double[p.names().size()];
        return (asked, rng) -> {
            QuadTrial quad = (QuadTrial) asked;
            return quad.withChoice(evidence.at(quad, unused) + Normal.sample(rng) > 0);
        };
    }
}
