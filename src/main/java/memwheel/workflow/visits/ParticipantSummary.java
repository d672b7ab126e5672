package memwheel.workflow.visits;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.quality.CheckResult;
import memwheel.quality.SessionQuality;
import memwheel.running.journal.SessionKind;
import memwheel.running.journal.StoredSession;
import memwheel.workflow.running.ParticipantFolder;

/**
 * A participant as the experimenter may see them.
 *
 * @param group empty if there are none, or the experimenter is blind
 * @param kind of their sessions; empty before the first
 * @param nextStep such as {@code resume visit 2}; empty if nothing is due
 */
public record ParticipantSummary(
        String id,
        String group,
        String kind,
        Map<String, String> form,
        List<Row> sessions,
        String nextStep,
        List<String> cautions) {

    public enum State {
        TO_COME,
        UNFINISHED,
        DONE
    }

    /**
     * One of their sessions, past or to come.
     *
     * @param experiment empty if the experimenter is blind, as is the title
     * @param folder its name; empty before it has begun
     */
    public record Row(
            int visit,
            String experiment,
            String title,
            State state,
            String day,
            String folder,
            Optional<Review> review) {}

    /**
     * What a session came to.
     *
     * @param verdict {@code ok}, {@code warn} or {@code fail}
     * @param excluded by the study's rules
     */
    public record Review(
            long trials,
            String verdict,
            String words,
            boolean excluded,
            List<Check> checks,
            List<String> notes,
            boolean hasReport) {}

    /**
     * One check of a session.
     *
     * @param finding empty if the experimenter is blind, as is the advice, since they name features
     */
    public record Check(String name, String verdict, String finding, String advice) {}

    /** @param reviewed whether the sessions are read and checked, which takes far longer than the rest */
    static ParticipantSummary of(StudyProtocol study, StudyMember member, boolean reviewed) {
        List<String> cautions = new ArrayList<>(member.cautions());
        List<Row> rows = new ArrayList<>();
        for (StudyMember.Appointment one : member.appointments()) {
            Optional<Path> folder = one.session().map(ParticipantFolder.Entry::folder);
            Optional<Review> review = Optional.empty();
            try {
                review = folder.filter(any -> reviewed).map(path -> review(study, StoredSession.open(path)));
            } catch (InputException damaged) {
                cautions.add(damaged.getMessage());
            }
            rows.add(new Row(
                    one.booking().visit(),
                    study.blind() ? "" : one.booking().experiment().name(),
                    study.blind() ? "" : one.booking().experiment().title(),
                    one.finished() ? State.DONE : folder.isPresent() ? State.UNFINISHED : State.TO_COME,
                    one.day(),
                    folder.map(path -> String.valueOf(path.getFileName())).orElse(""),
                    review));
        }
        Map<String, String> form = new TreeMap<>(member.enrolment().form());
        form.remove(StudyProtocol.GROUP);
        return new ParticipantSummary(
                member.id(),
                study.blind() ? "" : member.enrolment().group(),
                member.kind().map(SessionKind::label).orElse(""),
                form,
                rows,
                member.nextStep(),
                cautions.stream().map(study::masked).toList());
    }

    private static Review review(StudyProtocol study, StoredSession session) {
        SessionQuality quality = SessionQuality.of(session, study.exclusions());
        List<Check> checks = quality.checks().stream()
                .sorted(Comparator.comparing(CheckResult::verdict).reversed())
                .map(check -> study.blind()
                        ? new Check(
                                Wording.words(check.check()), check.verdict().label(), "", "")
                        : new Check(
                                check.name().replace('_', ' '),
                                check.verdict().label(),
                                check.finding(),
                                check.advice()))
                .distinct()
                .toList();
        return new Review(
                session.completed(),
                quality.verdict().label(),
                quality.verdict().words(),
                study.exclusions().excludes(quality),
                checks,
                session.notes(),
                StudyReportWorkflow.reportIn(study, session.folder()).isPresent());
    }
}
