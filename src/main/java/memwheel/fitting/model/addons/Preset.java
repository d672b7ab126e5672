package memwheel.fitting.model.addons;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;

/** A model with add-ons that is listed under a name of its own. It has the starts and the tuning curve of its core. */
public record Preset(ModelDescription about, Composite base) implements WrappedModel {
    @Override
    public Set<Trait> traits() {
        return base.traits();
    }

    @Override
    public Optional<String> obstacle(Design design) {
        return base.obstacle(design);
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return base.parameters(design);
    }

    @Override
    public Density density(Values p) {
        return base.density(p);
    }

    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return base.densityWithGradient();
    }

    @Override
    public Simulator simulator(Values p) {
        return base.simulator(p);
    }

    @Override
    public List<Values> starts(Design design) {
        return core().starts(design);
    }

    @Override
    public Optional<DoubleUnaryOperator> tuning(Values p) {
        return core().tuning(p);
    }
}
