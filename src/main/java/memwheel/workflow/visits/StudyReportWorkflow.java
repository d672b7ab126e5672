package memwheel.workflow.visits;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.files.InputException;
import memwheel.running.journal.StoredSession;
import memwheel.workflow.Feedback;
import memwheel.workflow.Inputs;
import memwheel.workflow.fitting.FitWorkflow;
import memwheel.workflow.running.ParticipantFolder;

/** Fits the sessions that a study planned, with the exclusions that it stated. */
public final class StudyReportWorkflow {
    private static final String RESULTS = "fit";

    private StudyReportWorkflow() {}

    public static void run(StudyProtocol study, Feedback feedback) throws IOException {
        List<StoredSession> sessions = new ArrayList<>();
        List<String> notices = new ArrayList<>();
        for (StudyMember member : Roster.read(study).members()) {
            notices.addAll(member.cautions());
            for (ParticipantFolder.Entry entry : member.sessions()) {
                StoredSession session = StoredSession.open(entry.folder());
                if (session.completed() == 0) {
                    notices.add(entry.folder() + " has no completed trial");
                    continue;
                } else if (!entry.header().participant().equals(member.id())) {
                    notices.add("'" + entry.header().participant() + "' in " + entry.folder() + " is taken to be "
                            + member.id());
                }
                sessions.add(new StoredSession(
                        session.folder(),
                        session.header().withParticipant(member.id()),
                        session.attempts(),
                        session.tornLastLine()));
            }
            if (!member.nextStep().isEmpty()) {
                notices.add(member.id() + " has not finished the study");
            }
        }
        if (sessions.isEmpty()) {
            throw new InputException(
                    study.data().toString(),
                    "no trial of " + study.name() + " is here",
                    "give its folder with --out, or run a visit first");
        }
        FitWorkflow.run(
                Inputs.ofSessions(sessions, notices, feedback),
                study.analysis().toBuilder().exclude(study.exclusions().words()).build(),
                study.data().resolve(RESULTS),
                true,
                feedback);
    }

    /** The report of a session's folder or the study's, if the experimenter may see it. No link is followed out of the study. */
    static Optional<Path> reportIn(StudyProtocol study, Path folder) {
        try {
            Path report = folder.resolve(RESULTS).resolve("report.html").toRealPath();
            return !study.blind() && report.startsWith(study.data().toRealPath())
                    ? Optional.of(report)
                    : Optional.empty();
        } catch (IOException noneYet) {
            return Optional.empty();
        }
    }
}
