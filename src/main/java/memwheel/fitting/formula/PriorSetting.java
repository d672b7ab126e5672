package memwheel.fitting.formula;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import memwheel.files.InputException;
import memwheel.fitting.model.Prior;

/**
 * A prior that the user has set, on the link scale.
 *
 * @param target {@code kappa} for its intercept or levels, {@code kappa:TERM} for a term, {@code effects(kappa)} for all
 *     its other terms, or {@code sd(kappa)} for its SDs between participants
 */
public record PriorSetting(String target, Prior prior) {
    private static final Pattern FORM = Pattern.compile("(.+)[~=](normal|student_t|cauchy|logistic)\\((.+)\\)");

    private static final Pattern COLUMN = Pattern.compile("(?<=:)[^:()]+");

    /** Reads {@code TARGET ~ DISTRIBUTION}. */
    public static PriorSetting parse(String text) {
        Matcher parts = FORM.matcher(compact(text));
        if (parts.matches() && Arrays.stream(parts.group(3).split(",")).allMatch(Covariates::isNumber)) {
            double[] n = Arrays.stream(parts.group(3).split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            Optional<Prior> prior =
                    switch (n.length > 0 && n[n.length - 1] > 0 ? parts.group(2) + n.length : "") {
                        case "normal2" -> Optional.of(new Prior.Gaussian(n[0], n[1]));
                        case "cauchy2" -> Optional.of(new Prior.StudentT(1, n[0], n[1]));
                        case "student_t3" ->
                            n[0] > 0 ? Optional.of(new Prior.StudentT(n[0], n[1], n[2])) : Optional.empty();
                        case "logistic2" ->
                            n[0] == 0 && n[1] == 1 ? Optional.of(new Prior.Logistic()) : Optional.empty();
                        default -> Optional.empty();
                    };
            if (prior.isPresent()) {
                return new PriorSetting(parts.group(1), prior.get());
            }
        }
        throw new InputException(
                "the prior \"" + text + "\"",
                "it is not a target and a distribution",
                "write it as in \"kappa ~ normal(2, 0.5)\", with normal(MEAN, SD), student_t(DF, CENTRE, SCALE), cauchy(CENTRE, SCALE) or logistic(0, 1)");
    }

    /** With other names for the columns of its term. */
    PriorSetting renamed(UnaryOperator<String> name) {
        return new PriorSetting(
                COLUMN.matcher(target).replaceAll(column -> Matcher.quoteReplacement(name.apply(column.group()))),
                prior);
    }

    static String compact(String text) {
        return text.replaceAll("[\\s`]", "");
    }

    @Override
    public String toString() {
        return target + " ~ " + prior.description();
    }
}
