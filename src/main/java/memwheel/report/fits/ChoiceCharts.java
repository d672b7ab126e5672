package memwheel.report.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.files.Decimals;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.ChoicePredictions;
import memwheel.fitting.analysis.ChoicePredictions.Source;
import memwheel.fitting.analysis.measures.ChoiceCell;
import memwheel.fitting.findings.Phrases;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.model.catalog.StandardAnalysis;
import memwheel.fitting.statistics.Mean;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart;
import memwheel.report.document.Chart.Panel;
import memwheel.report.document.Table;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.report.document.Trace.Style;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.DiscreteReport;
import memwheel.trials.DiscreteReport.Outcome;
import memwheel.trials.Feature;
import memwheel.trials.Partition;
import memwheel.trials.Task;

/** The choices, drawn with what the fitted models say and with what the reports alone predict. */
record ChoiceCharts(Analysis analysis, ChoicePredictions predictions) {
    private static final int BINS = 8;

    /** Distances are told apart to this many radians. */
    private static final double GRAIN = 1e-3;

    /** Some trials of each participant, drawn as one point. */
    private record Sample(double x, List<List<ChoiceTrial>> people) {
        static Sample of(double x, List<ChoiceCell> cells, Predicate<ChoiceTrial> keep) {
            return new Sample(
                    x,
                    cells.stream()
                            .map(cell -> cell.trials().stream()
                                    .filter(trial -> !trial.choice().isEmpty())
                                    .filter(keep)
                                    .toList())
                            .toList());
        }

        Mean mean(ToDoubleFunction<ChoiceTrial> value) {
            return Mean.of(people, trials -> Mean.of(trials, value).value());
        }
    }

    List<Block> blocks() {
        String key = (analysis.isGroup() ? " Points are means over participants, with standard errors." : "")
                + (predictions.sources().stream().anyMatch(Source::fromReports)
                        ? " A dashed line comes from the reports alone, with nothing fitted to the choices but the criterion."
                        : "");
        return List.of(
                new Chart(
                        "Hits and false alarms",
                        "The share of trials that were called different, with a change and without." + key,
                        rates()),
                new Chart(
                        "Saying “same” by the probe's distance",
                        "The further the probe is from the target, the less often it should be called the same." + key,
                        byDistance(Task.CHANGE_DETECTION, "Share called the same")),
                new Chart(
                        "Choosing the target by the foil's distance",
                        "Guessing gives one half." + key,
                        byDistance(Task.TWO_ALTERNATIVES, "Share correct")),
                new Chart(
                        "What was picked from the menu",
                        "The shares of the reports that were made in time. With every share free, the model meets the data unless that would take a share below 0."
                                + key,
                        outcomes()),
                predicted());
    }

    private List<List<ChoiceCell>> conditions(Task task) {
        return List.copyOf(Partition.of(
                        analysis.choices().stream()
                                .filter(cell -> cell.trials().get(0).task() == task)
                                .toList(),
                        ChoiceCell::condition)
                .values());
    }

    private List<Panel> outcomes() {
        List<List<ChoiceCell>> conditions = conditions(Task.DISCRETE);
        List<Sample> samples = IntStream.range(0, conditions.size())
                .mapToObj(x -> Sample.of(
                        x, conditions.get(x), trial -> DiscreteReport.of(trial).isPresent()))
                .toList();
        String model = StandardAnalysis.OF_DISCRETE_REPORTS;
        return Stream.of(Outcome.values())
                .filter(any -> !samples.isEmpty())
                .map(outcome -> new Panel(
                        switch (outcome) {
                            case TARGET -> "Correct";
                            case NON_TARGET -> "Another item's value";
                            case NOT_SHOWN -> "A value that was not shown";
                        },
                        Plots.conditions(
                                conditions,
                                cells -> cells.get(0)
                                        .condition()
                                        .levels()
                                        .only(name -> !name.equals(FactorLevels.TASK))),
                        Axis.between("Share of reports", 0, 1, 0.25),
                        Stream.of(
                                        Trace.points(
                                                "Data",
                                                Trace.INK,
                                                samples.size(),
                                                i -> new Point(
                                                        i,
                                                        samples.get(i)
                                                                .mean(trial -> DiscreteReport.of(trial)
                                                                                .orElseThrow()
                                                                                .is(outcome)
                                                                        ? 1
                                                                        : 0))),
                                        new Trace(
                                                model,
                                                Style.LINE,
                                                Plots.color(analysis, model),
                                                Plots.widened(
                                                        line(samples, trial -> predictions.chanceOf(outcome, trial)))),
                                        new Trace(
                                                "Guessing alone",
                                                Style.DASHED,
                                                Trace.GREY,
                                                Plots.widened(line(
                                                        samples,
                                                        trial -> DiscreteReport.of(trial)
                                                                .orElseThrow()
                                                                .chance(outcome)))))
                                .filter(trace -> !trace.points().isEmpty())
                                .toList()))
                .toList();
    }

