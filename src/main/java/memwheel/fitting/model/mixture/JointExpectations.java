package memwheel.fitting.model.mixture;

import java.util.ArrayList;
import java.util.List;
import memwheel.circular.VonMises;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.mixture.JointComponent.Kind;
import memwheel.trials.Feature;

/** What follows from a joint mixture's proportions: its marginals, and Brown's equations 1 to 4. */
record JointExpectations(Values p, Design design) {
    List<DerivedQuantity> all() {
        List<DerivedQuantity> derived = new ArrayList<>();
        boolean swaps = p.has(JointComponent.NNS.parameter);
        for (int report = 0; report < 2; report++) {
            Feature feature = design.reported().get(report);
            String kappa = feature.column("kappa");
            derived.add(DerivedQuantity.from(
                    kappa, feature.column("sd"), VonMises.of(p.get(kappa)).sd()));
            derived.add(DerivedQuantity.of(feature.column("p_target"), marginal(report, Kind.TARGET)));
            if (swaps) {
                derived.add(DerivedQuantity.of(feature.column("p_swap"), marginal(report, Kind.NON_TARGET)));
            }
            derived.add(DerivedQuantity.of(feature.column("p_guess"), marginal(report, Kind.UNIFORM)));
        }
        for (JointComponent pairing : JointComponent.in(p)) {
            derived.add(DerivedQuantity.of(pairing.parameter + "_independent", ifIndependent(pairing)));
        }
        for (JointComponent pairing : JointComponent.in(p)) {
            derived.add(DerivedQuantity.of(pairing.parameter + "_correlated", ifCorrelated(pairing)));
        }
        if (!swaps) {
            derived.add(DerivedQuantity.of("phi_squared", phiSquared()));
        }
        return derived;
    }

    private double marginal(int report, Kind kind) {
        double sum = 0;
        for (JointComponent pairing : JointComponent.in(p)) {
            sum += pairing.of(report) == kind ? pairing.share(p) : 0;
        }
        return sum;
    }

    private double ifIndependent(JointComponent pairing) {
        double product = marginal(0, pairing.first) * marginal(1, pairing.second);
        double m = design.largestSetSize() - 1;
        return switch (pairing) {
            case NNS -> product / m;
            case NND -> product * (m - 1) / m;
            default -> product;
        };
    }

    private double ifCorrelated(JointComponent pairing) {
        boolean alike = pairing.first == pairing.second && pairing != JointComponent.NND;
        return alike ? (marginal(0, pairing.first) + marginal(1, pairing.first)) / 2 : 0;
    }

    /** Undefined, and so NaN, where a report is never or always a guess. */
    private double phiSquared() {
        double cross = JointComponent.TT.share(p) * JointComponent.UU.share(p)
                - JointComponent.TU.share(p) * JointComponent.UT.share(p);
        return cross * cross / (ifIndependent(JointComponent.TT) * ifIndependent(JointComponent.UU));
    }
}
