package memwheel.power;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Vectors;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.Covariates;
import memwheel.fitting.formula.DesignMatrix;
import memwheel.fitting.formula.Formula;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.Links;
import memwheel.fitting.formula.Predictor;
import memwheel.fitting.formula.Term;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.Responder;
import memwheel.trials.Labels;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;

/** The formula that simulated people follow: a pilot's terms, and one for each effect and spread that was stated. */
final class SimulatedTruth {
    private final Responder typical;
    private final Sample sample;
    private final FormulaModel model;
    private final List<Labels> cells;
    private final Values truth;
    private final List<Integer> piloted;

    SimulatedTruth(Responder typical, Sample sample, Optional<Pilot> pilot, List<EffectName> stated) {
        this.typical = typical;
        this.sample = sample;
        List<Trial> own = sample.people().get(0);
        truth = typical.truth(own);
        List<Parameter> free = typical.parameters(own).stream()
                .filter(one -> one.origin().isEmpty())
                .toList();
        Map<String, List<Term>> terms = new LinkedHashMap<>();
        pilot.ifPresent(
                its -> its.terms().forEach((parameter, theirs) -> terms.put(parameter, new ArrayList<>(theirs))));
        stated.forEach(name -> terms.computeIfAbsent(name.parameter(), any -> new ArrayList<>())
                .addAll(new Term(name.factors().stream()
                                .map(factor -> predictor(factor, pilot))
                                .toList())
                        .margins(any -> true)));
        for (String name : terms.keySet()) {
            if (free.stream().noneMatch(parameter -> FormulaSet.names(name, parameter))) {
                throw new InputException(
                        "--model " + typical.modelName(),
                        "it has no free parameter '" + name + "' in this experiment",
                        Spelling.suggest(
                                name, free.stream().map(Parameter::name).toList()));
            }
        }
        // The bracket makes it one formula for everyone, in which a factor between people has coefficients too.
        List<Formula> formulas = new ArrayList<>(Formula.parse(". ~ 1 + (1 | id)"));
        terms.forEach((name, its) -> formulas.add(Formula.of(List.of(name), new Formula.Terms(true, its), List.of())));
        List<String> factors = terms.values().stream()
                .flatMap(List::stream)
                .flatMap(term -> term.columns().stream())
                .distinct()
                .toList();
        List<Trial> trials = sample.trials()
                .filter(trial -> trial.task() != Task.CHOICE
                        && factors.stream()
                                .noneMatch(factor -> trial.value(factor).isEmpty()))
                .toList();
        LevelOrder order = pilot.map(Pilot::order)
                .orElse(LevelOrder.NONE)
                .or(new LevelOrder(factors.stream().collect(Collectors.toMap(factor -> factor, sample::levels))));
        model = new FormulaModel(
                typical.model(),
                trials,
                new FormulaSet(formulas, List.of(), order),
                typical.unfitted(own).names());
        cells = model.cells(trials);
        piloted = pilot.stream()
                .flatMap(its -> its.terms().keySet().stream())
                .map(this::axis)
                .toList();
    }

    /** As a pilot wrote it, since its draws are named after that. */
    private static Predictor predictor(String factor, Optional<Pilot> pilot) {
        return pilot.stream()
                .flatMap(its -> its.terms().values().stream())
                .flatMap(List::stream)
                .flatMap(term -> term.predictors().stream())
                .filter(one -> one.column().equals(factor))
                .findFirst()
                .orElse(new Predictor(Predictor.Kind.BARE, factor, 0));
    }

    List<LinearPredictor> predictors() {
        return model.predictors();
    }

    private int axis(String parameter) {
        return model.predictors().stream().map(LinearPredictor::name).toList().indexOf(parameter);
    }

    /** A pilot's shares break the stick as they did in its fit. */
    private Links links(Labels cell) {
        List<Parameter> held = model.parameters().stream()
                .filter(one -> one.origin().isPresent())
                .toList();
        return model.links(Values.of(held, one -> truth.get(one.name(), one.typical())), cell)
                .breakingFirst(piloted);
    }

    /** Everyone has the model's typical values, in every cell. */
    Population uniform() {
        double[] eta = links(Labels.NONE).eta(truth.completed(model.parameters()));
        return new Population(IntStream.range(0, eta.length)
                .mapToObj(axis -> new Population.Part(
                        MathArrays.scale(
                                eta[axis],
                                pattern(new EffectName(
                                        model.predictors().get(axis).name(), List.of()))),
                        List.of()))
                .toList());
    }

    /** With an effect at another size on average. */
    Population withEffect(Population population, EffectName name, double size) {
        Population.Part part = population.parts().get(axis(name.parameter()));
        double[] mean = without(name, part.mean());
        Vectors.add(mean, size, pattern(name));
        return population.with(axis(name.parameter()), new Population.Part(mean, part.loadings()));
    }

