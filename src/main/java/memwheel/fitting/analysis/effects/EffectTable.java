package memwheel.fitting.analysis.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import memwheel.files.Wording;
import memwheel.fitting.analysis.group.GroupTest;
import memwheel.fitting.analysis.group.ParameterVariables;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.analysis.measures.ShownUnit;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.Regressor;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.TradeOff;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/**
 * How one quantity varies over a design.
 *
 * @param model empty for a model-free measure
 * @param parameters the model's
 * @param meaning what the quantity is, in a few words; empty if its name must do
 * @param condition what is held fixed
 * @param levels of the factors that it may depend on
 * @param cells its values in each cell of those. With one item, swaps are 0 by definition and have no cell, since an estimate that
 *     cannot be negative would differ from that 0 by chance alone
 * @param spreads by name and cell, the spreads of errors that it is or stands for, if any
 */
public record EffectTable(
        String model,
        List<Parameter> parameters,
        String quantity,
        String meaning,
        FactorLevels condition,
        Map<String, List<String>> levels,
        Map<Labels, Variable> cells,
        Map<String, Map<Labels, Variable>> spreads,
        List<Effect> effects) {

    /**
     * One for each parameter that has terms in these fits, in each condition that they were split by.
     *
     * @param alone whether the data are of one participant
     */
    public static List<EffectTable> of(List<Fit> tested, boolean alone) {
        List<EffectTable> tables = new ArrayList<>();
        for (List<Fit> fits : families(tested)) {
            FormulaModel model = fits.get(0).job().formulas().orElseThrow();
            FactorLevels condition = FactorLevels.of(fits.get(0));
            Map<String, List<Variable>> variables = Partition.of(ParameterVariables.unjudged(fits), Variable::quantity);
            Set<TradeOff> told = new HashSet<>();
            for (LinearPredictor predictor : inOrder(model)) {
                Optional<TradeOff> together = model.tradeOff(predictor);
                if (together.isPresent() && !told.add(together.get())) {
                    continue;
                }
                Map<String, List<String>> levels = new LinkedHashMap<>(model.levels());
                levels.keySet()
                        .retainAll(predictor.regressors().values().stream()
                                .map(Regressor::column)
                                .toList());
                List<String> idle = together.isPresent() ? List.of() : model.idleSetSizes(predictor.name());
                Function<String, Map<Labels, Variable>> byCell = name -> {
                    Map<Labels, Variable> cells = new LinkedHashMap<>();
                    variables.getOrDefault(name, List.of()).stream()
                            .filter(one -> !idle.contains(one.levels().get(FactorLevels.SET_SIZE)))
                            .forEach(one -> cells.putIfAbsent(one.levels().only(levels::containsKey), one));
                    return cells;
                };
                Parameter parameter = predictor.parameter();
                Map<String, Map<Labels, Variable>> spreads = new LinkedHashMap<>();
                together.map(TradeOff::derived)
                        .orElse(List.of(parameter.name().replaceFirst("^kappa", "sd")))
                        .forEach(name -> spreads.put(name, byCell.apply(name)));
                tables.add(new EffectTable(
                        model.model().name(),
                        model.parameters(),
                        together.map(TradeOff::quantity).orElse(predictor.name()),
                        together.map(its -> "what " + Wording.list(its.parameters()) + " determine together")
                                .orElse(parameter.meaning().equals(parameter.name()) ? "" : parameter.meaning()),
                        condition,
                        levels,
                        byCell.apply(together.map(its -> its.derived().get(0)).orElse(parameter.name())),
                        spreads,
                        new TermTests(fits, model, predictor, alone).all()));
            }
        }
        tables.removeIf(table -> table.effects.isEmpty());
        return tables;
    }

    /** Those that share their formulas, and so their coefficients. */
    static Collection<List<Fit>> families(List<Fit> tested) {
        return Partition.of(tested, fit -> fit.job().formulas().orElseThrow()).values();
    }

    private static List<LinearPredictor> inOrder(FormulaModel model) {
        return model.predictors().stream()
                .sorted(Comparator.comparingInt(one -> model.parameters().indexOf(one.parameter())))
                .toList();
    }

    /** Without the terms that compare participants; empty if that leaves none. */
    public Optional<EffectTable> within() {
        List<Effect> left = effects.stream().filter(effect -> !effect.between()).toList();
        return Optional.of(with(left)).filter(any -> !left.isEmpty());
    }

    EffectTable with(List<Effect> others) {
        return new EffectTable(model, parameters, quantity, meaning, condition, levels, cells, spreads, others);
    }

    private EffectTable map(UnaryOperator<Effect> change) {
        return with(effects.stream().map(change).toList());
    }

    /** With Holm's correction over all the tests of some tables. */
    public static List<EffectTable> corrected(List<EffectTable> tables) {
        double[] p = tables.stream()
                .flatMap(table -> table.effects.stream())
                .mapToDouble(Effect::p)
                .toArray();
        PrimitiveIterator.OfDouble holm = Arrays.stream(TestResult.holm(p)).iterator();
        return tables.stream()
                .map(table -> table.map(effect -> effect.corrected(holm.nextDouble())))
                .toList();
    }

    /** With what becomes of each effect in the tables of the usable sessions. */
    public EffectTable besides(List<EffectTable> usable) {
        return map(effect -> effect.besides(usable.stream()
                .filter(other -> other.model.equals(model)
                        && other.quantity.equals(quantity)
                        && other.condition.equals(condition))
                .flatMap(other -> other.effects.stream())
                .filter(other -> other.term().sameAs(effect.term()))
                .findFirst()
                .orElse(Effect.untestable(
                        effect.term(), effect.factors(), effect.between(), 0, "too little is left"))));
    }

    /** Whether it is of the responses themselves, and of no model. */
    public boolean isModelFree() {
        return model.isEmpty();
    }

    /** Whether it is of response times or of a side task, and so not what the experiment is first about. */
    public boolean isSecondary() {
        return isModelFree()
                && !quantity.equals(Measure.MEAN_ABSOLUTE_ERROR.label())
                && !quantity.equals(Measure.SHARE_CORRECT.label());
    }

    /** Its quantity, as a sentence would name it. */
    public String subject() {
        return isModelFree() ? "the " + meaning : quantity;
    }

    /** That of its quantity, or of one of its spreads. */
    public ShownUnit unitOf(String name) {
        return ShownUnit.of(parameters, name, condition.featureLabel());
    }

    /** The levels of a factor at which it has a value. */
    public List<String> levelsOf(String factor) {
        return levels.getOrDefault(factor, List.of()).stream()
                .filter(level ->
                        cells.keySet().stream().anyMatch(cell -> cell.includes(Labels.NONE.with(factor, level))))
                .toList();
    }

    /** Its typical value at some levels: the mean over the cells that have them, which count alike. NaN if a bound decides one. */
    public double at(Labels wanted) {
        return meanOf(cells, wanted);
    }

    /** The same of one of its spreads. */
    public double spreadAt(String name, Labels wanted) {
        return meanOf(spreads.getOrDefault(name, Map.of()), wanted);
    }

    private static double meanOf(Map<Labels, Variable> byCell, Labels wanted) {
        return byCell.entrySet().stream()
                .filter(cell -> cell.getKey().includes(wanted))
                .mapToDouble(cell -> cell.getValue().isDetermined()
                        ? cell.getValue().centre().value()
                        : Double.NaN)
                .average()
                .orElse(Double.NaN);
    }

    /** Whether some participant has two levels of a factor. */
    public boolean isWithin(String factor) {
        Map<String, String> first = new HashMap<>();
        return cells.entrySet().stream()
                .anyMatch(cell -> cell.getValue().byId().keySet().stream()
                        .anyMatch(id -> !first.computeIfAbsent(
                                        id, any -> cell.getKey().get(factor))
                                .equals(cell.getKey().get(factor))));
    }

    /** The factor to plot it along: the best supported one, and if possible one that varies within participants. */
    public Optional<String> leadingFactor() {
        return levels.keySet().stream()
                .max(Comparator.<String, Boolean>comparing(this::isWithin)
                        .thenComparingDouble(factor -> effects.stream()
                                .filter(effect -> effect.factors().equals(List.of(factor)))
                                .mapToDouble(Effect::support)
                                .max()
                                .orElse(Double.NEGATIVE_INFINITY)));
    }

    /** Its tests across participants, as rows of the table of such tests. */
    public Stream<GroupTest> groupTests() {
        return effects.stream()
                .flatMap(effect -> effect.test().stream()
                        .filter(test -> !Double.isNaN(test.df()))
                        .map(test -> new GroupTest(
                                model,
                                quantity,
                                condition.levels(),
                                effect.term().label()
                                        + (test.kind() == TestResult.Kind.SIGNED_ROOTS
                                                ? ", signed roots of the likelihood ratio"
                                                : ""),
                                false,
                                test,
                                List.of())));
    }
}
