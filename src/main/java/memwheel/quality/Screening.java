package memwheel.quality;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.tables.ResultCsv;
import memwheel.io.Dataset;
import memwheel.running.experiment.QualityCheck;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * The sessions of an analysis, and the rules by which some are left out of it.
 *
 * @param excludedIds participants who are left out for another reason, with all their sessions
 */
public record Screening(List<SessionQuality> sessions, ExclusionRules rules, Set<String> excludedIds) {
    public static final String FILE = "quality.csv";

    public static Screening of(Dataset data, ExclusionRules rules, int threads) {
        try (Workers workers = new Workers(threads)) {
            return new Screening(SessionQuality.of(data, rules, workers), rules, Set.of());
        }
    }

    public Screening without(Collection<String> ids) {
        return new Screening(sessions, rules, Set.copyOf(ids));
    }

    public Screening ofParticipant(String id) {
        return new Screening(
                sessions.stream()
                        .filter(session -> session.key().id().equals(id))
                        .toList(),
                rules,
                excludedIds);
    }

    public boolean isLeftOut(SessionQuality session) {
        return rules.excludes(session) || excludedIds.contains(session.key().id());
    }

    /** The sessions that were read from their own folders, and so have had every check. */
    public List<SessionQuality> stored() {
        return sessions.stream().filter(session -> session.stored().isPresent()).toList();
    }

    /** Where those are all one participant's, the one that was run last. */
    public Optional<SessionQuality> latest() {
        return Partition.of(sessions, session -> session.key().id()).size() > 1
                ? Optional.empty()
                : stored().stream().reduce((one, next) -> lastBegun(one).isAfter(lastBegun(next)) ? one : next);
    }

    private static Instant lastBegun(SessionQuality session) {
        return session.stored().stream()
                .flatMap(stored -> stored.header().runs().stream())
                .map(run -> Instant.parse(run.started()))
                .max(Comparator.naturalOrder())
                .orElse(Instant.MIN);
    }

    public List<SessionQuality> excluded() {
        return sessions.stream().filter(rules::excludes).toList();
    }

    /** Those that stay in the analysis though they are not usable. */
    public List<SessionQuality> unusable() {
        return sessions.stream()
                .filter(session -> session.verdict() == QualityVerdict.FAIL && !isLeftOut(session))
                .toList();
    }

    /** The trials that are of none of some sessions. */
    public static TrialTable without(List<SessionQuality> unwanted, TrialTable all) {
        // Two folders can have one label, so a session's trials are known by their times too.
        Function<Trial, List<?>> identity = trial -> List.of(SessionQuality.Key.of(trial), trial.value("start_time"));
        Set<List<?>> out = unwanted.stream()
                .flatMap(session -> session.trials().stream())
                .map(identity)
                .collect(Collectors.toSet());
        return out.isEmpty() ? all : all.where(trial -> !out.contains(identity.apply(trial)));
    }

    /** The trials of the sessions that stay. */
    public TrialTable kept(TrialTable all) {
        TrialTable kept = without(excluded(), all);
        if (kept.size() == 0 && all.size() > 0) {
            throw new InputException(
                    "--exclude " + String.join(",", rules.words()),
                    "every session is excluded",
                    "fit without it, and see " + FILE + " for the checks that failed");
        }
        return kept;
    }

    /** The rules and what came of them, as a clause for a methods paragraph; absent if there are no rules. */
    public Optional<String> account() {
        if (rules.isEmpty()) {
            return Optional.empty();
        }
        List<SessionQuality> excluded = excluded();
        long lost = Partition.of(sessions, session -> session.key().id()).values().stream()
                .filter(own -> own.stream().allMatch(rules::excludes))
                .count();
        return Optional.of("sessions were to be excluded for "
                + Wording.list(
                        rules.stated().keySet().stream().map(this::account).toList())
                + "; in all, " + excluded.size() + " of " + Wording.count(sessions.size(), "session")
                + (excluded.size() == 1 ? " was" : " were") + " excluded"
                + (lost == 0 ? "" : ", which left " + Wording.count(lost, "participant") + " with none"));
    }

    private String account(QualityCheck check) {
        List<List<CheckResult>> made = sessions.stream()
                .map(session -> session.checks().stream()
                        .filter(result -> result.check() == check)
                        .toList())
                .filter(results -> !results.isEmpty())
                .toList();
        long failed = sessions.stream().filter(session -> session.fails(check)).count();
        String limits = made.stream()
                .flatMap(List::stream)
                .map(result -> result.limits().fail())
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .map(check::text)
                .collect(Collectors.joining(" or "));
        int unchecked = sessions.size() - made.size();
        return fault(check) + " ("
                + (limits.isEmpty() ? "" : (check == QualityCheck.CHANCE ? "p > " : "over ") + limits + ": ")
                + Wording.count(failed, "session")
                + (unchecked == 0 ? "" : ", and " + unchecked + " could not be checked") + ")";
    }

    private static String fault(QualityCheck check) {
        return switch (check) {
            case CUE -> "answers to the wrong item or question";
            case HASTY -> "hasty answers";
            case CHANCE -> "performance at chance";
            case DECLINE -> "a decline in performance";
            case ABORTS -> "aborted attempts";
            case TRACKING_LOSS -> "lost gaze samples";
            case DRIFT -> "drift of gaze";
            case DROPPED_FRAMES -> "trials with dropped frames";
            case DURATION -> "duration";
            case MISSING_TRIALS -> "missing trials";
        };
    }

    /** Writes every check of every session, those that were excluded too. */
    public void write(Path folder) throws IOException {
        record Row(SessionQuality.Key key, CheckResult result) {}
        new ResultCsv<>(sessions.stream()
                        .flatMap(session -> session.checks().stream().map(result -> new Row(session.key(), result)))
                        .toList())
                .column("id", row -> row.key.id())
                .column("session", row -> row.key.session())
                .column("check", row -> row.result.name())
                .column("value", row -> row.result.value())
                .column("limit", row -> row.result.limit())
                .column("verdict", row -> row.result.verdict().label())
                .column("experiment", row -> row.key.experiment())
                .writeUnlessEmpty(folder.resolve(FILE));
    }
}
