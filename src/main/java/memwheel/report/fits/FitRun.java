package memwheel.report.fits;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.measures.ChanceTest;
import memwheel.fitting.findings.Answer;
import memwheel.fitting.findings.Phrases;
import memwheel.fitting.fit.FitResult;
import memwheel.fitting.plan.FitRequest;
import memwheel.io.Dataset;
import memwheel.quality.Screening;
import memwheel.quality.SessionQuality;
import memwheel.running.experiment.QualityCheck;
import memwheel.trials.Partition;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * One run of {@code fit}: what it found, and where that came from.
 *
 * @param notices what was done to the inputs, such as leaving pilots out
 * @param command the command line that gives these results, if one can
 */
public record FitRun(
        Dataset reading,
        FitRequest request,
        Answer answer,
        List<ChanceTest> chance,
        Screening screening,
        List<String> notices,
        Optional<String> command) {
    public Analysis analysis() {
        return answer.analysis();
    }

    public FitResult result() {
        return analysis().result();
    }

    /** The trials that were fitted, which may be fewer than were read. */
    public TrialTable table() {
        return result().table();
    }

    public List<String> ids() {
        return analysis().ids();
    }

    /** "Simulated data" and "Pilot data", where any trial is. */
    public List<String> marks() {
        return Stream.of("Simulated", "Pilot")
                .filter(kind ->
                        table().trials().stream().anyMatch(one -> kind.equalsIgnoreCase(one.value("session_kind"))))
                .map(kind -> kind + " data")
                .toList();
    }

    /**
     * By participant, a warning for each who has trials enough to judge and cannot be told from guessing; and for each whose
     * trials come from a table and show a misunderstood cue, since those get no verdict.
     */
    public Map<String, String> performanceWarnings() {
        Map<String, String> warnings = new LinkedHashMap<>();
        Partition.of(
                        chance.stream()
                                .filter(test -> test.atChance() && test.n() >= ChanceTest.FEWEST_ANSWERS)
                                .toList(),
                        ChanceTest::id)
                .forEach((id, tests) -> warnings.put(
                        id,
                        "participant " + id + "'s "
                                + Wording.list(tests.stream()
                                        .map(test -> test.subject("errors"))
                                        .toList())
                                + (tests.stream().anyMatch(test -> test.p() > 0.999)
                                        ? " are no better than"
                                        : " cannot be told from")
                                + " guessing ("
                                + (tests.stream().allMatch(ChanceTest::ofReports) ? "V-test, " : "") + "p = "
                                + Wording.list(tests.stream()
                                        .map(test -> Phrases.p(test.p()))
                                        .toList()) + "); they are included unless --exclude-chance is given"));
        for (SessionQuality session : screening.sessions()) {
            if (session.stored().isEmpty() && !screening.isLeftOut(session) && session.fails(QualityCheck.CUE)) {
                warnings.merge(
                        session.key().id(),
                        session.key().describe() + " mostly gave a wrong item or the opposite choice (see "
                                + Screening.FILE + "); --exclude cue leaves that session out",
                        (one, other) -> one + "; " + other);
            }
        }
        return warnings;
    }

    /** Why models were skipped, and which trials they or the tests left out. */
    public List<String> omissions() {
        List<String> lines = new ArrayList<>(result().omissions().lines());
        result().conditions().by().forEach(column -> unlabelled(column).ifPresent(lines::add));
        return lines;
    }

    /** The trials with an empty cell in a column that others of their task and experiment fill. */
    private Optional<String> unlabelled(String column) {
        record Kind(Task task, String experiment) {}
        Set<Kind> labelled = new HashSet<>();
        List<Kind> empty = new ArrayList<>();
        for (Trial trial : table().trials()) {
            (result().conditions().of().apply(trial).get(column).isEmpty() ? empty : labelled)
                    .add(new Kind(trial.task(), trial.value("experiment")));
        }
        empty.retainAll(labelled);
        return empty.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        column + " is empty in " + Wording.count(empty.size(), "trial") + "; results that name no "
                                + column + " are of those alone, and the tests of " + column + " leave them out");
    }
}
