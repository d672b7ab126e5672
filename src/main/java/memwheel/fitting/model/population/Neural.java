package memwheel.fitting.model.population;

import static memwheel.circular.Angles.UNIFORM;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import memwheel.fitting.model.Citations;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.PerSetSize;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ResponseSources;
import memwheel.fitting.model.SourcedModel;
import memwheel.fitting.model.TradeOff;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.Decoding;
import memwheel.fitting.model.kernel.SpikeCounts;
import memwheel.fitting.model.kernel.SpikeDecoder;
import memwheel.fitting.model.kernel.SpikeSum;
import memwheel.fitting.model.kernel.SpikeWeights;

/** p(e) = Σₙ Poisson(n; γ/N) p_dec(e | n). A report from no spikes counts as a guess. */
public record Neural(Decoding decoding) implements SourcedModel {
    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "neural" + decoding.suffix(),
                "Neural resource" + (decoding == Decoding.EXACT ? ", exact decoding" : ""),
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
        SpikeDecoder decoder = decoding.sparseDecoder(p.get("kappa"));
        PerSetSize<SpikeWeights> counts = counts(p, decoder);
        return recall -> {
            SpikeWeights poisson = counts.get(recall.setSize());
            SpikeSum sum = noSpikes(poisson);
            double guess = sum.value();
            double decoded = sum.addDecoded(poisson, decoder, recall.cosine(0));
            return ResponseSources.of(1, target -> decoded, guess);
        };
    }

    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return Optional.of(p -> {
            SpikeDecoder decoder = decoding.sparseDecoder(p.get("kappa"));
            PerSetSize<SpikeWeights> counts = counts(p, decoder);
            int byGamma = p.indexOf("gamma");
            int byKappa = p.indexOf("kappa");
            return (recall, gradient) -> {
                SpikeWeights poisson = counts.get(recall.setSize());
                SpikeSum sum = noSpikes(poisson);
                sum.addDecoded(poisson, decoder, recall.cosine(0));
                gradient[byGamma] += sum.byRate() / recall.setSize();
                gradient[byKappa] += sum.byReport();
                return sum.value();
            };
        });
    }

    private static PerSetSize<SpikeWeights> counts(Values p, SpikeDecoder decoder) {
        return new PerSetSize<>(setSize -> decoder.grid().poisson(p.get("gamma") / setSize));
    }

    /** The sum's term for n = 0. */
    private static SpikeSum noSpikes(SpikeWeights poisson) {
        SpikeSum sum = SpikeSum.ofPoisson();
        sum.add(poisson, 0, UNIFORM);
        return sum;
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
        derived.addAll(PopulationParameters.decodingSds(
                p.get("gamma"), decoding.sparseDecoder(p.get("kappa")), design.setSizes()));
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

    @Override
    public Optional<DoubleUnaryOperator> tuning(Values p) {
        double kappa = p.get("kappa");
        return Optional.of(distance -> 1 - Math.expm1(kappa * (Math.cos(distance) - 1)) / Math.expm1(-2 * kappa));
    }

    @Override
    public Optional<TradeOff> tradeOff(Design design) {
        return PopulationParameters.tradeOff(this, design);
    }
}
