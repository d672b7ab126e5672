package memwheel.fitting.model.similarity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import memwheel.fitting.model.Citations;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.PerSetSize;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.SimilarityModel;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.SimilarityFunction;
import memwheel.fitting.model.kernel.TccChannels;

/** Target confusability competition among {@link TccChannels}, with one d′ for each set size. */
public record Tcc(ModelDescription about, Shape shape) implements ReportModel, SimilarityModel {
    /** Where the similarity function comes from. */
    enum Shape {
        /** Ω with the τ of the same participant's {@code mlds} fit. */
        MEASURED,
        /** Ω with τ free. */
        EXPONENTIAL,
        /** exp(κ cos ψ), scaled to [0, 1]. */
        VON_MISES
    }

    private static final String CITATION =
            "Schurgin, Wixted & Brady (2020), Nature Human Behaviour 4, 1156–1172; " + Citations.TOMIC_BAYS;

    private static final Parameter.Origin FROM_QUADS =
            new Parameter.Origin("mlds", "tau", OptionalDouble.empty(), "quad trials");

    public static final Tcc EMPIRICAL = new Tcc(
            new ModelDescription(
                    "tcc-empirical",
                    "TCC, measured similarity",
                    "The most familiar value is reported; familiarity follows the similarity measured on quad trials.",
                    CITATION),
            Shape.MEASURED);
    public static final Tcc SYNTHETIC = new Tcc(
            new ModelDescription(
                    "tcc-synthetic",
                    "TCC, fitted similarity",
                    "The most familiar value is reported; familiarity falls exponentially with distance.",
                    CITATION),
            Shape.EXPONENTIAL);
    public static final Tcc VON_MISES = new Tcc(
            new ModelDescription(
                    "tcc-vonmises",
                    "TCC, von Mises similarity",
                    "The most familiar value is reported; familiarity has the shape of a von Mises tuning curve.",
                    CITATION),
            Shape.VON_MISES);

    @Override
    public List<Parameter> parameters(Design design) {
        List<Parameter> parameters = new ArrayList<>();
        for (int setSize : design.setSizes()) {
            parameters.add(Parameter.upTo(dprime(setSize), 10, 3.6 / Math.sqrt(setSize))
                    .meaning("the strength of memory at set size " + setSize)
                    .definedFrom(0, TccChannels.LARGEST_DPRIME));
        }
        Parameter perceptualSd = Perceptual.given(design.reported().get(0));
        parameters.addAll(
                switch (shape) {
                    case MEASURED -> List.of(perceptualSd, Mlds.TAU.takenFrom(FROM_QUADS));
                    case EXPONENTIAL -> List.of(Mlds.TAU, perceptualSd);
                    case VON_MISES ->
                        List.of(Parameter.concentration("kappa", 0.27, 1100, 2)
                                .meaning("how narrow the similarity function is")
                                .definedFrom(1e-6, 1e6));
                });
        return parameters;
    }

    @Override
    public Density density(Values p) {
        PerSetSize<TccChannels> channels = channels(p);
        return recall ->
                Math.log(channels.get(recall.setSize()).at(recall.error()).density());
    }

    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return Optional.of(p -> {
            PerSetSize<TccChannels> channels = channels(p);
            PerSetSize<Integer> byDprime = new PerSetSize<>(setSize -> p.indexOf(dprime(setSize)));
            int byShape = p.indexOf(shape == Shape.VON_MISES ? "kappa" : "tau");
            return (recall, gradient) -> {
                TccChannels.Point point = channels.get(recall.setSize()).at(recall.error());
                gradient[byDprime.get(recall.setSize())] += point.byDprime();
                gradient[byShape] += point.byShape();
                return point.density();
            };
        });
    }

    /** Only the channels of the target and the foil compete: d′ (1 − Ω) / √2. */
    @Override
    public Optional<Function<Values, Pointwise<Recall>>> preference() {
        return Optional.of(p -> {
            DoubleFunction<SimilarityFunction.Point> omega = omega(p);
            int byShape = p.indexOf(shape == Shape.VON_MISES ? "kappa" : "tau");
            return (recall, gradient) -> {
                SimilarityFunction.Point foil = omega.apply(Math.abs(recall.error()));
                double dprime = p.get(dprime(recall.setSize()));
                gradient[p.indexOf(dprime(recall.setSize()))] += (1 - foil.value()) / Math.sqrt(2);
                gradient[byShape] -= dprime * foil.derivative() / Math.sqrt(2);
                return dprime * (1 - foil.value()) / Math.sqrt(2);
            };
        });
    }

    @Override
    public Simulator simulator(Values p) {
        PerSetSize<TccChannels> channels = channels(p);
        return (recall, rng) -> channels.get(recall.setSize()).sample(rng);
    }

    private PerSetSize<TccChannels> channels(Values p) {
        List<SimilarityFunction.Point> profile = TccChannels.profile(omega(p));
        return new PerSetSize<>(setSize -> new TccChannels(p.get(dprime(setSize)), profile));
    }

    @Override
    public DoubleUnaryOperator similarity(Values p) {
        DoubleFunction<SimilarityFunction.Point> omega = omega(p);
        return distance -> omega.apply(distance).value();
    }

    private DoubleFunction<SimilarityFunction.Point> omega(Values p) {
        if (shape != Shape.VON_MISES) {
            return new SimilarityFunction(p.get("tau"), p.get(Perceptual.SD))::withDerivative;
        }
        double kappa = p.get("kappa");
        double range = Math.expm1(-2 * kappa);
        return distance -> {
            double fall = Math.cos(distance) - 1;
            double lost = Math.expm1(kappa * fall);
            return new SimilarityFunction.Point(
                    1 - lost / range, -(fall * (1 + lost) + 2 * (1 + range) * lost / range) / range);
        };
    }

    @Override
    public boolean borrowsSimilarity() {
        return shape == Shape.MEASURED;
    }

    private static String dprime(int setSize) {
        return "dprime_" + setSize;
    }

    /** A weak memory can be read as a broad or as a narrow similarity function. */
    @Override
    public List<Values> starts(Design design) {
        return switch (shape) {
            case MEASURED -> List.of(Values.NONE);
            case EXPONENTIAL -> List.of(Values.NONE, Values.of("tau", 8));
            case VON_MISES -> List.of(Values.NONE, Values.of("kappa", 30), Values.of("kappa", 500));
        };
    }
}
