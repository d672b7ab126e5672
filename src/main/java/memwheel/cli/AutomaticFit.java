package memwheel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import memwheel.experiment.FitPlan;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.io.Dataset;
import memwheel.journal.SessionHeader;
import memwheel.journal.StoredSession;
import memwheel.trials.Task;
import memwheel.trials.Trial;

/** The fit that follows a session: {@code memwheel fit SESSION --out SESSION/fit}, with the sessions that it needs. */
final class AutomaticFit {
    private AutomaticFit() {}

    /** Returns the report's path. A session with no completed trial is an {@link InputException}. */
    static Path run(Path sessionFolder, PrintWriter out, PrintWriter err) throws IOException {
        StoredSession session = StoredSession.open(sessionFolder);
        List<StoredSession> sessions = new ArrayList<>(companions(session, err));
        List<String> told = new ArrayList<>();
        if (!sessions.isEmpty()) {
            told.add("the analysis also needs this participant's other sessions, and includes "
                    + Wording.list(sessions.stream()
                            .map(other -> other.folder().getFileName() + " ("
                                    + other.header().experimentName() + ")")
                            .toList()));
            err.println("note: " + told.get(0));
        }
        sessions.add(session);
        sessions.sort(Comparator.comparing(one -> one.header().session(), Wording.NATURAL_ORDER));
        Dataset reading = Dataset.ofSessions(sessions);
        ReadingFlags.print(reading, out, err);
        Path folder = sessionFolder.resolve("fit");
        List<String> arguments = new ArrayList<>(List.of("fit"));
        sessions.forEach(one -> arguments.add(one.folder().toString()));
        arguments.addAll(List.of("--out", folder.toString()));
        return new FitRun(new FitFlags(), Invocation.of(arguments), out, err).run(reading, told, folder);
    }

    private static List<StoredSession> companions(StoredSession session, PrintWriter err) throws IOException {
        FitPlan plan = session.header().fit();
        List<Trial> trials = session.trials().trials();
        Path parent = session.folder().toAbsolutePath().normalize().getParent();
        if (parent == null || trials.isEmpty() || !(poolsSessions(plan) || servesSimilarity(session, trials.get(0)))) {
            return List.of();
        }
        List<StoredSession> companions = new ArrayList<>();
        try (DirectoryStream<Path> siblings = Files.newDirectoryStream(parent, "ses-*")) {
            for (Path sibling : siblings) {
                if (StoredSession.isSession(sibling) && !Files.isSameFile(sibling, session.folder())) {
                    try {
                        Optional.of(StoredSession.open(session.folder()
                                        .resolve("..")
                                        .resolve(sibling.getFileName())
                                        .normalize()))
                                .filter(other -> belongTogether(session, trials.get(0), other))
                                .ifPresent(companions::add);
                    } catch (InputException damaged) {
                        err.println("warning: another session was passed over: " + damaged.getMessage());
                    }
                }
            }
        }
        companions.sort(Comparator.comparing(one -> one.header().session(), Wording.NATURAL_ORDER));
        return companions;
    }

    private static boolean poolsSessions(FitPlan plan) {
        return plan.pool().equals(Optional.of("session"));
    }

    private static boolean belongTogether(StoredSession session, Trial trial, StoredSession other) {
        SessionHeader ours = session.header();
        SessionHeader theirs = other.header();
        List<Trial> trials = other.trials().trials();
        if (!theirs.participant().equals(ours.participant()) || theirs.kind() != ours.kind() || trials.isEmpty()) {
            return false;
        }
        if (poolsSessions(ours.fit())) {
            return theirs.experimentName().equals(ours.experimentName());
        }
        Trial theirTrial = trials.get(0);
        return servesSimilarity(other, theirTrial)
                && theirTrial.features().equals(trial.features())
                && theirTrial.task() != trial.task();
    }

    /** Whether a session gives the TCC models their similarity or perceptual noise, or is one that they are fitted to. */
    private static boolean servesSimilarity(StoredSession session, Trial trial) {
        return trial.task() != Task.MEMORY
                || (trial.features().size() == 1
                        && FitPlanner.usesSimilarity(session.header().fit()));
    }
}
