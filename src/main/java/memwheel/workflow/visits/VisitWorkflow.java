package memwheel.workflow.visits;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.workflow.Feedback;
import memwheel.workflow.live.LiveFolder;
import memwheel.workflow.live.LiveLink;
import memwheel.workflow.live.LiveSession;
import memwheel.workflow.running.SessionRequest;
import memwheel.workflow.running.SessionWorkflow;

/** Runs or resumes what is due for a participant. */
public final class VisitWorkflow {
    private VisitWorkflow() {}

    /** Goes through the visit's sessions until one is cut short. */
    public static SessionWorkflow.Result run(
            VisitRequest request, String id, Optional<Integer> number, Feedback terminal) throws IOException {
        StudyProtocol study = request.study();
        Roster roster = Roster.read(study);
        StudyMember member = admitted(request, roster, id, number);
        boolean newcomer = roster.find(id).isEmpty();
        Optional<LiveLink> link = LiveLink.open(new LiveFolder(study.data()), member.id(), study.blind());
        Feedback feedback = relayed(study, link, terminal);
        try {
            if (newcomer) {
                feedback.status(member.id() + " is new to the study, and makes "
                        + Wording.count(roster.members().size() + 1, "participant") + ".");
            } else if (!member.id().equals(id.strip())) {
                feedback.note("'" + id + "' is taken to be " + member.id());
            }
            member.cautions().forEach(feedback::warning);
            if (link.isEmpty()) {
                feedback.note("another visit of this study is running, so no console can show this one");
            }
            member.enrolment().write(member.folder());
            SessionWorkflow.Result result = attend(request, member, link, feedback);
            String next = Roster.read(study).find(member.id()).orElseThrow().nextStep();
            feedback.result(
                    next.isEmpty()
                            ? member.id() + " has finished the study."
                            : "Next for " + member.id() + ": " + next + ", with the same command.");
            return result;
        } finally {
            if (newcomer) {
                forgetIfUnseen(member.folder());
            }
            if (link.isPresent()) {
                link.get().close();
            }
        }
    }

    /** Refuses a visit that cannot take place. */
    static StudyMember admitted(VisitRequest request, Roster roster, String id, Optional<Integer> number) {
        StudyMember member = roster.admit(id, number, request.form());
        if (member.due().isEmpty()) {
            throw new InputException(
                    member.id(),
                    "nothing is due, since this participant has finished "
                            + request.study().name(),
                    "check the id with 'memwheel status'");
        }
        member.kind().filter(kind -> kind != request.kind()).ifPresent(kind -> {
            throw new InputException(
                    member.id(),
                    "their sessions are " + kind.label() + " ones, and this would be a "
                            + request.kind().label() + " one",
                    "give the same --rig and options as before, or keep rehearsals apart with --out");
        });
        SessionRequest.accepted(
                request.form(),
                member.appointments().stream()
                        .flatMap(one -> one.booking().experiment().form().stream())
                        .distinct()
                        .toList());
        member.due().forEach(one -> request.session(member.enrolment(), one.booking(), 0));
        return member;
    }

    private static SessionWorkflow.Result attend(
            VisitRequest request, StudyMember arrived, Optional<LiveLink> link, Feedback feedback) throws IOException {
        StudyProtocol study = request.study();
        int visit = arrived.due().get(0).booking().visit();
        long sessions = arrived.appointments().stream()
                .filter(one -> one.booking().visit() == visit)
                .count();
        for (int left = arrived.due().size(); ; left--) {
            // An answer that was typed in the last session's window is not asked for again.
            StudyMember member = Roster.read(study).find(arrived.id()).orElseThrow();
            StudyMember.Appointment next = member.due().get(0);
            int place = (int) sessions - left;
            String title = "Visit " + visit + " of " + study.visits().size()
                    + (sessions > 1 ? ", part " + (place + 1) + " of " + sessions : "")
                    + (study.blind() ? "" : ": " + next.booking().experiment().title());
            feedback.status(
                    (next.session().isPresent() ? "Resuming " : "Starting ") + member.id() + ". " + title + ".");
            Optional<LiveSession> live = link.map(open -> open.next(title));
            SessionWorkflow.Result result = next.session().isPresent()
                    ? SessionWorkflow.resume(
                            next.session().get().folder(),
                            Optional.of(request.rig()),
                            request.ignoreTiming(),
                            live,
                            feedback)
                    : SessionWorkflow.begin(
                            request.session(member.enrolment(), next.booking(), place),
                            member.folder(),
                            live,
                            feedback);
            if (!result.finished() || left == 1) {
                return result;
            }
        }
    }

    /** A visit that could not begin leaves no participant behind. */
    private static void forgetIfUnseen(Path folder) throws IOException {
        if (Arrays.equals(folder.toFile().list(), new String[] {Enrolment.FILE})) {
            Files.delete(folder.resolve(Enrolment.FILE));
            Files.delete(folder);
        }
    }

    private static Feedback relayed(StudyProtocol study, Optional<LiveLink> link, Feedback terminal) {
        return new Feedback() {
            @Override
            public void tell(Kind kind, String line) {
                String shown = study.masked(line);
                if (kind == Kind.WARNING) {
                    link.ifPresent(open -> open.warn(shown));
                }
                terminal.tell(kind, shown);
            }

            @Override
            public void update(String stage, int done, int total) {
                terminal.update(stage, done, total);
            }
        };
    }
}
