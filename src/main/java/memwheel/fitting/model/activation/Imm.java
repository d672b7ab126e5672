package memwheel.fitting.model.activation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Vectors;
import memwheel.circular.VonMises;
import memwheel.fitting.model.CurveMixture;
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
import memwheel.trials.Feature;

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

    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return Optional.of(p -> new Reports(p)::density);
    }

    @Override
    public Optional<Function<Values, CurveMixture>> curveMixture() {
        return Optional.of(Reports::new);
    }

    /** The model at some values, with its derivatives. */
    private static final class Reports implements CurveMixture {
        private static final int REMEMBERED = 1;

        private final Concentration noise;
        private final Activation of;
        private final int parameters;
        private final int byA;
        private final int byC;
        private final int byS;
        private final int byKappa;

        Reports(Values p) {
            noise = Concentration.times(1, p.get("kappa"));
            of = Activation.of(p);
            parameters = p.names().size();
            byA = p.indexOf("a");
            byC = p.indexOf("c");
            byS = p.indexOf("s");
            byKappa = p.indexOf("kappa");
        }

        /** Adds a multiple of the derivatives of an item's activation. */
        private void addGradient(Recall recall, int item, double cued, double multiple, double[] gradient) {
            gradient[byC] += multiple * cued;
            if (byA >= 0) {
                gradient[byA] += multiple;
                gradient[byS] -= multiple * of.c * cued * recall.cueDistance(item);
            }
        }

        /** The derivative with respect to Aⱼ is (VM(eⱼ) − p) / (Σⱼ Aⱼ + 1). */
        double density(Recall recall, double[] gradient) {
            double[] cued = of.cued(recall);
            double[] errors = new double[cued.length];
            double total = of.total(cued);
            double sum = Angles.UNIFORM;
            for (int j = 0; j < cued.length; j++) {
                errors[j] = noise.density(recall.cosine(j));
                sum += of.at(cued[j]) * errors[j];
            }
            double density = sum / total;
            for (int j = 0; j < cued.length; j++) {
                addGradient(recall, j, cued[j], (errors[j] - density) / total, gradient);
                gradient[byKappa] += of.at(cued[j]) / total * errors[j] * noise.score(recall.cosine(j));
            }
            return density;
        }

        @Override
        public double curve(Feature feature, int curve, double cosine, double[] gradient) {
            gradient[byKappa] += noise.density(cosine) * noise.score(cosine);
            return noise.density(cosine);
        }

        /** The guesses go with the target. */
        @Override
        public List<Weights> weights(Recall recall) {
            double[] cued = of.cued(recall);
            double[] ofTotal = new double[parameters];
            double total = of.total(cued);
            for (int j = 0; j < cued.length; j++) {
                addGradient(recall, j, cued[j], 1, ofTotal);
            }
            List<Weights> byItem = new ArrayList<>();
            for (int j = 0; j < cued.length; j++) {
                Weights weights = new Weights(2, parameters);
                weights.values()[GUESSES] = j == 0 ? 1 / total : 0;
                weights.values()[REMEMBERED] = of.at(cued[j]) / total;
                addGradient(recall, j, cued[j], 1 / total, weights.derivatives()[REMEMBERED]);
                for (int curve = GUESSES; curve <= REMEMBERED; curve++) {
                    Vectors.add(weights.derivatives()[curve], -weights.values()[curve] / total, ofTotal);
                }
                byItem.add(weights);
            }
            return byItem;
        }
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

        /** For each item, exp(−s dⱼ). */
        double[] cued(Recall recall) {
            double[] cued = new double[recall.setSize()];
            for (int j = 0; j < cued.length; j++) {
                cued[j] = Math.exp(-s * recall.cueDistance(j));
            }
            return cued;
        }

        double at(double cued) {
            return c * cued + a;
        }

        /** Of the items and of guessing. */
        double total(double[] cued) {
            double total = 1;
            for (double each : cued) {
                total += at(each);
            }
            return total;
        }

        /** The probability of reporting each item, and of guessing. */
        ResponseSources chances(Recall recall) {
            double[] cued = cued(recall);
            return ResponseSources.of(cued.length, j -> at(cued[j]), 1).probabilities();
        }
    }
}
