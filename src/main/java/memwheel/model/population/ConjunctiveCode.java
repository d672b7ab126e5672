package memwheel.model.population;

import static memwheel.circular.Angles.UNIFORM;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import memwheel.circular.Angles;
import memwheel.model.Likelihood;
import memwheel.model.LogProduct;
import memwheel.model.PerSetSize;
import memwheel.model.Recall;
import memwheel.model.ResponseSources;
import memwheel.model.Values;
import memwheel.model.kernel.CueSelection;
import memwheel.model.kernel.Decoding;
import memwheel.model.kernel.SpikeCounts;
import memwheel.model.kernel.SpikeDecoder;
import memwheel.trials.Feature;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Populations of neurons that are each tuned to two features, at given parameter values (Lugtmeijer's equations 5 to
 * 16). Every item is decoded, and the one whose cue feature comes out closest to the cue is reported. For one thread.
 */
final class ConjunctiveCode {
    private final Decoding decoding;
    private final Values p;
    private final double gamma;
    private final double index;
    private final SelectionCache selections;
    private final Map<Feature, SpikeDecoder> reportDecoders = new EnumMap<>(Feature.class);
    private final Map<Feature, SpikeDecoder> cueDecoders = new EnumMap<>(Feature.class);
    private final Map<Feature, PerSetSize<CueSelection>> byCue = new EnumMap<>(Feature.class);

    ConjunctiveCode(Decoding decoding, Values p, SelectionCache selections) {
        this.decoding = decoding;
        this.p = p;
        this.gamma = p.get("gamma");
        this.index = p.get("b", 0);
        this.selections = selections;
    }

    /** The likelihood of the binding models: a product over retrievals, whose cue layouts are worked out beforehand. */
    static Likelihood likelihood(Decoding decoding, List<Retrieval> retrievals) {
        SelectionCache selections = new SelectionCache();
        return p -> {
            ConjunctiveCode code = new ConjunctiveCode(decoding, p, selections);
            LogProduct product = new LogProduct();
            for (Retrieval retrieval : retrievals) {
                product.times(code.sources(retrieval).total());
            }
            return product.log();
        };
    }

    /** Equation 11: Σⱼ Σₙ P(item j has n spikes and is selected) p_dec(response | item j, n). */
    ResponseSources sources(Retrieval retrieval) {
        Recall recall = retrieval.recall;
        double[][] selected = selection(retrieval.cue, recall.setSize()).probabilities(retrieval.layout);
        SpikeDecoder decoder = reportDecoder(recall.feature());
        double silent = 0;
        for (double[] bySpikes : selected) {
            silent += bySpikes[0];
        }
        return ResponseSources.of(
                recall.setSize(),
                j -> decoder.weighted(selected[retrieval.place(j)], recall.cosine(j)),
                silent * UNIFORM);
    }

    /** Plays the process out spike count by spike count, and returns the report's deviation from the target. */
    double simulate(Recall recall, Feature cue, double cueValue, UniformRandomProvider rng) {
        int selected = 0;
        int itsSpikes = 0;
        double closest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < recall.setSize(); j++) {
            int spikes = SpikeCounts.draw(gamma / recall.setSize(), rng);
            double error = cueDecoder(cue).sample(SpikeCounts.thin(spikes, 1 + index, rng), rng);
            double distance = Angles.distance(recall.trial().items().value(cue, j) + error, cueValue);
            if (distance < closest) {
                closest = distance;
                selected = j;
                itsSpikes = spikes;
            }
        }
        return recall.offset(selected)
                + reportDecoder(recall.feature()).sample(SpikeCounts.thin(itsSpikes, 1 - index, rng), rng);
    }

    CueSelection selection(Feature cue, int setSize) {
        return byCue.computeIfAbsent(cue, f -> selections.at(decoding, gamma, kappa("kappa_cue", f), index))
                .get(setSize);
    }

    SpikeDecoder reportDecoder(Feature feature) {
        return reportDecoders.computeIfAbsent(feature, f -> decoding.decoder(kappa("kappa_report", f)));
    }

    SpikeDecoder cueDecoder(Feature feature) {
        return cueDecoders.computeIfAbsent(feature, f -> decoding.decoder(kappa("kappa_cue", f)));
    }

    /** The concentrations are named either by their roles or by their features. */
    private double kappa(String role, Feature feature) {
        return p.get(p.has(role) ? role : feature.column("kappa"));
    }
}
