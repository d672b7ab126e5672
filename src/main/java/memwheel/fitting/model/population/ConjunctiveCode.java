package memwheel.fitting.model.population;

import static memwheel.circular.Angles.UNIFORM;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import memwheel.circular.Angles;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.CurveMixture;
import memwheel.fitting.model.PerSetSize;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ResponseSources;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.CueLayout;
import memwheel.fitting.model.kernel.CueLayouts;
import memwheel.fitting.model.kernel.CueSelection;
import memwheel.fitting.model.kernel.Decoding;
import memwheel.fitting.model.kernel.SpikeCounts;
import memwheel.fitting.model.kernel.SpikeDecoder;
import memwheel.fitting.model.kernel.SpikeSum;
import memwheel.fitting.model.kernel.SpikeWeights;
import memwheel.trials.Feature;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Populations of neurons that are each tuned to two features, at given parameter values (Lugtmeijer's equations 5 to
 * 16). Every item is decoded, and the one whose cue feature comes out closest to the cue is reported. For one thread.
 */
final class ConjunctiveCode implements CurveMixture {
    private final Decoding decoding;
    private final Values p;
    private final double gamma;
    private final double index;
    private final int byGamma;
    private final int byIndex;
    private final Purpose purpose;
    private final Layouts layouts;
    private final Map<Feature, Tuning> reports = new EnumMap<>(Feature.class);
    private final Map<Feature, Tuning> cues = new EnumMap<>(Feature.class);

    /** What a code is wanted for, which decides how much it works out. */
    enum Purpose {
        SIMULATION,
        DENSITY,
        GRADIENT
    }

    /**
     * The tuning to one feature.
     *
     * @param place that of its κ among the parameters
     */
    private record Tuning(int place, SpikeDecoder decoder, PerSetSize<CueSelection> selections) {}

    /** By cue and set size, the layouts that the codes of one likelihood have met. */
    private static final class Layouts {
        private final Map<Feature, PerSetSize<CueLayouts>> byCue = new EnumMap<>(Feature.class);

        CueLayouts of(Feature cue, int setSize) {
            return byCue.computeIfAbsent(cue, f -> new PerSetSize<>(n -> new CueLayouts()))
                    .get(setSize);
        }
    }

    ConjunctiveCode(Decoding decoding, Values p, Purpose purpose) {
        this(decoding, p, purpose, new Layouts());
    }

    private ConjunctiveCode(Decoding decoding, Values p, Purpose purpose, Layouts layouts) {
        this.layouts = layouts;
        this.decoding = decoding;
        this.p = p;
        this.purpose = purpose;
        gamma = p.get("gamma");
        index = p.get("b", 0);
        byGamma = p.indexOf("gamma");
        byIndex = p.indexOf("b");
    }

    /** The source of each report. The layouts are all made known first, so that they are worked out side by side. */
    static List<Attribution> attributions(Decoding decoding, Values p, List<Retrieval> retrievals) {
        ConjunctiveCode code = new ConjunctiveCode(decoding, p, Purpose.DENSITY);
        retrievals.forEach(
                each -> code.layouts.of(each.cue, each.layout().size()).number(each.layout()));
        return retrievals.stream()
                .map(each -> Attribution.of(each.recall, code.sources(each)))
                .toList();
    }

    /** The density of a report that is retrieved by its trial's cue. */
    static Function<Values, Pointwise<Recall>> densityWithGradient(Decoding decoding) {
        Layouts layouts = new Layouts();
        return p -> {
            ConjunctiveCode code = new ConjunctiveCode(decoding, p, Purpose.GRADIENT, layouts);
            return (recall, gradient) -> code.density(Retrieval.byTrialCue(recall), gradient);
        };
    }

    /** The same as a mixture, which has a curve for each number of spikes. */
    static Function<Values, CurveMixture> curveMixture(Decoding decoding) {
        Layouts layouts = new Layouts();
        return p -> new ConjunctiveCode(decoding, p, Purpose.GRADIENT, layouts);
    }

    @Override
    public double curve(Feature feature, int node, double cosine, double[] gradient) {
        SpikeDecoder.Reading error = reportDecoder(feature).read(node + 1, cosine);
        gradient[report(feature).place] += error.density(node) * error.score(node);
        return error.density(node);
    }

