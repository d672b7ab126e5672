package memwheel.workflow.visits;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import memwheel.files.InputException;
import memwheel.running.experiment.variables.FormField;
import memwheel.workflow.live.LiveCommand;
import memwheel.workflow.live.LiveFolder;
import memwheel.workflow.live.LiveFrame;
import memwheel.workflow.live.LiveStatus;
import memwheel.workflow.running.ParticipantFolder;

/** All that an experimenter's console may see of a study, and do to it. Visits run in processes of their own. */
public final class StudyDesk {
    /** The command lines that do the work. */
    public interface Commands {
        List<String> visit(String id);

        List<String> report();
    }

    /**
     * The study and everyone in it.
     *
     * @param kind of the sessions that this desk starts
     * @param ids their form, or empty
     */
    public record Overview(
            String title,
            String data,
            String kind,
            boolean blind,
            String ids,
            List<FormField> questions,
            List<ParticipantSummary> participants,
            boolean hasReport) {}

    /**
     * What is going on.
     *
     * @param status of the running visit once it has one, or else of the last
     * @param failure why the last visit that this desk started ended early
     */
    public record Now(
            boolean running, Optional<LiveStatus> status, Optional<LiveFrame> frame, Optional<String> failure) {}

    private final VisitRequest request;
    private final StudyProtocol study;
    private final Commands commands;
    private final LiveFolder live;
    private Optional<ChildCommand> visit = Optional.empty();
    private boolean visitSeen;
    private volatile Optional<ChildCommand> fitting = Optional.empty();

    public StudyDesk(VisitRequest request, Commands commands) {
        this.request = request;
        this.commands = commands;
        study = request.study();
        live = new LiveFolder(study.data());
    }

    public Overview overview() {
        return new Overview(
                study.title(),
                study.data().toAbsolutePath().normalize().toString(),
                request.kind().label(),
                study.blind(),
                study.ids().orElse(""),
                study.questions(),
                Roster.read(study).members().stream()
                        .map(member -> ParticipantSummary.of(study, member, false))
                        .toList(),
                StudyReportWorkflow.reportIn(study, study.data()).isPresent());
    }

    /** Absent if nobody has this id. */
    public Optional<ParticipantSummary> participant(String id) {
        return Roster.read(study).find(id).map(member -> ParticipantSummary.of(study, member, true));
    }

    /** Returns the id as the study spells it. */
    public synchronized String add(String id, Map<String, String> form) throws IOException {
        Roster roster = Roster.read(study);
        roster.find(id).ifPresent(known -> {
            throw new InputException(
                    known.id(),
                    "this participant is in the study already",
                    "pick them from the list, or give another id");
        });
        StudyMember member = roster.admit(id, Optional.empty(), form);
        member.enrolment().write(member.folder());
        return member.id();
    }

    public synchronized void start(String id) throws IOException {
        refuseIfRunning();
        StudyMember member = VisitWorkflow.admitted(request, Roster.read(study), id, Optional.empty());
        // A fit takes every core, and can be made again.
        fitting.ifPresent(fit -> fit.process().destroy());
        fitting = Optional.empty();
        visit = Optional.of(ChildCommand.start(commands.visit(member.id()), live.file("visit.txt")));
        visitSeen = false;
    }

    public synchronized Now now() throws IOException {
        if (live.isRunning()) {
            visitSeen = true;
            // One that was started elsewhere makes ours old news.
            visit = visit.filter(child -> child.process().isAlive());
            return new Now(true, live.status(), Optional.of(live.frame()), Optional.empty());
        } else if (!visitSeen
                && visit.filter(child -> child.process().isAlive()).isPresent()) {
            return new Now(true, Optional.empty(), Optional.empty(), Optional.empty());
        }
        Optional<String> failure = visit.isPresent() ? visit.get().failure() : Optional.empty();
        return new Now(false, live.status(), Optional.empty(), failure.map(study::masked));
    }

    public synchronized void send(LiveCommand command) throws IOException {
        LiveFrame frame = now().frame()
                .filter(seen -> seen.activity() != LiveFrame.Activity.CLOSING)
                .orElseThrow(() -> new InputException("the session", "it is not running", "start one first"));
        if (command.kind() == LiveCommand.Kind.PAUSE && request.options().headless()) {
            throw new InputException("--headless", "a session on virtual time cannot wait", "stop it instead");
        } else if (command.kind() != LiveCommand.Kind.PAUSE || frame.activity() != LiveFrame.Activity.PAUSED) {
            live.send(command);
        }
    }

    /** Fits the whole study, and returns when its report is there. */
    public void makeReport() throws IOException {
        refuseIfRunning();
        ChildCommand fit = ChildCommand.start(commands.report(), live.file("report.txt"));
        fitting = Optional.of(fit);
        fit.process().onExit().join();
        Optional<String> failure = fit.failure()
                .map(why -> fitting.isEmpty() ? "a session has begun, so ask for it again afterwards" : why);
        if (failure.isPresent()) {
            throw new InputException("the study's report", "it could not be made", study.masked(failure.get()));
        }
    }

    public Optional<Path> studyReport() {
        return StudyReportWorkflow.reportIn(study, study.data());
    }

    /**
     * Absent if there is none that the experimenter may see.
     *
     * @param session the name of its folder, which is only ever compared with those of the participant's
     */
    public Optional<Path> sessionReport(String id, String session) {
        return Roster.read(study).find(id).stream()
                .flatMap(member -> member.sessions().stream())
                .map(ParticipantFolder.Entry::folder)
                .filter(folder -> String.valueOf(folder.getFileName()).equals(session))
                .findFirst()
                .flatMap(folder -> StudyReportWorkflow.reportIn(study, folder));
    }

    private void refuseIfRunning() throws IOException {
        if (now().running()) {
            throw new InputException(study.name(), "a session is running", "wait for it, or stop it");
        }
    }
}
