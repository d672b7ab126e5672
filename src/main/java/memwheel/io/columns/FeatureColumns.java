package memwheel.io.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.InputException;
import memwheel.io.table.AngleUnit;
import memwheel.io.table.ColumnNames;
import memwheel.io.table.ColumnRole;
import memwheel.io.table.ColumnRole.Kind;
import memwheel.io.table.ReadingLog;
import memwheel.trials.Feature;

/** The response, target and non-targets of one feature, brought to radians. */
final class FeatureColumns {
    private final Feature feature;

    /** The response, or the error where {@link #isError}. */
    private final Optional<NumberColumn> answer;

    private final boolean isError;
    private final Optional<NumberColumn> target;
    private final List<NumberColumn> nonTargets = new ArrayList<>();

    /** Whether the non-targets are given as deviations from the target. */
    private final boolean relative;

    /** @param setSizes by row: the set size, {@link Integer#MAX_VALUE} if it is not given, and 0 for a row to pass over */
    FeatureColumns(Feature feature, Optional<NumberColumn> answer, int[] setSizes, MappedTable mapped) {
        this.feature = feature;
        this.answer = answer;
        ColumnLayout layout = mapped.layout();
        isError = layout.has(Kind.ERROR, feature);
        target = mapped.numbers(ColumnRole.of(Kind.ITEM, feature), row -> setSizes[row] > 0);
        List<ColumnRole> roles = layout.nonTargets(feature);
        for (ColumnRole role : roles) {
            int slot = nonTargets.size() + 1;
            nonTargets.add(mapped.numbers(role, row -> slot < setSizes[row]).orElseThrow());
        }
        relative = target.isEmpty() || roles.stream().anyMatch(role -> role.kind() == Kind.OFFSET);
        convert(mapped);
    }

    Feature feature() {
        return feature;
    }

    int slots() {
        return nonTargets.size();
    }

    boolean hasTarget(int row) {
        return target.isEmpty() || target.get().has(row);
    }

    boolean hasNonTarget(int row, int slot) {
        return slot < nonTargets.size() && nonTargets.get(slot).has(row);
    }

    boolean isAnswered(int row) {
        return answer.isPresent() && answer.get().has(row);
    }

    double target(int row) {
        return target.isPresent() ? target.get().at(row) : 0;
    }

    double nonTarget(int row, int slot) {
        return nonTargets.get(slot).at(row) + (relative ? target(row) : 0);
    }

    double response(int row) {
        return answer.orElseThrow().at(row) + (isError ? target(row) : 0);
    }

    private void convert(MappedTable mapped) {
        List<NumberColumn> all = Stream.of(answer.stream(), target.stream(), nonTargets.stream())
                .flatMap(Function.identity())
                .filter(series -> series.filled().findAny().isPresent())
                .toList();
        if (all.isEmpty()) {
            return;
        }
        Optional<AngleUnit> given = mapped.options().unitOf(feature).filter(unit -> !unit.equals(AngleUnit.LEVELS));
        String where = mapped.table().source() + ", " + all.get(0).column().header();
        if (!relative && !isError) {
            checkAbsenceCode(
                    new UnitInference(NumberColumn.pooled(all), feature, where), given.isPresent(), where, mapped);
        }
        AngleUnit unit = given.orElseGet(() -> infer(where, mapped.log()));
        mapped.noteUnit(feature, unit, given.isPresent());
        if (given.isEmpty() && feature == Feature.ORIENTATION && unit.equals(AngleUnit.DEGREES)) {
            mapped.log()
                    .warn("orientation spans 360°, so it was taken as a direction or as already doubled; "
                            + "for bars, give --units orientation=degrees180");
        }
        if (isError && answer.isPresent()) {
            checkErrors(answer.get(), unit, mapped.log());
        }
        all.forEach(series -> series.convert(mapped.table(), unit));
        checkCoverage(unit, mapped.log());
        if (isError && !nonTargets.isEmpty()) {
            mapped.log()
                    .note(
                            relative
                                    ? "non-targets are relative to the target"
                                    : "non-targets are on the scale of the target column, not relative to it");
        }
    }

