package memwheel.workflow.fitting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import memwheel.files.InputException;
import memwheel.fitting.formula.Covariates;
import memwheel.fitting.formula.GroupingFactor;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.plan.FitRequest;
import memwheel.io.Dataset;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/** Holds a request against the columns as the user's files have them. */
record OwnColumns(Dataset data) {
    /** Begins the name of a column that is carried along, where a trial has a value of that name by itself. */
    private static final String CARRIED = "source_";

    private static final Pattern OF_PEOPLE = Pattern.compile(
            "(?i)((age|subject|participant|patient)[ ._-]?)?(groups?|grp)|cohort|population|diagnosis|genotype|sex|gender");

    /** The request in the table's names, and with the order that levels have in the files, whatever {@code --where} took out. */
    FitRequest resolve(FitRequest request) {
        Map<String, List<String>> values = new HashMap<>();
        data.summaries()
                .forEach(input -> input.levels()
                        .forEach((column, its) -> values.computeIfAbsent(column, any -> new ArrayList<>())
                                .addAll(its)));
        return request.toBuilder()
                .renamed(this::name)
                .levels(LevelOrder.observed(values))
                .build();
    }

    /** The table knows the participants only as {@code id}, and a column {@code cue} of conditions as {@code source_cue}. */
    private String name(String typed) {
        List<String> columns = data.table().labelNames();
        if (columns.contains(typed)) {
            return typed;
        } else if (data.summaries().stream().anyMatch(input -> typed.equalsIgnoreCase(input.idColumn()))) {
            return GroupingFactor.ID;
        }
        return columns.stream()
                .filter(column -> column.equalsIgnoreCase(CARRIED + typed))
                .filter(any -> Set.of("cue", "task").contains(typed.toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElse(typed);
    }

    /** Where each group is numbered from 1, two people would be fitted as one. Our own sessions' factors are what they say. */
    void refuseReusedIds() {
        List<Trial> theirs = data.table().trials().stream()
                .filter(trial -> trial.value(TrialSelection.KIND).isEmpty())
                .toList();
        for (String column : data.table().labelNames().stream()
                .filter(name -> OF_PEOPLE.matcher(name).matches() || isAgeGroup(name, theirs))
                .toList()) {
            Partition.of(theirs, Trial::id).forEach((id, own) -> {
                List<String> levels = own.stream()
                        .map(trial -> Covariates.value(trial, column))
                        .filter(level -> !level.isEmpty())
                        .distinct()
                        .toList();
                if (levels.size() > 1) {
                    throw new InputException(
                            "the column " + column,
                            "participant " + id + " is in both " + levels.get(0) + " and " + levels.get(1)
                                    + ", so one id may stand for several people",
                            "if so, give each person an id of their own, such as " + levels.get(0) + "-" + id
                                    + "; if everyone did meet each level, rename the column, as with --column condition="
                                    + column);
                }
            });
        }
    }

    /** An age in years may change between visits, but one in words names a group. */
    private static boolean isAgeGroup(String column, List<Trial> trials) {
        return column.equalsIgnoreCase("age")
                && trials.stream().map(trial -> Covariates.value(trial, column)).allMatch(age -> age.matches("\\D*"));
    }
}
