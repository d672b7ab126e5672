package memwheel.fitting.model.similarity;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import memwheel.circular.Angles;
import memwheel.fitting.model.Citations;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Exclusion;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.QuadModel;
import memwheel.fitting.model.SimilarityModel;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.SimilarityFunction;
import memwheel.trials.QuadTrial;
import memwheel.trials.Trial;

/** P(a is less similar) = Φ((Ω(ψ_b) − Ω(ψ_a)) / σ), where ψ is the distance within a pair. */
public final class Mlds implements QuadModel, SimilarityModel {
    static final Parameter TAU =
            Parameter.positive("tau", 0.001, 10, 1).meaning("how fast similarity falls with distance, per radian");

    private static final double QUICKEST_SECONDS = 0.2;

    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "mlds",
                "Difference scaling, exponential similarity",
                "Two pairs are compared by a similarity that falls exponentially with distance, with normal noise.",
                Citations.SCALING + "; " + Citations.TOMIC_BAYS);
    }

    @Override
    public Optional<String> obstacle(Design design) {
        return design.levels() > 0 ? Optional.of("the pairs are levels, not angles; use mlds-scale") : Optional.empty();
    }

    @Override
    public Optional<Exclusion> exclusion(List<Trial> trials) {
        return Optional.of(
                new Exclusion("response under 200 ms", trial -> ((QuadTrial) trial).rtSeconds() < QUICKEST_SECONDS));
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return List.of(
                TAU,
                Parameter.positive("sigma", 0.001, 100, 0.3).meaning("the noise in comparing two similarities"),
                Perceptual.given(design.reported().get(0)));
    }

    @Override
    public DoubleUnaryOperator similarity(Values p) {
        return new SimilarityFunction(p.get("tau"), p.get(Perceptual.SD))::at;
    }

    @Override
    public Pointwise<QuadTrial> evidence(Values p) {
        SimilarityFunction omega = new SimilarityFunction(p.get("tau"), p.get(Perceptual.SD));
        double sigma = p.get("sigma");
        int byTau = p.indexOf("tau");
        int bySigma = p.indexOf("sigma");
        return (trial, gradient) -> {
            SimilarityFunction.Point a = omega.withDerivative(distance(trial.a()));
            SimilarityFunction.Point b = omega.withDerivative(distance(trial.b()));
            double evidence = (b.value() - a.value()) / sigma;
            gradient[byTau] += (b.derivative() - a.derivative()) / sigma;
            gradient[bySigma] -= evidence / sigma;
            return evidence;
        };
    }

    private static double distance(QuadTrial.Pair pair) {
        return Angles.distance(pair.first(), pair.second());
    }

    @Override
    public List<Values> starts(Design design) {
        return List.of(Values.NONE, Values.of("tau", 5).with("sigma", 1));
    }
}
