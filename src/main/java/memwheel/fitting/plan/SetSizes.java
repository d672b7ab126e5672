package memwheel.fitting.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import memwheel.fitting.model.Model;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Whether a design's set sizes are too thinly spread to be fitted apart, as those of an n-back or a staircase are. */
final class SetSizes {

    private static final String COLUMN = "set_size";

    /** So few set sizes are conditions, however their trials are shared out. */
    private static final int ALWAYS_CONDITIONS = 3;

    /** With equal numbers of trials, so many are conditions in a table of unknown design. */
    private static final int MOST_IN_A_TABLE = 8;

    /** The same in an experiment whose conditions are known, and have none named set_size. */
    private static final int MOST_UNDECLARED = 4;

    /** The p below which the numbers of trials are unequal by design. */
    private static final double UNEQUAL = 0.001;

    private SetSizes() {}

    /** Set sizes that are conditions stay apart however short the session, and so do any that the user asked about. */
    static boolean areTooThin(TablePart part, List<CandidateModel> candidates) {
        FitRequest request = part.request();
        List<Model> split = candidates.stream()
                .filter(CandidateModel::oneSetSize)
                .map(CandidateModel::model)
                .toList();
        if (split.isEmpty()
                || request.ignores(COLUMN)
                || part.grouping().by().contains(COLUMN)
                || request.formulas().levels().declared().containsKey(COLUMN)
                || request.contrasts().stream()
                        .anyMatch(one -> one.factor().equalsIgnoreCase(COLUMN)
                                || one.given().contains(COLUMN))
                || request.formulas().columns(part.table()).contains(COLUMN)) {
            return false;
        }
        Function<Trial, Labels> cell = part.cells(part.table());
        List<long[]> counts = Partition.of(
                        part.table()
                                .where(trial -> split.stream().anyMatch(model -> TrialSplitter.concerns(model, trial)))
                                .trials(),
                        trial -> List.of(trial.id(), cell.apply(trial), trial.features()))
                .values()
                .stream()
                .map(own -> Partition.of(own, trial -> trial.value(COLUMN)).values().stream()
                        .mapToLong(List::size)
                        .toArray())
                .toList();
        int most = counts.stream().mapToInt(own -> own.length).max().orElse(0);
        long cells = counts.stream().mapToLong(own -> own.length).sum();
        long thin = counts.stream()
                .flatMapToLong(Arrays::stream)
                .filter(count -> count < FitJob.FEW_TRIALS)
                .count();
        boolean known = !request.experiments().isEmpty()
                && !request.formulas().levels().declared().isEmpty();
        return most > ALWAYS_CONDITIONS
                && 4 * thin >= cells
                && (most > (known ? MOST_UNDECLARED : MOST_IN_A_TABLE) || areUnequal(counts));
    }

    /** Pearson's χ² test of equal shares, summed over the fits. */
    private static boolean areUnequal(List<long[]> counts) {
        double chiSquared = 0;
        int df = 0;
        for (long[] own : counts) {
            double expected = Arrays.stream(own).average().orElseThrow();
            chiSquared += Arrays.stream(own)
                    .mapToDouble(count -> Math.pow(count - expected, 2) / expected)
                    .sum();
            df += own.length - 1;
        }
        return RegularizedGamma.Q.value(df / 2.0, chiSquared / 2) < UNEQUAL;
    }
}
