package memwheel.fitting.model.mixture;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import memwheel.circular.Angles;
import memwheel.circular.VonMises;
import memwheel.fitting.model.Citations;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.SourcedModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.Concentration;

/**
 * p(e) = p_target VM(e; κ) + p_swap × the mean of VM around the non-targets + p_guess U.
 *
 * @param swaps whether there is a component for the non-targets
 */
public record Mixture(boolean swaps) implements SourcedModel {
    @Override
    public ModelDescription about() {
        return swaps
                ? new ModelDescription(
                        "mixture3",
                        "Three-component mixture",
                        "A report is the target or a non-target with von Mises error, or a guess.",
                        "Bays, Catalao & Husain (2009), Journal of Vision 9(10):7")
                : new ModelDescription(
                        "mixture2",
                        "Two-component mixture",
                        "A report is the target with von Mises error, or a guess.",
                        Citations.ZHANG_LUCK);
    }

    @Override
    public Set<Trait> traits() {
        return swaps ? Set.of(Trait.ONE_SET_SIZE, Trait.NON_TARGETS) : Set.of(Trait.ONE_SET_SIZE);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        Parameter kappa = Parameter.concentration("kappa", 8);
        return swaps
                ? ResponseMix.parameters(kappa, design)
                : List.of(kappa, ResponseMix.guesses(0.2), ResponseMix.targets(0.8));
    }

    @Override
    public SourcedDensity density(Values p) {
        VonMises noise = VonMises.of(p.get("kappa"));
        ResponseMix mix = ResponseMix.of(p);
        return recall -> mix.sources(recall, swaps ? recall.setSize() : 1, noise::logDensity);
    }

    @Override
    public Simulator simulator(Values p) {
        VonMises noise = VonMises.of(p.get("kappa"));
        ResponseMix mix = ResponseMix.of(p);
        if (!swaps) {
            return (recall, rng) -> rng.nextDouble() < mix.guess() ? Angles.random(rng) : noise.sample(rng);
        }
        return (recall, rng) -> mix.centre(recall, rng) + noise.sample(rng);
    }

    @Override
    public List<DerivedQuantity> derived(Values p, Design design) {
        DerivedQuantity sd =
                DerivedQuantity.from("kappa", "sd", VonMises.of(p.get("kappa")).sd());
        return swaps && !p.has("p_swap") ? List.of(DerivedQuantity.of("p_swap", 0), sd) : List.of(sd);
    }

    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return Optional.of(p -> {
            Concentration noise = Concentration.times(1, p.get("kappa"));
            return new MixtureDensity(p, "kappa", swaps, (recall, j, derivative) -> {
                double density = noise.density(recall.cosine(j));
                derivative[0] += density * noise.score(recall.cosine(j));
                return density;
            });
        });
    }

    /** With many guesses the likelihood can have peaks at a broad, a middling and a narrow κ. */
    @Override
    public List<Values> starts(Design design) {
        return List.of(
                Values.NONE,
                Values.of("kappa", 1).with("p_guess", 0.1),
                Values.of("kappa", 60).with("p_guess", 0.7));
    }
}
