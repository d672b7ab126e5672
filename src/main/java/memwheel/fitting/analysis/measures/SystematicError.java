package memwheel.fitting.analysis.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Normal;
import memwheel.files.CellText;
import memwheel.fitting.formula.Regressor;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.Feature;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A pattern in the errors that no plain model has, and that it would take for imprecision.
 *
 * <p>Each participant's sin e is regressed on a few functions of the trial, one at a time. The score Σ x sin e is set
 * against the root of its summed squares, which assumes no shape for the errors. Scores are summed over participants for
 * a pattern that they share, and their squares for patterns of their own. Swaps add a multiple of the mean sine of the
 * non-targets' offsets to sin e, so that is partialled out of x.
 *
 * @param radians the shift at its largest: of the shared pattern, or else the root mean square of people's own
 * @param shared whether the participants have it in common
 * @param p corrected for the number of functions, and for the two tests
 */
public record SystematicError(Pattern pattern, Feature feature, double radians, boolean shared, double p) {
    /** Strict, since every report makes these tests unasked. */
    private static final double ALPHA = 0.001;

    /** A shift below this share of the errors' SD adds under 1% to their variance. */
    private static final double LEAST_SHARE_OF_SD = 0.1;

    private static final int FEWEST_TRIALS = 30;
    private static final int HARMONICS = 4;

    /** Where the pull of the last trial is taken to be strongest, in radians. */
    private static final double PULL_WIDTH = 0.8;

    public enum Pattern {
        MEAN,
        BY_TARGET,
        BY_LAST_TARGET
    }

    /**
     * @param previous the last trial's target minus this one's; NaN if there was none
     * @param pull the mean sine of the non-targets' offsets from the target; 0 if they are not known
     */
    private record Report(double sine, double cosine, double target, double previous, double pull) {}

    /** @param information how much the score grows for each radian of the pattern */
    private record Score(double sum, double variance, double information) {}

    /** Those that the memory trials show. */
    public static List<SystematicError> in(List<ReportTrial> trials) {
        List<SystematicError> found = new ArrayList<>();
        for (Feature feature : Feature.values()) {
            List<ReportTrial> its = trials.stream()
                    .filter(trial -> trial.task() == Task.MEMORY
                            && trial.response(feature).isPresent())
                    .toList();
            List<List<Report>> people = Partition.of(its, Trial::id).values().stream()
                    .map(own -> reports(own, feature))
                    .toList();
            for (Pattern pattern : Pattern.values()) {
                List<ToDoubleFunction<Report>> functions = functions(pattern);
                functions.stream()
                        .flatMap(x -> test(
                                pattern,
                                feature,
                                people.stream()
                                        .flatMap(own -> score(own, x, pattern != Pattern.MEAN).stream())
                                        .toList(),
                                functions.size())
                                .stream())
                        .min(Comparator.comparingDouble(SystematicError::p)
                                .thenComparingDouble(one -> -Math.abs(one.radians)))
                        .filter(one -> one.p < ALPHA && Math.abs(one.radians) > LEAST_SHARE_OF_SD * spread(people))
                        .ifPresent(found::add);
            }
        }
        return found;
    }

    /** That of remembered values, roughly: the median error is little moved by a few guesses. */
    private static double spread(List<List<Report>> people) {
        return StatUtils.percentile(
                        people.stream()
                                .flatMap(List::stream)
                                .mapToDouble(report -> Math.acos(report.cosine))
                                .toArray(),
                        50)
                / 0.6745;
    }

    private static List<Report> reports(List<ReportTrial> trials, Feature feature) {
        return IntStream.range(0, trials.size())
                .mapToObj(i -> {
                    ReportTrial trial = trials.get(i);
                    double target = trial.items().target(feature);
                    double previous = i > 0 && follows(trial, trials.get(i - 1))
                            ? Angles.difference(trials.get(i - 1).items().target(feature), target)
                            : Double.NaN;
                    double pull = IntStream.range(1, trial.items().hasAll(feature) ? trial.setSize() : 1)
                            .mapToDouble(item -> Math.sin(trial.error(feature) - trial.deviation(feature, item)))
                            .average()
                            .orElse(0);
                    return new Report(
                            Math.sin(trial.error(feature)), Math.cos(trial.error(feature)), target, previous, pull);
                })
                .toList();
    }

