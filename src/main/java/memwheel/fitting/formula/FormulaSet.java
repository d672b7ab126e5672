package memwheel.fitting.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.Spelling;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Hierarchy;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Prior;
import memwheel.trials.Trial;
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

    /** Those of a model that is a hierarchy by definition, over so many levels of a column, with some parameters held fixed. */
    public static FormulaSet of(Hierarchy hierarchy, String column, int count, List<String> held, LevelOrder levels) {
        List<PriorSetting> priors = new ArrayList<>();
        hierarchy.priors().forEach((target, prior) -> priors.add(new PriorSetting(target, prior)));
        Formula.Terms constant = Formula.CONSTANT.fixed();
        Formula.Terms each = count == 1
                ? constant
                : new Formula.Terms(false, List.of(new Term(List.of(new Predictor(Predictor.Kind.FACTOR, column, 0)))));
        List<Formula> formulas = new ArrayList<>();
        hierarchy.unpooled().stream()
                .filter(name -> !held.contains(name))
                .forEach(name -> formulas.add(Formula.of(List.of(name), each, List.of())));
        formulas.add(Formula.of(
                List.of(Formula.REST), constant, List.of(new Formula.Varying(constant, true, List.of(column)))));
        return new FormulaSet(formulas, priors, levels);
    }

    public FormulaSet with(List<Formula> others) {
        return new FormulaSet(others, priors, levels);
    }

    /** With semicolons between them. */
    public String text() {
        return formulas.stream().map(Formula::text).collect(Collectors.joining("; "));
    }

    /** Whether every parameter is one constant, as it is with no formula at all. */
    public boolean isPlain() {
        return formulas.stream()
                .allMatch(formula ->
                        formula.fixed().terms().isEmpty() && formula.varying().isEmpty());
    }

    public boolean isHierarchical() {
        return formulas.stream().anyMatch(formula -> !formula.varying().isEmpty());
    }

    /** With a formula for the parameters that none names, if the user gave none: they follow the same terms. */
    public FormulaSet completed() {
        return formulas.stream().anyMatch(formula -> formula.parameters().contains(Formula.REST))
                ? this
                : with(Stream.concat(formulas.stream(), Stream.of(Formula.following(formulas)))
                        .toList());
    }

    /** With every formula crossed with a factor of these trials. */
    public FormulaSet times(String factor, List<Trial> trials) {
        List<String> known = Covariates.names(new TrialTable(trials));
        return with(formulas.stream()
                .map(formula -> formula.times(
                        factor,
                        group -> Covariates.variesWithin(
                                group.stream()
                                        .map(name -> formula.column(name, known))
                                        .toList(),
                                factor,
                                trials)))
                .toList());
    }

    /** With a bracket for a further group in each formula that has any. In it are the terms that vary within that group. */
    public FormulaSet varyingBy(String group, List<Trial> trials) {
        List<String> known = Covariates.names(new TrialTable(trials));
        return with(formulas.stream()
                .map(formula -> formula.varying().isEmpty()
                        ? formula
                        : formula.varyingBy(
                                group,
                                one -> Covariates.variesWithin(
                                        List.of(group), formula.column(one.column(), known), trials)))
                .toList());
    }

    /** With other names for some columns. */
    public FormulaSet renamed(UnaryOperator<String> name) {
        return new FormulaSet(
                formulas.stream().map(formula -> formula.renamed(name)).toList(),
                priors.stream().map(prior -> prior.renamed(name)).toList(),
                levels.renamed(name));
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

    /** The parameters that the formulas name, apart from the dot. */
    public List<String> named() {
        return formulas.stream()
                .flatMap(formula -> formula.parameters().stream())
                .filter(name -> !name.equals(Formula.REST))
                .toList();
    }

    /** Whether any formula names a parameter that the model can have. */
    public boolean concerns(Model model) {
        return !named().isEmpty()
                && possibleParameters(model).stream()
                        .anyMatch(parameter -> named().stream().anyMatch(name -> names(name, parameter)));
    }

    /** Refuses a formula for what is not among these parameters. */
    public void checkAgainst(List<Parameter> parameters) {
        for (Formula formula : formulas) {
            for (String name : formula.parameters()) {
                if (!name.equals(Formula.REST) && parameters.stream().noneMatch(parameter -> names(name, parameter))) {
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

    /** The columns of the terms, as the table spells them. Refuses one that it lacks. */
    public List<String> columns(TrialTable table) {
        return spelt(table, formula -> formula.predictors().stream().map(Predictor::column));
    }

    /** Likewise, the columns after the bars. */
    public List<String> groupingColumns(TrialTable table) {
        return spelt(table, formula -> formula.varying().stream().flatMap(part -> part.group().stream()));
    }

    private List<String> spelt(TrialTable table, Function<Formula, Stream<String>> names) {
        List<String> known = isPlain() ? List.of() : Covariates.names(table);
        return formulas.stream()
                .flatMap(formula -> names.apply(formula).map(name -> formula.column(name, known)))
                .distinct()
                .toList();
    }

    /** The last prior that was set for a target. */
    Optional<Prior> prior(String target) {
        return priors.stream()
                .filter(one -> one.target().equals(PriorSetting.compact(target)))
                .map(PriorSetting::prior)
                .reduce((earlier, later) -> later);
    }
}
