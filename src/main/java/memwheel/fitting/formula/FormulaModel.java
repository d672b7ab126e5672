package memwheel.fitting.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.TradeOff;
import memwheel.fitting.model.Values;
import memwheel.trials.Labels;
import memwheel.trials.Trial;

/**
 * A model whose free parameters each follow a linear predictor, coded for some trials. It asks nothing of the model but
 * its parameters. With no formulas, each predictor is a constant. It is immutable, and is shared between threads.
 *
 * <p>Unless it is hierarchical, it is fitted to one participant at a time. A factor that differs only between participants
 * then has no coefficient, and its terms are tested across their fits.
 */
public final class FormulaModel {
    /** A numeric column with no more values than this has cells of its own, as a factor has. */
    public static final int MOST_VALUES_IN_CELLS = 8;

    private static final String SET_SIZE = "set_size";

    private final LikelihoodModel model;
    private final Design design;
    private final List<Parameter> parameters;
    private final CodedTrials coded;
    private final boolean saturated;
    private final Optional<TradeOff> tradeOff;
    private final List<LinearPredictor> predictors = new ArrayList<>();
    private final Map<String, List<String>> levels = new LinkedHashMap<>();
    private final List<Hypothesis> hypotheses = new ArrayList<>();

    /**
     * Refuses formulas that these trials cannot answer.
     *
     * @param trials of any participants, none with a missing value in the formulas' columns
     * @param held the names of the parameters that are not free
     */
    public FormulaModel(LikelihoodModel model, List<Trial> trials, FormulaSet formulas, List<String> held) {
        this.model = model;
        design = Design.of(trials);
        parameters = model.parameters(design);
        coded = CodedTrials.of(formulas, trials);
        addPredictors(held);
        predictors.forEach(this::check);
        Ties.check(predictors);
        tradeOff =
                formulas.isPlain() ? Optional.empty() : model.tradeOff(design).filter(this::isTestedTogether);
        saturated = predictors.stream()
                .allMatch(predictor -> predictor.size()
                        == predictor.observed().stream()
                                .map(point -> point.only(column -> !between().contains(column)))
                                .distinct()
                                .count());
        Map<String, Regressor.Factor> factors = new LinkedHashMap<>();
        regressors().values().stream()
                .filter(Regressor.Factor.class::isInstance)
                .forEach(one -> factors.put(one.column(), (Regressor.Factor) one));
        for (String column : coded.columns()) {
            List<String> values = formulas.levels()
                    .sorted(
                            column,
                            coded.distinct().stream()
                                    .map(point -> point.get(column))
                                    .toList());
            if (values.size() <= MOST_VALUES_IN_CELLS || factors.containsKey(column)) {
                levels.put(column, values);
            }
        }
        coded.groupingColumns().stream()
                .filter(any -> model.hierarchy().isPresent())
                .forEach(levels::remove);
        factors.keySet()
                .removeIf(column -> !levels.containsKey(column) || between().contains(column));
        for (LinearPredictor predictor : predictors) {
            terms(predictor).stream()
                    .map(term -> withinPart(predictor, term))
                    .distinct()
                    .forEach(term -> hypotheses.add(Hypothesis.of(predictor, term, factors.values())));
        }
    }

    private boolean isTestedTogether(TradeOff together) {
        List<Formula> theirs = predictors.stream()
                .filter(one -> together.parameters().contains(one.name()))
                .map(LinearPredictor::formula)
                .toList();
        return !isHierarchical() && theirs.size() > 1 && Set.copyOf(theirs).size() == 1;
    }

    /** Present if a predictor is tested together with others, as it is by maximum likelihood where they share a formula. */
    public Optional<TradeOff> tradeOff(LinearPredictor predictor) {
        return tradeOff.filter(together -> together.parameters().contains(predictor.name()));
    }

    private void addPredictors(List<String> held) {
        List<Parameter> open = new ArrayList<>(parameters);
        open.removeIf(parameter -> held.contains(parameter.name()));
        Formula ofRest = Formula.CONSTANT;
        for (Formula formula : coded.formulas().formulas()) {
            for (String name : formula.parameters()) {
                List<Parameter> named = named(name);
                if (!open.containsAll(named) || (name.equals(Formula.REST) && !ofRest.equals(Formula.CONSTANT))) {
                    throw formula.fault(name + " is held fixed, or has another formula", "say one thing about it");
                } else if (name.equals(Formula.REST)) {
                    ofRest = formula;
                } else if (!named.isEmpty()) {
                    open.removeAll(named);
                    add(name, named.get(0), formula);
                }
                if (named.stream().anyMatch(Parameter::isShare) && open.stream().noneMatch(Parameter::isShare)) {
                    throw formula.fault(
                            "the shares sum to 1, so " + name + " follows from the others",
                            "leave one share without a formula");
                }
            }
        }
        open.stream()
                .filter(Parameter::isShare)
                .reduce((earlier, later) -> later)
                .ifPresent(open::remove);
        for (Parameter parameter : open) {
            add(parameter.name(), parameter, ofRest);
        }
        predictors.sort(
                Comparator.<LinearPredictor>comparingInt(one -> one.parameter().isShare() ? one.size() : 0)
                        .thenComparingInt(one -> parameters.indexOf(one.parameter())));
    }

