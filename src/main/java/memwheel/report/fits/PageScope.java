package memwheel.report.fits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.group.Anova;
import memwheel.fitting.analysis.group.ModelRanking;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.ChoiceCell;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.fit.Outcome;
import memwheel.fitting.fit.Posterior;
import memwheel.fitting.inference.sampling.PosteriorSummary;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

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
        List<ChoiceCell> choices,
        List<Outcome> outcomes,
        List<Outcome> shared,
        List<ModelRanking> rankings,
        List<Variable> variables,
        List<Anova> anovas,
        List<String> models) {

    static PageScope whole(Findings findings) {
        Analysis all = findings.analysis();
        Set<String> models = new LinkedHashSet<>();
        all.rankings().forEach(ranking -> models.addAll(ranking.all()));
        findings.study().formulaFits().stream()
                .filter(fit -> fit.sampled().isPresent() && !Double.isNaN(fit.heldOut()))
                .sorted(Comparator.comparingDouble(fit -> -fit.heldOut()))
                .forEach(fit -> models.add(fit.model().name()));
        findings.models().forEach(model -> models.add(model.name()));
        List<Outcome> outcomes = findings.study().outcomes();
        return new PageScope(
                findings.ids(),
                all.cells(),
                all.choices(),
                outcomes,
                List.of(),
                all.rankings(),
                all.variables(),
                all.anovas(),
                List.copyOf(models));
    }

    PageScope participant(String id) {
        Predicate<Outcome> includes =
                one -> one.trials().stream().map(Trial::id).anyMatch(id::equals);
        return new PageScope(
                List.of(id),
                cells.stream().filter(cell -> cell.id().equals(id)).toList(),
                choices.stream().filter(cell -> cell.id().equals(id)).toList(),
                outcomes.stream().filter(one -> one.id().equals(id)).toList(),
                outcomes.stream()
                        .filter(one -> one.id().isEmpty())
                        .filter(includes)
                        .toList(),
                rankings.stream().flatMap(one -> one.within(id).stream()).toList(),
                variables,
                List.of(),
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
        return FactorLevels.sort(Outcome.only(kind, outcomes).stream()
                .filter(outcome -> outcome.model().name().equals(model))
                .toList());
    }

    /** This page's posteriors, and those that its participant is a member of. */
    List<Posterior> posteriors() {
        return Outcome.only(
                Posterior.class,
                Stream.concat(outcomes.stream(), shared.stream()).toList());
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
