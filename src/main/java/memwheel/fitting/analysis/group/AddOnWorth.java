package memwheel.fitting.analysis.group;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import memwheel.fitting.fit.ModelRanking;
import memwheel.fitting.fit.ModelRanking.Criterion;
import memwheel.fitting.model.AddOn;
import memwheel.fitting.model.catalog.ModelName;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Partition;

/**
 * What an add-on gains in AIC, over the pairs of models in a ranking that differ in nothing else.
 *
 * @param family the model to which it was added, without any add-ons
 * @param onAverage each participant's mean over the pairs
 * @param addedLast in the pair that has the most other add-ons
 * @param betterFor how many participants gain on average
 */
public record AddOnWorth(
        ModelRanking ranking, String family, AddOn addOn, int pairs, Mean onAverage, Mean addedLast, long betterFor) {
    /** Of the mean gain, across participants. A loss is mostly the charge for a parameter, and is not tested. */
    public Optional<TestResult> test() {
        return TestResult.paired(onAverage).filter(any -> onAverage.value() > 0);
    }

    private record Pair(ModelName name, String with, String without) {}

    public static List<AddOnWorth> of(List<ModelRanking> rankings) {
        List<AddOnWorth> worths = new ArrayList<>();
        for (ModelRanking ranking : rankings) {
            Map<ModelName, String> models = new LinkedHashMap<>();
            ranking.all().stream()
                    .sorted()
                    .forEach(model -> ModelName.of(model).ifPresent(name -> models.put(name, model)));
            for (AddOn addOn : AddOn.values()) {
                List<Pair> pairs = new ArrayList<>();
                models.forEach((name, with) -> {
                    String without = models.get(name.without(addOn));
                    if (without != null && !without.equals(with)) {
                        pairs.add(new Pair(name, with, without));
                    }
                });
                Partition.of(pairs, pair -> pair.name.base())
                        .forEach((family, its) -> worths.add(of(ranking, family, addOn, its)));
            }
        }
        return worths;
    }

    private static AddOnWorth of(ModelRanking ranking, String family, AddOn addOn, List<Pair> pairs) {
        double[] gains = ranking.ids().stream()
                .mapToDouble(id -> Mean.of(pairs, pair -> ranking.lead(id, pair.with, pair.without, Criterion.AIC))
                        .value())
                .toArray();
        Pair fullest = Collections.max(
                pairs, Comparator.comparingInt(pair -> pair.name.addOns().size()));
        return new AddOnWorth(
                ranking,
                family,
                addOn,
                pairs.size(),
                Mean.of(gains),
                ranking.lead(fullest.with, fullest.without, Criterion.AIC),
                DoubleStream.of(gains).filter(gain -> gain > 0).count());
    }
}
