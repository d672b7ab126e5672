package memwheel.fitting.plan;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import memwheel.files.Decimals;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ParameterSettings;
import memwheel.fitting.model.catalog.StandardAnalysis;
import memwheel.trials.Feature;

/** Finds the values of the parameters that are not free: from the user, else from another fit, else from the literature. */
record FixedValues(Values typed, BorrowedValues borrowed, OmissionLog log) {
    /** Empty, with the reason logged, if one of them is not known. */
    Optional<Values> of(LikelihoodModel model, Design design, FitUnit unit) {
        List<Parameter> parameters = model.parameters(design);
        Values fixed = new ParameterSettings("--fix", typed).applyingTo(parameters);
        for (Parameter parameter : parameters) {
            if (parameter.origin().isPresent()) {
                OptionalDouble value = given(parameter, unit);
                if (value.isEmpty()) {
                    log.skip(model, whyUnknown(parameter, design), List.of(unit));
                    return Optional.empty();
                }
                fixed = fixed.with(parameter.name(), value.getAsDouble());
            }
        }
        return Optional.of(fixed);
    }

    private static String whyUnknown(Parameter parameter, Design design) {
        Parameter.Origin origin = parameter.origin().orElseThrow();
        boolean unnamed =
                design.reported().contains(Feature.UNNAMED) && origin.model().equals(StandardAnalysis.OF_PERCEPTION);
        return parameter.name() + " is not known; "
                + (unnamed ? "say what was shown, as in --feature color, for the published value, or " : "") + "add "
                + origin.wanted() + ", or give it with --fix " + parameter.name() + "=VALUE";
    }

    private OptionalDouble given(Parameter parameter, FitUnit unit) {
        Parameter.Origin origin = parameter.origin().orElseThrow();
        String subject = parameter.name() + (unit.featureLabel().isEmpty() ? "" : " for " + unit.featureLabel());
        OptionalDouble fixed = parameter.in(typed);
        Optional<Double> pooled = borrowed.of(origin, "", unit.features());
        Optional<Double> own = borrowed.of(origin, unit.id(), unit.features());
        if (fixed.isPresent()) {
            log.note(parameter.name() + " is " + Decimals.significant(fixed.getAsDouble(), 4) + ", from --fix");
            return fixed;
        } else if (pooled.isPresent()) {
            log.note(subject + " is " + Decimals.significant(pooled.get(), 4) + ", from the " + origin.wanted());
            return OptionalDouble.of(pooled.get());
        } else if (own.isPresent()) {
            log.note(subject + " is taken from each participant's " + origin.model() + " fit where it is not free");
            return OptionalDouble.of(own.get());
        }
        origin.published()
                .ifPresent(value -> log.note(subject + " is " + Decimals.significant(value, 4)
                        + ", the published value, since there are no " + origin.wanted()));
        return origin.published();
    }
}
