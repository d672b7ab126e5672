package memwheel.fitting.model.mixture;

import static memwheel.circular.Angles.UNIFORM;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.circular.VonMises;
import memwheel.fitting.model.Citations;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.DualReportModel;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ResponseSources;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.mixture.JointComponent.Kind;
import memwheel.trials.Feature;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A mixture over what each of two reports is: the target (t), a non-target (n) or uniform (u). With fᵢ and gᵢ the von
 * Mises densities of the two reports around item i, a component's density is the product of one term for each report,
 * except nns = Σᵢ fᵢgᵢ / m and nnd = Σ over i ≠ j of fᵢgⱼ / m(m − 1). All trials must have one set size.
 *
 * @param swaps whether there are components for the non-targets
 */
public record JointMixture(boolean swaps) implements DualReportModel {
    @Override
    public ModelDescription about() {
        return swaps
                ? new ModelDescription(
                        "joint3",
                        "Three-component joint mixture",
                        "Each of two reports is the target, a non-target or a guess, in any combination.",
                        Citations.JOINT)
                : new ModelDescription(
                        "joint2",
                        "Two-component joint mixture",
                        "Each of two reports is the target or a guess, in any combination.",
                        Citations.JOINT);
    }

    @Override
    public Set<Trait> traits() {
        return swaps ? Set.of(Trait.ONE_SET_SIZE, Trait.NON_TARGETS) : Set.of(Trait.ONE_SET_SIZE);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        List<Parameter> parameters = new ArrayList<>();
        for (Feature feature : design.reported()) {
            parameters.add(Parameter.concentration(feature.column("kappa"), 8)
                    .meaning("how precise a remembered " + feature.label() + " is"));
        }
        List<JointComponent> pairings = JointComponent.possibleWith(swaps ? design.largestSetSize() - 1 : 0);
        for (JointComponent pairing : pairings) {
            double typical = pairing == JointComponent.TT ? 0.55 : 0.45 / (pairings.size() - 1);
            parameters.add(
                    Parameter.share(pairing.parameter, typical).meaning("the share of trials with " + pairing.words));
        }
        return parameters;
    }

    @Override
    public JointDensity density(Values p) {
        return (first, second) -> {
            int items = swaps ? first.setSize() : 1;
            double[] f = logDensities(first, items, p);
            double[] g = logDensities(second, items, p);
            // The last row and the last column stand for guessing.
            double[][] byFirst = new double[items + 1][items + 1];
            double[][] bySecond = new double[items + 1][items + 1];
            for (int i = 0; i <= items; i++) {
                for (int j = 0; j <= items; j++) {
                    byFirst[i][j] = Math.log(prior(p, i, j, items)) + f[i] + g[j];
                    bySecond[j][i] = byFirst[i][j];
                }
            }
            return new JointSources(sumsOfRows(byFirst, items), sumsOfRows(bySecond, items));
        };
    }

    private static ResponseSources sumsOfRows(double[][] logs, int items) {
        IntToDoubleFunction row = i ->
                ResponseSources.ofLogs(items, j -> logs[i][j], logs[i][items]).logTotal();
        return ResponseSources.ofLogs(items, row, row.applyAsDouble(items));
    }

    /** The log density of a report around each item, and then that of a guess. */
    private static double[] logDensities(Recall recall, int items, Values p) {
        VonMises noise = noise(recall, p);
        return IntStream.rangeClosed(0, items)
                .mapToDouble(i -> i < items ? noise.logDensity(recall.deviation(i)) : Math.log(UNIFORM))
                .toArray();
    }

    /** The probability that the first report is of item i and the second of item j. */
    private static double prior(Values p, int i, int j, int items) {
        int m = items - 1;
        if (i == 0) {
            return j == 0
                    ? JointComponent.TT.share(p)
                    : j == items ? JointComponent.TU.share(p) : JointComponent.TN.share(p) / m;
        } else if (i == items) {
            return j == 0
                    ? JointComponent.UT.share(p)
                    : j == items ? JointComponent.UU.share(p) : JointComponent.UN.share(p) / m;
        } else if (j == 0 || j == items) {
            return (j == 0 ? JointComponent.NT : JointComponent.NU).share(p) / m;
        }
        return i == j ? JointComponent.NNS.share(p) / m : JointComponent.NND.share(p) / (m * (m - 1));
    }

    @Override
    public JointSimulator simulator(Values p) {
        List<JointComponent> pairings = JointComponent.in(p);
        return (first, second, rng) -> {
            int drawn = 0;
            double left = rng.nextDouble() - pairings.get(0).share(p);
            while (left >= 0 && drawn < pairings.size() - 1) {
                left -= pairings.get(++drawn).share(p);
            }
            JointComponent pairing = pairings.get(drawn);
            int m = first.setSize() - 1;
            int i = m == 0 ? 0 : rng.nextInt(m);
            int j = pairing == JointComponent.NND ? (i + rng.nextInt(1, m)) % m : i;
            return List.of(
                    first.answered(error(first, pairing.first, i + 1, p, rng)),
                    second.answered(error(second, pairing.second, j + 1, p, rng)));
        };
    }

    private static double error(Recall recall, Kind kind, int nonTarget, Values p, UniformRandomProvider rng) {
        return switch (kind) {
            case TARGET -> noise(recall, p).sample(rng);
            case NON_TARGET -> recall.offset(nonTarget) + noise(recall, p).sample(rng);
            case UNIFORM -> Angles.random(rng);
        };
    }

    private static VonMises noise(Recall recall, Values p) {
        return VonMises.of(p.get(recall.feature().column("kappa")));
    }

    @Override
    public List<DerivedQuantity> derived(Values p, Design design) {
        return new JointExpectations(p, design).all();
    }

    @Override
    public Likelihood likelihood(List<Trial> trials) {
        return new JointLikelihood(Recall.all(trials), swaps).backedBy(this, trials);
    }

    @Override
    public List<Values> starts(Design design) {
        String first = design.reported().get(0).column("kappa");
        String second = design.reported().get(1).column("kappa");
        return List.of(
                Values.NONE,
                Values.of(first, 1.5).with(second, 1.5).with("p_tt", 0.8),
                Values.of(first, 40).with(second, 40).with("p_tt", 0.2));
    }
}
