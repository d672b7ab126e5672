package memwheel.model.mixture;

import java.util.List;
import java.util.Set;
import memwheel.circular.VonMises;
import memwheel.model.DerivedQuantity;
import memwheel.model.Design;
import memwheel.model.Likelihood;
import memwheel.model.ModelDescription;
import memwheel.model.Parameter;
import memwheel.model.Recall;
import memwheel.model.ReportModel;
import memwheel.model.Trait;
import memwheel.model.Values;
import memwheel.trials.Trial;

/** p(e) = p_target VM(e; κ) + p_swap × the mean of VM around the non-targets + p_guess U. */
public final class Mixture3 implements ReportModel {
    @Override
    public ModelDescription about() {
        return new ModelDescription(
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
    public List<DerivedQuantity> derived(Values p, Design design) {
        DerivedQuantity sd =
                DerivedQuantity.from("kappa", "sd", VonMises.of(p.get("kappa")).sd());
        return p.has("p_swap") ? List.of(sd) : List.of(DerivedQuantity.of("p_swap", 0), sd);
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
