package memwheel.fitting.analysis.measures;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import memwheel.fitting.model.Link;
import memwheel.fitting.model.Parameter;
import memwheel.trials.Feature;

/**
 * The unit in which a reader is shown a quantity. Tables hold angles as radians on the full circle, and a reader gets the
 * degrees that a participant saw, which for orientation are half as many.
 *
 * @param factor a table's value times this is the value that is shown
 * @param symbol empty for a quantity that is shown as it is
 * @param fullCircle whether the feature is unknown, so that the degrees may be twice those that were seen
 */
public record ShownUnit(double factor, String symbol, boolean fullCircle) {
    public static final ShownUnit NONE = new ShownUnit(1, "", false);

    private static final String DEGREES = "°";
    private static final String SECONDS = "s";

    /** The measures and derived quantities that are angles. */
    private static final Pattern ANGLES = Pattern.compile(
            "(circular_|decoding_)?sd(_[a-z_]+|_\\d+)?|width|mean_absolute_error|(non_target|expected)_mad");

    public static ShownUnit degrees(Feature feature) {
        return new ShownUnit(feature.degrees(1), DEGREES, feature == Feature.UNNAMED);
    }

    /** That of a density or a rate along an angle. */
    public static ShownUnit perDegree(Feature feature) {
        return new ShownUnit(1 / degrees(feature).factor, "per degree", feature == Feature.UNNAMED);
    }

    /**
     * A parameter says in its meaning whether it is "in radians" or "per radian". It is of the feature that its name ends
     * with, or else of the fit's.
     *
     * @param parameters the model's; none for a measure
     */
    public static ShownUnit of(List<Parameter> parameters, String quantity, String featureOfFit) {
        Feature feature = Feature.named(quantity.substring(quantity.lastIndexOf('_') + 1))
                .or(() -> Feature.named(featureOfFit).filter(any -> !quantity.endsWith("_cue")))
                .orElse(Feature.UNNAMED);
        Optional<String> meaning = parameter(parameters, quantity).map(Parameter::meaning);
        if (meaning.map(words -> words.contains("in radians"))
                .orElseGet(() -> ANGLES.matcher(quantity).matches())) {
            return degrees(feature);
        }
        if (quantity.endsWith("_rt")) {
            return new ShownUnit(1, SECONDS, false);
        }
        return meaning.orElse("").contains("per radian") ? perDegree(feature) : NONE;
    }

    /** That of a difference on the quantity's link scale, where a logarithm or a log odds has none. */
    public static ShownUnit ofEffect(List<Parameter> parameters, String quantity, String featureOfFit) {
        boolean linear = parameter(parameters, quantity)
                .map(one -> one.link().equals(Link.IDENTITY))
                .orElse(parameters.isEmpty());
        return linear ? of(parameters, quantity, featureOfFit) : NONE;
    }

    private static Optional<Parameter> parameter(List<Parameter> parameters, String name) {
        return parameters.stream()
                .filter(parameter -> parameter.name().equals(name))
                .findFirst();
    }

    /** A name with this unit in brackets, as in {@code Error (°)}. */
    public String label(String name) {
        return symbol.isEmpty() ? name : name + " (" + symbol + circle() + ")";
    }

    /** What follows a number in a table. */
    public String suffix() {
        return switch (symbol) {
            case "", DEGREES -> symbol;
            case SECONDS -> " " + symbol;
            default -> "/" + DEGREES;
        };
    }

    public boolean isAngle() {
        return symbol.equals(DEGREES);
    }

    /** What must follow a number of degrees in a sentence. */
    public String circle() {
        return fullCircle ? " of the full circle" : "";
    }
}