    private List<Parameter> named(String name) {
        return parameters.stream().filter(one -> FormulaSet.names(name, one)).toList();
    }

    private void add(String name, Parameter parameter, Formula formula) {
        List<String> idleAt = formula.predictors().isEmpty() ? List.of() : idleSetSizes(name);
        predictors.add(
                new LinearPredictor(name, parameter, formula, coded, point -> !idleAt.contains(point.get(SET_SIZE))));
    }

    /** Those at which the model lacks a parameter, as it lacks swaps with one item. */
    public List<String> idleSetSizes(String name) {
        return design.setSizes().stream()
                .filter(size ->
                        model.parameters(design.at(size)).stream().noneMatch(one -> FormulaSet.names(name, one)))
                .map(String::valueOf)
                .toList();
    }

    private void check(LinearPredictor predictor) {
        for (Regressor regressor : predictor.regressors().values()) {
            if (between().contains(regressor.column()) && !(regressor instanceof Regressor.Factor)) {
                throw predictor
                        .formula()
                        .fault(
                                regressor.column()
                                        + " does not change within any participant, so nobody has a slope of it",
                                "add + (1 | id) to compare people in one hierarchical fit");
            }
        }
        List<String> varying = predictor.blocks().stream()
                .flatMap(block -> block.matrix().columns().stream()
                        .map(column -> column.name() + "|" + block.group().name()))
                .toList();
        if (Set.copyOf(varying).size() < varying.size()) {
            throw predictor
                    .formula()
                    .fault(
                            "two pairs of brackets have the same term",
                            "begin the second with 0 +, as in (1 | id) + (0 + cue | id)");
        }
    }

    public LikelihoodModel model() {
        return model;
    }

    public Design design() {
        return design;
    }

    /** The model's, free or not. */
    public List<Parameter> parameters() {
        return parameters;
    }

    public boolean isHierarchical() {
        return coded.formulas().isHierarchical();
    }

    /** Whether a fit has one value of each parameter. */
    public boolean isConstant() {
        return !isHierarchical() && predictors.stream().allMatch(LinearPredictor::isConstant);
    }

    /** Whether each parameter is free to take any value in each cell of a participant's design. */
    public boolean isSaturated() {
        return saturated;
    }

    /** Those that govern a parameter, with semicolons between them; empty for a plain fit. */
    public String text() {
        return coded.formulas()
                .with(coded.formulas().formulas().stream()
                        .filter(formula -> predictors.stream()
                                .map(LinearPredictor::formula)
                                .anyMatch(formula::equals))
                        .toList())
                .text();
    }

    /** In the order in which the shares among them break the stick. */
    public List<LinearPredictor> predictors() {
        return Collections.unmodifiableList(predictors);
    }

    /** How each predictor was taken. */
    public Map<Predictor, Regressor> regressors() {
        Map<Predictor, Regressor> all = new LinkedHashMap<>();
        predictors.forEach(predictor -> all.putAll(predictor.regressors()));
        return all;
    }

    public List<GroupingFactor> groups() {
        return predictors.stream()
                .flatMap(predictor -> predictor.blocks().stream())
                .map(LinearPredictor.Block::group)
                .distinct()
                .toList();
    }

    /** The factors that have no coefficients, since each participant has one level of them. */
    public List<String> between() {
        return coded.between();
    }

    /** The terms of a predictor that are tested, within participants or between them. */
    public List<Term> terms(LinearPredictor predictor) {
        boolean oneSetSize = predictor.observed().stream()
                        .map(point -> point.get(SET_SIZE))
                        .distinct()
                        .count()
                == 1;
        return predictor.factorialTerms().stream()
                .filter(term -> model.hierarchy().isEmpty())
                .filter(term -> !(oneSetSize
                        && predictor.regressorsOf(term).stream()
                                .anyMatch(one -> one.column().equals(SET_SIZE))))
                .toList();
    }

    /** The part of a term that one fit can estimate. */
    public Term withinPart(LinearPredictor predictor, Term term) {
        return term.without(one -> between().contains(predictor.columnOf(one)));
    }

