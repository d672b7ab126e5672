package memwheel.model.population;

import static memwheel.circular.Angles.UNIFORM;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import memwheel.model.Citations;
import memwheel.model.DerivedQuantity;
import memwheel.model.Design;
import memwheel.model.ModelDescription;
import memwheel.model.Parameter;
import memwheel.model.PerSetSize;
import memwheel.model.ReportModel;
import memwheel.model.ResponseSources;
import memwheel.model.Trait;
import memwheel.model.Values;
import memwheel.model.kernel.Decoding;
import memwheel.model.kernel.SpikeCounts;
import memwheel.model.kernel.SpikeDecoder;
import memwheel.model.mixture.ResponseMix;

/** {@link Neural}, with each non-target decoded in the target's place with probability p_nt. */
public record NeuralSwap(Decoding decoding) implements ReportModel {
    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "neural-swap" + decoding.suffix(),
                "Neural resource with swaps" + (decoding == Decoding.EXACT ? ", exact decoding" : ""),
                "The neural resource model, with a fixed chance of reporting each non-target.",
                Citations.NEURAL_RESOURCE);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.NON_TARGETS);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        List<Parameter> parameters = new ArrayList<>(withoutSwaps().parameters(design));
        if (design.largestSetSize() > 1) {
            double most = 1.0 / (design.largestSetSize() - 1);
            parameters.add(Parameter.between("p_nt", 0, most, Math.min(0.03, most)));
        }
        return parameters;
    }

    @Override
    public SourcedDensity density(Values p) {
        SpikeDecoder decoder = decoding.decoder(p.get("kappa"));
        PerSetSize<double[]> counts = new PerSetSize<>(setSize -> SpikeCounts.probabilities(p.get("gamma") / setSize));
        double each = p.get("p_nt", 0);
        return recall -> {
            double[] poisson = counts.get(recall.setSize());
            double target = Math.max(0, 1 - each * (recall.setSize() - 1));
            return ResponseSources.of(
                    recall.setSize(),
                    j -> (j == 0 ? target : each) * decoder.weighted(poisson, recall.cosine(j)),
                    poisson[0] * UNIFORM);
        };
    }

    @Override
    public Simulator simulator(Values p) {
        Simulator decoded = withoutSwaps().simulator(p);
        double each = p.get("p_nt", 0);
        return (recall, rng) ->
                new ResponseMix(each * (recall.setSize() - 1), 0).centre(recall, rng) + decoded.error(recall, rng);
    }

    @Override
    public List<DerivedQuantity> derived(Values p, Design design) {
        return withoutSwaps().derived(p, design);
    }

    @Override
    public List<Values> starts(Design design) {
        return withoutSwaps().starts(design);
    }

    private Neural withoutSwaps() {
        return new Neural(decoding);
    }
}
