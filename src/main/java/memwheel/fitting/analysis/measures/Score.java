package memwheel.fitting.analysis.measures;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.plan.Conditions;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * One number that a trial recorded: its absolute error, whether it was correct, its response time, or the same of a side task.
 *
 * @param trial what the rows of one trial have in common
 * @param cell the trial's levels of the factors
 */
public record Score(Source source, String id, List<String> trial, Labels cell, double value) {
    /** What was recorded, and of which responses. */
    public record Source(FactorLevels condition, String quantity, String words) {
        Source(FactorLevels condition, Measure measure) {
            this(condition, measure.label(), measure.words());
        }

        public boolean isSideTask() {
            return Stream.of(Measure.values()).map(Measure::label).noneMatch(quantity::equals);
        }
    }

    /** Those of choices and side tasks. Unless there are side tasks, it spares the work of scoring the reports on a circle. */
    public static List<Score> ofChoices(TrialTable table, Conditions conditions) {
        return SideAnswer.of(table).isEmpty()
                ? of(TrialTable.of(table.choiceTrials()), conditions)
                : of(table, conditions);
    }

    public static List<Score> of(TrialTable table, Conditions conditions) {
        List<SideAnswer> answers = SideAnswer.of(table);
        Map<Trial.Key, List<SideAnswer>> sides =
                Partition.of(answers, answer -> answer.trial().key());
        List<String> besideReports = answers.stream()
                .filter(answer ->
                        answer.trial().task() != Task.CHOICE && !answer.choice().isEmpty())
                .map(SideAnswer::column)
                .distinct()
                .toList();
        List<Score> scores = new ArrayList<>();
        for (Trial trial : table.trials()) {
            Labels all = conditions.of().apply(trial);
            for (String column : conditions.further()) {
                all = all.with(column, trial.value(column));
            }
            for (String column : conditions.incidental()) {
                all = all.with(column, trial.value(column));
            }
            Labels cell = all.only(name -> !Conditions.NEVER_CROSSED.contains(name));
            Labels apart = all.only(Conditions.NEVER_CROSSED::contains);
            BiConsumer<Source, Double> add = (source, value) -> {
                if (Double.isFinite(value)) {
                    scores.add(new Score(source, trial.id(), trial.wholeTrial(), cell, value));
                }
            };
            if (trial instanceof ReportTrial report && trial.task() == Task.MEMORY) {
                for (Response response : report.responses()) {
                    FactorLevels condition = new FactorLevels(apart, List.of(response.feature())).source();
                    add.accept(
                            new Source(condition, Measure.MEAN_ABSOLUTE_ERROR),
                            Math.abs(report.error(response.feature())));
                    add.accept(new Source(condition, Measure.MEAN_RT), response.rtSeconds());
                }
            } else if (trial instanceof ChoiceTrial choice
                    && besideReports.stream().noneMatch(side -> repeats(choice, side))) {
                FactorLevels condition = new FactorLevels(
                        apart.with(FactorLevels.TASK, trial.task().label()), trial.features());
                Source share = trial.task() == Task.DISCRETE
                        ? new Source(condition, Measure.SHARE_CORRECT.label(), "share of correct reports")
                        : new Source(condition, Measure.SHARE_CORRECT);
                choice.correct().ifPresent(right -> add.accept(share, right ? 1.0 : 0.0));
                add.accept(new Source(condition, Measure.MEAN_RT), choice.rtSeconds());
            }
            for (SideAnswer answer :
                    sides.isEmpty() ? List.<SideAnswer>of() : sides.getOrDefault(trial.key(), List.of())) {
                FactorLevels condition = new FactorLevels(apart, List.of()).source();
                String task = answer.task();
                // What the trials are split by is a condition, and no outcome.
                if (!cell.names().contains(answer.column() + "_rt")) {
                    add.accept(
                            new Source(condition, task + "_rt", Measure.MEAN_RT.words() + " of " + task),
                            number(answer.rt(), true));
                }
                if (!cell.names().contains(answer.column() + "_correct")) {
                    String words = task.equals(SideAnswer.WHOLE_TRIAL)
                            ? "share of trials with every answer right"
                            : Measure.SHARE_CORRECT.words() + " of " + task;
                    add.accept(new Source(condition, task + "_correct", words), number(answer.correct(), false));
                }
            }
        }
        return scores;
    }

    /** Whether a row's choice is a side task's answer, as on a trial that asks for nothing else. It counts as that alone. */
    private static boolean repeats(ChoiceTrial trial, String side) {
        return trial.task() == Task.CHOICE
                && trial.choice().equals(trial.value(side))
                && trial.value("correct").equals(trial.value(side + "_correct"))
                && !(Math.abs(trial.rtSeconds() - number(trial.value(side + "_rt"), true)) > 1e-3);
    }

    /** NaN for what is no time, or neither right nor wrong. */
    private static double number(String text, boolean time) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "1", "1.0", "true" -> 1;
            case "0", "0.0", "false" -> time ? Double.NaN : 0;
            default -> time && text.matches("\\d*\\.?\\d+") ? Double.parseDouble(text) : Double.NaN;
        };
    }
}
