package memwheel.api;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;

/** A user's model in the form that the rest of memwheel fits and simulates. */
record CustomModelAdapter(CustomModel model) implements ReportModel {
    private record Seen(Recall recall) implements CustomModel.Report {
        @Override
        public int setSize() {
            return recall.setSize();
        }

        @Override
        public double error() {
            return recall.error();
        }

        @Override
        public double offset(int item) {
            return recall.offset(item);
        }
    }

    @Override
    public ModelDescription about() {
        return new ModelDescription(model.name(), model.name(), "A model of the user's own.", "");
    }

    @Override
    public Set<Trait> traits() {
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        if (model.usesNonTargets()) {
            traits.add(Trait.NON_TARGETS);
        }
        if (!model.spansSetSizes()) {
            traits.add(Trait.ONE_SET_SIZE);
        }
        return traits;
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return model.parameters().stream()
                .map(p -> p.lower() > 0
                        ? Parameter.positive(p.name(), p.lower(), p.upper(), p.typical())
                        : Parameter.between(p.name(), p.lower(), p.upper(), p.typical()))
                .toList();
    }

    @Override
    public Density density(Values p) {
        return recall -> {
            double density = model.density(new Seen(recall), p::get);
            if (!(density >= 0 && density < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException(model.name() + " gave a density of " + density + " at " + p
                        + "; narrow its bounds, or mend its formula");
            }
            return Math.log(density);
        };
    }

    @Override
    public Simulator simulator(Values p) {
        return (recall, random) -> model.drawError(new Seen(recall), p::get, random);
    }
}