    private AngleUnit infer(String where, ReadingLog log) {
        double[] targets = NumberColumn.pooled(target.stream().toList());
        boolean spread = Arrays.stream(targets).anyMatch(value -> value != 0);
        if (answer.isPresent() && !spread) {
            List<NumberColumn> deviations =
                    Stream.concat(answer.stream(), nonTargets.stream()).toList();
            UnitInference errors = new UnitInference(NumberColumn.pooled(deviations), feature, where);
            // This is how export writes errors, so it must read back.
            if (!isError && errors.areRadiansOrDegrees()) {
                log.warn("every target is 0 and the responses were taken as radians; if they are not, give --units");
                return AngleUnit.RADIANS;
            }
            // bmm's name for its errors says what they are.
            return ColumnNames.squash(answer.get().column().header()).endsWith("rad")
                    ? AngleUnit.RADIANS
                    : errors.ofErrors();
        }
        Stream<NumberColumn> others = answer.isPresent() ? answer.filter(a -> !isError).stream() : nonTargets.stream();
        List<NumberColumn> positions = Stream.concat(target.stream(), others).toList();
        return new UnitInference(NumberColumn.pooled(positions), feature, where).ofPositions();
    }

    private static void checkAbsenceCode(UnitInference values, boolean unitGiven, String where, MappedTable mapped) {
        values.absenceCode().ifPresent(code -> {
            String what = CellText.of(code) + " is the only negative value, and looks like a code for no value";
            String cure = "if it is one, give --missing " + CellText.of(code);
            if (!unitGiven) {
                throw new InputException(where, what, cure + ", and otherwise give --units");
            }
            mapped.log().warn(what + "; " + cure);
        });
    }

    /** Errors reach the ends of their range only by guesses, so a wrong unit shows where they stop. */
    private static void checkErrors(NumberColumn errors, AngleUnit unit, ReadingLog log) {
        double[] values = NumberColumn.pooled(List.of(errors));
        if (values.length < 20) {
            return;
        }
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double largest = Math.max(range.getMax(), -range.getMin());
        String name = errors.column().header();
        if (range.getMin() >= 0 && largest > 0 && largest <= 0.501 * unit.circle()) {
            log.warn("no value of " + name + " is negative; if these are absolute errors, "
                    + "swaps and the fitted histograms will be wrong, so give signed errors, or responses and targets");
        }
        boolean stopsAbruptly = Arrays.stream(values)
                        .filter(value -> Math.abs(value) > 0.9 * largest)
                        .count()
                >= 5;
        if (stopsAbruptly && Math.abs(largest / unit.circle() - 0.25) < 0.005) {
            log.warn("the values of " + name + " cover only half the circle when read as " + unit.name()
                    + "; for orientations give --units " + unit.halved());
        } else if (stopsAbruptly && Math.abs(largest - Math.PI) < 0.05 && unit.circle() > 4 * Math.PI) {
            log.warn("the values of " + name + " stop at π, as radians do, but were read as " + unit.name()
                    + "; check --units");
        }
    }

    private void checkCoverage(AngleUnit unit, ReadingLog log) {
        String name = feature == Feature.UNNAMED ? "" : feature.label() + " ";
        if (relative && target.isEmpty()) {
            OptionalDouble offsets = answer.isPresent() ? CircleCoverage.partial(nonTargets) : OptionalDouble.empty();
            if (offsets.isPresent() && offsets.getAsDouble() < 0.55) {
                log.warn(onAnotherScale(name + "non-targets", offsets.getAsDouble()));
            }
            return;
        }
        OptionalDouble targets = CircleCoverage.partial(target.stream().toList());
        if (targets.isPresent()) {
            double share = targets.getAsDouble();
            String flag = "--units " + (name.isEmpty() ? "" : feature.label() + "=");

            log.warn("the " + name + "targets cover only " + CircleCoverage.inWords(share)
                    + (share < 0.1 ? ", so they cannot be " + unit.name() : " when read as " + unit.name())
                    + (Math.abs(share - 0.5) < 0.02
                            ? "; for orientations give " + flag + unit.halved()
                            : "; check " + flag + "UNIT"));
            return;
        }
        if (!relative) {
            CircleCoverage.partial(nonTargets)
                    .ifPresent(share -> log.warn(onAnotherScale(name + "non-targets", share)));
        }
        if (!isError) {
            CircleCoverage.partial(answer.stream().toList())
                    .ifPresent(share -> log.warn(onAnotherScale(name + "responses", share)));
        }
    }

    private static String onAnotherScale(String what, double share) {
        return "the " + what + " cover only " + CircleCoverage.inWords(share)
                + ", so they seem to be on another scale than "
                + "the targets; fits that use them will be wrong until the file has them in the same units";
    }
}
