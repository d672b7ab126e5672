package memwheel.fitting.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.files.Decimals;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** The columns that a formula can name: a trial's labels, its target, and how far the last trial's target was from it. */
public final class Covariates {
    private static final String PREVIOUS = "previous_target";
    private static final String TARGET = "target";
    private static final List<String> ALWAYS = List.of("id", "set_size", "cue", "task", "feature", TARGET, PREVIOUS);
    private static final Set<String> MISSING = Set.of("NA", "NaN", "nan", "n/a");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d{1,30}\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");

    private Covariates() {}

    public static List<String> names(TrialTable table) {
        Stream<String> targets = Feature.NAMED.stream()
                .filter(feature ->
                        table.trials().stream().anyMatch(trial -> items(trial).hasTarget(feature)))
                .map(feature -> feature.column(TARGET));
        return Stream.of(table.labelNames().stream(), ALWAYS.stream(), targets)
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** A trial's value in a column, with numbers written one way; empty if it is missing. Angles are radians. */
    public static String value(Trial trial, String column) {
        for (Feature feature : column.contains(TARGET) ? items(trial).features() : List.<Feature>of()) {
            boolean reported = trial.features().equals(List.of(feature));
            if (column.equals(feature.column(TARGET)) || (reported && column.equals(TARGET))) {
                return Decimals.significant(items(trial).target(feature), 12);
            } else if (reported
                    && column.equals(PREVIOUS)
                    && trial.value(PREVIOUS).isEmpty()) {
                return trial.value(feature.column(PREVIOUS));
            }
        }
        String text = column.equals("feature")
                ? Feature.label(trial.features())
                : trial.value(column).strip();
        return column.equals("id") ? trial.id() : canonical(text);
    }

    /** With a number written one way, and empty if it stands for no value. */
    public static String canonical(String text) {
        if (text.length() <= 1) {
            return text;
        }
        return isNumber(text) ? Decimals.significant(Double.parseDouble(text), 12) : MISSING.contains(text) ? "" : text;
    }

    /** Whether some trials that agree in all of a group's columns differ in another column. */
    public static boolean variesWithin(List<String> group, String column, List<Trial> trials) {
        Map<Labels, String> first = new HashMap<>();
        return trials.stream().anyMatch(trial -> {
            String value = value(trial, column);
            return !first.computeIfAbsent(values(trial, group), level -> value).equals(value);
        });
    }

    static Labels values(Trial trial, List<String> columns) {
        return Labels.of(columns, column -> value(trial, column));
    }

    static boolean isNumber(String text) {
        return !text.isEmpty()
                && !Character.isLetter(text.charAt(0))
                && NUMBER.matcher(text).matches();
    }

    /** The table, with what these formulas need of each trial's neighbour. A gap in the numbering leaves it missing. */
    public static TrialTable completed(TrialTable table, List<Formula> formulas) {
        if (table.labelNames().contains(PREVIOUS)
                || formulas.stream()
                        .flatMap(formula -> formula.predictors().stream())
                        .noneMatch(predictor -> predictor.column().equalsIgnoreCase(PREVIOUS))) {
            return table;
        }
        Map<List<String>, Trial> latest = new HashMap<>();
        List<Trial> trials = new ArrayList<>();
        for (Trial trial : table.trials()) {
            Trial last = latest.put(
                    Stream.of("id", "experiment", "session", "block")
                            .map(trial::value)
                            .toList(),
                    trial);
            trials.add(last != null && number(trial) == number(last) + 1 ? after(last, trial) : trial);
        }
        return new TrialTable(trials);
    }

    private static double number(Trial trial) {
        return isNumber(trial.value("trial")) ? Double.parseDouble(trial.value("trial")) : trial.row();
    }

    private static Trial after(Trial last, Trial trial) {
        Labels labels = trial.labels();
        for (Feature feature : items(trial).features()) {
            if (items(last).hasTarget(feature)) {
                double offset = Angles.difference(
                        items(last).target(feature), items(trial).target(feature));
                labels = labels.with(feature.column(PREVIOUS), Decimals.significant(offset, 12));
            }
        }
        return trial.withLabels(labels);
    }

    private static Items items(Trial trial) {
        if (trial instanceof ChoiceTrial choice) {
            return choice.items();
        }
        return trial instanceof ReportTrial report ? report.items() : Items.ofSize(1);
    }
}