    /** With another SD between people of an effect, or of a parameter's own level. */
    Population withSpread(Population population, EffectName name, double sd) {
        Population.Part part = population.parts().get(axis(name.parameter()));
        List<double[]> loadings = Stream.concat(
                        part.loadings().stream().map(loading -> without(name, loading)),
                        Stream.of(MathArrays.scale(sd, pattern(name))))
                .toList();
        return population.with(axis(name.parameter()), new Population.Part(part.mean(), loadings));
    }

    private double[] without(EffectName name, double[] coefficients) {
        List<DesignMatrix.Column> columns = predictor(name).columns();
        return IntStream.range(0, coefficients.length)
                .mapToDouble(j -> name.isOf(columns.get(j).term().columns()) ? 0 : coefficients[j])
                .toArray();
    }

    private LinearPredictor predictor(EffectName name) {
        return model.predictors().get(axis(name.parameter()));
    }

    /** The coefficients of an effect of 1, which rises evenly from −½ at each factor's first level to ½ at its last. */
    private double[] pattern(EffectName name) {
        LinearPredictor predictor = predictor(name);
        List<Labels> active = cells.stream().filter(predictor::actsAt).toList();
        double[] values = active.stream()
                .mapToDouble(cell -> name.factors().stream()
                        .mapToDouble(factor -> {
                            List<String> levels = sample.levels(factor);
                            return levels.stream()
                                                    .map(Covariates::canonical)
                                                    .toList()
                                                    .indexOf(cell.get(factor))
                                            / (levels.size() - 1.0)
                                    - 0.5;
                        })
                        .reduce(1, (a, b) -> a * b))
                .toArray();
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(
                        active.stream().map(cell -> predictor.row(cell).fixed()).toArray(double[][]::new)))
                .getSolver()
                .solve(MatrixUtils.createRealVector(values))
                .toArray();
    }

    /** Every crossing of the levels of an effect's factors. */
    List<Labels> cells(EffectName name) {
        return crossed(name, levels -> levels);
    }

    /** Those of their first and last levels. */
    private List<Labels> corners(EffectName name) {
        return crossed(name, levels -> List.of(levels.get(0), levels.get(levels.size() - 1)));
    }

    private List<Labels> crossed(EffectName name, UnaryOperator<List<String>> chosen) {
        List<Labels> crossed = List.of(Labels.NONE);
        for (String factor : name.factors()) {
            crossed = Labels.crossed(
                    crossed,
                    factor,
                    chosen.apply(sample.levels(factor).stream()
                            .map(Covariates::canonical)
                            .toList()));
        }
        return crossed;
    }

    /** Those of the coefficients in the last level minus the first, or in a difference of such differences. */
    private double[] weights(EffectName name) {
        List<Labels> corners = corners(name);
        double[] weights = new double[predictor(name).size()];
        for (int i = 0; i < corners.size(); i++) {
            int firstLevels = name.factors().size() - Integer.bitCount(i);
            Vectors.add(
                    weights,
                    firstLevels % 2 == 0 ? 1 : -1,
                    predictor(name).row(corners.get(i)).fixed());
        }
        return weights;
    }

    double size(Population population, EffectName name) {
        return Vectors.dot(
                weights(name), population.parts().get(axis(name.parameter())).mean());
    }

    /** The SD of that between people. */
    double spread(Population population, EffectName name) {
        return population.parts().get(axis(name.parameter())).sd(weights(name));
    }

    /** The name of a parameter's link scale. */
    String scale(EffectName name) {
        return predictor(name).parameter().link().toString();
    }

    /** The parameters of a person with these coefficients. A factor that the cell lacks is averaged over. */
    Values values(List<Coefficients> person, Labels cell) {
        Values values = links(cell).values(model.etaAt(cell).apply(person));
        // The inverse of a link can round to just beyond a limit.
        return Values.of(
                model.parameters(),
                one -> Math.max(one.domain().lower(), Math.min(one.domain().upper(), values.get(one.name()))));
    }

    /** The trials as a person who is drawn from the population answers them. */
    List<Trial> answer(List<Trial> trials, Population population, UniformRandomProvider random) {
        List<Coefficients> person = population.draw(random);
        Map<Labels, Responder> byCell = new HashMap<>();
        List<Trial> answered = new ArrayList<>(trials.size());
        for (Trial trial : trials) {
            // No model describes a plain choice, such as a key press between the memory trials.
            answered.add(
                    trial.task() == Task.CHOICE
                            ? trial
                            : byCell.computeIfAbsent(
                                            model.point(trial),
                                            cell -> typical.at(model.parameters(), values(person, cell)))
                                    .answer(trial, random));
        }
        return answered;
    }
}
