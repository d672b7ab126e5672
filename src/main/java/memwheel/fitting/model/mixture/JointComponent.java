package memwheel.fitting.model.mixture;

import java.util.List;
import java.util.Locale;
import memwheel.fitting.model.Values;

/** The components of a joint mixture: what the first report is, and what the second is. */
enum JointComponent {
    TT(Kind.TARGET, Kind.TARGET, "both features of the target"),
    TU(Kind.TARGET, Kind.UNIFORM, "the target, then a guess"),
    UT(Kind.UNIFORM, Kind.TARGET, "a guess, then the target"),
    UU(Kind.UNIFORM, Kind.UNIFORM, "two guesses"),
    TN(Kind.TARGET, Kind.NON_TARGET, "the target, then a non-target"),
    NT(Kind.NON_TARGET, Kind.TARGET, "a non-target, then the target"),
    NU(Kind.NON_TARGET, Kind.UNIFORM, "a non-target, then a guess"),
    UN(Kind.UNIFORM, Kind.NON_TARGET, "a guess, then a non-target"),
    NNS(Kind.NON_TARGET, Kind.NON_TARGET, "both features of the same non-target"),
    NND(Kind.NON_TARGET, Kind.NON_TARGET, "features of two different non-targets");

    /** What one report is. */
    enum Kind {
        TARGET,
        NON_TARGET,
        UNIFORM
    }

    private static final List<JointComponent> ALL = List.of(values());

    final Kind first;
    final Kind second;
    final String words;

    /** The name of its proportion. */
    final String parameter = "p_" + name().toLowerCase(Locale.ROOT);

    JointComponent(Kind first, Kind second, String words) {
        this.first = first;
        this.second = second;
        this.words = words;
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
