package memwheel.fitting.analysis;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import memwheel.files.Wording;
import memwheel.fitting.analysis.effects.Contrast;
import memwheel.fitting.analysis.effects.EffectCurve;
import memwheel.fitting.analysis.effects.EffectTable;
import memwheel.fitting.analysis.effects.ErrorTests;
import memwheel.fitting.analysis.effects.FollowUps;
import memwheel.fitting.analysis.group.GroupStatistics;
import memwheel.fitting.analysis.group.ParameterVariables;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.ChoiceCell;
import memwheel.fitting.analysis.measures.ShownUnit;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FitResult;
import memwheel.fitting.fit.ModelRanking;
import memwheel.fitting.inference.CellEstimates;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.plan.Conditions;
import memwheel.fitting.plan.FitRequest;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * The tables of a study, or of one participant in it: estimates, measures and tests. They are made once, and all that is
 * printed, drawn or written comes from them.
 *
 * @param ids its participants, in natural order
 * @param result the fits; for one participant, only their own
 * @param shared for one participant, the fits that pool them with others
 * @param models every model of the study, those that the answer rests on first
 * @param estimates of every model, in every cell
 * @param effects on the errors themselves, and then on the parameters of the models that the answer rests on
 * @param contrasts those that were asked for, and those that follow up the effects
 * @param unusable how many sessions are among the data though they are not usable, if the effects were also tested without them
 */