    /** Several reports of one trial have the same number, and are no trials to each other. */
    private static boolean follows(Trial trial, Trial last) {
        double step = trial.value("trial").isEmpty()
                ? trial.row() - last.row()
                : CellText.number(trial.value("trial")) - CellText.number(last.value("trial"));
        return step == 1
                && Stream.of("session", "block")
                        .allMatch(column -> trial.value(column).equals(last.value(column)));
    }

    private static List<ToDoubleFunction<Report>> functions(Pattern pattern) {
        return switch (pattern) {
            case MEAN -> List.of(report -> 1);
            case BY_TARGET ->
                IntStream.rangeClosed(1, HARMONICS)
                        .boxed()
                        .flatMap(k -> Stream.<ToDoubleFunction<Report>>of(
                                report -> Math.sin(k * report.target), report -> Math.cos(k * report.target)))
                        .toList();
            case BY_LAST_TARGET -> List.of(report -> Regressor.Dog.at(report.previous / PULL_WIDTH));
        };
    }

    /** Empty if the trials are too few or too alike, or the person only guesses. */
    private static Optional<Score> score(List<Report> reports, ToDoubleFunction<Report> function, boolean centred) {
        double[] x = reports.stream().mapToDouble(function).toArray();
        Mean ofX = Mean.of(x);
        double meanX = centred ? ofX.value() : 0;
        double meanSine = centred ? Mean.of(reports, Report::sine).value() : 0;
        double meanPull = centred ? Mean.of(reports, Report::pull).value() : 0;
        double[] pull =
                reports.stream().mapToDouble(report -> report.pull - meanPull).toArray();
        double[] deviations = Arrays.stream(x)
                .map(value -> Double.isNaN(value) ? 0 : value - meanX)
                .toArray();
        double slope = MathArrays.linearCombination(deviations, pull)
                / Math.max(1e-9, MathArrays.linearCombination(pull, pull));
        double sum = 0;
        double variance = 0;
        double squares = 0;
        for (int i = 0; i < x.length; i++) {
            double deviation = deviations[i] - slope * pull[i];
            double term = deviation * (reports.get(i).sine - meanSine);
            sum += term;
            variance += term * term;
            squares += deviation * deviation;
        }
        double information = squares * Mean.of(reports, Report::cosine).value();
        return ofX.n() >= FEWEST_TRIALS && information > 1 && variance > 1e-12
                ? Optional.of(new Score(sum, variance, information))
                : Optional.empty();
    }

    private static Optional<SystematicError> test(Pattern pattern, Feature feature, List<Score> scores, int functions) {
        if (scores.isEmpty()) {
            return Optional.empty();
        }
        ToDoubleFunction<ToDoubleFunction<Score>> total =
                part -> scores.stream().mapToDouble(part).sum();
        double sum = total.applyAsDouble(Score::sum);
        int tests = functions * Math.min(2, scores.size());
        double together = tests * 2 * Normal.cdf(-Math.abs(sum) / Math.sqrt(total.applyAsDouble(Score::variance)));
        double apart = tests
                * Gamma.regularizedGammaQ(
                        scores.size() / 2.0, total.applyAsDouble(its -> its.sum * its.sum / its.variance) / 2);
        double shared = Math.atan(sum / total.applyAsDouble(Score::information));
        double own = Math.atan(Math.sqrt(Math.max(0, total.applyAsDouble(its -> its.sum * its.sum - its.variance))
                / total.applyAsDouble(its -> its.information * its.information)));
        return Optional.of(
                scores.size() == 1 || (together < ALPHA && Math.abs(shared) > own / 2)
                        ? new SystematicError(pattern, feature, shared, true, together)
                        : new SystematicError(pattern, feature, own, false, apart));
    }
}
