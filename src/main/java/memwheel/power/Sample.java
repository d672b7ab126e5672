package memwheel.power;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.fitting.formula.LevelOrder;
import memwheel.observer.ObserverModel;
import memwheel.observer.Simulation;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.trial.Condition;
import memwheel.trials.Labels;
import memwheel.trials.Trial;

/**
 * The participants of a simulated study, each with trials from the experiment's own schedule. Every study gives the
 * same trials to its nth participant, and has them answered anew.
 */
final class Sample {
    private final List<List<Trial>> people;
    private final List<Condition> conditions;
    private final List<String> columns;
    private final LevelOrder order;
    private final Map<String, List<String>> levels = new ConcurrentHashMap<>();

    /** Participants join the groups in turn, a whole round of the experiment's own counterbalancing at a time. */
    Sample(Experiment experiment, PowerRequest request, int trials) {
        ObserverModel typical = ObserverModel.of(request.model(), experiment);
        people = IntStream.range(0, Collections.max(request.participants()))
                .mapToObj(i -> Simulation.participant(
                        experiment,
                        typical,
                        Integer.toString(i + 1),
                        request.seed(),
                        OptionalInt.of(trials),
                        groupsOf(i, request.groups(), experiment)))
                .toList();
        conditions = experiment.conditions();
        columns = experiment.trials().factors().names();
        order = request.analysis()
                .formulas()
                .levels()
                .or(request.groups())
                .or(new LevelOrder(experiment.trials().factors().levels()));
    }

    private static Labels groupsOf(int person, LevelOrder groups, Experiment experiment) {
        Labels labels = Labels.NONE;
        int period = experiment.groups();
        for (Map.Entry<String, List<String>> factor : groups.declared().entrySet()) {
            if (experiment.trials().factors().names().contains(factor.getKey())) {
                throw new InputException(
                        "--groups " + factor.getKey(),
                        "the experiment has this factor already",
                        "leave the flag out, or give the groups another name");
            }
            int size = factor.getValue().size();
            labels = labels.with(factor.getKey(), factor.getValue().get(person / period % size));
            period *= size;
        }
        return labels;
    }

    List<List<Trial>> people() {
        return people;
    }

    /** The factors that a fit is told of, as it would be by the experiment. */
    LevelOrder order() {
        return order;
    }

    Stream<Trial> trials() {
        return people.stream().flatMap(List::stream);
    }

    /** The levels that a column has, in their order, which for a table's is that of its rows; none if there is no such column. */
    List<String> levels(String column) {
        return levels.computeIfAbsent(column, this::findLevels);
    }

    private List<String> findLevels(String column) {
        Set<String> met = trials().map(trial -> trial.value(column))
                .filter(level -> !level.isEmpty())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Stream<String> listed = conditions.stream()
                .map(condition -> condition.levels().get(column))
                .filter(met::contains);
        return order.sorted(column, Stream.concat(listed, met.stream()).toList());
    }

    /** Whether a factor differs between participants alone. One of the conditions never does, however few the trials. */
    boolean isBetween(String factor) {
        return conditions.stream()
                                .map(condition -> condition.levels().get(factor))
                                .distinct()
                                .count()
                        == 1
                && people.stream()
                        .allMatch(own -> own.stream()
                                        .map(trial -> trial.value(factor))
                                        .distinct()
                                        .count()
                                == 1);
    }

    /** Refuses an effect of a factor that does not vary. */
    void check(String flag, EffectName effect) {
        for (String factor : effect.factors()) {
            if (levels(factor).size() < 2) {
                List<String> factors = Stream.of(order.declared().keySet(), columns, List.of("set_size", "cue"))
                        .flatMap(Collection::stream)
                        .distinct()
                        .filter(name -> levels(name).size() > 1)
                        .toList();
                throw new InputException(
                        flag + " " + effect,
                        levels(factor).isEmpty()
                                ? "the experiment has no factor '" + factor + "'"
                                : factor + " has only one level in these trials",
                        (factors.isEmpty() ? "" : "choose from " + String.join(", ", factors) + ", or ")
                                + "compare groups of people with --groups " + factor + "=a,b");
            }
        }
    }
}
