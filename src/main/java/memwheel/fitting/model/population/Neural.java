package memwheel.fitting.model.population;

import static memwheel.circular.Angles.UNIFORM;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.ResponseSources;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.Decoding;
import memwheel.fitting.model.kernel.SpikeCounts;
import memwheel.fitting.model.kernel.SpikeDecoder;
import memwheel.fitting.model.kernel.SpikeSum;
import memwheel.fitting.model.kernel.SpikeWeights;
import memwheel.fitting.model.mixture.ResponseMix;

/**
 * p(e) = Σₙ Poisson(n; γ/N) p_dec(e | n). A report from no spikes counts as a guess.
 *
 * @param swaps whether each non-target is decoded in the target's place with probability p_nt
 */
public record Neural(Decoding decoding, boolean swaps) implements ReportModel {
    @Override
    public ModelDescription about() {
        return new ModelDescription(
                (swaps ? "neural-swap" : "neural") + decoding.suffix(),
                "Neural resource" + (swaps ? " with swaps" : "")
                        + (decoding == Decoding.EXACT ? ", exact decoding" : ""),
                swaps
                        ? "The neural resource model, with a fixed chance of reporting each non-target."
                        : "The items share a fixed rate of spikes, and a report is decoded from the target's.",
                Citations.NEURAL_RESOURCE);
    }

    @Override
    public Set<Trait> traits() {
        return swaps ? Set.of(Trait.NON_TARGETS) : Set.of();
    }

    @Override
    public List<Parameter> parameters(Design design) {
        Parameter kappa = PopulationParameters.kappa("kappa", design.reported().get(0));
        if (!swaps || design.largestSetSize() <= 1) {
            return List.of(PopulationParameters.GAMMA, kappa);
        }
        double most = 1.0 / (design.largestSetSize() - 1);
        Parameter each = Parameter.between("p_nt", 0, most, Math.min(0.03, most));
        return List.of(PopulationParameters.GAMMA, kappa, each.meaning("the chance of reporting any one non-target"));
    }

    @Override
    public SourcedDensity density(Values p) {
        Code code = new Code(p);
        return recall -> {
            double[] around = new double[items(recall) + 1];
            code.sum(recall, around);
            return ResponseSources.of(items(recall), j -> code.share(recall, j) * around[j], around[items(recall)]);
        };
    }

    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return Optional.of(p -> {
            Code code = new Code(p);
            int byGamma = p.indexOf("gamma");
            int byKappa = p.indexOf("kappa");
            int bySwap = p.indexOf("p_nt");
            return (recall, gradient) -> {
                double[] around = new double[items(recall) + 1];
                SpikeSum sum = code.sum(recall, around);
                gradient[byGamma] += sum.byRate() / recall.setSize();
                gradient[byKappa] += sum.byReport();
                for (int j = 1; j < items(recall) && bySwap >= 0; j++) {
                    gradient[bySwap] += around[j] - around[0];
                }
                return sum.value();
            };
        });
    }

    @Override
    public Simulator simulator(Values p) {
        SpikeDecoder decoder = decoding.decoder(p.get("kappa"));
        double gamma = p.get("gamma");
        double each = p.get("p_nt", 0);
        return (recall, rng) -> {
            double centre = swaps ? new ResponseMix(each * (recall.setSize() - 1), 0).centre(recall, rng) : 0;
            return centre + decoder.sample(SpikeCounts.draw(gamma / recall.setSize(), rng), rng);
        };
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

    /** How many items can be reported. */
    private int items(Recall recall) {
        return swaps ? recall.setSize() : 1;
    }

    /** The population at given parameter values. */
    private final class Code {
        private final SpikeDecoder decoder;
        private final PerSetSize<SpikeWeights> counts;
        private final double each;

        Code(Values p) {
            decoder = decoding.sparseDecoder(p.get("kappa"));
            counts = new PerSetSize<>(setSize -> decoder.grid().poisson(p.get("gamma") / setSize));
            each = swaps ? p.get("p_nt", 0) : 0;
        }

        double share(Recall recall, int item) {
            return item == 0 ? Math.max(0, 1 - each * (recall.setSize() - 1)) : each;
        }

        /** @param around is given the density around each item from one spike or more, and then that from none */
        SpikeSum sum(Recall recall, double[] around) {
            SpikeWeights poisson = counts.get(recall.setSize());
            SpikeSum sum = SpikeSum.ofPoisson();
            sum.add(poisson, 0, UNIFORM);
            around[items(recall)] = sum.value();
            for (int j = 0; j < items(recall); j++) {
                around[j] = sum.addDecoded(poisson, decoder, recall.cosine(j), share(recall, j));
            }
            return sum;
        }
    }

    @Override
    public Optional<DoubleUnaryOperator> tuning(Values p) {
        double kappa = p.get("kappa");
        return Optional.of(distance -> 1 - Math.expm1(kappa * (Math.cos(distance) - 1)) / Math.expm1(-2 * kappa));
    }
}
