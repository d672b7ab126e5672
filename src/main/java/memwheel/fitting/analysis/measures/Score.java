package memwheel.fitting.analysis.measures;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.plan.Conditions;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * One number that a trial recorded: its absolute error, whether it was correct, its response time, or the same of a side task.
 *
 * @param cell the trial's levels of the factors
 */
public record Score(Source source, String id, Labels cell, double value) {
    /** What was recorded, and of which responses. */
    public record Source(FactorLevels condition, String quantity, String words) {
        Source(FactorLevels condition, Measure measure) {
            this(condition, measure.label(), measure.words());
        }

        public boolean isSideTask() {
            return Stream.of(Measure.values()).map(Measure::label).noneMatch(quantity::equals);
        }
    }

    private static final Pattern SIDE = Pattern.compile("(.+)_(rt|correct)");

    /** A trial with several rows repeats its side tasks in each, and they count once. */
    public static List<Score> of(TrialTable table, Conditions conditions) {
        List<String> sides =
                table.labelNames().stream().filter(SIDE.asMatchPredicate()).toList();
        Set<List<?>> seen = new HashSet<>();
        List<String> besideReports = sides.stream()
                .filter(column -> column.endsWith("_rt")
                        && table.trials().stream()
                                .anyMatch(trial -> trial.task() != Task.CHOICE
                                        && !trial.value(column).isEmpty()))
                .map(column -> column.replaceFirst("_rt$", ""))
                .toList();
        List<Score> scores = new ArrayList<>();
        for (Trial trial : table.trials()) {
            Labels all = conditions.of().apply(trial);
            for (String column : conditions.further()) {
                all = all.with(column, trial.value(column));
            }
            Labels cell = all.only(name -> !Conditions.NEVER_CROSSED.contains(name));
            Labels apart = all.only(Conditions.NEVER_CROSSED::contains);
            BiConsumer<Source, Double> add = (source, value) -> {
                if (Double.isFinite(value)) {
                    scores.add(new Score(source, trial.id(), cell, value));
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
                choice.correct()
                        .ifPresent(
                                right -> add.accept(new Source(condition, Measure.SHARE_CORRECT), right ? 1.0 : 0.0));
                add.accept(new Source(condition, Measure.MEAN_RT), choice.rtSeconds());
            }
            for (String column : sides) {
                // What the trials are split by is a condition, and no outcome.
                if (!cell.names().contains(column)
                        && (trial.value("report_order").isEmpty()
                                || seen.add(List.of(trial.wholeTrial(), column, trial.value(column))))) {
                    boolean time = column.endsWith("_rt");
                    String words = column.equals("trial_correct")
                            ? "share of trials with every answer right"
                            : (time ? Measure.MEAN_RT : Measure.SHARE_CORRECT).words() + " of "
                                    + column.substring(0, column.lastIndexOf('_'));
                    add.accept(
                            new Source(new FactorLevels(apart, List.of()).source(), column, words),
                            number(trial.value(column), time));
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
