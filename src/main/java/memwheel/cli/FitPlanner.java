package memwheel.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.analysis.measures.ChanceTest;
import memwheel.experiment.FitPlan;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.io.Dataset;
import memwheel.journal.SessionKind;
import memwheel.model.Priors;
import memwheel.study.FitRequest;
import memwheel.study.Progress;
import memwheel.study.StudyFitter;
import memwheel.study.StudyResult;
import memwheel.trials.Feature;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** Decides which trials are fitted and how: by the flags, and otherwise by what each experiment names for itself. */
final class FitPlanner {
    private static final String KIND = "session_kind";
    private static final String EXPERIMENT = "experiment";
    private static final FitPlan STANDARD = new FitPlan(List.of(), List.of(), Optional.empty(), Optional.empty());

    private final FitFlags flags;
    private final List<String> notices = new ArrayList<>();
    private final Map<String, FitPlan> plans = new HashMap<>();

    /** Columns that split the fits whatever was asked, since their trials must not be pooled. */
    private final List<String> apart = new ArrayList<>();

    private final Dataset reading;

    /** The trials before anyone is excluded for guessing. */
    private final TrialTable candidates;

    private final TrialTable table;
    private final List<TrialTable> parts;

    FitPlanner(Dataset all, FitFlags flags) {
        this.flags = flags;
        List<String> labels = all.table().labelNames();
        boolean real = labels.contains(KIND)
                && all.table().trials().stream()
                        .anyMatch(trial -> trial.value(KIND).equalsIgnoreCase("real"));
        reading = real ? all.withSessions(session -> session.header().kind() == SessionKind.REAL) : all;
        reading.sessions()
                .forEach(session -> plans.put(
                        session.header().experimentName(), session.header().fit()));
        candidates = real ? withoutRehearsals(all.table()) : all.table();
        table = flags.excludeChance ? withoutGuessers(candidates) : candidates;
        if (labels.contains(KIND)) {
            keepApart(KIND, "pilot and simulated sessions");
        }
        if (labels.contains(EXPERIMENT)) {
            keepApart(EXPERIMENT, "experiments");
        }
        parts = parts();
    }

    /** The inputs, without the sessions that were left out. */
    Dataset reading() {
        return reading;
    }

    TrialTable table() {
        return table;
    }

    /** The tests of everyone, since a paper must report those of the people that it excluded. */
    List<ChanceTest> chance() {
        return ChanceTest.of(candidates);
    }

    List<String> notices() {
        return notices;
    }

    /** The request for the whole table, as if its experiments all had one plan. */
    FitRequest.Builder request() {
        return request(table);
    }

    /** The columns that the fits are split by. */
    List<String> by() {
        return parts.stream()
                .flatMap(part -> StudyFitter.groupingColumns(part, request(part).build()).stream())
                .distinct()
                .toList();
    }

    /** Fits the trials of each plan by that plan, unless the flags name the models. */
    StudyResult fit(Progress progress) {
        List<StudyResult> results = parts.stream()
                .map(part ->
                        StudyFitter.fit(part, request(part).progress(progress).build()))
                .toList();
        return results.size() == 1
                ? results.get(0)
                : new StudyResult(
                        joined(results, StudyResult::by).distinct().toList(),
                        joined(results, StudyResult::outcomes).toList(),
                        joined(results, StudyResult::comparisons).toList(),
                        joined(results, StudyResult::skipped).toList(),
                        joined(results, StudyResult::dropped).toList(),
                        joined(results, StudyResult::notes).distinct().toList());
    }

    private static <T> Stream<T> joined(List<StudyResult> results, Function<StudyResult, List<T>> part) {
        return results.stream().map(part).flatMap(List::stream);
    }

