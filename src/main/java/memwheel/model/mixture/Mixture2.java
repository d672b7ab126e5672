package memwheel.model.mixture;

import static memwheel.circular.Angles.UNIFORM;

import java.util.List;
import java.util.Set;
import memwheel.circular.Angles;
import memwheel.circular.VonMises;
import memwheel.model.Citations;
import memwheel.model.DerivedQuantity;
import memwheel.model.Design;
import memwheel.model.Likelihood;
import memwheel.model.ModelDescription;
import memwheel.model.Parameter;
import memwheel.model.Recall;
import memwheel.model.ReportModel;
import memwheel.model.ResponseSources;
import memwheel.model.Trait;
import memwheel.model.Values;
import memwheel.trials.Trial;

/** p(e) = (1 − p_guess) VM(e; κ) + p_guess U. */
public final class Mixture2 implements ReportModel {
    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "mixture2",
                "Two-component mixture",
                "A report is the target with von Mises error, or a guess.",
                Citations.ZHANG_LUCK);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.ONE_SET_SIZE);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return List.of(
                Parameter.concentration("kappa", 8), Parameter.share("p_guess", 0.2), Parameter.share("p_target", 0.8));
    }

    @Override
    public SourcedDensity density(Values p) {
        VonMises noise = VonMises.of(p.get("kappa"));
        double guess = p.get("p_guess");
        return recall -> ResponseSources.of((1 - guess) * noise.density(recall.error()), guess * UNIFORM);
    }

    @Override
    public Simulator simulator(Values p) {
        VonMises noise = VonMises.of(p.get("kappa"));
        double guess = p.get("p_guess");
        return (recall, rng) -> rng.nextDouble() < guess ? Angles.random(rng) : noise.sample(rng);
    }

    @Override
    public List<DerivedQuantity> derived(Values p, Design design) {
        return List.of(
                DerivedQuantity.from("kappa", "sd", VonMises.of(p.get("kappa")).sd()));
    }

    @Override
    public Likelihood likelihood(List<Trial> trials) {
        return new MixtureLikelihood(Recall.all(trials), false);
    }

    @Override
    public List<Values> starts(Design design) {
        return MixtureLikelihood.STARTS;
    }
}
