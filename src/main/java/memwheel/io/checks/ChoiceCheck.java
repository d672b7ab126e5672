package memwheel.io.checks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import memwheel.files.CellText;
import memwheel.io.table.ReadingDoubt;
import memwheel.io.table.ReadingOption;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.DiscreteReport;
import memwheel.trials.DiscreteReport.Outcome;
import memwheel.trials.Task;

/** Asks whether same-or-different and two-alternative choices beat chance, or fall so far below it that their coding must be wrong. */
public final class ChoiceCheck {
    /** In standard errors. */
    private static final double CLEAR = 4.5;

    private ChoiceCheck() {}

    /** One person among many may have mixed up the keys, so it takes a fifth of them to stop the reading. */
    public static Optional<ReadingDoubt> doubt(List<ChoiceTrial> trials) {
        List<DiscreteReport> reports = trials.stream()
                .flatMap(trial -> DiscreteReport.of(trial).stream())
                .toList();
        if (reports.stream()
                                .mapToDouble(report -> 1 - report.chance(Outcome.NOT_SHOWN))
                                .sum()
                        > CLEAR * CLEAR
                && reports.stream().noneMatch(report -> report.values().contains(report.choice()))) {
            return Optional.of(ReadingDoubt.stop(
                    "no response is the value of any item",
                    "give the responses and the items one coding with --recode"));
        }
        Map<String, List<ChoiceTrial>> people = trials.stream()
                .collect(Collectors.groupingBy(ChoiceTrial::id, LinkedHashMap::new, Collectors.toList()));
        List<String> below = people.entrySet().stream()
                .filter(person -> aboveChance(person.getValue()) < -CLEAR)
                .map(Map.Entry::getKey)
                .toList();
        if (aboveChance(trials) < -CLEAR) {
            return Optional.of(ReadingDoubt.stop(
                            "the choices are wrong far more often than guesses would be",
                            "if a code stands for the opposite, give or correct --recode for choice, change or correct")
                    .unless(ReadingOption.RECODE));
        }
        return below.isEmpty()
                ? Optional.empty()
                : Optional.of(ReadingDoubt.stop(
                                "the choices of " + CellText.listed(below)
                                        + " are wrong far more often than guesses would be",
                                "if their keys were the other way round, name the right key with --column correct_choice=SOURCE, or read --column correct=SOURCE with --column choice=")
                        .stopsIf(below.size() > 1 && 5 * below.size() >= people.size()));
    }

    public static boolean beatChance(List<ChoiceTrial> trials) {
        return aboveChance(trials) > CLEAR;
    }

    /**
     * The z of hits against false alarms, which no bias moves, or of the share correct against a half. It is 0 where there is
     * nothing to compare.
     */
    private static double aboveChance(List<ChoiceTrial> trials) {
        int[] changed = new int[2];
        int[] saidDifferent = new int[2];
        int pairs = 0;
        int right = 0;
        for (ChoiceTrial trial : trials) {
            if (trial.changed().isPresent()) {
                int kind = trial.changed().get() ? 1 : 0;
                changed[kind]++;
                saidDifferent[kind] += trial.choseFirst() ? 0 : 1;
            } else if (trial.task() == Task.TWO_ALTERNATIVES && !trial.choice().isEmpty()) {
                pairs++;
                right += trial.choseFirst() ? 1 : 0;
            }
        }
        double share = (saidDifferent[0] + saidDifferent[1]) / (double) (changed[0] + changed[1]);
        double z = pairs > changed[0] + changed[1]
                ? (2 * right - pairs) / Math.sqrt(pairs)
                : (saidDifferent[1] / (double) changed[1] - saidDifferent[0] / (double) changed[0])
                        / Math.sqrt(share * (1 - share) * (1.0 / changed[0] + 1.0 / changed[1]));
        return Double.isNaN(z) ? 0 : z;
    }
}
