package memwheel.fitting.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import memwheel.trials.Labels;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * A model whose free parameters each follow a linear predictor, coded for some trials. It asks nothing of the model but
 * its parameters. It is immutable, and is shared between threads.
 */
public final class FormulaModel {
    /** A numeric column with no more values than this has cells of its own, as a factor has. */
    public static final int MOST_VALUES_IN_CELLS = 8;

    private final LikelihoodModel model;
    private final Design design;
    private final List<Parameter> parameters;
    private final FormulaSet formulas;
    private final boolean hierarchical;
    private final boolean softmax;
    private final List<String> columns;
    private final List<LinearPredictor> predictors = new ArrayList<>();
    private final Map<String, List<String>> levels = new LinkedHashMap<>();

    /**
     * Refuses formulas that these trials cannot answer.
     *
     * @param trials of any participants, none with a missing value in the formulas' columns
     * @param held the names of the parameters that are not free
     * @param softmax the shares are a softmax, and break no stick
     */
    public FormulaModel(LikelihoodModel model, List<Trial> trials, FormulaSet all, List<String> held, boolean softmax) {
        this.model = model;
        this.softmax = softmax;
        design = Design.of(trials);
        parameters = model.parameters(design);
        formulas = new FormulaSet(all.applyingTo(parameters), all.priors(), all.levels());
        hierarchical = all.isHierarchical();
        columns = List.copyOf(formulas.columns(new TrialTable(trials)));
        List<Labels> points = trials.stream().map(this::point).toList();
        addPredictors(held, points);
        for (String column : columns) {
            List<String> values = all.levels()
                    .sorted(
                            column,
                            points.stream().map(point -> point.get(column)).toList());
            if (values.size() <= MOST_VALUES_IN_CELLS
                    || regressors().values().stream()
                            .anyMatch(one -> one instanceof Regressor.Factor
                                    && one.column().equals(column))) {
                levels.put(column, values);
            }
        }
        predictors.forEach(predictor -> checkWithin(predictor, trials, points));
        List<Labels> distinct = points.stream().distinct().toList();
        for (LinearPredictor predictor : predictors) {
            predictor.obstacle(distinct).ifPresent(why -> {
                throw predictor.formula().fault(why, "leave that term out, or merge levels");
            });
        }
    }

