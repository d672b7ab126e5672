package memwheel.fitting.model.activation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.VonMises;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ResponseSources;
import memwheel.fitting.model.SourcedModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.Concentration;

/** p = (Σⱼ Aⱼ VM(eⱼ; κ) + U) / (Σⱼ Aⱼ + 1), with Aⱼ = c exp(−s dⱼ) + a and dⱼ the cue distance from the target. */
public final class Imm implements SourcedModel {
    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "imm",
                "Interference measurement",
                "Items are reported in proportion to an activation that falls with their distance from the cue.",
                "Oberauer, Stoneking, Wabersich & Lin (2017), Journal of Vision 17(5):11");
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.NON_TARGETS, Trait.CUE_FEATURES, Trait.SPLIT_WITH_RIVALS);
    }

    /** With one item, a is only more of c, and s has nothing to act on. */
    @Override
    public List<Parameter> parameters(Design design) {
        return Stream.of(
                        Parameter.positive("a", 1e-4, 1e3, 0.1)
                                .meaning("the activation that every item has, whatever the cue")
                                .definedFrom(0, 1e6),
                        Parameter.positive("c", 1e-3, 1e4, 5)
                                .meaning("the activation that the cue gives the target")
                                .definedFrom(0, 1e6),
                        Parameter.positive("s", 0.01, 100, 2)
                                .meaning("how fast activation falls with distance from the cue")
                                .definedFrom(0, 1e6),
                        Parameter.concentration("kappa", 9))
                .filter(one -> design.largestSetSize() > 1 || !Set.of("a", "s").contains(one.name()))
                .toList();
    }

    @Override
    public SourcedDensity density(Values p) {
        VonMises noise = VonMises.of(p.get("kappa"));
        Activation activation = Activation.of(p);
        return recall -> {
            ResponseSources chances = activation.chances(recall);
            return ResponseSources.of(
                    recall.setSize(),
                    j -> chances.item(j) * noise.densityAtCosine(recall.cosine(j)),
                    chances.guess() * Angles.UNIFORM);
        };
    }

    /** The derivative with respect to Aⱼ is (VM(eⱼ) − p) / (Σⱼ Aⱼ + 1). */
    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return Optional.of(p -> {
            Concentration noise = Concentration.times(1, p.get("kappa"));
            Activation of = Activation.of(p);
            int byA = p.indexOf("a");
            int byC = p.indexOf("c");
            int byS = p.indexOf("s");
            int byKappa = p.indexOf("kappa");
            return (recall, gradient) -> {
                double[] cued = new double[recall.setSize()];
                double[] errors = new double[cued.length];
                double total = 1;
                double sum = Angles.UNIFORM;
                for (int j = 0; j < cued.length; j++) {
                    cued[j] = Math.exp(-of.s * recall.cueDistance(j));
                    errors[j] = noise.density(recall.cosine(j));
                    total += of.c * cued[j] + of.a;
                    sum += (of.c * cued[j] + of.a) * errors[j];
                }
                double density = sum / total;
                for (int j = 0; j < cued.length; j++) {
                    double byActivation = (errors[j] - density) / total;
                    gradient[byC] += byActivation * cued[j];
                    if (byA >= 0) {
                        gradient[byA] += byActivation;
                        gradient[byS] -= byActivation * of.c * cued[j] * recall.cueDistance(j);
                    }
                    gradient[byKappa] += (of.c * cued[j] + of.a) / total * errors[j] * noise.score(recall.cosine(j));
                }
                return density;
            };
        });
    }

    @Override
    public Simulator simulator(Values p) {
        VonMises noise = VonMises.of(p.get("kappa"));
        Activation activation = Activation.of(p);
        return (recall, rng) -> {
            ResponseSources chances = activation.chances(recall);
            double left = rng.nextDouble();
            for (int j = 0; j < recall.setSize(); j++) {
                left -= chances.item(j);
                if (left < 0) {
                    return recall.offset(j) + noise.sample(rng);
                }
            }
            return Angles.random(rng);
        };
    }

    private record Activation(double a, double c, double s) {
        static Activation of(Values p) {
            return new Activation(p.get("a", 0), p.get("c"), p.get("s", 0));
        }

        /** The probability of reporting each item, and of guessing. */
        ResponseSources chances(Recall recall) {
            return ResponseSources.of(recall.setSize(), j -> c * Math.exp(-s * recall.cueDistance(j)) + a, 1)
                    .probabilities();
        }
    }
}
