package memwheel.model;

import static memwheel.circular.Angles.UNIFORM;

import java.util.EnumMap;
import java.util.Map;
import memwheel.circular.Angles;
import memwheel.model.kernel.Decoder;
import memwheel.model.kernel.Decoding;
import memwheel.model.kernel.Selection;
import memwheel.model.kernel.Spikes;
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
    private final Selections selections;
    private final Map<Feature, Decoder> reportDecoders = new EnumMap<>(Feature.class);
    private final Map<Feature, Decoder> cueDecoders = new EnumMap<>(Feature.class);
    private final Map<Feature, PerSetSize<Selection>> byCue = new EnumMap<>(Feature.class);

    ConjunctiveCode(Decoding decoding, Values p, Selections selections) {
        this.decoding = decoding;
        this.p = p;
        this.gamma = p.get("gamma");
        this.index = p.get("b", 0);
        this.selections = selections;
    }

    /** Equation 11: Σⱼ Σₙ P(item j has n spikes and is selected) p_dec(response | item j, n). */
    Sources sources(Retrieval retrieval) {
        Recall recall = retrieval.recall;
        double[][] selected = selection(retrieval.cue, recall.setSize()).probabilities(retrieval.layout);
        Decoder decoder = reportDecoder(recall.feature());
        double[] items = new double[recall.setSize()];
        double silent = 0;
        for (int j = 0; j < items.length; j++) {
            double[] bySpikes = selected[retrieval.place(j)];
            items[j] = decoder.weighted(bySpikes, recall.cosine(j));
            silent += bySpikes[0];
        }
        return new Sources(items, silent * UNIFORM);
    }

    /** Plays the process out spike count by spike count, and returns the report's deviation from the target. */
    double simulate(Recall recall, Feature cue, double cueValue, UniformRandomProvider rng) {
        int selected = 0;
        int itsSpikes = 0;
        double closest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < recall.setSize(); j++) {
            int spikes = Spikes.draw(gamma / recall.setSize(), rng);
            double error = cueDecoder(cue).sample(Spikes.thin(spikes, 1 + index, rng), rng);
            double distance = Angles.distance(recall.trial().items().value(cue, j) + error, cueValue);
            if (distance < closest) {
                closest = distance;
                selected = j;
                itsSpikes = spikes;
            }
        }
        return recall.offset(selected)
                + reportDecoder(recall.feature()).sample(Spikes.thin(itsSpikes, 1 - index, rng), rng);
    }

    Selection selection(Feature cue, int setSize) {
        PerSetSize<Selection> bySetSize = byCue.get(cue);
        if (bySetSize == null) {
            bySetSize = selections.at(decoding, gamma, kappa("kappa_cue", cue), index);
            byCue.put(cue, bySetSize);
        }
        return bySetSize.get(setSize);
    }

    Decoder reportDecoder(Feature feature) {
        return decoder(reportDecoders, "kappa_report", feature);
    }

    Decoder cueDecoder(Feature feature) {
        return decoder(cueDecoders, "kappa_cue", feature);
    }

    private Decoder decoder(Map<Feature, Decoder> known, String role, Feature feature) {
        Decoder decoder = known.get(feature);
        if (decoder == null) {
            decoder = decoding.decoder(kappa(role, feature));
            known.put(feature, decoder);
        }
        return decoder;
    }

    /** The concentrations are named either by their roles or by their features. */
    private double kappa(String role, Feature feature) {
        return p.get(p.has(role) ? role : feature.column("kappa"));
    }
}
