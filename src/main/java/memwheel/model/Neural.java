package memwheel.model;

import static memwheel.circular.Angles.UNIFORM;

import java.util.ArrayList;
import java.util.List;
import memwheel.model.kernel.Decoder;
import memwheel.model.kernel.Decoding;
import memwheel.model.kernel.Spikes;

/** p(e) = Σₙ Poisson(n; γ/N) p_dec(e | n). A report from no spikes counts as a guess. */
record Neural(Decoding decoding) implements ReportModel {
    @Override
    public About about() {
        return new About(
                "neural" + decoding.suffix(),
                decoding == Decoding.EXACT ? "Neural resource, exact decoding" : "Neural resource",
                "The items share a fixed rate of spikes, and a report is decoded from the target's.",
                Citations.NEURAL_RESOURCE);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return List.of(
                Population.GAMMA, Population.kappa("kappa", design.reported().get(0)));
    }

    @Override
    public SourcedDensity density(Values p) {
        Decoder decoder = decoding.decoder(p.get("kappa"));
        PerSetSize<double[]> counts = new PerSetSize<>(setSize -> Spikes.probabilities(p.get("gamma") / setSize));
        return recall -> {
            double[] poisson = counts.get(recall.setSize());
            return Sources.of(decoder.weighted(poisson, recall.cosine(0)), poisson[0] * UNIFORM);
        };
    }

    @Override
    public Simulator simulator(Values p) {
        Decoder decoder = decoding.decoder(p.get("kappa"));
        double gamma = p.get("gamma");
        return (recall, rng) -> decoder.sample(Spikes.draw(gamma / recall.setSize(), rng), rng);
    }

    @Override
    public List<Derived> derived(Values p, Design design) {
        List<Derived> derived = new ArrayList<>(Population.tuning(p.get("gamma"), p.get("kappa")));
        derived.addAll(Population.decodingSds(p.get("gamma"), decoding.decoder(p.get("kappa")), design.setSizes()));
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
