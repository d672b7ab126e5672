package memwheel.fitting.analysis.group;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import memwheel.circular.Seeds;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.fit.FitRequest;
import memwheel.fitting.fit.Progress;
import memwheel.fitting.fit.StudyFitter;
import memwheel.fitting.fit.StudyResult;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Bootstrap reliability (Tomić and Bays 2024): every participant's trials are resampled and analysed again, and a
 * variable's reliability is the mean correlation, without outliers, between its values in two resamples.
 */
public final class Reliability {
    private final List<List<Variable>> resamples = new ArrayList<>();

    /** @param request what to fit to each resample */
    public Reliability(
            TrialTable table, Function<Trial, Labels> groups, FitRequest request, int count, Progress progress) {
        List<String> columns = List.of("id", FactorLevels.TASK, FactorLevels.SET_SIZE, FactorLevels.FEATURE, "cue");
        Map<List<?>, List<Trial>> strata = Partition.of(
                table.trials(),
                trial -> List.of(
                        groups.apply(trial), columns.stream().map(trial::value).toList()));
        for (int i = 0; i < count; i++) {
            progress.update("Reliability", i, count);
            TrialTable resampled = resample(strata.values(), Seeds.stream(request.seed(), "reliability", i));
            StudyResult study = StudyFitter.fit(resampled, request);
            resamples.add(Variable.of(Cell.of(resampled, groups, study.order()), study));
        }
        progress.update("Reliability", count, count);
    }

    /** A column of the table, such as age, is taken to be exact. NaN for what fewer than two resamples have. */
    public double of(Variable variable) {
        if (variable.isColumn()) {
            return 1;
        }
        List<Variable> versions = resamples.stream()
                .flatMap(List::stream)
                .filter(other ->
                        other.name().equals(variable.name()) && other.levels().equals(variable.levels()))
                .toList();
        DoubleStream.Builder correlations = DoubleStream.builder();
        for (int i = 0; i < versions.size(); i++) {
            for (int j = 0; j < i; j++) {
                correlations.add(Correlation.scatter(List.of(versions.get(i), versions.get(j)))
                        .withoutOutliers()
                        .correlation());
            }
        }
        return Mean.of(correlations.build().toArray()).value();
    }

    private static TrialTable resample(Collection<List<Trial>> strata, UniformRandomProvider rng) {
        List<Trial> drawn = new ArrayList<>();
        for (List<Trial> stratum : strata) {
            // The perceptual SD is a constant of the other models, and stays as it is.
            boolean held = stratum.get(0).task() == Task.PERCEPTION;
            for (int i = 0; i < stratum.size(); i++) {
                drawn.add(stratum.get(held ? i : rng.nextInt(stratum.size())));
            }
        }
        return new TrialTable(drawn);
    }
}
