package memwheel.fitting.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.files.Spelling;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.HierarchicalModel;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Prior;
import memwheel.trials.TrialTable;

/** The formulas of one analysis, with the priors and the orders of levels that go with them. */
public record FormulaSet(List<Formula> formulas, List<PriorSetting> priors, LevelOrder levels) {
    public static final FormulaSet NONE = new FormulaSet(List.of(), List.of(), LevelOrder.NONE);

    public FormulaSet {
        formulas = List.copyOf(formulas);
        priors = List.copyOf(priors);
    }

    public static FormulaSet parse(List<String> formulas, List<String> priors, LevelOrder levels) {
        return new FormulaSet(
                formulas.stream().flatMap(text -> Formula.parse(text).stream()).toList(),
                priors.stream().map(PriorSetting::parse).toList(),
                levels);
    }

    /** Those that make a hierarchical model of its unit model, over so many values of a column. */
    public static FormulaSet of(List<HierarchicalModel.Pooling> pooling, String column, int units) {
        List<Formula> formulas = new ArrayList<>();
        List<PriorSetting> priors = new ArrayList<>();
        Term each = new Term(List.of(new Predictor(Predictor.Kind.FACTOR, column, 0)));
        for (HierarchicalModel.Pooling one : pooling) {
            formulas.add(
                    one.spread().isPresent() || units == 1
                            ? Formula.constant(one.parameter(), one.spread().isPresent())
                            : new Formula(
                                    one.parameter() + " ~ 0 + " + each.label(),
                                    List.of(one.parameter()),
                                    new Formula.Terms(false, List.of(each)),
                                    List.of()));
            priors.add(new PriorSetting(one.parameter(), one.prior()));
            one.spread().ifPresent(spread -> priors.add(new PriorSetting("sd(" + one.parameter() + ")", spread)));
        }
        return new FormulaSet(formulas, priors, LevelOrder.NONE);
    }

    public boolean isEmpty() {
        return formulas.isEmpty();
    }

    public boolean isHierarchical() {
        return formulas.stream().anyMatch(formula -> !formula.varying().isEmpty());
    }

    /** Whether a name in a formula stands for this parameter. The stem of a numbered family stands for all of it. */
    public static boolean names(String name, Parameter parameter) {
        return name.equals(parameter.name()) || name.equals(parameter.alias()) || name.equals(stem(parameter));
    }

    private static String stem(Parameter parameter) {
        return parameter.name().replaceFirst("_\\d+$", "");
    }

    /** Every parameter that a model can have, on any design. */
    public static List<Parameter> possibleParameters(Model model) {
        return model instanceof LikelihoodModel fitted
                ? Design.possible(fitted).stream()
                        .flatMap(design -> fitted.parameters(design).stream())
                        .toList()
                : List.of();
    }

    /** Whether any formula names a parameter that the model can have. */
    public boolean concerns(Model model) {
        return !isEmpty() && !applyingTo(possibleParameters(model)).isEmpty();
    }

    /** The formulas that name any of these parameters. */
    public List<Formula> applyingTo(List<Parameter> parameters) {
        return formulas.stream()
                .filter(formula -> formula.parameters().stream()
                        .anyMatch(name -> parameters.stream().anyMatch(p -> names(name, p))))
                .toList();
    }

    /** Refuses a formula for what is not among these parameters. */
    public void checkAgainst(List<Parameter> parameters) {
        for (Formula formula : formulas) {
            for (String name : formula.parameters()) {
                if (parameters.stream().noneMatch(parameter -> names(name, parameter))) {
                    throw formula.fault(
                            "no model that is fitted to these trials has a parameter '" + name + "'",
                            Spelling.suggest(
                                    name,
                                    parameters.stream()
                                            .map(FormulaSet::stem)
                                            .distinct()
                                            .toList()));
                }
            }
        }
    }

    /** The columns that the formulas name, as the table spells them. Refuses one that it lacks. */
    public List<String> columns(TrialTable table) {
        List<String> known = Covariates.names(table);
        return formulas.stream()
                .flatMap(formula -> formula.predictors().stream().map(predictor -> column(formula, predictor, known)))
                .distinct()
                .toList();
    }

    static String column(Formula formula, Predictor predictor, List<String> known) {
        String name = predictor.column();
        return known.contains(name)
                ? name
                : known.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() ->
                                formula.fault("there is no column '" + name + "'", Spelling.suggest(name, known)));
    }

    /** The last prior that was set for a target. */
    Optional<Prior> prior(String target) {
        return priors.stream()
                .filter(one -> one.target().equals(PriorSetting.compact(target)))
                .map(PriorSetting::prior)
                .reduce((earlier, later) -> later);
    }
}
