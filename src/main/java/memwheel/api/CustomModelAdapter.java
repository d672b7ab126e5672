package memwheel.api;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.files.Decimals;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** A user's model in the form that the rest of memwheel fits and simulates. */
record CustomModelAdapter(CustomModel model) implements ReportModel {
    private static final int STEPS = 8192;
    private static final double TOLERANCE = 0.01;

    private record Seen(Recall recall, double error) implements CustomModel.Report {
        @Override
        public int setSize() {
            return recall.setSize();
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

    /** A likelihood means nothing unless the density integrates to 1. That is tried on a trial of each set size, at three sets of values. */
    @Override
    public Optional<String> objection(List<Trial> trials) {
        List<Trial> reports = List.copyOf(TrialTable.of(trials).reportTrials());
        for (List<Recall> ofSize :
                Partition.of(Recall.all(reports), Recall::setSize).values()) {
            List<Parameter> parameters = parameters(Design.of(reports));
            for (Values values : List.of(
                    Values.of(parameters, Parameter::typical),
                    Values.of(parameters, one -> one.towards(one.lower(), 0.3)),
                    Values.of(parameters, one -> one.towards(one.upper(), 0.3)))) {
                double integral = IntStream.range(0, STEPS)
                                .mapToDouble(i -> model.density(
                                        new Seen(ofSize.get(0), Angles.TWO_PI * (i + 0.5) / STEPS - Math.PI),
                                        values::get))
                                .sum()
                        * Angles.TWO_PI
                        / STEPS;
                if (Math.abs(integral - 1) > TOLERANCE) {
                    return Optional.of("its density integrates to " + Decimals.significant(integral, 3)
                            + " and not to 1, over errors from −π to π at " + values);
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public Density density(Values p) {
        return recall -> {
            double density = model.density(new Seen(recall, recall.error()), p::get);
            if (!(density >= 0 && density < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException(model.name() + " gave a density of " + density + " at " + p
                        + "; narrow its bounds, or mend its formula");
            }
            return Math.log(density);
        };
    }

    @Override
    public Simulator simulator(Values p) {
        return (recall, random) -> model.drawError(new Seen(recall, recall.error()), p::get, random);
    }
}
