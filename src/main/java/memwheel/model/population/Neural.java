package memwheel.model.population;

import static memwheel.circular.Angles.UNIFORM;

import java.util.ArrayList;
import java.util.List;
import memwheel.model.Citations;
import memwheel.model.DerivedQuantity;
import memwheel.model.Design;
import memwheel.model.ModelDescription;
import memwheel.model.Parameter;
import memwheel.model.PerSetSize;
import memwheel.model.ReportModel;
import memwheel.model.ResponseSources;
import memwheel.model.Values;
import memwheel.model.kernel.Decoding;
import memwheel.model.kernel.SpikeCounts;
import memwheel.model.kernel.SpikeDecoder;

/** p(e) = Σₙ Poisson(n; γ/N) p_dec(e | n). A report from no spikes counts as a guess. */
public record Neural(Decoding decoding) implements ReportModel {
    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "neural" + decoding.suffix(),
                decoding == Decoding.EXACT ? "Neural resource, exact decoding" : "Neural resource",
                "The items share a fixed rate of spikes, and a report is decoded from the target's.",
                Citations.NEURAL_RESOURCE);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return List.of(
                PopulationParameters.GAMMA,
                PopulationParameters.kappa("kappa", design.reported().get(0)));
    }

    @Override
    public SourcedDensity density(Values p) {
        SpikeDecoder decoder = decoding.decoder(p.get("kappa"));
        PerSetSize<double[]> counts = new PerSetSize<>(setSize -> SpikeCounts.probabilities(p.get("gamma") / setSize));
        return recall -> {
            double[] poisson = counts.get(recall.setSize());
            return ResponseSources.of(decoder.weighted(poisson, recall.cosine(0)), poisson[0] * UNIFORM);
        };
    }

    @Override
    public Simulator simulator(Values p) {
        SpikeDecoder decoder = decoding.decoder(p.get("kappa"));
        double gamma = p.get("gamma");
        return (recall, rng) -> decoder.sample(SpikeCounts.draw(gamma / recall.setSize(), rng), rng);
    }

    @Override
    public List<DerivedQuantity> derived(Values p, Design design) {
        List<DerivedQuantity> derived = new ArrayList<>(PopulationParameters.tuning(p.get("gamma"), p.get("kappa")));
        derived.addAll(
                PopulationParameters.decodingSds(p.get("gamma"), decoding.decoder(p.get("kappa")), design.setSizes()));
        return derived;
    }

    /** Along the ridge on which γ and κ trade off, which can have a peak towards either end. */
    @Override
    public List<Values> starts(Design design) {
        return List.of(
                Values.of("gamma", 6).with("kappa", 4),
                Values.of("gamma", 1.5).with("kappa", 30),
                Values.of("gamma", 30).with("kappa", 0.5));
    }
}
