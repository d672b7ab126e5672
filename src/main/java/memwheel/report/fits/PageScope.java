package memwheel.report.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import memwheel.analysis.group.ModelRanking;
import memwheel.analysis.group.Variable;
import memwheel.analysis.measures.Cell;
import memwheel.analysis.measures.FactorLevels;
import memwheel.fit.sampling.PosteriorSummary;
import memwheel.model.Model;
import memwheel.study.Outcome;
import memwheel.study.Partition;
import memwheel.study.Posterior;
import memwheel.trials.Labels;

/**
 * The part of the findings that one page is about: everyone, or one participant.
 *
 * @param ids its participants
 * @param shared on a participant's page, the fits that pool them with others
 * @param variables everyone's, on any page
 * @param models every model of the study, the best first; a model's place here is its colour on every page
 */
record PageScope(
        List<String> ids,
        List<Cell> cells,
        List<Outcome> outcomes,
        List<Outcome> shared,
        List<ModelRanking> rankings,
        List<Variable> variables,
        List<String> models) {

    static PageScope whole(Findings findings) {
        return new PageScope(
                findings.ids(),
                findings.analysis().cells(),
                findings.study().outcomes(),
                List.of(),
                findings.analysis().rankings(),
                findings.analysis().variables(),
                Stream.concat(
                                findings.analysis().rankings().stream().flatMap(ranking -> ranking.all().stream()),
                                findings.models().stream().map(Model::name))
                        .distinct()
                        .toList());
    }

    PageScope participant(String id) {
        return new PageScope(
                List.of(id),
                cells.stream().filter(cell -> cell.id().equals(id)).toList(),
                outcomes.stream().filter(outcome -> outcome.id().equals(id)).toList(),
                outcomes.stream()
                        .filter(outcome -> outcome.id().isEmpty()
                                && outcome.trials().stream()
                                        .anyMatch(trial -> trial.id().equals(id)))
                        .toList(),
                rankings.stream()
                        .flatMap(ranking -> ranking.within(id).stream())
                        .toList(),
                variables,
                models);
    }

    boolean isGroup() {
        return ids.size() > 1;
    }

    /** Whom a ranking is about, such as {@code 6 of the 8 participants}; empty if it is about everyone here. */
    String subset(ModelRanking ranking) {
        List<String> its = ranking.ids();
        if (its.size() == ids.size()) {
            return "";
        }
        return its.size() == 1 ? "participant " + its.get(0) : its.size() + " of the " + ids.size() + " participants";
    }

    List<ReportedFeature> reports() {
        List<ReportedFeature> reports = new ArrayList<>();
        Partition.of(cells, Cell::condition)
                .forEach((condition, its) -> condition
                        .features()
                        .forEach(feature -> reports.add(new ReportedFeature(condition, feature, its))));
        return reports;
    }

    int color(String model) {
        return models.indexOf(model);
    }

    /** One model's outcomes of one kind, by condition. */
    <T extends Outcome> Map<FactorLevels, List<T>> outcomes(String model, Class<T> kind) {
        return FactorLevels.sort(outcomes(kind).stream()
                .filter(outcome -> outcome.model().name().equals(model))
                .toList());
    }

    <T extends Outcome> List<T> outcomes(Class<T> kind) {
        return outcomes.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** What a model estimated in one condition. */
    List<Variable> variables(String model, FactorLevels condition) {
        Labels levels = condition.levels();
        return variables.stream()
                .filter(one -> one.model().equals(model) && one.levels().equals(levels))
                .toList();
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
}