    @Override
    public List<Weights> weights(Recall recall) {
        CueLayout layout = Retrieval.byTrialCue(recall).layout();
        SpikeWeights[] selected = selected(recall.cue(), layout);
        Weights[] byItem = new Weights[selected.length];
        for (int place = 0; place < selected.length; place++) {
            Weights weights = new Weights(selected[place].nodes(), p.names().size());
            for (int node = 0; node < selected[place].nodes(); node++) {
                SpikeSum chance = new SpikeSum();
                chance.add(selected[place], node, 1);
                weights.values()[node] = chance.value();
                addGradient(chance, recall.cue(), recall.setSize(), 1, weights.derivatives()[node]);
            }
            byItem[layout.item(place)] = weights;
        }
        return List.of(byItem);
    }

    ResponseSources sources(Retrieval retrieval) {
        double[] parts = new double[retrieval.recall.setSize() + 1];
        sum(retrieval, parts);
        return ResponseSources.of(parts.length - 1, j -> parts[j], parts[parts.length - 1]);
    }

    /** The density, as a {@link Pointwise} gives it. */
    private double density(Retrieval retrieval, double[] gradient) {
        Recall recall = retrieval.recall;
        SpikeSum sum = sum(retrieval, new double[recall.setSize() + 1]);
        gradient[report(recall.feature()).place] += sum.byReport();
        addGradient(sum, retrieval.cue, recall.setSize(), 1, gradient);
        return sum.value();
    }

    /**
     * Equation 11: Σⱼ Σₙ P(item j has n spikes and is selected) p_dec(response | item j, n).
     *
     * @param parts is given the part of each item, and then that of no spikes
     */
    private SpikeSum sum(Retrieval retrieval, double[] parts) {
        Recall recall = retrieval.recall;
        SpikeWeights[] selected = selected(retrieval.cue, retrieval.layout());
        SpikeDecoder decoder = reportDecoder(recall.feature());
        SpikeSum sum = new SpikeSum();
        for (SpikeWeights weights : selected) {
            sum.add(weights, 0, UNIFORM);
        }
        parts[selected.length] = sum.value();
        for (int place = 0; place < selected.length; place++) {
            parts[retrieval.layout().item(place)] = sum.addDecoded(selected[place], decoder, retrieval.cosine(place));
        }
        return sum;
    }

    /** Adds a multiple of the derivatives that a sum has through selection by this cue. */
    void addGradient(SpikeSum sum, Feature cue, int setSize, double multiple, double[] gradient) {
        gradient[byGamma] += multiple * sum.byRate() / setSize;
        gradient[cue(cue).place] += multiple * sum.byCue();
        if (byIndex >= 0) {
            gradient[byIndex] += multiple * sum.byIndex();
        }
    }

    /** Adds the derivatives of the logarithm of a report's density. */
    void addScore(SpikeSum density, Feature reported, Feature cue, int setSize, double[] score) {
        double inverse = 1 / density.value();
        score[report(reported).place] += inverse * density.byReport();
        addGradient(density, cue, setSize, inverse, score);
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

    SpikeWeights[] selected(Feature cue, CueLayout layout) {
        return selection(cue, layout.size()).probabilities(layout);
    }

    CueSelection selection(Feature cue, int setSize) {
        return cue(cue).selections.get(setSize);
    }

    SpikeDecoder reportDecoder(Feature feature) {
        return report(feature).decoder;
    }

    SpikeDecoder cueDecoder(Feature feature) {
        return cue(feature).decoder;
    }

    private Tuning report(Feature feature) {
        return tuning(reports, "kappa_report", feature);
    }

    private Tuning cue(Feature feature) {
        return tuning(cues, "kappa_cue", feature);
    }

    private Tuning tuning(Map<Feature, Tuning> known, String role, Feature feature) {
        Tuning tuning = known.get(feature);
        if (tuning == null) {
            // The concentrations are named either by their roles or by their features.
            tuning = tuning(p.has(role) ? role : feature.column("kappa"), feature);
            known.put(feature, tuning);
        }
        return tuning;
    }

    private Tuning tuning(String kappa, Feature feature) {
        boolean wholeCounts = purpose == Purpose.SIMULATION || byIndex >= 0;
        SpikeDecoder decoder = wholeCounts ? decoding.decoder(p.get(kappa)) : decoding.sparseDecoder(p.get(kappa));
        OptionalDouble b = byIndex >= 0 ? OptionalDouble.of(index) : OptionalDouble.empty();
        return new Tuning(
                p.indexOf(kappa),
                decoder,
                new PerSetSize<>(setSize -> new CueSelection(
                        setSize,
                        layouts.of(feature, setSize),
                        gamma / setSize,
                        decoder,
                        b,
                        purpose == Purpose.GRADIENT)));
    }
}
