package memwheel.fitting.inference.optimising;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;

/** Lays out a model's values on one design as estimates: its parameters, and then what follows from them. */
public final class PointEstimates {
    private final LikelihoodModel model;
    private final Design design;
    private final List<Parameter> parameters;
    private final ParameterSpace space;

    /** @param fixed the parameters that are not free */
    public PointEstimates(LikelihoodModel model, Design design, Values fixed) {
        this.model = model;
        this.design = design;
        parameters = model.parameters(design);
        space = ParameterSpace.of(parameters, fixed);
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    /** With no intervals. */
    public List<Estimate> at(Values all) {
        Values values = own(all);
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            String name = parameters.get(i).name();
            Estimate.Role role = space.varies(i)
                    ? Estimate.Role.FREE
                    : space.isFree(i) ? Estimate.Role.DERIVED : Estimate.Role.FIXED;
            double value = values.get(name);
            boolean atBound = space.atBound(i, value);
            estimates.add(Estimate.of(name, role, atBound ? space.nearerLimit(i, value) : value, atBound));
        }
        for (DerivedQuantity derived : model.derived(values, design)) {
            estimates.add(Estimate.of(derived.name(), Estimate.Role.DERIVED, derived.value()));
        }
        return estimates;
    }

    /** Values of a wider design may have a share that this one lacks, which then stays with the largest. */
    private Values own(Values all) {
        if (all.names().equals(space.names())) {
            return all;
        }
        List<Parameter> others = new ArrayList<>(parameters);
        parameters.stream()
                .filter(Parameter::isShare)
                .max(Comparator.comparingDouble(Parameter::typical))
                .ifPresent(others::remove);
        return Values.of(others, parameter -> all.get(parameter.name())).completed(parameters);
    }

    /**
     * With an interval for each free parameter, and for each monotone function of one the image of that interval.
     *
     * @param end for a parameter's place and a side, 1 or −1
     */
    public List<Estimate> withIntervals(Values values, ToDoubleBiFunction<Integer, Integer> end) {
        List<Estimate> estimates = at(values);
        List<DerivedQuantity> derived = model.derived(own(values), design);
        for (int i = 0; i < parameters.size(); i++) {
            Estimate of = estimates.get(i);
            if (of.role() == Estimate.Role.FREE) {
                double lower = Math.min(of.value(), end.applyAsDouble(i, -1));
                double upper = Math.max(of.value(), end.applyAsDouble(i, 1));
                estimates.set(i, of.between(lower, upper));
                List<DerivedQuantity> atLower = model.derived(own(values).with(of.name(), lower), design);
                List<DerivedQuantity> atUpper = model.derived(own(values).with(of.name(), upper), design);
                for (int d = 0; d < derived.size(); d++) {
                    int k = parameters.size() + d;
                    if (derived.get(d).monotoneIn().equals(Optional.of(of.name()))) {
                        estimates.set(
                                k,
                                estimates
                                        .get(k)
                                        .between(
                                                atLower.get(d).value(),
                                                atUpper.get(d).value()));
                    }
                }
            }
        }
        return estimates;
    }
}
