package memwheel.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.analysis.Cell;
import memwheel.analysis.Condition;
import memwheel.analysis.Contest;
import memwheel.model.Model;
import memwheel.study.Outcome;

/**
 * The part of the findings that one page is about: everyone, or one participant.
 *
 * @param ids its participants
 * @param models every model of the study, the best first; a model's place here is its colour on every page
 */
record Scope(
        List<String> ids,
        Map<Condition, List<Cell>> cells,
        List<Outcome> outcomes,
        List<Contest> contests,
        List<String> models) {

    static Scope whole(Findings findings) {
        return new Scope(
                findings.ids(),
                byCondition(findings.analysis().cells().stream()),
                findings.study().outcomes(),
                findings.analysis().contests(),
                Stream.concat(
                                findings.analysis().contests().stream().flatMap(contest -> contest.models().stream()),
                                findings.models().stream().map(Model::name))
                        .distinct()
                        .toList());
    }

    Scope participant(String id) {
        return new Scope(
                List.of(id),
                byCondition(cells.values().stream()
                        .flatMap(List::stream)
                        .filter(cell -> cell.id().equals(id))),
                outcomes.stream()
                        .filter(outcome -> outcome.unit().id().equals(id))
                        .toList(),
                contests.stream()
                        .flatMap(contest -> contest.within(id).stream())
                        .toList(),
                models);
    }

    boolean isGroup() {
        return ids.size() > 1;
    }

    int color(String model) {
        return models.indexOf(model);
    }

    /** One model's outcomes of one kind, by condition. */
    <T extends Outcome> Map<Condition, List<T>> outcomes(String model, Class<T> kind) {
        return outcomes(kind).stream()
                .filter(outcome -> outcome.model().name().equals(model))
                .collect(Collectors.groupingBy(
                        outcome -> Condition.of(outcome.unit()), TreeMap::new, Collectors.toList()));
    }

    <T extends Outcome> List<T> outcomes(Class<T> kind) {
        return outcomes.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private static Map<Condition, List<Cell>> byCondition(Stream<Cell> cells) {
        return cells.collect(Collectors.groupingBy(Cell::condition, LinkedHashMap::new, Collectors.toList()));
    }
}
