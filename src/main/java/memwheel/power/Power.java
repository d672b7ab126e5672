package memwheel.power;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.fitting.tables.ResultCsv;
import memwheel.running.journal.SessionKind;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;

/** How often the simulated studies of each size found each effect. */
public record Power(PowerPlan plan, List<Rate> rates) {
    /** A share of the simulated studies, with its 95% Wilson interval. */
    public record Share(double value, double lower, double upper) {
        static Share of(long count, int studies) {
            ConfidenceInterval interval = IntervalUtils.getWilsonScoreInterval(studies, (int) count, 0.95);
            return new Share(
                    (double) count / studies,
                    count == 0 ? 0 : interval.getLowerBound(),
                    count == studies ? 1 : interval.getUpperBound());
        }
    }

    /**
     * An effect in the reports of one feature.
     *
     * @param condition any levels that the fits were split by, in words
     */
    public record Target(EffectName effect, String feature, String condition) {}

    /**
     * How one design fares.
     *
     * @param hours of testing, for all the participants
     * @param troubled the share of studies in which someone had no estimate, no test could be made, or the sampler warned
     */
    public record Rate(
            Target target,
            int participants,
            int trials,
            double hours,
            Share power,
            Share falsePositives,
            double troubled) {}

    /** An effect that a study could not test counts as not found. */
    public static Power of(PowerPlan plan, List<SimulatedStudy> studies) {
        List<Target> targets = studies.stream()
                .flatMap(study -> study.detections().stream())
                .map(Detection::target)
                .distinct()
                .sorted(Comparator.comparing((Target target) -> target.effect.toString(), Wording.NATURAL_ORDER)
                        .thenComparing(Target::feature)
                        .thenComparing(Target::condition))
                .toList();
        if (targets.isEmpty()) {
            throw new InputException(
                    "--trials", "no simulated study had the trials for a test of these effects", "give more");
        }
        List<Rate> rates = new ArrayList<>();
        for (Target target : targets) {
            for (PowerPlan.Length length : plan.lengths()) {
                plan.participants()
                        .forEach(participants -> rates.add(rate(plan, studies, length, target, participants)));
            }
        }
        return new Power(plan, List.copyOf(rates));
    }

    private static Rate rate(
            PowerPlan plan, List<SimulatedStudy> studies, PowerPlan.Length length, Target target, int participants) {
        BiFunction<Boolean, Predicate<Detection>, Long> count = (real, counts) -> studies.stream()
                .filter(study -> study.real() == real && study.trials() == length.trials())
                .flatMap(study -> study.detections().stream())
                .filter(one ->
                        one.participants() == participants && one.target().equals(target))
                .filter(counts)
                .count();
        return new Rate(
                target,
                participants,
                length.trials(),
                participants * length.hours(),
                Share.of(count.apply(true, Detection::found), plan.repeats()),
                Share.of(count.apply(false, Detection::found), plan.repeats()),
                1 - (double) count.apply(true, one -> !one.troubled()) / plan.repeats());
    }

    public List<Target> targets() {
        return rates.stream().map(Rate::target).distinct().toList();
    }

    public List<Rate> rates(Target target) {
        return rates.stream().filter(rate -> rate.target.equals(target)).toList();
    }

    /** Of the designs that were tried and reach this power, the one that takes the fewest hours. */
    public Optional<Rate> cheapest(Target target, double power) {
        return rates(target).stream()
                .filter(rate -> rate.power.value >= power)
                .min(Comparator.comparingDouble(Rate::hours));
    }

    public void writeCsv(Path file) throws IOException {
        new ResultCsv<>(rates)
                .column("participants", Rate::participants)
                .column("trials", Rate::trials)
                .column("feature", rate -> rate.target.feature)
                .column("parameter", rate -> rate.target.effect.parameter())
                .column("term", rate -> rate.target.effect.term())
                .column("power", rate -> rate.power.value)
                .column("lower", rate -> rate.power.lower)
                .column("upper", rate -> rate.power.upper)
                .column("false_positive", rate -> rate.falsePositives.value)
                .column("false_positive_lower", rate -> rate.falsePositives.lower)
                .column("false_positive_upper", rate -> rate.falsePositives.upper)
                .column("hours", Rate::hours)
                .column("troubled", Rate::troubled)
                .column("condition", rate -> rate.target.condition)
                .column("session_kind", rate -> SessionKind.SIMULATED)
                .write(file);
    }
}