public record Analysis(
        List<String> ids,
        FitResult result,
        List<Fit> shared,
        List<String> models,
        Observed observed,
        List<Variable> estimates,
        List<EffectTable> effects,
        List<Contrast.Family> contrasts,
        int unusable,
        GroupStatistics group) {

    /**
     * Tabulates some fits and their trials.
     *
     * @param correlate lists of names, each x, y and any variables to partial out, beyond the standard ones
     */
    public static Analysis of(FitResult result, Observed observed, List<List<String>> correlate, Workers workers) {
        TrialTable table = result.table();
        Conditions conditions = result.conditions();
        List<Variable> estimates = ParameterVariables.of(result.fits(), workers);
        Set<String> models = new LinkedHashSet<>(Fit.modelsOf(result.leading()));
        ModelRanking.overConditions(result.rankings()).forEach(ranking -> models.addAll(ranking.all()));
        models.addAll(Fit.modelsOf(result.fits()));
        List<String> ids = table.ids().stream().sorted(Wording.NATURAL_ORDER).toList();
        List<EffectTable> effects = EffectTable.of(result.tested(), ids.size() == 1);
        List<Fit> rivals = result.fits().stream()
                .filter(fit ->
                        !fit.solution().tests().isEmpty() && !result.leading().contains(fit))
                .toList();

        return new Analysis(
                ids,
                result,
                List.of(),
                List.copyOf(models),
                observed,
                estimates,
                together(observed.effects(), effects),
                List.of(),
                0,
                GroupStatistics.of(
                        variables(observed.measures(), estimates),
                        observed.cells(),
                        Stream.concat(effects.stream(), EffectTable.of(rivals, ids.size() == 1).stream())
                                .flatMap(EffectTable::groupTests)
                                .toList(),
                        table,
                        conditions.order(),
                        correlate));
    }

    public List<Cell> cells() {
        return observed.cells();
    }

    public List<ChoiceCell> choices() {
        return observed.choices();
    }

    public List<Variable> measures() {
        return observed.measures();
    }

    /** The measures, and the estimates that tests may take as data. */
    public List<Variable> variables() {
        return variables(measures(), estimates);
    }

    /** The measures, times and estimates of some other trials and their fits, such as half of these. */
    public static List<Variable> variables(TrialTable table, Conditions conditions, List<Fit> fits) {
        Observed observed = Observed.of(table, conditions);
        return Stream.of(observed.measures(), observed.times(), ParameterVariables.unjudged(fits))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Variable> variables(List<Variable> measures, List<Variable> estimates) {
        return Stream.concat(measures.stream(), estimates.stream())
                .filter(Variable::independent)
                .toList();
    }

    public Analysis with(GroupStatistics other) {
        return new Analysis(ids, result, shared, models, observed, estimates, effects, contrasts, unusable, other);
    }

    /** With the contrasts that a request asks for, and those that its effects call for. */
    public Analysis followedUp(FitRequest request) {
        List<FollowUps> all = FollowUps.of(effects, result.tested(), estimates, request);
        return withEffects(
                all.stream().map(FollowUps::table).toList(),
                all.stream().flatMap(one -> one.families().stream()).toList(),
                unusable);
    }

    private Analysis withEffects(List<EffectTable> tables, List<Contrast.Family> families, int unusableSessions) {
        return new Analysis(
                ids, result, shared, models, observed, estimates, tables, families, unusableSessions, group);
    }

    private static List<EffectTable> together(List<EffectTable> ofScores, List<EffectTable> ofParameters) {
        return EffectTable.corrected(Stream.concat(ofScores.stream(), ofParameters.stream())
                .filter(table -> !table.effects().isEmpty())
                .toList());
    }

    /** With what becomes of each effect without some sessions, given the trials that are left and their tested fits. */
    public Analysis without(int sessions, TrialTable left, List<Fit> tested) {
        List<EffectTable> usable = together(ErrorTests.of(left, result.conditions()), EffectTable.of(tested, false));
        return withEffects(effects.stream().map(table -> table.besides(usable)).toList(), contrasts, sessions);
    }

    public Analysis participant(String id) {
        FitResult own = result.participant(id);
        Observed its = observed.only(id, own.table(), own.conditions());
        return new Analysis(
                List.of(id),
                own,
                result.fits().stream()
                        .filter(fit -> fit.id().isEmpty()
                                && fit.trials().stream().map(Trial::id).anyMatch(id::equals))
                        .toList(),
                models,
                its,
                estimates.stream().flatMap(one -> one.only(id).stream()).toList(),
                together(
                        its.effects(),
                        EffectTable.of(own.tested(), true).stream()
                                .flatMap(table -> table.within().stream())
                                .toList()),
                List.of(),
                0,
                GroupStatistics.NONE);
    }

    /** Of the parameters that follow a continuous column. Only figures need them, so they are worked out on request. */
    public List<EffectCurve> curves() {
        return EffectCurve.of(result.tested());
    }

    public boolean isGroup() {
        return ids.size() > 1;
    }

    public List<Fit> fits() {
        return result.fits();
    }

    /** None for the empty name, which measures have. */
    public List<Parameter> parametersOf(String model) {
        return everyParameter(model).distinct().toList();
    }

    private Stream<Parameter> everyParameter(String model) {
        return Stream.concat(fits().stream(), shared.stream())
                .filter(fit -> fit.model().name().equals(model))
                .flatMap(fit -> fit.parameters().stream());
    }

    public ShownUnit unitOf(Variable variable) {
        return ShownUnit.of(
                everyParameter(variable.model())
                        .filter(one -> one.name().equals(variable.quantity()))
                        .limit(1)
                        .toList(),
                variable.quantity(),
                variable.levels().get(FactorLevels.FEATURE));
    }

    public ModelDescription about(String model) {
        return Stream.concat(fits().stream(), shared.stream())
                .map(fit -> fit.model().about())
                .filter(about -> about.name().equals(model))
                .findFirst()
                .orElseThrow();
    }

    /** One model's, by condition. */
    public Map<FactorLevels, List<Fit>> fitsOf(String model) {
        return FactorLevels.sort(
                fits().stream().filter(fit -> fit.model().name().equals(model)).toList());
    }

    public List<ModelRanking> rankings() {
        return result.rankings();
    }

    /** The hierarchical fits: its own, and those that its participant is a level of. */
    public List<Fit> hierarchies() {
        return Stream.concat(fits().stream(), shared.stream())
                .filter(fit -> fit.job().isHierarchical())
                .toList();
    }

    /** The cells of those levels of a hierarchical fit that it is about. */
    public List<CellEstimates> levelsOf(Fit hierarchy) {
        return hierarchy.solution().cells().stream()
                .filter(cell ->
                        shared.contains(hierarchy) ? cell.group().get("id").equals(ids.get(0)) : !cell.isTypical())
                .toList();
    }

    /** Whom a ranking is about, such as {@code 6 of the 8 participants}; empty if it is about everyone here. */
    public String subset(ModelRanking ranking) {
        List<String> its = ranking.ids();
        if (its.size() == ids.size()) {
            return "";
        }
        return its.size() == 1 ? "participant " + its.get(0) : its.size() + " of the " + ids.size() + " participants";
    }
}
