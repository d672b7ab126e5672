package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.inference.regression.Member;
import memwheel.fitting.inference.regression.MultilevelPosterior;
import memwheel.fitting.inference.regression.MultilevelSampler;
import memwheel.fitting.inference.sampling.PosteriorSummary;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.HierarchicalModel;
import memwheel.fitting.model.Values;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The sampled posterior of a hierarchical model.
 *
 * @param pooledOver the column that the model pools over
 * @param members the values of that column: the labels in names such as {@code p_swap[3]}
 * @param summaries the population's parameters, and then each parameter of the members for one member after another
 */
public record Posterior(
        FitUnit unit,
        HierarchicalModel model,
        List<Trial> trials,
        String pooledOver,
        List<String> members,
        MultilevelPosterior found,
        List<PosteriorSummary> summaries)
        implements Outcome {
    /** How many draws, evenly spaced, a trial's probabilities are averaged over. */
    private static final int AVERAGED = 200;

    static Posterior sample(HierarchicalModel model, TrialBatch batch, String column, MultilevelSampler sampler) {
        List<Member> members =
                Partition.sorted(batch.trials(), trial -> trial.value(column), FitUnit::compareLabels)
                        .entrySet()
                        .stream()
                        .map(its -> new Member(its.getKey(), its.getValue(), Values.NONE))
                        .toList();
        FormulaModel formulas = new FormulaModel(
                model.unitModel(),
                members.stream().flatMap(member -> member.trials().stream()).toList(),
                FormulaSet.of(model.pooling(), column, members.size()),
                List.of(),
                true);
        MultilevelPosterior found = sampler.sample(formulas, members);
        List<PosteriorSummary> summaries = new ArrayList<>();
        for (PosteriorSummary summary : found.summaries()) {
            nameOf(summary.name(), model).ifPresent(name -> summaries.add(summary.named(name)));
        }
        summaries.sort(Comparator.comparing(summary -> summary.name().startsWith("spread")));
        List<List<Values>> draws = members.stream()
                .map(member -> draws(found, member.id(), member.trials().get(0)))
                .toList();
        for (HierarchicalModel.Pooling one : model.pooling()) {
            summaries.addAll(sampler.workers()
                    .map(
                            draws.get(0).get(0).has(one.parameter()) ? members.size() : 0,
                            i -> found.draws()
                                    .summarise(
                                            one.parameter() + "["
                                                    + members.get(i).id() + "]",
                                            draws.get(i).stream()
                                                    .mapToDouble(draw -> draw.get(one.parameter()))
                                                    .toArray())));
        }
        return new Posterior(
                batch.unit(),
                model,
                batch.trials(),
                column,
                members.stream().map(Member::id).toList(),
                found,
                List.copyOf(summaries));
    }

    /** The model's own name for a quantity of the formulas' population, if it has one. */
    static Optional<String> nameOf(String quantity, HierarchicalModel model) {
        return model.pooling().stream()
                .filter(one -> one.spread().isPresent() && quantity.endsWith("_" + one.parameter() + "_Intercept"))
                .map(one -> (quantity.startsWith("sd_") ? "spread_" : "mean_") + one.label())
                .findFirst();
    }

    private static List<Values> draws(MultilevelPosterior found, String member, Trial trial) {
        return found.valuesAt(member, found.model().point(trial), Integer.MAX_VALUE);
    }

    /** Every draw of one member's parameters. */
    public List<Values> draws(String member) {
        return draws(
                found,
                member,
                trials.stream()
                        .filter(trial -> trial.value(pooledOver).equals(member))
                        .findFirst()
                        .orElseThrow());
    }

    @Override
    public Optional<MultilevelPosterior> sampled() {
        return Optional.of(found);
    }

    /** What went wrong in the sampling itself, apart from any caution about the data. */
    public List<String> samplerWarnings() {
        return found.draws().warnings(summaries);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(samplerWarnings());
        if (members.size() == 1) {
            warnings.add("there is only one " + pooledOver
                    + " to pool, so the population's parameters mostly repeat their priors");
        }
        return warnings;
    }

    /** The posterior probability of each source of each response. */
    @Override
    public List<Attribution> attributions() {
        return new FittedTrials(found, trials, pooledOver).attributions(AVERAGED);
    }

    @Override
    public List<Trial> simulate(int repeats, UniformRandomProvider rng) {
        return new FittedTrials(found, trials, pooledOver).simulate(repeats, rng);
    }
}
