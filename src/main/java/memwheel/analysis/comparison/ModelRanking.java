package memwheel.analysis.comparison;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import memwheel.analysis.measures.FactorLevels;
import memwheel.analysis.statistics.Mean;
import memwheel.fit.optimising.FitCriteria;
import memwheel.model.Model;
import memwheel.model.Trait;
import memwheel.study.Comparison;
import memwheel.trials.Labels;
import memwheel.trials.Task;

/** Models that were fitted to the same responses, across participants. */
public final class ModelRanking {

    /** A smaller lead is within the optimiser's tolerance, as between two models that the design makes the same. */
    private static final double TIE = 1e-3;

    /** A measure of fit, signed so that more is better. */
    public enum Criterion {
        LOG_LIK(FitCriteria::logLik),
        AIC(criteria -> -criteria.aic()),
        AICC(criteria -> -criteria.aicc()),
        BIC(criteria -> -criteria.bic());

        @SuppressWarnings("ImmutableEnumChecker") // Each is a function with no state.
        private final ToDoubleFunction<FitCriteria> merit;

        Criterion(ToDoubleFunction<FitCriteria> merit) {
            this.merit = merit;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final FactorLevels condition;
    private final Map<String, List<Comparison>> byId;
    private final List<String> models;

    private ModelRanking(FactorLevels condition, Map<String, List<Comparison>> byId, Collection<String> models) {
        this.condition = condition;
        this.byId = byId;
        this.models = models.stream()
                .sorted(Comparator.comparingDouble(model -> -byId.keySet().stream()
                        .mapToDouble(id -> merit(id, model, Criterion.AIC))
                        .sum()))
                .toList();
    }

    /**
     * One contest for each condition. It is among the models that most participants have, and over the participants
     * who have all of those.
     */
    public static List<ModelRanking> of(List<Comparison> comparisons) {
        record Key(FactorLevels condition, Task task) {}
        Map<Key, List<Comparison>> groups = new LinkedHashMap<>();
        for (Comparison comparison : comparisons) {
            groups.computeIfAbsent(
                            new Key(FactorLevels.of(comparison.unit()), taskOf(comparison)), key -> new ArrayList<>())
                    .add(comparison);
        }
        List<ModelRanking> contests = new ArrayList<>();
        groups.forEach((key, group) -> {
            while (!group.isEmpty()) {
                Set<String> models = commonest(group);
                Map<String, List<Comparison>> byId = new LinkedHashMap<>();
                group.removeIf(one -> names(one).containsAll(models)
                        && byId.putIfAbsent(one.unit().id(), List.of(one)) == null);
                if (models.size() > 1) {
                    contests.add(new ModelRanking(key.condition(), byId, models));
                }
            }
        });
        contests.sort(Comparator.comparing(ModelRanking::condition));
        return contests;
    }

    /** Contests among the same models in different conditions, as one: each participant's criteria are summed. */
    public static ModelRanking summed(List<ModelRanking> parts) {
        Map<String, List<Comparison>> byId = new LinkedHashMap<>();
        parts.forEach(part -> part.byId.forEach(
                (id, its) -> byId.computeIfAbsent(id, key -> new ArrayList<>()).addAll(its)));
        ModelRanking first = parts.get(0);
        Labels shared = FactorLevels.filled(
                first.condition.factors().names(),
                name -> parts.stream()
                                .allMatch(part -> part.condition
                                        .factors()
                                        .get(name)
                                        .equals(first.condition.factors().get(name)))
                        ? first.condition.factors().get(name)
                        : "");
        return new ModelRanking(new FactorLevels(shared, first.condition.features()), byId, first.models);
    }

    public FactorLevels condition() {
        return condition;
    }

    /** Lowest mean AIC first. */
    public List<String> models() {
        return models;
    }

    public List<String> ids() {
        return List.copyOf(byId.keySet());
    }

    /** The number of trials, over all participants. */
    public int trials() {
        return (int) byId.keySet().stream()
                .mapToDouble(id -> sum(id, models.get(0), FitCriteria::n))
                .sum();
    }

    /** Whether the responses are the choices of quad trials. */
    public boolean isOfChoices() {
        return taskOf(byId.values().iterator().next().get(0)) == Task.QUAD;
    }

    /** The contest among the accounts of binding alone, if there are two or more. */
    public Optional<ModelRanking> bindingAccounts() {
        List<String> accounts = byId.values().iterator().next().get(0).entries().stream()
                .map(Comparison.Entry::model)
                .filter(model -> model.has(Trait.BINDING_ACCOUNT))
                .map(Model::name)
                .filter(models::contains)
                .toList();
        return accounts.size() > 1 ? Optional.of(new ModelRanking(condition, byId, accounts)) : Optional.empty();
    }

    /** The contest for one participant, if they are in it. */
    public Optional<ModelRanking> within(String id) {
        return Optional.ofNullable(byId.get(id)).map(its -> new ModelRanking(condition, Map.of(id, its), models));
    }

    /** Any figure of a model's fit to one participant, such as its log-likelihood. */
    public double sum(String id, String model, ToDoubleFunction<FitCriteria> figure) {
        double sum = 0;
        for (Comparison comparison : Objects.requireNonNull(byId.get(id))) {
            for (Comparison.Entry entry : comparison.entries()) {
                sum += entry.model().name().equals(model) ? figure.applyAsDouble(entry.criteria()) : 0;
            }
        }
        return sum;
    }

    /** How much better one model fits a participant than another. */
    public double lead(String id, String model, String rival, Criterion criterion) {
        return merit(id, model, criterion) - merit(id, rival, criterion);
    }

    public Mean lead(String model, String rival, Criterion criterion) {
        return Mean.of(byId.keySet(), id -> lead(id, model, rival, criterion));
    }

    /** Whether no other model fits a participant better. Models that tie are all best. */
    public boolean isBest(String id, String model, Criterion criterion) {
        return !Double.isNaN(merit(id, model, criterion))
                && models.stream().noneMatch(rival -> lead(id, model, rival, criterion) < -TIE);
    }

    /** The number of participants whom a model fits best. */
    public int wins(String model, Criterion criterion) {
        return (int) byId.keySet().stream()
                .filter(id -> isBest(id, model, criterion))
                .count();
    }

    private double merit(String id, String model, Criterion criterion) {
        return sum(id, model, criterion.merit);
    }

    /** The models that at least half of these comparisons have, if one has them all; otherwise those of the first. */
    private static Set<String> commonest(List<Comparison> group) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        group.forEach(comparison -> names(comparison).forEach(model -> counts.merge(model, 1, Integer::sum)));
        counts.values().removeIf(count -> 2 * count < group.size());
        boolean shared =
                counts.size() > 1 && group.stream().anyMatch(one -> names(one).containsAll(counts.keySet()));
        return shared ? counts.keySet() : names(group.get(0));
    }

    private static Set<String> names(Comparison comparison) {
        return comparison.entries().stream()
                .map(entry -> entry.model().name())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static Task taskOf(Comparison comparison) {
        return comparison.entries().get(0).fits().get(0).trials().get(0).task();
    }
}
