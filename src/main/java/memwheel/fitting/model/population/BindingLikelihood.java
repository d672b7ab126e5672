package memwheel.fitting.model.population;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.Decoding;
import memwheel.fitting.model.kernel.RetrievalBatch;
import memwheel.trials.Feature;

/** The likelihood of the binding models: a product over retrievals, which are sorted into batches beforehand. */
final class BindingLikelihood implements Likelihood {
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
                new ConjunctiveCode(decoding, p, ConjunctiveCode.Purpose.DENSITY),
                new double[p.names().size()]);
    }

    @Override
    public double at(Values p, double[] gradient) {
        Arrays.fill(gradient, 0);
        return sum(new ConjunctiveCode(decoding, p, ConjunctiveCode.Purpose.GRADIENT), gradient);
    }

    private double sum(ConjunctiveCode code, double[] gradient) {
        double[] logLik = {0};
        batches.forEach((cueing, ofCueing) -> {
            for (RetrievalBatch batch : ofCueing) {
                batch.sum(code.selection(cueing.cue, cueing.setSize), code::reportDecoder, (feature, sum) -> {
                    logLik[0] += sum.value();
                    code.addReportDerivative(sum, feature, gradient);
                    code.addGradient(sum, cueing.cue, cueing.setSize, 1, gradient);
                });
            }
        });
        return logLik[0];
    }
}
