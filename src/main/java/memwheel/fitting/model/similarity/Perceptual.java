package memwheel.fitting.model.similarity;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import memwheel.circular.WrappedNormal;
import memwheel.fitting.model.Citations;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Exclusion;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;

/** The error in matching a stimulus that is in view: a wrapped normal about 0, fitted to all participants at once. */
public final class Perceptual implements ReportModel {
    /** The name under which other models take this one's {@code sd}. */
    public static final String SD = "perceptual_sd";

    private static final double WIDEST = 3;
    private static final String MEANING = "the SD of errors in perception, in radians";

    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "perceptual",
                "Perceptual noise",
                "Errors in matching a visible stimulus are wrapped normal.",
                Citations.TOMIC_BAYS);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.PERCEPTION, Trait.POOLS_PARTICIPANTS);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return List.of(Parameter.positive(
                        "sd", 0.001, WIDEST, typical(design.reported().get(0)))
                .meaning(MEANING));
    }

    /** This model's {@code sd} as a parameter of another, in which it is never free. */
    public static Parameter given(Feature feature) {
        return Parameter.upTo(SD, WIDEST, typical(feature))
                .meaning(MEANING)
                .takenFrom(new Parameter.Origin("perceptual", "sd", published(feature), "perception trials"));
    }

    private static double typical(Feature feature) {
        return published(feature).orElse(0.1);
    }

    /** The values that Tomić and Bays measured. */
    private static OptionalDouble published(Feature feature) {
        return switch (feature) {
            case COLOR -> OptionalDouble.of(0.103);
            case ORIENTATION -> OptionalDouble.of(0.147);
            case LOCATION -> OptionalDouble.of(0.022);
            case SHAPE -> OptionalDouble.of(0.137);
            case DIRECTION, UNNAMED -> OptionalDouble.empty();
        };
    }

    @Override
    public Optional<Exclusion> exclusion(List<Trial> trials) {
        double[] errors =
                trials.stream().mapToDouble(Perceptual::error).sorted().toArray();
        double mean = Arrays.stream(errors).average().orElseThrow();
        double squares =
                Arrays.stream(errors).map(error -> Math.pow(error - mean, 2)).sum();
        // The ordinary SD, not the circular one. The allowance keeps a set of equal errors from failing by rounding.
        double limit = 3 * Math.sqrt(squares / Math.max(1, errors.length - 1)) + 1e-9;
        return Optional.of(
                new Exclusion("error beyond 3 SD of the mean", trial -> Math.abs(error(trial) - mean) > limit));
    }

    private static double error(Trial trial) {
        ReportTrial report = (ReportTrial) trial;
        return report.error(report.responses().get(0).feature());
    }

    @Override
    public Density density(Values p) {
        WrappedNormal noise = new WrappedNormal(p.get("sd"));
        return recall -> noise.logDensity(recall.error());
    }

    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return Optional.of(p -> {
            WrappedNormal noise = new WrappedNormal(p.get("sd"));
            int bySd = p.indexOf("sd");
            return (recall, gradient) -> {
                gradient[bySd] += noise.slope(recall.error());
                return noise.density(recall.error());
            };
        });
    }

    @Override
    public Simulator simulator(Values p) {
        WrappedNormal noise = new WrappedNormal(p.get("sd"));
        return (recall, rng) -> noise.sample(rng);
    }

    /** The likelihood has one peak. */
    @Override
    public List<Values> starts(Design design) {
        return List.of(Values.of("sd", 0.3));
    }
}
