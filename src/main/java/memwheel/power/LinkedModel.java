package memwheel.power;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.formula.Links;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.Responder;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/** A model whose parameters follow a population's parts through their links, as they follow a formula's terms in a fit. */
final class LinkedModel {
    private final Responder typical;
    private final List<Parameter> all;
    private final List<Parameter> axes;
    private final Links links;
    private final double[] baseline;

    /**
     * @param piloted the parameters whose level a pilot gives, in its order; the others keep the model's typical values
     * @param varying the parameter of each effect that was typed
     * @param spread those that were given a spread
     */
    LinkedModel(
            Responder typical, List<Trial> trials, List<String> piloted, List<String> varying, List<String> spread) {
        this.typical = typical;
        all = typical.parameters(trials);
        List<Parameter> free =
                all.stream().filter(parameter -> parameter.origin().isEmpty()).toList();
        List<String> named =
                Stream.of(piloted, varying, spread).flatMap(List::stream).toList();
        for (String name : named) {
            if (free.stream().noneMatch(parameter -> FormulaSet.names(name, parameter))) {
                throw new InputException(
                        "--model " + typical.modelName(),
                        "it has no free parameter '" + name + "' in this experiment",
                        Spelling.suggest(
                                name, free.stream().map(Parameter::name).toList()));
            }
        }
        axes = new ArrayList<>(free);
        List<Parameter> shares = free.stream().filter(Parameter::isShare).toList();
        if (!shares.isEmpty()) {
            axes.remove(shares.stream()
                    .filter(share -> mentions(named, share) == 0)
                    .reduce((earlier, later) -> later)
                    .orElseThrow(() -> new InputException(
                            "--effect and --spread",
                            "the shares sum to 1, so one of them follows from the others",
                            piloted.isEmpty()
                                    ? "leave one share without an effect or a spread"
                                    : "name only the shares that the pilot fitted: " + String.join(", ", piloted))));
        }
        axes.sort(Comparator.<Parameter>comparingInt(parameter -> piloted.indexOf(parameter.name()))
                .thenComparingLong(parameter -> mentions(varying, parameter)));
        Values truth = typical.truth(trials);
        links = new Links(
                all,
                axes.stream().map(List::of).toList(),
                Values.of(all.stream().filter(one -> !free.contains(one)).toList(), one -> truth.get(one.name())),
                false);
        double[] typed = links.eta(truth);
        baseline = IntStream.range(0, typed.length)
                .mapToDouble(axis -> mentions(piloted, axes.get(axis)) > 0 ? 0 : typed[axis])
                .toArray();
    }

    private static long mentions(List<String> names, Parameter parameter) {
        return names.stream().filter(name -> FormulaSet.names(name, parameter)).count();
    }

    /** The parameters of a person with these coefficients, in a cell that has these levels. */
    Values values(Population population, double[] coefficients, UnaryOperator<String> levelOf) {
        double[] eta = baseline.clone();
        for (int i = 0; i < coefficients.length; i++) {
            Population.Part part = population.parts().get(i);
            for (int axis = 0; axis < eta.length; axis++) {
                eta[axis] += FormulaSet.names(part.parameter(), axes.get(axis))
                        ? coefficients[i] * Contrast.product(part.contrasts(), levelOf)
                        : 0;
            }
        }
        Values values = links.values(eta);
        // The inverse of a link can round to just beyond a limit.
        return Values.of(
                all, one -> Math.max(one.domain().lower(), Math.min(one.domain().upper(), values.get(one.name()))));
    }

    /** The trials as a person who is drawn from the population answers them. */
    List<Trial> answer(List<Trial> trials, Population population, UniformRandomProvider random) {
        double[] coefficients = population.draw(random);
        List<String> factors = population.parts().stream()
                .flatMap(part -> part.name().factors().stream())
                .distinct()
                .toList();
        Map<List<String>, Responder> byCell = new HashMap<>();
        List<Trial> answered = new ArrayList<>(trials.size());
        for (Trial trial : trials) {
            answered.add(byCell.computeIfAbsent(
                            factors.stream().map(trial::value).toList(),
                            cell -> typical.at(all, values(population, coefficients, trial::value)))
                    .answer(trial, random));
        }
        return answered;
    }

    /** The name of a parameter's link scale. */
    String scale(String name) {
        return axes.stream()
                .filter(axis -> FormulaSet.names(name, axis))
                .findFirst()
                .orElseThrow()
                .link()
                .toString();
    }
}
