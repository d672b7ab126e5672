package memwheel.io.checks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import memwheel.files.CellText;
import memwheel.io.checks.ReportSample.Report;
import memwheel.io.table.NonTargetCoding;
import memwheel.trials.Feature;

/**
 * Asks whether the responses follow something else far better than they follow the targets. Responses that follow
 * nothing are guesses, and say nothing against the reading.
 */
public final class ResponseCheck {
    private static final double FAR_BETTER = 2;
    private static final int LEAST_TO_COMPARE = 300;
    private static final double MOST_BIAS = Math.toRadians(10);

    /** A column that agrees with the responses this well is a copy of them. */
    private static final double COPY = 0.995;

    private final ReportSample sample;
    private final ReportSample.Coding coding;
    private final double[] responses;
    private final double[] targets;
    private final Agreement asRead;
    private final String subject;

    private ResponseCheck(ReportSample sample) {
        this.sample = sample;
        coding = sample.coding();
        responses = sample.each(Report::response);
        targets = sample.each(Report::target);
        asRead = agreement(1, 1);
        subject = "the " + coding.adjective() + "responses ";
    }

    /**
     * A warning that names the better reading, if there is one.
     *
     * @param carried by header, the numbers that each column with no role has for these reports
     */
    public static Optional<String> doubt(ReportSample sample, Supplier<Map<String, double[]>> carried) {
        ResponseCheck check = new ResponseCheck(sample);
        return check.anotherItem(carried)
                .or(check::rotated)
                .or(check::mirrored)
                .or(check::halfCircle)
                .or(check::areErrors)
                .or(() -> check.anotherColumn(carried));
    }

    private boolean targetsVary() {
        return Arrays.stream(targets).anyMatch(target -> target != targets[0]);
    }

    /** Of multiples of the responses with multiples of the targets. */
    private Agreement agreement(int ofResponses, int ofTargets) {
        return targetsVary()
                ? Agreement.of(
                        sample.each(report -> ofResponses * report.response()),
                        sample.each(report -> ofTargets * report.target()))
                : Agreement.withZero(
                        sample.each(report -> ofResponses * report.response() - ofTargets * report.target()));
    }

    private boolean isFarBetter(double agreement) {
        return agreement > asRead.threshold() && agreement > FAR_BETTER * asRead.cosine();
    }

    private Optional<String> rotated() {
        long degrees = Math.round(Math.toDegrees(Math.atan2(asRead.sine(), asRead.cosine())));
        return when(
                isFarBetter(asRead.length()),
                subject + "cluster " + Math.abs(degrees) + "° round the circle from the targets, and not on them; "
                        + (coding.fromErrors()
                                ? "an error of 0 must mean a perfect response"
                                : "the two must be counted from the same zero")
                        + ", so check --units, and correct the file if that is right");
    }

    private Optional<String> mirrored() {
        Agreement mirror = agreement(-1, 1);
        String cure = coding.flipped() ? "leave out --flip-response" : "give --flip-response";
        return when(
                !coding.fromErrors() && targetsVary() && isFarBetter(mirror.length()),
                subject + "run round the circle in the opposite direction to the targets; " + cure);
    }

    private Optional<String> halfCircle() {
        String flag = "--units "
                + (coding.feature() == Feature.UNNAMED ? "" : coding.feature().label() + "=");
        return when(
                isFarBetter(agreement(2, 2).cosine()),
                subject
                        + "fall opposite the targets about as often as on them, as the two ends of a bar do; for orientations give "
                        + flag + coding.unit().halved());
    }

    /** Someone who guesses may have a favourite value, but errors centre on 0 itself. */
    private Optional<String> areErrors() {
        Agreement alone = Agreement.withZero(responses);
        return when(
                !coding.fromErrors()
                        && targetsVary()
                        && asRead.length() < asRead.threshold()
                        && alone.cosine() > 2 * asRead.threshold()
                        && Math.abs(Math.atan2(alone.sine(), alone.cosine())) < MOST_BIAS
                        && !Agreement.withZero(targets).isClear(),
                subject
                        + "have nothing to do with the targets, and cluster on 0 as errors do; if they are errors, read them with --column "
                        + coding.feature().column("error") + "=SOURCE");
    }

