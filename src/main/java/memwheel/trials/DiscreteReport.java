package memwheel.trials;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a trial of {@link Task#DISCRETE} offered, and what was picked.
 *
 * @param options how many values the menu had
 * @param values those of the items that were on the menu, the target's first. Items can share one
 * @param choice empty if the time ran out
 */
public record DiscreteReport(int options, List<String> values, String choice) {
    public static final String OPTIONS = "options";
    public static final String ITEM_VALUES = "item_values";
    public static final String CHOICE_ITEM = "choice_item";
    /** The column that names the reported feature, which need not be circular. */
    public static final String REPORTED = "reported";

    public static final String SEPARATOR = "|";
    private static final Pattern BETWEEN = Pattern.compile(Pattern.quote(SEPARATOR));
    private static final Pattern COUNT = Pattern.compile("[1-9]\\d{0,5}");

    /** What a picked value can be. One that the target shares with another item is the target's. */
    public enum Outcome {
        TARGET,
        NON_TARGET,
        NOT_SHOWN
    }

    /** Empty for another task, and where the labels do not describe a menu. */
    public static Optional<DiscreteReport> of(Trial trial) {
        if (trial.task() != Task.DISCRETE
                || trial.value(ITEM_VALUES).isEmpty()
                || !COUNT.matcher(trial.value(OPTIONS)).matches()) {
            return Optional.empty();
        }
        return Optional.of(new DiscreteReport(
                        Integer.parseInt(trial.value(OPTIONS)),
                        List.of(BETWEEN.split(trial.value(ITEM_VALUES), -1)),
                        trial.value("choice")))
                .filter(report -> report.count(Outcome.NOT_SHOWN) >= 0);
    }

    public boolean is(Outcome outcome) {
        int item = values.indexOf(choice);
        return !choice.isEmpty()
                && outcome == (item == 0 ? Outcome.TARGET : item > 0 ? Outcome.NON_TARGET : Outcome.NOT_SHOWN);
    }

    /** How many of the options have this outcome. */
    public int count(Outcome outcome) {
        int shown = Set.copyOf(values).size();
        return switch (outcome) {
            case TARGET -> 1;
            case NON_TARGET -> shown - 1;
            case NOT_SHOWN -> options - shown;
        };
    }

    /** The chance that a guess has this outcome. */
    public double chance(Outcome outcome) {
        return (double) count(outcome) / options;
    }

    /** Only a value that was not shown is surely a guess, and only another item's can be a swap. */
    public boolean tellsSwapsFromGuesses() {
        return count(Outcome.NON_TARGET) > 0 && count(Outcome.NOT_SHOWN) > 0;
    }

    /** One of the options. Those that were not shown have no names here, so they get some. */
    public String option(int index) {
        List<String> shown = values.stream().distinct().toList();
        return index < shown.size() ? shown.get(index) : SEPARATOR + index;
    }
}