    /** Quad and perception trials go with the memory trials of their feature whose models can use them. */
    private List<TrialTable> parts() {
        if (!flags.models.isEmpty() || plans.isEmpty()) {
            return List.of(table);
        }
        Map<List<Feature>, FitPlan> hosts = new HashMap<>();
        table.trials().stream()
                .filter(trial -> trial.task() == Task.MEMORY && usesSimilarity(planOf(trial)))
                .forEach(trial -> hosts.putIfAbsent(trial.features(), planOf(trial)));
        return table.trials().stream()
                .collect(Collectors.groupingBy(
                        trial -> trial.task() == Task.MEMORY
                                ? planOf(trial)
                                : hosts.getOrDefault(trial.features(), planOf(trial)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(TrialTable::new)
                .toList();
    }

    static boolean usesSimilarity(FitPlan plan) {
        return plan.models().isEmpty() || plan.models().stream().anyMatch(model -> model.startsWith("tcc"));
    }

    private FitPlan planOf(Trial trial) {
        return plans.getOrDefault(trial.value(EXPERIMENT), STANDARD);
    }

    private FitRequest.Builder request(TrialTable part) {
        List<FitPlan> its = plans.isEmpty()
                ? List.of(STANDARD)
                : part.trials().stream().map(this::planOf).distinct().toList();
        FitRequest.Builder request = flags.request();
        if (!flags.models.isEmpty()) {
            request.models(flags.models);
        } else if (its.stream().noneMatch(plan -> plan.models().isEmpty())) {
            request.preferredModels(its.stream()
                    .flatMap(plan -> plan.models().stream())
                    .distinct()
                    .toList());
        }
        Stream<String> by = flags.by != null
                ? flags.by.stream().filter(column -> !column.isBlank())
                : its.stream().flatMap(plan -> plan.by().stream());
        request.by(Stream.concat(apart.stream(), by).distinct().toList());
        if (flags.priors != null) {
            request.priors(flags.priors);
        } else if (flags.models.isEmpty() || flags.models.stream().anyMatch(model -> model.startsWith("binding"))) {
            its.stream()
                    .flatMap(plan -> plan.priors().stream())
                    .findFirst()
                    .ifPresent(name -> request.priors(Priors.valueOf(name.toUpperCase(Locale.ROOT))));
        }
        if (flags.pool != null) {
            request.pool(flags.pool);
        } else if (flags.models.isEmpty() || flags.models.stream().anyMatch(model -> model.endsWith("-hierarchical"))) {
            its.stream()
                    .flatMap(plan -> plan.pool().stream())
                    .filter(column -> poolsWithin(part, column))
                    .findFirst()
                    .ifPresent(request::pool);
        }
        return request;
    }

    /** Where several participants have only one session each, it is they who are pooled. */
    private static boolean poolsWithin(TrialTable part, String column) {
        long members = part.trials().stream()
                .map(trial -> List.of(trial.id(), trial.value(column)))
                .distinct()
                .count();
        return part.ids().size() == 1 || members > part.ids().size();
    }

    private TrialTable withoutRehearsals(TrialTable all) {
        TrialTable kept = all;
        for (String kind : List.of("pilot", "simulated")) {
            int before = kept.size();
            kept = kept.where(trial -> !trial.value(KIND).equalsIgnoreCase(kind));
            if (kept.size() < before) {
                notices.add("left out " + Wording.count(before - kept.size(), kind + " trial")
                        + ", since there are real sessions; --where session_kind=" + kind + " fits those instead");
            }
        }
        return kept;
    }

    private TrialTable withoutGuessers(TrialTable all) {
        List<String> guessers = ChanceTest.of(all).stream()
                .filter(ChanceTest::atChance)
                .map(ChanceTest::id)
                .distinct()
                .toList();
        TrialTable kept = all.where(trial -> !guessers.contains(trial.id()));
        if (kept.size() == 0) {
            throw new InputException(
                    "--exclude-chance", "every participant is at chance", "check the units and the columns");
        }
        notices.add(
                guessers.isEmpty()
                        ? "no participant was excluded, since the V-test found none at chance"
                        : "excluded " + Wording.count(guessers.size(), "participant")
                                + " whom the V-test could not tell from guessing: " + String.join(", ", guessers));
        return kept;
    }

    /** Splits by a column if its values meet in reports of one feature in one task. */
    private void keepApart(String column, String what) {
        record Place(Task task, Feature feature) {}
        Map<Place, Set<String>> values = new HashMap<>();
        for (Trial trial : table.trials()) {
            trial.features()
                    .forEach(feature -> values.computeIfAbsent(
                                    new Place(trial.task(), feature), place -> new HashSet<>())
                            .add(trial.value(column)));
        }
        if (values.values().stream().anyMatch(set -> set.size() > 1)) {
            apart.add(column);
            notices.add("the inputs hold different " + what + ", which are fitted apart, as with --by " + column);
        }
    }
}
