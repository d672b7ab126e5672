package memwheel.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import memwheel.fit.TrialOrder;
import memwheel.fit.Workers;
import memwheel.fit.sampling.Draws;
import memwheel.fit.sampling.PosteriorSummary;
import memwheel.fit.sampling.Sampler;
import memwheel.model.Attribution;
import memwheel.model.HierarchicalModel;
import memwheel.model.HierarchicalModel.Joint;
import memwheel.model.LikelihoodModel.Answerer;
import memwheel.model.Recall;
import memwheel.model.ReportModel;
import memwheel.model.ResponseSources;
import memwheel.model.Values;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The sampled posterior of a hierarchical model.
 *
 * @param pooledOver the column that the model pools over
 * @param members the values of that column: the labels in names such as {@code p_swap[3]}
 */
public record Posterior(
        FitUnit unit,
        HierarchicalModel model,
        List<Trial> trials,
        String pooledOver,
        List<String> members,
        Joint joint,
        Draws draws,
        List<PosteriorSummary> summaries)
        implements Outcome {
    /** How many draws, evenly spaced, a trial's probabilities are averaged over. */
    private static final int AVERAGED = 200;

    static Posterior sample(FitJob job, Sampler sampler, long seed, Workers workers, Runnable listener) {
        HierarchicalModel model = (HierarchicalModel) job.model();
        List<Trial> trials = job.batch().trials();
        Map<String, List<Trial>> byMember = new TreeMap<>(FitUnit::compareLabels);
        byMember.putAll(Partition.of(TrialOrder.sorted(trials), trial -> trial.value(job.pool())));
        List<String> members = List.copyOf(byMember.keySet());
        Joint joint =
                model.posterior(byMember.values().stream().map(Recall::all).toList());
        Draws draws = sampler.sample(joint, seed, workers, listener);
        List<PosteriorSummary> summaries = summarise(draws, joint, members, workers);
        return new Posterior(job.batch().unit(), model, trials, job.pool(), members, joint, draws, summaries);
    }

    /** The population's parameters, and then each parameter of the members for one member after another. */
    private static List<PosteriorSummary> summarise(Draws draws, Joint joint, List<String> members, Workers workers) {
        List<PosteriorSummary> all = new ArrayList<>(draws.summarise(joint::population));
        List<List<PosteriorSummary>> byMember =
                workers.map(members.size(), i -> draws.summarise(x -> joint.unit(x, i)));
        for (int parameter = 0; parameter < byMember.get(0).size(); parameter++) {
            for (int i = 0; i < members.size(); i++) {
                PosteriorSummary summary = byMember.get(i).get(parameter);
                all.add(summary.named(summary.name() + "[" + members.get(i) + "]"));
            }
        }
        return List.copyOf(all);
    }

    /** Every draw of one member's parameters. */
    public List<Values> draws(String member) {
        int index = members.indexOf(member);
        return draws.positions().stream().map(x -> joint.unit(x, index)).toList();
    }

    /** What went wrong in the sampling itself, apart from any caution about the data. */
    public List<String> samplerWarnings() {
        return draws.warnings(summaries);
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
        List<double[]> positions = draws.positions();
        int count = Math.min(AVERAGED, positions.size());
        List<List<ReportModel.Density>> densities = new ArrayList<>();
        for (int d = 0; d < count; d++) {
            double[] position = positions.get(d * positions.size() / count);
            densities.add(forEachMember(i -> model.unitModel().density(joint.unit(position, i))));
        }
        List<Attribution> attributions = new ArrayList<>();
        for (Recall recall : Recall.all(trials())) {
            int member = memberOf(recall.trial());
            ResponseSources sum = ResponseSources.of(1, j -> 0, 0);
            for (List<ReportModel.Density> atDraw : densities) {
                if (!(atDraw.get(member) instanceof ReportModel.SourcedDensity density)) {
                    return List.of();
                }
                ResponseSources parts = density.sources(recall);
                sum = sum.plus(parts.times(1 / (count * parts.total())));
            }
            attributions.add(new Attribution(recall.trial(), recall.feature(), sum));
        }
        return attributions;
    }

    /** Each pass is answered at one draw, and so is a draw from the posterior predictive distribution. */
    @Override
    public List<Trial> simulate(int repeats, UniformRandomProvider rng) {
        List<double[]> positions = draws.positions();
        List<Trial> simulated = new ArrayList<>();
        for (int pass = 0; pass < repeats; pass++) {
            double[] position = positions.get(rng.nextInt(positions.size()));
            List<Answerer> answerers = forEachMember(i -> model.unitModel().answerer(joint.unit(position, i)));
            trials.forEach(trial -> simulated.add(answerers.get(memberOf(trial)).answer(trial, rng)));
        }
        return simulated;
    }

    private int memberOf(Trial trial) {
        return members.indexOf(trial.value(pooledOver));
    }

    private <T> List<T> forEachMember(IntFunction<T> maker) {
        return IntStream.range(0, members.size()).mapToObj(maker).toList();
    }
}
