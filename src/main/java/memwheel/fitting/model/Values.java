package memwheel.fitting.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.InputException;

/** Parameter values by name, in a fixed order. */
public record Values(List<String> names, List<Double> numbers) {
    public static final Values NONE = new Values(List.of(), List.of());

    private static final Pattern SETTING =
            Pattern.compile("\\s*\\w+\\s*=\\s*[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?\\s*");

    public Values {
        if (names.size() != numbers.size()) {
            throw new IllegalArgumentException(names.size() + " names for " + numbers.size() + " values");
        }
        names = List.copyOf(names);
        numbers = List.copyOf(numbers);
    }

    public static Values of(String name, double value) {
        return NONE.with(name, value);
    }

    public static Values of(List<String> names, double... values) {
        return new Values(names, Arrays.stream(values).boxed().toList());
    }

    public static Values of(List<Parameter> parameters, ToDoubleFunction<Parameter> value) {
        return new Values(
                parameters.stream().map(Parameter::name).toList(),
                parameters.stream().map(value::applyAsDouble).toList());
    }

    /**
     * Reads {@code name=value,...}.
     *
     * @param where the flag or the place in a file, for error messages
     */
    public static Values parse(String where, String text) {
        Values parsed = NONE;
        for (String setting : text.isBlank() ? new String[0] : text.split(",", -1)) {
            if (!SETTING.matcher(setting).matches()) {
                throw new InputException(
                        where,
                        "'" + setting.strip() + "' is not a name and a number",
                        "write settings as in kappa=8,p_guess=0.2, with a decimal point");
            }
            String name = setting.substring(0, setting.indexOf('=')).strip();
            if (parsed.has(name)) {
                throw new InputException(where, name + " is given twice", "keep one");
            }
            parsed = parsed.with(name, Double.parseDouble(setting.substring(setting.indexOf('=') + 1)));
        }
        return parsed;
    }

    public double[] toArray() {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }

    public boolean has(String name) {
        return names.contains(name);
    }

    public double get(String name) {
        int at = names.indexOf(name);
        if (at < 0) {
            throw new IllegalArgumentException("no parameter " + name + " among " + names);
        }
        return numbers.get(at);
    }

    /** A parameter's place among the names, and so in a gradient; −1 if there is none. */
    public int indexOf(String name) {
        return names.indexOf(name);
    }

    /** The value of a parameter that some designs lack. */
    public double get(String name, double otherwise) {
        int at = names.indexOf(name);
        return at < 0 ? otherwise : numbers.get(at);
    }

    /** These values with one added or replaced. */
    public Values with(String name, double value) {
        List<String> all = has(name)
                ? names
                : Stream.concat(names.stream(), Stream.of(name)).toList();
        return new Values(
                all,
                all.stream().map(each -> each.equals(name) ? value : get(each)).toList());
    }

    /** These values, and those of the others that these lack. */
    public Values or(Values others) {
        Values all = this;
        for (String name : others.names) {
            all = all.has(name) ? all : all.with(name, others.get(name));
        }
        return all;
    }

    /**
     * Every one of these parameters: as here, or else typical. The largest share that is missing takes up what the
     * others leave; if they leave too little, the missing shares shrink in proportion.
     */
    public Values completed(List<Parameter> parameters) {
        double left = 1;
        double typical = 0;
        String largest = "";
        double most = 0;
        for (Parameter parameter : parameters) {
            if (parameter.isShare() && has(parameter.name())) {
                left -= get(parameter.name());
            } else if (parameter.isShare()) {
                typical += parameter.typical();
                largest = parameter.typical() > most ? parameter.name() : largest;
                most = Math.max(most, parameter.typical());
            }
        }
        if (most > 0 && left > typical - most) {
            return with(largest, left - (typical - most)).filled(parameters, 1);
        }
        return filled(parameters, Math.max(0, left) / typical);
    }

    private Values filled(List<Parameter> parameters, double shrink) {
        return of(parameters, p -> get(p.name(), p.isShare() ? shrink * p.typical() : p.typical()));
    }

    /** The form that {@link #parse} reads, to six digits. */
    @Override
    public String toString() {
        return names.stream()
                .map(name -> name + "=" + Decimals.significant(get(name), 6))
                .collect(Collectors.joining(","));
    }
}