    private Optional<String> anotherColumn(Supplier<Map<String, double[]>> carried) {
        if (coding.fromErrors() || asRead.cosine() > asRead.threshold() / 2) {
            return Optional.empty();
        }
        return best(
                        carried.get(),
                        values -> Arrays.stream(values)
                                .map(coding.unit()::radians)
                                .toArray())
                .map(header -> subject + "have nothing to do with the targets, but follow the column "
                        + CellText.quoted(header) + "; if that is the target, give --column "
                        + coding.feature().column("target") + "=" + header);
    }

    /** If the items are in the order of the display, the first is the target no more often than any other. */
    private Optional<String> anotherItem(Supplier<Map<String, double[]>> carried) {
        int slots = sample.reports().stream()
                .mapToInt(report -> report.coded().length)
                .max()
                .orElse(0);
        if (slots == 0 || coding.fromErrors() || coding.nonTargets() != NonTargetCoding.ABSOLUTE) {
            return Optional.empty();
        }
        Agreement others = withNonTargets(Report::response);
        // Trials of one item are left out, since their first item is the target in any order.
        double first = Agreement.of(
                        responses,
                        sample.each(report ->
                                Arrays.stream(report.coded()).allMatch(Double::isNaN) ? Double.NaN : report.target()))
                .cosine();
        if (first - others.cosine() > asRead.threshold()) {
            return Optional.empty();
        }
        // Where the items resemble the target, a response to it follows them too.
        boolean alike = responses.length >= LEAST_TO_COMPARE
                && others.isClear()
                && first < 1.2 * others.cosine()
                && !withNonTargets(Report::target).isClear();
        String what = subject + "have no more to do with the targets than with the other items";
        String cure = " --column " + coding.feature().column("items") + "=SOURCE --column target_index=";
        return best(carried.get(), this::itemsAt)
                .map(header -> what + ", but follow the item that the column " + CellText.quoted(header)
                        + " points to; read the items with" + cure + header)
                .or(() -> when(alike, what + "; if the first item is not always the target, give" + cure + "SOURCE"));
    }

    private Agreement withNonTargets(ToDoubleFunction<Report> angle) {
        return Agreement.of(
                sample.reports().stream()
                        .flatMapToDouble(
                                report -> Arrays.stream(report.coded()).map(slot -> angle.applyAsDouble(report)))
                        .toArray(),
                sample.reports().stream()
                        .flatMapToDouble(report -> Arrays.stream(report.coded()))
                        .toArray());
    }

    private double[] itemsAt(double[] places) {
        return IntStream.range(0, places.length)
                .mapToDouble(i -> {
                    Report report = sample.reports().get(i);
                    boolean isPlace = places[i] >= 1 && places[i] <= report.coded().length + 1;
                    return !isPlace
                            ? Double.NaN
                            : places[i] < 2 ? report.target() : report.coded()[(int) places[i] - 2];
                })
                .toArray();
    }

    /** The column whose angles the responses follow best, if that is clearly better than they follow the targets. */
    private Optional<String> best(Map<String, double[]> columns, UnaryOperator<double[]> angles) {
        return columns.entrySet().stream()
                .map(column -> Map.entry(column.getKey(), Agreement.of(responses, angles.apply(column.getValue()))))
                .filter(rival -> 2 * rival.getValue().pairs() > responses.length)
                .filter(rival -> rival.getValue().cosine() - Math.max(0, asRead.cosine())
                        > rival.getValue().threshold())
                .filter(rival -> Agreement.withZero(
                                        differences(angles.apply(Objects.requireNonNull(columns.get(rival.getKey())))))
                                .cosine()
                        < COPY)
                .max(Comparator.comparingDouble(rival -> rival.getValue().cosine()))
                .map(Map.Entry::getKey);
    }

    private double[] differences(double[] angles) {
        return IntStream.range(0, angles.length)
                .mapToDouble(i -> responses[i] - angles[i])
                .toArray();
    }

    private static Optional<String> when(boolean found, String doubt) {
        return found ? Optional.of(doubt) : Optional.empty();
    }
}
