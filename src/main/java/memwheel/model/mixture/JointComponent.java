package memwheel.model.mixture;

import java.util.List;
import java.util.Locale;
import memwheel.model.Values;

/** The components of a joint mixture: what the first report is, and what the second is. */
enum JointComponent {
    TT(Kind.TARGET, Kind.TARGET),
    TU(Kind.TARGET, Kind.UNIFORM),
    UT(Kind.UNIFORM, Kind.TARGET),
    UU(Kind.UNIFORM, Kind.UNIFORM),
    TN(Kind.TARGET, Kind.NON_TARGET),
    NT(Kind.NON_TARGET, Kind.TARGET),
    NU(Kind.NON_TARGET, Kind.UNIFORM),
    UN(Kind.UNIFORM, Kind.NON_TARGET),
    /** Both features of the same non-target. */
    NNS(Kind.NON_TARGET, Kind.NON_TARGET),
    /** Features of two different non-targets. */
    NND(Kind.NON_TARGET, Kind.NON_TARGET);

    /** What one report is. */
    enum Kind {
        TARGET,
        NON_TARGET,
        UNIFORM
    }

    private static final List<JointComponent> ALL = List.of(values());

    final Kind first;
    final Kind second;

    /** The name of its proportion. */
    final String parameter = "p_" + name().toLowerCase(Locale.ROOT);

    JointComponent(Kind first, Kind second) {
        this.first = first;
        this.second = second;
    }

    /** The components that can occur with this many non-targets. */
    static List<JointComponent> possibleWith(int nonTargets) {
        return ALL.subList(0, ALL.indexOf(nonTargets == 0 ? UU : nonTargets == 1 ? NNS : NND) + 1);
    }

    /** The components that have a proportion among these values. */
    static List<JointComponent> in(Values p) {
        return possibleWith(p.has(NND.parameter) ? 2 : p.has(NNS.parameter) ? 1 : 0);
    }

    /** Its proportion, or 0 where it cannot occur. */
    double share(Values p) {
        return p.get(parameter, 0);
    }

    Kind of(int report) {
        return report == 0 ? first : second;
    }
}
