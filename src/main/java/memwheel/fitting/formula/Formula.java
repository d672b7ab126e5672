package memwheel.fitting.formula;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import memwheel.files.InputException;

/**
 * What some parameters depend on, as in {@code kappa + p_guess ~ group * cue + (cue | id)}.
 *
 * @param fixed the terms that hold for the whole population
 * @param varying the bracketed parts, whose terms differ between participants
 */
public record Formula(String text, List<String> parameters, Terms fixed, List<Varying> varying) {
    /** A sum of terms, main effects first. */
    public record Terms(boolean intercept, List<Term> terms) {}

    /** A bracketed part. Its effects are correlated if it has one bar, and not if it has two. */
    public record Varying(Terms terms, boolean correlated) {}

    /** Reads one formula, or several with semicolons between them. */
    public static List<Formula> parse(String text) {
        return Arrays.stream(text.split(";(?!\\s*$)", -1))
                .map(one -> new FormulaParser(one.replace(";", "").strip()).formula())
                .toList();
    }

    /** That of a parameter which has none: a constant, or in a hierarchical fit one for each participant. */
    static Formula constant(String parameter, boolean hierarchical) {
        return parse("`" + parameter + "` ~ 1" + (hierarchical ? " + (1 | id)" : ""))
                .get(0);
    }

    public List<Predictor> predictors() {
        return Stream.concat(Stream.of(fixed), varying.stream().map(Varying::terms))
                .flatMap(part -> part.terms().stream())
                .flatMap(term -> term.predictors().stream())
                .distinct()
                .toList();
    }

    public InputException fault(String what, String cure) {
        return fault(text, what, cure);
    }

    static InputException fault(String text, String what, String cure) {
        return new InputException("the formula \"" + text + "\"", what, cure);
    }
}
