package memwheel.io.checks;

import java.util.List;
import java.util.function.ToDoubleFunction;
import memwheel.circular.Angles;
import memwheel.io.table.AngleUnit;
import memwheel.io.table.NonTargetCoding;
import memwheel.trials.Feature;

/** Reports of one feature, with their non-targets still as the file has them, so that other codings can be tried. */
public record ReportSample(Coding coding, List<Report> reports) {
    /**
     * How the reports were read.
     *
     * @param fromErrors whether the file has errors in place of responses
     * @param flipped whether the sign of those errors or responses was changed
     * @param unsignedNonTargets whether the non-targets, of no stated coding, run from 0 upwards beside errors of both signs
     */
    public record Coding(
            Feature feature,
            AngleUnit unit,
            NonTargetCoding nonTargets,
            boolean fromErrors,
            boolean hasTargets,
            boolean flipped,
            boolean unsignedNonTargets) {
        /** The feature's name and a space, for a message; empty if it has none. */
        String adjective() {
            return feature == Feature.UNNAMED ? "" : feature.label() + " ";
        }
    }

    /**
     * Angles are in radians.
     *
     * @param coded the number in each non-target column; NaN where it has none
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    public record Report(double response, double target, double[] coded) {
        double error() {
            return Angles.difference(response, target);
        }
    }

    double[] each(ToDoubleFunction<Report> value) {
        return reports.stream().mapToDouble(value).toArray();
    }
}
