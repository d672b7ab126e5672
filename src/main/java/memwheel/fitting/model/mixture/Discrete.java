package memwheel.fitting.model.mixture;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.ChoiceModel;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.ResponseSources;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.DiscreteReport;
import memwheel.trials.Feature;
import memwheel.trials.Partition;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * The three-component mixture for a menu of K options. With m non-targets on offer, of which m(v) have the value v:
 *
 * <pre>
 * P(v) = p_target [v is the target's] + p_swap m(v) / m + p_guess / K
 * </pre>
 *
 * Where m = 0, the share of swaps stays with the target.
 */
public record Discrete() implements ChoiceModel {
    /** Added to each probability, so that a share of 0 leaves the log-likelihood finite. */
    private static final double LEAST = 1e-12;

    /** The chance of a report if it is of the target, a swap, or a guess. */
    private record Chances(double target, double swap, double guess) {
        static Chances of(Trial trial) {
            DiscreteReport report = DiscreteReport.of(trial).orElseThrow();
            List<String> others = report.values().subList(1, report.values().size());
            double target = report.is(DiscreteReport.Outcome.TARGET) ? 1 : 0;
            double swap =
                    others.isEmpty() ? target : (double) Collections.frequency(others, report.choice()) / others.size();
            return new Chances(target, swap, 1.0 / report.options());
        }

        double at(Values p) {
            return p.get("p_target") * target + p.get("p_swap", 0) * swap + p.get("p_guess") * guess + LEAST;
        }
    }

    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "discrete",
                "Mixture for discrete reports",
                "A value picked from a menu is the target's, a non-target's, or a guess among all the options.",
                "Bays, Catalao & Husain (2009), Journal of Vision 9(10):7");
    }

    @Override
    public Task task() {
        return Task.DISCRETE;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.ONE_SET_SIZE);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return design.hasSwaps() || design.confounded().isEmpty()
                ? ResponseMix.shares(design)
                : List.of(
                        ResponseMix.guesses(0.15).meaning("the share of reports that are guesses or swaps"),
                        ResponseMix.targets(0.85));
    }

    @Override
    public ToDoubleFunction<Trial> logDensity(Values p) {
        return trial -> Math.log(Chances.of(trial).at(p));
    }

    /** Reports with the same chances are counted together, and a design has only a few kinds. */
    @Override
    public Likelihood likelihood(List<Trial> trials) {
        Map<Chances, List<Trial>> alike = Partition.sorted(
                trials,
                Chances::of,
                Comparator.comparingDouble(Chances::target)
                        .thenComparingDouble(Chances::swap)
                        .thenComparingDouble(Chances::guess));
        return (p, gradient) -> {
            Arrays.fill(gradient, 0);
            double sum = 0;
            for (Map.Entry<Chances, List<Trial>> kind : alike.entrySet()) {
                Chances chances = kind.getKey();
                int count = kind.getValue().size();
                double probability = chances.at(p);
                sum += count * Math.log(probability);
                gradient[p.indexOf("p_target")] += count * chances.target / probability;
                gradient[p.indexOf("p_guess")] += count * chances.guess / probability;
                if (p.has("p_swap")) {
                    gradient[p.indexOf("p_swap")] += count * chances.swap / probability;
                }
            }
            return sum;
        };
    }

    @Override
    public Answerer answerer(Values p) {
        ResponseMix mix = ResponseMix.of(p);
        return (asked, rng) -> {
            DiscreteReport menu = DiscreteReport.of(asked).orElseThrow();
            List<String> values = menu.values();
            double draw = rng.nextDouble();
            String choice = draw < mix.guess()
                    ? menu.option(rng.nextInt(menu.options()))
                    : values.get(
                            draw < mix.guess() + mix.swap() && values.size() > 1 ? rng.nextInt(1, values.size()) : 0);
            return ((ChoiceTrial) asked).answered(choice, Optional.of(choice.equals(values.get(0))));
        };
    }

    /** Items are numbered as in {@code item_values}. Where swaps cannot be told, no report is called a guess either. */
    @Override
    public List<Attribution> attributions(List<Trial> trials, Values p) {
        List<Integer> confounded = Design.of(trials).confounded();
        return TrialTable.of(trials).choiceTrials().stream()
                .filter(trial -> !confounded.contains(trial.items().setSize()))
                .map(trial -> new Attribution(
                        trial,
                        Feature.UNNAMED,
                        sources(DiscreteReport.of(trial).orElseThrow(), p).probabilities()))
                .toList();
    }

    private static ResponseSources sources(DiscreteReport report, Values p) {
        int others = report.values().size() - 1;
        double swap = p.get("p_swap", 0);
        double target = p.get("p_target") + (others == 0 ? swap : 0);
        return ResponseSources.of(
                others + 1,
                j -> !report.values().get(j).equals(report.choice()) ? 0 : j == 0 ? target : swap / others,
                p.get("p_guess") / report.options() + LEAST);
    }
}
