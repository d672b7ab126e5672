package memwheel.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.fitting.inference.Workers;
import memwheel.io.Dataset;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.QualityCheck;
import memwheel.running.experiment.QualityLimits;
import memwheel.running.journal.SessionHeader;
import memwheel.running.journal.StoredSession;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/**
 * The checks of one session alone.
 *
 * @param stored absent if the session is known only from a table
 * @param gaze absent if none was recorded
 * @param checks those that apply to it
 */
public record SessionQuality(
        Key key,
        List<Trial> trials,
        Optional<StoredSession> stored,
        Optional<GazeSummary> gaze,
        List<CheckResult> checks) {
    /** What tells one session's trials from another's. Any part but the id may be empty. */
    public record Key(String id, String session, String experiment, String kind) {
        public static Key of(Trial trial) {
            return new Key(trial.id(), trial.value("session"), trial.value("experiment"), trial.value("session_kind"));
        }

        static Key of(SessionHeader header) {
            return new Key(
                    header.participant(),
                    header.session(),
                    header.experimentName(),
                    header.kind().label());
        }

        /** Such as {@code participant p01, session 2}. */
        public String describe() {
            return "participant " + id + (session.isEmpty() ? "" : ", session " + session);
        }
    }

    /** By the limits of its experiment. */
    public static SessionQuality of(StoredSession session) {
        return of(session, ExclusionRules.NONE);
    }

    /** By the limits of these rules where they give any, and otherwise by those of its experiment. */
    public static SessionQuality of(StoredSession session, ExclusionRules rules) {
        List<Trial> trials = session.trials().trials();
        Optional<Experiment> experiment = experimentOf(session);
        Optional<GazeSummary> gaze = experiment.flatMap(design -> GazeSummary.of(session, design));
        List<Observation> found = new ArrayList<>(AnswerChecks.of(trials, experiment));
        found.addAll(RunChecks.of(session, experiment, gaze));
        return new SessionQuality(
                Key.of(session.header()), trials, Optional.of(session), gaze, judged(found, experiment, rules));
    }

    /** Of one session's trials, which are all that is known of it. */
    public static SessionQuality of(List<Trial> trials, Optional<Experiment> experiment, ExclusionRules rules) {
        return new SessionQuality(
                Key.of(trials.get(0)),
                trials,
                Optional.empty(),
                Optional.empty(),
                judged(AnswerChecks.of(trials, experiment), experiment, rules));
    }

    /** Of every session that has trials among some data, in natural order. */
    static List<SessionQuality> of(Dataset data, ExclusionRules rules, Workers workers) {
        Map<Key, List<StoredSession>> stored = Partition.of(data.sessions(), session -> Key.of(session.header()));
        List<Supplier<SessionQuality>> checks = new ArrayList<>();
        Partition.of(data.table().trials(), Key::of).forEach((key, trials) -> {
            stored.getOrDefault(key, List.of()).forEach(session -> checks.add(() -> of(session, rules)));
            if (!stored.containsKey(key)) {
                checks.add(() -> of(trials, Optional.empty(), rules));
            }
        });
        return workers.map(checks.size(), i -> checks.get(i).get()).stream()
                .sorted(Comparator.comparing((SessionQuality one) -> one.key.id(), Wording.NATURAL_ORDER)
                        .thenComparing(one -> one.key.session(), Wording.NATURAL_ORDER))
                .toList();
    }

    /** Absent if it needs what is no longer there, such as a folder of pictures; the checks that need it are then not made. */
    private static Optional<Experiment> experimentOf(StoredSession session) {
        try {
            return Optional.of(session.experiment());
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    private static List<CheckResult> judged(
            List<Observation> found, Optional<Experiment> experiment, ExclusionRules rules) {
        QualityLimits limits =
                experiment.map(Experiment::quality).orElse(QualityLimits.USUAL).with(rules.limits());
        return found.stream()
                .filter(one -> Double.isFinite(limits.of(one.check()).warn()))
                .sorted(Comparator.comparing(Observation::check))
                .map(one -> one.judgedBy(limits))
                .toList();
    }

    /** The worst of its checks'. */
    public QualityVerdict verdict() {
        return checks.stream()
                .map(CheckResult::verdict)
                .max(Comparator.naturalOrder())
                .orElse(QualityVerdict.OK);
    }

    public boolean fails(QualityCheck check) {
        return checks.stream().anyMatch(result -> result.check() == check && result.verdict() == QualityVerdict.FAIL);
    }

    /** The checks that failed, and then those that warn. Of several with the same advice, the last alone keeps it. */
    public List<CheckResult> concerns() {
        List<CheckResult> all = checks.stream()
                .filter(check -> check.verdict() != QualityVerdict.OK)
                .sorted(Comparator.comparing(CheckResult::verdict).reversed())
                .toList();
        List<String> advice = all.stream().map(CheckResult::advice).toList();
        return IntStream.range(0, all.size())
                .mapToObj(i -> advice.lastIndexOf(advice.get(i)) == i
                        ? all.get(i)
                        : all.get(i).withoutAdvice())
                .toList();
    }

    /** The names of the checks that failed or warn. */
    public String concernNames() {
        return concerns().stream().map(CheckResult::name).collect(Collectors.joining(", "));
    }

    /** For a terminal: the headline, and each concern with what to do. */
    public List<String> lines() {
        return Stream.concat(
                        Stream.of(headline()),
                        concerns().stream()
                                .map(check ->
                                        "  " + check.verdict().label() + "  " + check.name() + ": " + check.text()))
                .toList();
    }

    /** Such as {@code Session 2 of participant p01 is not usable.} */
    public String headline() {
        return (key.session().isEmpty() ? "The session" : "Session " + key.session()) + " of participant " + key.id()
                + " is " + verdict().words() + ".";
    }
}