    /** One for each {@link #withinPart} of each predictor's {@link #terms}. */
    public List<Hypothesis> hypotheses() {
        return Collections.unmodifiableList(hypotheses);
    }

    /** At a point, and at these values of the parameters that are not free, which may be one participant's own. */
    public Links links(Values fixed, Labels point) {
        Links links = new Links(
                parameters,
                predictors.stream().map(predictor -> named(predictor.name())).toList(),
                fixed,
                model.hierarchy().isPresent());
        for (int axis = 0; axis < predictors.size(); axis++) {
            LinearPredictor predictor = predictors.get(axis);
            boolean idle = predictor.parameter().isShare()
                    && predictor.hasFactor(SET_SIZE)
                    && idleSetSizes(predictor.name()).contains(point.get(SET_SIZE));
            links = idle ? links.withoutShare(axis) : links;
        }
        return links;
    }

    /** Whether a share's predictor is only its part of what other shares leave, and those differ between cells. */
    public boolean followsVaryingShare(LinearPredictor share) {
        return share.parameter().isShare()
                && predictors.subList(0, predictors.indexOf(share)).stream()
                        .anyMatch(earlier -> earlier.parameter().isShare() && !earlier.isConstant());
    }

    /** A trial's values in the columns of the terms. */
    public Labels point(Trial trial) {
        return Covariates.values(trial, coded.columns());
    }

    /** A trial's participant, and its values in the grouping columns. */
    public Labels group(Trial trial) {
        return Covariates.values(trial, coded.groupingColumns()).with(GroupingFactor.ID, trial.id());
    }

    /** The columns that make the cells of the design, each with its levels in order. */
    public Map<String, List<String>> levels() {
        return Collections.unmodifiableMap(levels);
    }

    /** A point without the columns that vary continuously. */
    public Labels cell(Labels point) {
        return levels.isEmpty() ? Labels.NONE : point.only(levels::containsKey);
    }

    /** The cells that these trials fall in, in the order of their levels. */
    public List<Labels> cells(List<Trial> trials) {
        Comparator<Labels> order = Comparator.comparingInt(cell -> 0);
        for (Map.Entry<String, List<String>> factor : levels.entrySet()) {
            order = order.thenComparingInt(cell -> factor.getValue().indexOf(cell.get(factor.getKey())));
        }
        return trials.stream()
                .map(this::point)
                .distinct()
                .map(this::cell)
                .distinct()
                .sorted(order)
                .toList();
    }

    /** Why one participant's trials do not determine the coefficients, if they do not. */
    public Optional<String> obstacle(List<Trial> trials) {
        Set<Labels> points = trials.stream().map(this::point).collect(Collectors.toSet());
        return predictors.stream()
                .filter(predictor -> !predictor.isConstant())
                .flatMap(predictor -> {
                    List<Labels> own = predictor.observed().stream()
                            .filter(points::contains)
                            .toList();
                    return own.isEmpty()
                            ? Stream.of("these trials say nothing of " + predictor.name())
                            : predictor.matrix().obstacle(own).stream();
                })
                .findFirst();
    }

    /** How each column was taken, and the priors, a clause each. */
    public List<String> notes() {
        Set<String> notes = new LinkedHashSet<>();
        regressors()
                .forEach((named, regressor) ->
                        notes.add("the formula takes " + named.label() + " as " + regressor.description()));
        if (isHierarchical()) {
            predictors.forEach(predictor -> notes.add(predictor.priors().description()));
            notes.addAll(Ties.notes(predictors));
        }
        return List.copyOf(notes);
    }

    /** The design as it is in a cell, which may have one set size. */
    public Design design(Labels cell) {
        return cell.get(SET_SIZE).isEmpty() ? design : design.at(Integer.parseInt(cell.get(SET_SIZE)));
    }

    /** How many fixed unknowns there are. */
    public int size() {
        return predictors.stream().mapToInt(LinearPredictor::size).sum();
    }

    /** The linear predictors at a point, as a function of the coefficients. A group that it lacks is the typical one. */
    public Function<List<Coefficients>, double[]> etaAt(Labels point) {
        List<ToDoubleFunction<Coefficients>> each =
                predictors.stream().map(predictor -> predictor.at(point)).toList();
        return at -> {
            double[] eta = new double[each.size()];
            Arrays.setAll(eta, axis -> each.get(axis).applyAsDouble(at.get(axis)));
            return eta;
        };
    }

    /** A trial's groups and its point of the design. Trials that share both have the same parameters. */
    public Labels place(Trial trial) {
        return group(trial).withAll(point(trial));
    }
}
