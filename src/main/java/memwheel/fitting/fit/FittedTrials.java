package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.inference.ParetoSmoothing;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Values;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;

/** What a fit says of single trials, each of which has the parameters of its own point of the design. */
record FittedTrials(FormulaModel formulas, Solution.Parameters parameters, List<Trial> trials) {
    /** How many draws a trial's probabilities are averaged over: fewer if the trials are many. */
    private static final int MOST_DRAWS = 200;

    private static final int FEWEST_DRAWS = 20;
    private static final int MOST_DENSITIES = 200_000;

    /** Draws that are this far apart are nearly independent, and more of them would hardly change a sum over trials. */
    private static final int DRAWS_FOR_LOO = 1000;

    /** The densities of so many trials at every draw are held at once. */
    private static final int BLOCK = 512;

    /** The places of trials that share their parameters. */
    private Map<Labels, List<Integer>> cells() {
        return Partition.of(
                IntStream.range(0, trials.size()).boxed().toList(),
                i -> formulas.isConstant() ? Labels.NONE : formulas.place(trials.get(i)));
    }

    /** Calls back with the places of each cell's trials, and up to so many draws of their parameters. */
    private void forEachCell(int draws, BiConsumer<List<Integer>, List<Values>> action) {
        cells().forEach((point, its) -> action.accept(its, parameters.at(point, draws)));
    }

    /** How well each trial is predicted by the posterior of all the others. */
    List<ParetoSmoothing> leftOut(Workers workers) {
        record Block(Labels point, List<Integer> places) {}
        List<Block> blocks = new ArrayList<>();
        cells().forEach((point, its) -> {
            for (int first = 0; first < its.size(); first += BLOCK) {
                blocks.add(new Block(point, its.subList(first, Math.min(first + BLOCK, its.size()))));
            }
        });
        List<List<ParetoSmoothing>> byBlock = workers.map(
                blocks.size(),
                b -> Stream.of(TrialDensities.of(
                                formulas.model(),
                                blocks.get(b).places.stream().map(trials::get).toList(),
                                parameters.at(blocks.get(b).point, DRAWS_FOR_LOO)))
                        .map(ParetoSmoothing::of)
                        .toList());
        ParetoSmoothing[] scores = new ParetoSmoothing[trials.size()];
        for (int b = 0; b < blocks.size(); b++) {
            for (int i = 0; i < byBlock.get(b).size(); i++) {
                scores[blocks.get(b).places.get(i)] = byBlock.get(b).get(i);
            }
        }
        return List.of(scores);
    }

    /** The probability of each source of each response, averaged over draws. */
    List<Attribution> attributions() {
        if (formulas.isConstant()) {
            return formulas.model()
                    .attributions(trials, parameters.at(Labels.NONE, 1).get(0));
        }
        Map<Trial.Key, List<Attribution>> byTrial = new HashMap<>();
        forEachCell(Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, MOST_DENSITIES / trials.size())), (places, values) -> {
            List<Trial> its = places.stream().map(trials::get).toList();
            for (Attribution sum : values.stream()
                    .map(draw -> formulas.model().attributions(its, draw))
                    .reduce(FittedTrials::sum)
                    .orElseThrow()) {
                byTrial.computeIfAbsent(sum.trial().key(), key -> new ArrayList<>())
                        .add(new Attribution(
                                sum.trial(), sum.feature(), sum.sources().probabilities()));
            }
        });
        return trials.stream()
                .flatMap(trial -> Stream.ofNullable(byTrial.remove(trial.key())))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Attribution> sum(List<Attribution> one, List<Attribution> other) {
        return IntStream.range(0, one.size())
                .mapToObj(i -> new Attribution(
                        one.get(i).trial(),
                        one.get(i).feature(),
                        one.get(i).sources().plus(other.get(i).sources())))
                .toList();
    }

    /** Each pass is answered at one draw, and so is a draw from the posterior predictive distribution. */
    List<Trial> simulate(int repeats, UniformRandomProvider rng) {
        Trial[] simulated = new Trial[repeats * trials.size()];
        forEachCell(repeats, (places, values) -> {
            List<LikelihoodModel.Answerer> answerers =
                    values.stream().map(formulas.model()::answerer).toList();
            for (int pass = 0; pass < repeats; pass++) {
                for (int place : places) {
                    simulated[pass * trials.size() + place] =
                            answerers.get(pass % answerers.size()).answer(trials.get(place), rng);
                }
            }
        });
        return List.of(simulated);
    }

    /** The sum over trials of the log of each one's density, averaged over draws. */
    double logPredictive() {
        DoubleStream.Builder logs = DoubleStream.builder();
        forEachCell(MOST_DRAWS, (places, values) -> {
            List<ToDoubleFunction<Trial>> densities =
                    values.stream().map(formulas.model()::logDensity).toList();
            for (int place : places) {
                double[] its = densities.stream()
                        .mapToDouble(density -> density.applyAsDouble(trials.get(place)))
                        .toArray();
                double most = Math.max(-Double.MAX_VALUE, StatUtils.max(its));
                logs.add(most
                        + Math.log(StatUtils.mean(Arrays.stream(its)
                                .map(log -> Math.exp(log - most))
                                .toArray())));
            }
        });
        return logs.build().sum();
    }
}
