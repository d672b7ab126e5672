package memwheel.model.similarity;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import memwheel.circular.Angles;
import memwheel.model.ChoiceModel;
import memwheel.model.Citations;
import memwheel.model.Design;
import memwheel.model.Exclusion;
import memwheel.model.ModelDescription;
import memwheel.model.Parameter;
import memwheel.model.SimilarityModel;
import memwheel.model.Values;
import memwheel.model.kernel.SimilarityFunction;
import memwheel.trials.QuadTrial;
import memwheel.trials.Trial;

/** P(a is less similar) = Φ((Ω(ψ_b) − Ω(ψ_a)) / σ), where ψ is the distance within a pair. */
public final class Mlds implements ChoiceModel, SimilarityModel {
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
    public Evidence evidence(Values p) {
        DoubleUnaryOperator omega = similarity(p);
        double sigma = p.get("sigma");
        return trial -> (omega.applyAsDouble(distance(trial.b())) - omega.applyAsDouble(distance(trial.a()))) / sigma;
    }

    private static double distance(QuadTrial.Pair pair) {
        return Angles.distance(pair.first(), pair.second());
    }

    @Override
    public List<Values> starts(Design design) {
        return List.of(Values.NONE, Values.of("tau", 5).with("sigma", 1));
    }
}
