package memwheel.model;

import java.util.List;
import java.util.Set;
import memwheel.circular.VonMises;
import memwheel.trials.Trial;

/** p(e) = p_target VM(e; κ) + p_swap × the mean of VM around the non-targets + p_guess U. */
final class Mixture3 implements ReportModel {
    @Override
    public About about() {
        return new About(
                "mixture3",
                "Three-component mixture",
                "A report is the target or a non-target with von Mises error, or a guess.",
                "Bays, Catalao & Husain (2009), Journal of Vision 9(10):7");
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.ONE_SET_SIZE, Trait.NON_TARGETS);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return ResponseMix.parameters(Parameter.concentration("kappa", 8), design);
    }

    @Override
    public SourcedDensity density(Values p) {
        VonMises noise = VonMises.of(p.get("kappa"));
        ResponseMix mix = ResponseMix.of(p);
        return recall -> mix.sources(recall, noise::density);
    }

    @Override
    public Simulator simulator(Values p) {
        VonMises noise = VonMises.of(p.get("kappa"));
        ResponseMix mix = ResponseMix.of(p);
        return (recall, rng) -> mix.centre(recall, rng) + noise.sample(rng);
    }

    @Override
    public List<Derived> derived(Values p, Design design) {
        Derived sd = Derived.from("kappa", "sd", VonMises.of(p.get("kappa")).sd());
        return p.has("p_swap") ? List.of(sd) : List.of(Derived.of("p_swap", 0), sd);
    }

    @Override
    public Likelihood likelihood(List<Trial> trials) {
        return new MixtureLikelihood(Recall.all(trials), true);
    }

    @Override
    public List<Values> starts(Design design) {
        return MixtureLikelihood.STARTS;
    }
}
