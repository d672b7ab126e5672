package memwheel.running.experiment;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.running.grammar.Unit;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/** What is checked about a session. Each gives a number, and a larger one is worse. */
public enum QualityCheck {
    /** The share of the answers, guesses apart, that are of a wrong item or the opposite of what was asked. */
    CUE(0.5, 0.7),
    /** The share of answers that came too soon to have been thought about. */
    HASTY(0.1, 0.25),
    /** The p of the test against guessing. */
    CHANCE(0.001, 0.05),
    /** The share of the performance above chance that was lost from the first trial to the last. */
    DECLINE(0.33, 0.8),
    /** The share of attempts that were aborted for a look away, a blink, lost gaze or slowness. */
    ABORTS(0.25, 0.5),
    /** The share of gaze samples without an eye. */
    TRACKING_LOSS(0.2, 0.5),
    /** How far gaze sat from the fixation point where that was worst, in degrees of visual angle. */
    DRIFT(1, 2),
    /** The share of trials that dropped a frame in a timed phase. */
    DROPPED_FRAMES(0.05, 0.33),
    /** The minutes of the longest sitting. */
    DURATION(120, 240),
    /** The share of the planned trials that were not run. */
    MISSING_TRIALS(0, 0.5);

    private final double usualWarn;
    private final double usualFail;

    QualityCheck(double usualWarn, double usualFail) {
        this.usualWarn = usualWarn;
        this.usualFail = usualFail;
    }

    /** The names in files and flags. */
    public static List<String> labels() {
        return Stream.of(values()).map(QualityCheck::label).toList();
    }

    public static QualityCheck named(YamlNode name) {
        return valueOf(name.oneOf(labels()).toUpperCase(Locale.ROOT));
    }

    public String label() {
        return Wording.label(this);
    }

    QualityLimits.Limit usualLimit() {
        return new QualityLimits.Limit(usualWarn, usualFail);
    }

    /** Reads a limit in this check's unit. */
    double read(YamlNode limit) {
        if (limit.is("off")) {
            return Double.POSITIVE_INFINITY;
        }
        return switch (this) {
            case DRIFT -> Quantity.measure(limit, 0, 80, Unit.DVA);
            case DURATION -> Quantity.measure(limit, 0, 1440, Unit.MINUTES);
            default -> Quantity.share(limit);
        };
    }

    /** A value or a limit with its unit, as an experiment file would give it. */
    public String text(double value) {
        return switch (this) {
            case CHANCE -> Decimals.significant(value, 2);
            case DRIFT -> Decimals.rounded(value, 2) + " dva";
            case DURATION -> Decimals.rounded(value, value < 10 ? 1 : 0) + " min";
            default -> Decimals.rounded(100 * value, value < 0.1 ? 1 : 0) + "%";
        };
    }
}
