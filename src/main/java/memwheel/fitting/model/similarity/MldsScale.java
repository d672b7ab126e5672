package memwheel.fitting.model.similarity;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import memwheel.fitting.model.Citations;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.QuadModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.trials.QuadTrial;

/** Classical difference scaling: ordered levels lie at ψ₁ = 0, ψ₂, ..., and a pair measures ψ(higher) − ψ(lower). */
public final class MldsScale implements QuadModel {
    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "mlds-scale",
                "Difference scaling, free scale",
                "Each ordered level has its own place on a scale, and two intervals are compared with unit noise.",
                Citations.SCALING + "; Knoblauch & Maloney (2008), Journal of Statistical Software 25(2)");
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.ORDERED_SCALE);
    }

    @Override
    public Optional<String> obstacle(Design design) {
        return design.levels() < 2
                ? Optional.of("the pairs are not ordered levels; use mlds, or read them with --units levels")
                : Optional.empty();
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return IntStream.rangeClosed(2, design.levels())
                .mapToObj(level -> Parameter.signed("psi_" + level, -100, 100, Math.min(100, 0.5 * (level - 1)), 5)
                        .meaning("how far level " + level + " seems from level 1")
                        .definedFrom(-1e6, 1e6))
                .toList();
    }

    @Override
    public Pointwise<QuadTrial> evidence(Values p) {
        double[] psi = new double[p.names().size() + 2];
        int[] places = new int[psi.length];
        for (int level = 2; level < psi.length; level++) {
            places[level] = p.indexOf("psi_" + level);
            psi[level] = p.get("psi_" + level);
        }
        return (trial, gradient) -> {
            int[] levels = {higher(trial.a()), lower(trial.a()), lower(trial.b()), higher(trial.b())};
            double evidence = 0;
            for (int i = 0; i < levels.length; i++) {
                int sign = i % 2 == 0 ? 1 : -1;
                evidence += sign * psi[levels[i]];
                gradient[places[levels[i]]] += levels[i] > 1 ? sign : 0;
            }
            return evidence;
        };
    }

    private static int higher(QuadTrial.Pair pair) {
        return (int) Math.max(pair.first(), pair.second());
    }

    private static int lower(QuadTrial.Pair pair) {
        return (int) Math.min(pair.first(), pair.second());
    }

    /** A probit regression has one peak. */
    @Override
    public List<Values> starts(Design design) {
        return List.of(Values.of(parameters(design), parameter -> 0));
    }
}
