package memwheel.fitting.model.population;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import memwheel.circular.VonMises;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.PerSetSize;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.kernel.GammaPrecision;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/** J ~ Gamma(mean j1 N^−power, scale), and the error is VM(e; J⁻¹(J)).  */
public final class VariablePrecision implements ReportModel {
    @Override
    public ModelDescription about() {
        return new ModelDescription(
                "variable-precision",
                "Variable precision",
                "Precision varies from item to item, around a mean that falls as a power of the set size.",
                "van den Berg, Shin, Chou, George & Ma (2012), PNAS 109, 8780–8785");
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return List.of(
                Parameter.positive("j1", 0.01, 1e4, 18).meaning("the mean precision of a single item"),
                Parameter.signed("power", 0, 4, 1.2, 1)
                        .meaning("how fast precision falls with set size")
                        .definedFrom(-4, 10),
                Parameter.positive("scale", 0.01, 1e4, 5).meaning("how much precision varies from item to item"));
    }

    @Override
    public Density density(Values p) {
        PerSetSize<GammaPrecision> errors = new PerSetSize<>(n -> new GammaPrecision(mean(p, n), p.get("scale")));
        return recall -> errors.get(recall.setSize()).atCosine(recall.cosine(0)).logDensity();
    }

    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return Optional.of(p -> {
            double scale = p.get("scale");
            double j1 = p.get("j1");
            PerSetSize<GammaPrecision> errors = new PerSetSize<>(n -> new GammaPrecision(mean(p, n), scale));
            int byJ1 = p.indexOf("j1");
            int byPower = p.indexOf("power");
            int byScale = p.indexOf("scale");
            return (recall, gradient) -> {
                GammaPrecision.Point point = errors.get(recall.setSize()).atCosine(recall.cosine(0));
                double density = Math.exp(point.logDensity());
                gradient[byJ1] += density * point.byLogMean() / j1;
                gradient[byPower] -= density * point.byLogMean() * Math.log(recall.setSize());
                gradient[byScale] += density * point.byLogScale() / scale;
                return density;
            };
        });
    }

    @Override
    public Simulator simulator(Values p) {
        double scale = p.get("scale");
        return (recall, rng) -> {
            double information = AhrensDieterMarsagliaTsangGammaSampler.of(
                            rng, mean(p, recall.setSize()) / scale, scale)
                    .sample();
            return VonMises.withInformation(information).sample(rng);
        };
    }

    @Override
    public List<String> cautions(Design design) {
        return design.setSizes().size() == 1 ? List.of("one set size cannot tell power from j1") : List.of();
    }

    private static double mean(Values p, int setSize) {
        return p.get("j1") * Math.pow(setSize, -p.get("power"));
    }

    @Override
    public List<Values> starts(Design design) {
        return List.of(Values.NONE, Values.of("j1", 60).with("scale", 100));
    }
}
