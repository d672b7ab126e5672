package memwheel.fitting.formula;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A main effect, or the interaction of several predictors. Their order matters only to its label. */
public record Term(List<Predictor> predictors) {
    public static final Term INTERCEPT = new Term(List.of());

    /** As a formula has it, such as {@code group:cue}. */
    public String label() {
        return predictors.isEmpty()
                ? "Intercept"
                : predictors.stream().map(Predictor::label).collect(Collectors.joining(":"));
    }

    Term times(Term other) {
        return new Term(Stream.concat(predictors.stream(), other.predictors.stream())
                .distinct()
                .toList());
    }

    Term without(Predictor predictor) {
        return new Term(
                predictors.stream().filter(other -> !other.equals(predictor)).toList());
    }

    boolean isAmong(List<Term> terms) {
        return terms.stream().anyMatch(other -> Set.copyOf(other.predictors).equals(Set.copyOf(predictors)));
    }
}
