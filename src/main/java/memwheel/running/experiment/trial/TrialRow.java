package memwheel.running.experiment.trial;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.DiscreteReport;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.Trial;

/**
 * What one row of the trial table holds of a trial's items and answers. Angles are radians, orientation doubled.
 *
 * @param items each circular feature's values, with the item in question first
 * @param reports in the order in which they were given
 * @param columns the rest, as text
 * @param turns the turns of the trial's loops that were about this row
 */
public record TrialRow(
        int setSize,
        Map<Feature, List<Double>> items,
        List<Report> reports,
        Optional<Choice> choice,
        Map<String, String> columns,
        List<Integer> turns) {

    public record Report(Feature feature, double value, Optional<Double> rtSeconds) {}

    /** An option or an item that was chosen; its name is empty if the time ran out. */
    public record Choice(
            String name,
            Optional<Boolean> correct,
            Optional<Double> rtSeconds,
            Optional<ChoiceTrial.Comparison> comparison) {}

    public static Map<Feature, List<Double>> valuesOf(Items items) {
        Map<Feature, List<Double>> values = new EnumMap<>(Feature.class);
        items.features()
                .forEach(feature -> values.put(
                        feature, DoubleStream.of(items.values(feature)).boxed().toList()));
        return values;
    }

    public TrialRow with(String column, String value) {
        Map<String, String> all = new LinkedHashMap<>(columns);
        all.put(column, value);
        return new TrialRow(setSize, items, reports, choice, all, turns);
    }

    /** The row, with its own columns between two sets of others. */
    public Trial toTrial(String id, int number, Task task, Optional<Feature> cue, Labels before, Labels after) {
        Items all = Items.ofSize(setSize);
        for (Map.Entry<Feature, List<Double>> feature : items.entrySet()) {
            all = all.with(
                    feature.getKey(),
                    feature.getValue().stream().mapToDouble(Double::doubleValue).toArray());
        }
        Labels labels = before.withAll(Labels.of(columns)).withAll(after);
        if (choice.isEmpty()) {
            // Columns keep one order whichever report came first, since the joint models name their shares by it.
            List<Response> responses = reports.stream()
                    .sorted(Comparator.comparing(Report::feature))
                    .map(report -> new Response(
                            report.feature(), report.value(), report.rtSeconds().orElse(Double.NaN)))
                    .toList();
            return new ReportTrial(id, number, task, all, cue.filter(all::hasTarget), responses, labels);
        }
        Choice chosen = choice.get();
        double rt = chosen.rtSeconds().orElse(Double.NaN);
        if (task != Task.QUAD) {
            // A trial whose reports were left out is a choice at most.
            boolean asked =
                    task == Task.DISCRETE ? columns.containsKey(DiscreteReport.REPORTED) : Task.CHOICES.contains(task);
            return new ChoiceTrial(
                    id,
                    number,
                    asked ? task : Task.CHOICE,
                    all,
                    cue,
                    chosen.comparison(),
                    chosen.name(),
                    chosen.correct(),
                    rt,
                    labels);
        }
        Feature feature = all.features().get(0);
        double[] values = all.values(feature);
        return new QuadTrial(
                id,
                number,
                feature,
                QuadTrial.Scale.RADIANS,
                new QuadTrial.Pair(values[0], values[1]),
                new QuadTrial.Pair(values[2], values[3]),
                chosen.name().equals("a"),
                rt,
                labels);
    }
}