    private static List<Point> line(List<Sample> samples, ToDoubleFunction<ChoiceTrial> value) {
        return samples.stream()
                .map(sample -> new Point(sample.x, sample.mean(value).value()))
                .toList();
    }

    /** One condition alone is no figure. */
    private List<Panel> rates() {
        List<List<ChoiceCell>> conditions = conditions(Task.CHANGE_DETECTION);
        return Stream.of(true, false)
                .filter(any -> conditions.size() > 1)
                .map(changed -> new Panel(
                        changed ? "Hits" : "False alarms",
                        Plots.conditions(
                                conditions, cells -> cells.get(0).condition().levels()),
                        Axis.between("Share called different", 0, 1, 0.25),
                        traces(
                                IntStream.range(0, conditions.size())
                                        .mapToObj(x -> Sample.of(
                                                x,
                                                conditions.get(x),
                                                trial -> trial.changed().equals(Optional.of(changed))))
                                        .toList(),
                                first -> 1 - first)))
                .toList();
    }

    private List<Panel> byDistance(Task task, String share) {
        List<Panel> panels = new ArrayList<>();
        for (List<ChoiceCell> cells : conditions(task)) {
            List<ChoiceTrial> all = cells.stream()
                    .flatMap(cell -> cell.trials().stream())
                    .filter(trial -> trial.comparison().isPresent())
                    .toList();
            ToIntFunction<ChoiceTrial> exact = trial -> (int) Math.round(distance(trial) / GRAIN);
            // A design with few distances keeps them, and no change at all is always a bin of its own.
            ToIntFunction<ChoiceTrial> bin =
                    all.stream().mapToInt(exact).distinct().count() <= BINS + 1
                            ? exact
                            : trial -> (int) Math.ceil((distance(trial) - GRAIN) / Math.PI * BINS);
            List<Sample> samples = Partition.sorted(all, bin::applyAsInt).entrySet().stream()
                    .map(its -> Sample.of(
                            Mean.of(its.getValue(), ChoiceCharts::distance).value(),
                            cells,
                            trial -> trial.comparison().isPresent() && bin.applyAsInt(trial) == its.getKey()))
                    .toList();
            if (!samples.isEmpty()) {
                panels.add(new Panel(
                        Phrases.title(cells.get(0).condition().levels()),
                        Plots.distance("Distance of the " + task.comparisonColumn() + " from the target", feature(all)),
                        Axis.between(share, 0, 1, 0.25),
                        traces(samples, first -> first)));
            }
        }
        return panels;
    }

    /** The feature that these trials compare; unnamed if there are several. */
    private static Feature feature(List<ChoiceTrial> trials) {
        List<Feature> compared = trials.stream()
                .map(trial -> trial.comparison().orElseThrow().feature())
                .distinct()
                .toList();
        return compared.size() == 1 ? compared.get(0) : Feature.UNNAMED;
    }

    private static double distance(ChoiceTrial trial) {
        ChoiceTrial.Comparison other = trial.comparison().orElseThrow();
        return Angles.distance(other.radians(), trial.items().target(other.feature()));
    }

    /** @param shown what is drawn, from the share of the first option */
    private List<Trace> traces(List<Sample> samples, DoubleUnaryOperator shown) {
        List<Trace> traces = new ArrayList<>(List.of(Trace.points(
                "Data",
                Trace.INK,
                samples.size(),
                i -> new Point(
                        samples.get(i).x,
                        samples.get(i).mean(trial -> shown.applyAsDouble(trial.choseFirst() ? 1 : 0))))));
        for (Source source : predictions.sources()) {
            traces.add(new Trace(
                    source.model() + (source.fromReports() ? ", from reports" : ""),
                    source.fromReports() ? Style.DASHED : Style.LINE,
                    Plots.color(analysis, source.model()),
                    line(samples, trial -> shown.applyAsDouble(predictions.chanceOfFirst(source, trial)))));
        }
        traces.removeIf(trace -> trace.points().isEmpty());
        return traces;
    }

    private Table predicted() {
        return Table.of(predictions.scores(analysis.result().table().choiceTrials()))
                .text("Model", ChoicePredictions.Score::model)
                .number("Choices", ChoicePredictions.Score::choices)
                .number("Share correct", score -> Decimals.printed(score.correct(), 3))
                .number("Predicted", score -> Decimals.printed(score.predicted(), 3))
                .number("Log-likelihood", score -> Decimals.printed(score.logLik(), 1))
                .titled(
                        "Choices predicted from reports",
                        "The log-likelihood is that of the choices, summed over participants. Higher is better.");
    }
}
