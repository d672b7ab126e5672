package memwheel.fitting.model.catalog;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.similarity.Perceptual;
import memwheel.trials.Feature;

/**
 * The parameter values that a user has set, for {@code --fix} or an observer.
 *
 * @param where the flag that they came from, for error messages
 */
public record ParameterSettings(String where, Values given) {
    /** Proportions typed to a few digits need not sum to 1 exactly. */
    private static final double ROUNDING = 1e-4;

    /** Refuses a name that none of these models can have, or a value that none of them can take. */
    public void checkAgainst(Collection<LikelihoodModel> models) {
        if (given.names().isEmpty()) {
            return;
        }
        // Perceptual noise belongs to the stimuli, so it may be stated whatever the model.
        List<Parameter> possible = new ArrayList<>(List.of(Perceptual.given(Feature.UNNAMED)));
        for (LikelihoodModel model : models) {
            Design.possible(model).forEach(design -> possible.addAll(model.parameters(design)));
        }
        for (String name : given.names()) {
            List<Parameter> named =
                    possible.stream().filter(p -> p.name().equals(name)).toList();
            if (named.isEmpty()) {
                throw unknown(name, possible);
            }
            if (named.stream().noneMatch(p -> p.domain().contains(given.get(name)))) {
                throw outside(named.get(0), given.get(name));
            }
        }
    }

    /** The settings that apply to these parameters, under the parameters' own names. */
    public Values applyingTo(List<Parameter> parameters) {
        Values applying = Values.NONE;
        double shares = 0;
        int sharesSet = 0;
        int sharesOpen = 0;
        for (Parameter parameter : parameters) {
            OptionalDouble value = parameter.in(given);
            if (value.isEmpty()) {
                sharesOpen += parameter.isShare() ? 1 : 0;
                continue;
            }
            if (!parameter.domain().contains(value.getAsDouble())) {
                throw outside(parameter, value.getAsDouble());
            }
            applying = applying.with(parameter.name(), value.getAsDouble());
            if (parameter.isShare()) {
                shares += value.getAsDouble();
                sharesSet++;
            }
        }
        if (shares > 1 + ROUNDING || (sharesSet > 0 && sharesOpen == 0 && shares < 1 - ROUNDING)) {
            List<String> names = parameters.stream()
                    .filter(Parameter::isShare)
                    .map(Parameter::name)
                    .toList();
            throw new InputException(
                    where,
                    "the proportions sum to " + Decimals.significant(shares, 6),
                    String.join(", ", names) + " must sum to 1");
        }
        return applying;
    }

    /** Every parameter: as set, or else typical. */
    public Values completed(List<Parameter> parameters) {
        return applyingTo(parameters).completed(parameters);
    }

    private InputException unknown(String name, List<Parameter> possible) {
        Set<String> known = new TreeSet<>();
        // Numbered families, such as dprime_N, would swamp the list.
        possible.stream()
                .map(Parameter::name)
                .filter(n -> !n.matches(".*_([4-9]|\\d\\d)"))
                .forEach(known::add);
        return new InputException(where, "there is no parameter '" + name + "'", Spelling.suggest(name, known));
    }

    private InputException outside(Parameter parameter, double value) {
        return new InputException(
                where,
                parameter.name() + " cannot be " + Decimals.significant(value, 6),
                "give a value from " + parameter.domain());
    }
}
