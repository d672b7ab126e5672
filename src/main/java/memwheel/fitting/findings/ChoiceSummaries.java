package memwheel.fitting.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.analysis.measures.ChoiceCell;
import memwheel.fitting.analysis.measures.ChoiceScore;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.analysis.measures.Score;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.DiscreteReport;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Task;

/** The findings that describe choices, discrete reports and side tasks over all conditions. No two tasks are pooled. */
record ChoiceSummaries(Analysis analysis, Map<Score.Source, List<Score>> scores) {
    private static final List<Measure> OUTCOMES =
            List.of(Measure.SHARE_CORRECT, Measure.SHARE_NON_TARGET, Measure.SHARE_NOT_SHOWN);

    ChoiceSummaries(Analysis analysis) {
        this(
                analysis,
                Partition.of(
                        Score.ofChoices(
                                analysis.result().table(), analysis.result().conditions()),
                        Score::source));
    }

    /** One for each task and reported feature, with discrete reports before other choices. */
    List<Finding> tasks() {
        Map<Labels, List<ChoiceCell>> byTask = Partition.of(
                analysis.choices().stream()
                        .filter(cell -> !isSideTask(cell))
                        .sorted(Comparator.comparing(
                                cell -> cell.trials().get(0).task()))
                        .toList(),
                cell -> cell.condition().factors().only(Set.of(FactorLevels.TASK, DiscreteReport.REPORTED)::contains));
        return byTask.entrySet().stream()
                .map(its -> task(byTask.size() > 1 ? its.getKey() : Labels.NONE, its.getValue()))
                .toList();
    }

    /** Choices that only repeat a side task's answers have no scores of their own. */
    private boolean isSideTask(ChoiceCell cell) {
        return !Double.isNaN(cell.number(Measure.SHARE_CORRECT))
                && scores.keySet().stream()
                        .noneMatch(source -> source.condition()
                                .factors()
                                .get(FactorLevels.TASK)
                                .equals(cell.condition().factors().get(FactorLevels.TASK)));
    }

    /** @param which tells it from the other tasks, if there are any */
    private Finding task(Labels which, List<ChoiceCell> cells) {
        List<ChoiceCell> people = Partition.of(cells, ChoiceCell::id).values().stream()
                .map(its -> new ChoiceCell(
                        its.get(0).id(),
                        its.get(0).condition(),
                        its.stream().flatMap(cell -> cell.trials().stream()).toList()))
                .toList();
        Function<Measure, Mean> mean = measure -> ChoiceCell.mean(people, measure);
        Function<Measure, String> percent =
                measure -> Phrases.percent(mean.apply(measure).value());
        Task task = cells.get(0).trials().get(0).task();
        String answers = Wording.count(
                        cells.stream().mapToInt(cell -> cell.trials().size()).sum(),
                        task == Task.DISCRETE || !which.names().isEmpty() ? task.answer() : "choice")
                + Phrases.aside(which.only(DiscreteReport.REPORTED::equals));
        String averaged = people.size() > 1 ? ", on average over participants." : ".";
        Mean correct = mean.apply(Measure.SHARE_CORRECT);
        String shares = percent.apply(Measure.SHARE_CORRECT) + " were correct";
        double chance = Mean.of(
                        people,
                        cell -> ChoiceScore.of(cell.trials().stream()
                                        .flatMap(trial -> ChoiceScore.Choice.of(trial).stream())
                                        .toList())
                                .chance())
                .value();
        List<String> details = new ArrayList<>();
        if (mean.apply(Measure.CHANCE_CORRECT).n() > 0) {
            shares += ", " + percent.apply(Measure.SHARE_NON_TARGET) + " were another item's value and "
                    + percent.apply(Measure.SHARE_NOT_SHOWN) + " a value that was not shown";
            details.add("Guessing alone would give "
                    + Wording.list(OUTCOMES.stream()
                            .map(one -> percent.apply(one.chance().orElseThrow()))
                            .toList()) + ".");
        } else if (Double.isFinite(chance)) {
            details.add("Guessing alone would give " + Phrases.percent(chance) + ".");
        }
        if (task == Task.CHOICE && mean.apply(Measure.DPRIME).n() > 0) {
            details.add("The hit rate was " + percent.apply(Measure.HIT_RATE) + ", the false alarm rate "
                    + percent.apply(Measure.FALSE_ALARM_RATE) + " and d′ "
                    + Decimals.printed(mean.apply(Measure.DPRIME).value(), 2) + averaged);
        }
        if (mean.apply(Measure.NUMBER_CORRECT).n() > 0) {
            details.add("The mean number correct was "
                    + Decimals.printed(mean.apply(Measure.NUMBER_CORRECT).value(), 2) + " per trial.");
        }
        if (mean.apply(Measure.MEDIAN_RT).n() > 0) {
            details.add("The median time to choose was "
                    + Decimals.printed(mean.apply(Measure.MEDIAN_RT).value(), 2) + " s" + averaged);
        }
        return Finding.stating(
                        Finding.Kind.PATTERN,
                        which,
                        "",
                        correct.n() == 0 ? Verdict.UNTESTABLE : Verdict.YES,
                        people.size(),
                        correct.n() == 0
                                ? "The data hold " + answers + " with no right answer."
                                : "Of " + answers + ", " + shares + averaged,
                        String.join(" ", details))
                .of(Measure.SHARE_CORRECT.label(), "", correct.value(), Optional.empty());
    }

    /** Each side task's accuracy as a mean over participants, and its time unless a test gives that by condition. */
    List<Finding> sideTasks() {
        List<Finding> findings = new ArrayList<>();
        scores.forEach((source, its) -> {
            if (source.isSideTask()
                    && (source.quantity().endsWith("_correct")
                            || analysis.effects().stream()
                                    .noneMatch(table -> table.quantity().equals(source.quantity())
                                            && table.condition().equals(source.condition())))) {
                Mean mean = Mean.of(
                        Partition.of(its, Score::id).values(),
                        own -> Mean.of(own, Score::value).value());
                findings.add(Finding.stating(
                                Finding.Kind.PATTERN,
                                source.condition().levels(),
                                "",
                                Verdict.YES,
                                mean.n(),
                                "Over "
                                        + Wording.count(
                                                Partition.of(its, Score::trial).size(), "trial")
                                        + Phrases.aside(source.condition().levels()) + ", the " + source.words()
                                        + " was "
                                        + (source.quantity().endsWith("_rt")
                                                ? Decimals.printed(mean.value(), 2) + " s"
                                                : Phrases.percent(mean.value()))
                                        + (mean.n() > 1 ? ", on average over participants." : "."),
                                "")
                        .of(source.quantity(), "", mean.value(), Optional.empty()));
            }
        });
        return findings;
    }
}
