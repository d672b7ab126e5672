package memwheel.io.columns;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import memwheel.io.table.AngleUnit;
import memwheel.io.table.ReadingLog;
import memwheel.trials.Feature;

/** The signs of a wrong unit that lie in how far round the circle a feature's values reach. */
final class UnitCheck {
    private UnitCheck() {}

    /** Errors reach the ends of their range only by guesses, so a wrong unit shows where they stop. */
    static void ofErrors(NumberColumn errors, AngleUnit unit, ReadingLog log) {
        double[] values = NumberColumn.pooled(List.of(errors));
        if (values.length < 20) {
            return;
        }
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double largest = Math.max(range.getMax(), -range.getMin());
        String name = errors.column().header();
        if (range.getMin() >= 0 && largest > 0 && largest <= 0.501 * unit.circle()) {
            log.doubt("no value of " + name + " is negative; if these are absolute errors, "
                    + "swaps and the fitted histograms will be wrong, so give signed errors, or responses and targets");
        }
        boolean stopsAbruptly = Arrays.stream(values)
                        .filter(value -> Math.abs(value) > 0.9 * largest)
                        .count()
                >= 5;
        if (stopsAbruptly && Math.abs(largest / unit.circle() - 0.25) < 0.005) {
            log.doubt("the values of " + name + " cover only half the circle when read as " + unit.name()
                    + "; for orientations give --units " + unit.halved());
        } else if (stopsAbruptly && Math.abs(largest - Math.PI) < 0.05 && unit.circle() > 4 * Math.PI) {
            log.doubt("the values of " + name + " stop at π, as radians do, but were read as " + unit.name()
                    + "; check --units");
        }
    }

    /** For non-targets that are relative to a target that the file does not have, once they are in radians. */
    static void ofOffsets(Feature feature, List<NumberColumn> offsets, ReadingLog log) {
        OptionalDouble share = CircleCoverage.partial(offsets);
        if (share.isPresent() && share.getAsDouble() < 0.55) {
            log.doubt(onAnotherScale(adjective(feature) + "non-targets", share.getAsDouble()));
        }
    }

    /** For values that should all be spread round the circle, once they are in radians. */
    static void ofPositions(
            Feature feature,
            AngleUnit unit,
            NumberColumn targets,
            List<NumberColumn> nonTargets,
            Optional<NumberColumn> responses,
            ReadingLog log) {
        String name = adjective(feature);
        OptionalDouble covered = CircleCoverage.partial(List.of(targets));
        if (covered.isPresent()) {
            double share = covered.getAsDouble();
            String flag = "--units " + (name.isEmpty() ? "" : feature.label() + "=");
            log.doubt("the " + name + "targets cover only " + CircleCoverage.inWords(share)
                    + (share < 0.1 ? ", so they cannot be " + unit.name() : " when read as " + unit.name())
                    + (Math.abs(share - 0.5) < 0.02
                            ? "; for orientations give " + flag + unit.halved()
                            : "; check " + flag + "UNIT"));
            return;
        }
        CircleCoverage.partial(nonTargets).ifPresent(share -> log.doubt(onAnotherScale(name + "non-targets", share)));
        CircleCoverage.partial(responses.stream().toList())
                .ifPresent(share -> log.doubt(onAnotherScale(name + "responses", share)));
    }

    private static String adjective(Feature feature) {
        return feature == Feature.UNNAMED ? "" : feature.label() + " ";
    }

    private static String onAnotherScale(String what, double share) {
        return "the " + what + " cover only " + CircleCoverage.inWords(share)
                + ", so they seem to be on another scale than "
                + "the targets; fits that use them will be wrong until the file has them in the same units";
    }
}
