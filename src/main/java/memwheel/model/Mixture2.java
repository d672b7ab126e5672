package memwheel.model;

import static memwheel.circular.Angles.UNIFORM;

import java.util.List;
import java.util.Set;
import memwheel.circular.Angles;
import memwheel.circular.VonMises;
import memwheel.trials.Trial;

/** p(e) = (1 − p_guess) VM(e; κ) + p_guess U. */
final class Mixture2 implements ReportModel {
    @Override
    public About about() {
        return new About(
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
        return recall -> Sources.of((1 - guess) * noise.density(recall.error()), guess * UNIFORM);
    }

    @Override
    public Simulator simulator(Values p) {
        VonMises noise = VonMises.of(p.get("kappa"));
        double guess = p.get("p_guess");
        return (recall, rng) -> rng.nextDouble() < guess ? Angles.random(rng) : noise.sample(rng);
    }

    @Override
    public List<Derived> derived(Values p, Design design) {
        return List.of(Derived.from("kappa", "sd", VonMises.of(p.get("kappa")).sd()));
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
