package memwheel.fitting.model.mixture;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import memwheel.circular.WrappedNormal;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Hierarchy;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Prior;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;

/**
 * Alleman's behavioural model (M4). Each unit has a three-component mixture with wrapped normal errors:
 *
 * <pre>
 * sigma[i] ~ N⁺(0.64, 1)
 * p_swap[i], p_guess[i], p_target[i] = softmax(w_swap[i], w_guess[i], 0)
 * w[i] ~ N(mean, spread),  mean ~ N(0, 1),  spread ~ N⁺(1, 3),  for swaps and for guesses
 * </pre>
 */
public final class HierarchicalMixture implements ReportModel {
    private static final ModelDescription ABOUT = new ModelDescription(
            "mixture3-hierarchical",
            "Hierarchical three-component mixture",
            "The three-component mixture, with the swap and guess rates of all units drawn from one population.",
            "Alleman, Panichello, Buschman & Johnston (2023), preprint of PNAS 121, e2401032121 (2024)");
    private static final Set<Trait> TRAITS = Set.of(Trait.ONE_SET_SIZE, Trait.NON_TARGETS);

    @Override
    public ModelDescription about() {
        return ABOUT;
    }

    @Override
    public Set<Trait> traits() {
        return TRAITS;
    }

    @Override
    public Optional<Hierarchy> hierarchy() {
        Prior mean = new Prior.Gaussian(0, 1);
        Prior spread = new Prior.Gaussian(1, 3);
        Prior sigma = new Prior.OnValue(new Prior.Gaussian(0.64, 1));
        return Optional.of(new Hierarchy(
                List.of("sigma"),
                Map.of("p_swap", mean, "p_guess", mean, "sd(p_swap)", spread, "sd(p_guess)", spread, "sigma", sigma),
                Map.of(
                        "b_p_swap",
                        "mean_swap",
                        "b_p_guess",
                        "mean_guess",
                        "sd_p_swap",
                        "spread_swap",
                        "sd_p_guess",
                        "spread_guess")));
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return ResponseMix.parameters(
                Parameter.positive("sigma", 0.001, 20, 0.4)
                        .meaning("the SD of errors around a remembered value, in radians"),
                design);
    }

    @Override
    public SourcedDensity density(Values p) {
        WrappedNormal noise = new WrappedNormal(p.get("sigma"));
        ResponseMix mix = ResponseMix.of(p);
        return recall -> mix.sources(recall, recall.setSize(), noise::logDensity);
    }

    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return Optional.of(p -> {
            WrappedNormal noise = new WrappedNormal(p.get("sigma"));
            return new MixtureDensity(p, "sigma", true, (recall, j, slope) -> {
                slope[0] += noise.slope(recall.deviation(j));
                return noise.density(recall.deviation(j));
            });
        });
    }

    @Override
    public Simulator simulator(Values p) {
        WrappedNormal noise = new WrappedNormal(p.get("sigma"));
        ResponseMix mix = ResponseMix.of(p);
        return (recall, rng) -> mix.centre(recall, rng) + noise.sample(rng);
    }
}