    private void addPredictors(List<String> held, List<Labels> points) {
        List<Parameter> open = new ArrayList<>(parameters);
        open.removeIf(parameter -> held.contains(parameter.name()));
        for (Formula formula : formulas.formulas()) {
            for (String name : formula.parameters()) {
                List<Parameter> named = parameters.stream()
                        .filter(one -> FormulaSet.names(name, one))
                        .toList();
                if (!open.containsAll(named)) {
                    throw formula.fault(name + " is held fixed, or has another formula", "say one thing about it");
                } else if (!named.isEmpty()) {
                    open.removeAll(named);
                    predictors.add(new LinearPredictor(name, named.get(0), formula, formulas, points));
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
            predictors.add(new LinearPredictor(
                    parameter.name(), parameter, Formula.constant(parameter.name(), hierarchical), formulas, points));
        }
        predictors.sort(
                Comparator.<LinearPredictor>comparingInt(one -> one.parameter().isShare() ? one.size() : 0)
                        .thenComparingInt(one -> parameters.indexOf(one.parameter())));
    }

    /** An effect can be estimated for each participant only if its columns change within a participant. */
    private void checkWithin(LinearPredictor predictor, List<Trial> trials, List<Labels> points) {
        long people = trials.stream().map(Trial::id).distinct().count();
        predictor.regressors().forEach((named, regressor) -> {
            boolean own = !hierarchical
                    || predictor.varying().stream()
                            .anyMatch(column -> column.term().predictors().contains(named));
            if (own
                    && people
                            == IntStream.range(0, trials.size())
                                    .mapToObj(i -> List.of(
                                            trials.get(i).id(), points.get(i).get(regressor.column())))
                                    .distinct()
                                    .count()) {
                throw predictor
                        .formula()
                        .fault(
                                regressor.column()
                                        + " does not change within any participant, so nobody has an effect of it",
                                hierarchical
                                        ? "keep it outside the brackets ( | id)"
                                        : "add + (1 | id) to compare people in one hierarchical fit");
            }
        });
        if (predictor.varying().stream()
                        .map(DesignMatrix.Column::name)
                        .distinct()
                        .count()
                < predictor.varying().size()) {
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
        return hierarchical;
    }

    /** Those that name a parameter of this model, with semicolons between them. */
    public String text() {
        return formulas.formulas().stream().map(Formula::text).collect(Collectors.joining("; "));
    }

    public List<LinearPredictor> predictors() {
        return Collections.unmodifiableList(predictors);
    }

    /** How each predictor was taken. */
    public Map<Predictor, Regressor> regressors() {
        Map<Predictor, Regressor> all = new LinkedHashMap<>();
        predictors.forEach(predictor -> all.putAll(predictor.regressors()));
        return all;
    }

    /** At these values of the parameters that are not free, which may be one participant's own. */
    public Links links(Values fixed) {
        return new Links(
                parameters,
                predictors.stream()
                        .map(predictor -> parameters.stream()
                                .filter(one -> FormulaSet.names(predictor.name(), one))
                                .toList())
                        .toList(),
                fixed,
                softmax);
    }

    /** A trial's values in the formulas' columns. */
    public Labels point(Trial trial) {
        return new Labels(
                columns,
                columns.stream().map(column -> Covariates.value(trial, column)).toList());
    }

    /** The columns that make the cells of the design, each with its levels in order. */
    public Map<String, List<String>> levels() {
        return Collections.unmodifiableMap(levels);
    }

    /** A point without the columns that vary continuously. */
    public Labels cell(Labels point) {
        return new Labels(
                List.copyOf(levels.keySet()),
                levels.keySet().stream().map(point::get).toList());
    }

    /** The cells that these points fall in, in the order of their levels. */
    public List<Labels> cells(Collection<Labels> points) {
        Comparator<Labels> order = Comparator.comparingInt(cell -> 0);
        for (Map.Entry<String, List<String>> factor : levels.entrySet()) {
            order = order.thenComparingInt(cell -> factor.getValue().indexOf(cell.get(factor.getKey())));
        }
        return points.stream().map(this::cell).distinct().sorted(order).toList();
    }

    /** Why one participant's trials do not determine the coefficients, if they do not. */
    public Optional<String> obstacle(List<Trial> trials) {
        List<Labels> points = trials.stream().map(this::point).distinct().toList();
        return predictors.stream()
                .flatMap(predictor -> predictor.obstacle(points).stream())
                .findFirst();
    }

    /** How each column was taken, what that means for the other terms, and the priors, a clause each. */
    public List<String> notes() {
        Set<String> notes = new LinkedHashSet<>();
        regressors()
                .forEach((named, regressor) ->
                        notes.add("the formula takes " + named.label() + " as " + regressor.description()));
        for (LinearPredictor predictor : predictors) {
            predictor.terms().stream()
                    .filter(term -> term.predictors().size() > 1)
                    .flatMap(term -> term.predictors().stream())
                    .filter(named -> predictor.regressors().get(named) instanceof Regressor.Slope)
                    .forEach(slope -> notes.add("a term that also interacts with " + slope.label()
                            + " is estimated and tested where that is 0; centre the column to have it at the mean"));
        }
        predictors.stream()
                .filter(predictor -> hierarchical)
                .forEach(predictor -> notes.add(predictor.describePriors()));
        return List.copyOf(notes);
    }

    /** The model's own, and one for each set size that has a coefficient but nothing for the parameter to act on. */
    public List<String> cautions() {
        List<String> cautions = new ArrayList<>(model.cautions(design));
        for (LinearPredictor predictor : predictors) {
            boolean bySetSize = predictor.regressors().values().stream()
                    .anyMatch(one -> one.column().equals("set_size"));
            design.setSizes().stream()
                    .filter(size -> bySetSize
                            && model.parameters(design(size)).stream()
                                    .noneMatch(one -> FormulaSet.names(predictor.name(), one)))
                    .forEach(size -> cautions.add(predictor.name() + " has no effect at set size " + size
                            + ", so its value there means nothing; leave those trials out with --where"));
        }
        return cautions;
    }

    /** The design, as it is at one of its set sizes. */
    public Design design(int setSize) {
        return new Design(design.reported(), design.cues(), List.of(setSize), design.levels(), design.choices());
    }

    /** How many fixed unknowns there are. */
    public int size() {
        return predictors.stream().mapToInt(LinearPredictor::size).sum();
    }

    /** The linear predictors at a point, as a function of the coefficients. */
    public Function<List<Coefficients>, double[]> etaAt(Labels point, int member) {
        List<LinearPredictor.Row> rows =
                predictors.stream().map(predictor -> predictor.row(point)).toList();
        return at -> {
            double[] eta = new double[rows.size()];
            Arrays.setAll(eta, axis -> predictors.get(axis).eta(rows.get(axis), at.get(axis), member));
            return eta;
        };
    }
}
