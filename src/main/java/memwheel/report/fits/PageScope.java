package memwheel.report.fits;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.analysis.comparison.ModelRanking;
import memwheel.analysis.measures.Cell;
import memwheel.analysis.measures.FactorLevels;
import memwheel.fit.sampling.PosteriorSummary;
import memwheel.model.Model;
import memwheel.study.Outcome;
import memwheel.study.Posterior;

/**
 * The part of the findings that one page is about: everyone, or one participant.
 *
 * @param ids its participants
 * @param shared on a participant's page, the fits that pool them with others
 * @param models every model of the study, the best first; a model's place here is its colour on every page
 */
record PageScope(
        List<String> ids,
        Map<FactorLevels, List<Cell>> cells,
        List<Outcome> outcomes,
        List<Outcome> shared,
        List<ModelRanking> contests,
        List<String> models) {

    static PageScope whole(Findings findings) {
        return new PageScope(
                findings.ids(),
                byCondition(findings.analysis().cells().stream()),
                findings.study().outcomes(),
                List.of(),
                findings.analysis().contests(),
                Stream.concat(
                                findings.analysis().contests().stream().flatMap(contest -> contest.models().stream()),
                                findings.models().stream().map(Model::name))
                        .distinct()
                        .toList());
    }

    PageScope participant(String id) {
        return new PageScope(
                List.of(id),
                byCondition(cells.values().stream()
                        .flatMap(List::stream)
                        .filter(cell -> cell.id().equals(id))),
                outcomes.stream()
                        .filter(outcome -> outcome.unit().id().equals(id))
                        .toList(),
                outcomes.stream()
                        .filter(outcome -> outcome.unit().id().isEmpty()
                                && outcome.trials().stream()
                                        .anyMatch(trial -> trial.id().equals(id)))
                        .toList(),
                contests.stream()
                        .flatMap(contest -> contest.within(id).stream())
                        .toList(),
                models);
    }

    boolean isGroup() {
        return ids.size() > 1;
    }

    /** Whom a contest is about, such as {@code 6 of the 8 participants}; empty if it is about everyone here. */
    String subset(ModelRanking contest) {
        List<String> its = contest.ids();
        if (its.size() == ids.size()) {
            return "";
        }
        return its.size() == 1 ? "participant " + its.get(0) : its.size() + " of the " + ids.size() + " participants";
    }

    int color(String model) {
        return models.indexOf(model);
    }

    /** One model's outcomes of one kind, by condition. */
    <T extends Outcome> Map<FactorLevels, List<T>> outcomes(String model, Class<T> kind) {
        return outcomes(kind).stream()
                .filter(outcome -> outcome.model().name().equals(model))
                .collect(Collectors.groupingBy(
                        outcome -> FactorLevels.of(outcome.unit()), TreeMap::new, Collectors.toList()));
    }

    <T extends Outcome> List<T> outcomes(Class<T> kind) {
        return outcomes.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** This page's posteriors, and those that its participant is a member of. */
    List<Posterior> posteriors() {
        return Stream.concat(outcomes.stream(), shared.stream())
                .filter(Posterior.class::isInstance)
                .map(Posterior.class::cast)
                .toList();
    }

    /** The summaries of the members of a posterior that this page is about. */
    List<PosteriorSummary> ofMembers(Posterior posterior) {
        String ending = shared.contains(posterior) ? "[" + ids.get(0) + "]" : "]";
        return posterior.summaries().stream()
                .filter(summary -> summary.name().endsWith(ending))
                .toList();
    }

    List<PosteriorSummary> ofMembers(Posterior posterior, String parameter) {
        return ofMembers(posterior).stream()
                .filter(summary -> summary.name().startsWith(parameter + "["))
                .toList();
    }

    private static Map<FactorLevels, List<Cell>> byCondition(Stream<Cell> cells) {
        return cells.collect(Collectors.groupingBy(Cell::condition, LinkedHashMap::new, Collectors.toList()));
    }
}
