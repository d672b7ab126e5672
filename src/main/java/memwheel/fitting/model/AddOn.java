package memwheel.fitting.model;

import java.util.List;
import java.util.Optional;
import memwheel.files.Wording;
import memwheel.trials.Feature;

/** What can be added to a model of one report, in the order in which they apply. */
public enum AddOn {
    NOISE("response noise", "kappa_response", 2000),
    LIMIT("a limit on the items stored", "capacity", 15),
    SWAP("swaps", "p_nt", 0.001),
    GUESS("guesses", "p_guess", 0.01),
    BIAS("a bias", "bias", 0);

    private final String words;
    private final String parameterName;
    private final double faint;

    AddOn(String words, String parameterName, double faint) {
        this.faint = faint;
        this.words = words;
        this.parameterName = parameterName;
    }

    /** What follows the plus sign. */
    public String label() {
        return Wording.label(this);
    }

    public String words() {
        return words;
    }

    public String parameterName() {
        return parameterName;
    }

    /** A value at which it does next to nothing. */
    public double faint() {
        return faint;
    }

    /** Empty where the design leaves it nothing to do. */
    public Optional<Parameter> parameter(Design design) {
        double most = 1.0 / Math.max(1, design.largestSetSize() - 1);
        return Optional.of(
                        switch (this) {
                            case NOISE ->
                                Parameter.concentration(parameterName, 40)
                                        .definedFrom(0, 1e4)
                                        .meaning("how precisely the remembered value is then entered");
                            case LIMIT ->
                                Parameter.positive(parameterName, 0.1, 100, 4)
                                        .definedFrom(0, 500)
                                        .meaning("the mean number of items that can be stored");
                            case SWAP ->
                                Parameter.between(parameterName, 0, most, Math.min(0.03, most))
                                        .meaning("the chance of reporting any one non-target");
                            case GUESS ->
                                Parameter.between(parameterName, 0, 1, 0.1)
                                        .meaning("the share of reports that are random guesses");
                            case BIAS ->
                                Parameter.signed(parameterName, -Math.PI, Math.PI, 0, 0.5)
                                        .meaning("how far reports are shifted, in radians on the full circle");
                        })
                .filter(any -> this != SWAP || design.largestSetSize() > 1);
    }

    /** Why it cannot be added to a model, if it cannot. */
    public Optional<String> obstacle(ReportModel model) {
        List<String> names =
                model.parameters(new Design(List.of(Feature.COLOR), List.of(Feature.LOCATION), List.of(2), 0)).stream()
                        .map(Parameter::name)
                        .toList();
        if (names.contains(parameterName) || (this == SWAP && model.has(Trait.NON_TARGETS))) {
            return Optional.of("it has " + words + " already");
        } else if (this == GUESS || this == BIAS) {
            return Optional.empty();
        } else if (!model.canBeTabulated()) {
            return Optional.of("a model of your own can take only +guess and +bias");
        } else if (this != NOISE && model.has(Trait.PERCEPTION)) {
            return Optional.of("a perception trial has only one item");
        } else if (this == LIMIT && (model.has(Trait.ONE_SET_SIZE) || model instanceof SimilarityModel)) {
            return Optional.of("it has parameters for each set size, and so says nothing of a smaller one");
        }
        return Optional.of("it depends on every item, and does not say which would be stored")
                .filter(any -> this == LIMIT && model.has(Trait.NON_TARGETS));
    }
}
