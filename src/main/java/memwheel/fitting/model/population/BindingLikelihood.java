package memwheel.fitting.model.population;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import memwheel.circular.Vectors;
import memwheel.fitting.model.Information;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.Decoding;
import memwheel.fitting.model.kernel.RetrievalBatch;
import memwheel.fitting.model.population.ConjunctiveCode.Purpose;
import memwheel.trials.Feature;

/** The likelihood of the binding models: a product over retrievals, which are sorted into batches beforehand. */
final class BindingLikelihood implements Likelihood.Scored {
    /** What decides how a cue selects, apart from the parameters. */
    private record Cueing(Feature cue, int setSize) {}

    private final Decoding decoding;
    private final Map<Cueing, List<RetrievalBatch>> batches;

    BindingLikelihood(Decoding decoding, List<Retrieval> retrievals) {
        this.decoding = decoding;
        batches = retrievals.stream()
                .collect(Collectors.groupingBy(
                        each -> new Cueing(each.cue, each.recall.setSize()),
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), RetrievalBatch::of)));
    }

    @Override
    public double at(Values p) {
        return sum(
                new ConjunctiveCode(decoding, p, Purpose.DENSITY),
                new double[p.names().size()],
                Information.UNWANTED);
    }

    @Override
    public double at(Values p, double[] gradient, Information information) {
        Arrays.fill(gradient, 0);
        return sum(new ConjunctiveCode(decoding, p, Purpose.GRADIENT), gradient, information);
    }

    private double sum(ConjunctiveCode code, double[] gradient, Information information) {
        double logLik = 0;
        double[] score = new double[gradient.length];
        for (Map.Entry<Cueing, List<RetrievalBatch>> ofCueing : batches.entrySet()) {
            Cueing cueing = ofCueing.getKey();
            for (RetrievalBatch batch : ofCueing.getValue()) {
                logLik += batch.logLikelihood(
                        code.selection(cueing.cue, cueing.setSize), code::reportDecoder, (feature, density) -> {
                            Arrays.fill(score, 0);
                            code.addScore(density, feature, cueing.cue, cueing.setSize, score);
                            Vectors.add(gradient, 1, score);
                            information.add(score);
                        });
            }
        }
        return logLik;
    }
}
