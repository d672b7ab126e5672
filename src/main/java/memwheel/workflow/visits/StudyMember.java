package memwheel.workflow.visits;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.running.journal.SessionKind;
import memwheel.workflow.running.ParticipantFolder;

/**
 * A participant, and how far they have come.
 *
 * @param extras their sessions that the study has no place for
 * @param faults why nothing sure can be said of them
 */
record StudyMember(
        Enrolment enrolment,
        Path folder,
        List<Appointment> appointments,
        List<ParticipantFolder.Entry> extras,
        List<String> faults) {

    /** @param session absent until it has begun */
    record Appointment(StudyProtocol.Booking booking, Optional<ParticipantFolder.Entry> session) {
        boolean finished() {
            return session.filter(entry -> entry.header().finished()).isPresent();
        }

        /** The day on which it began, in this computer's time zone. */
        String day() {
            return session.filter(entry -> !entry.header().runs().isEmpty())
                    .map(entry -> LocalDate.ofInstant(entry.header().started(), ZoneId.systemDefault())
                            .toString())
                    .orElse("");
        }
    }

    /**
     * Gives each booking a session of its experiment, the finished ones first and otherwise the earliest. Where there
     * are real sessions, pilots and simulations fill none.
     */
    static StudyMember of(
            StudyProtocol study,
            Enrolment enrolment,
            Path folder,
            List<ParticipantFolder.Entry> sessions,
            List<String> faults) {
        String group = study.groups().isEmpty() ? "" : enrolment.group();
        if (!study.groups().isEmpty() && !study.groups().contains(group)) {
            String fault = folder + ": " + enrolment.id() + " is in none of the study's groups; give one in its "
                    + Enrolment.FILE;
            return new StudyMember(enrolment, folder, List.of(), sessions, faults.isEmpty() ? List.of(fault) : faults);
        }
        Optional<SessionKind> kind =
                sessions.stream().map(entry -> entry.header().kind()).min(Comparator.naturalOrder());
        List<ParticipantFolder.Entry> left = new ArrayList<>(sessions);
        left.sort(Comparator.comparing(entry -> !entry.header().finished()));
        List<Appointment> appointments = new ArrayList<>();
        for (StudyProtocol.Booking booking : study.bookings(enrolment.number(), group)) {
            Optional<ParticipantFolder.Entry> session = left.stream()
                    .filter(entry -> kind.equals(Optional.of(entry.header().kind())))
                    .filter(entry -> entry.header()
                            .experimentName()
                            .equals(booking.experiment().name()))
                    .findFirst();
            session.ifPresent(left::remove);
            appointments.add(new Appointment(booking, session));
        }
        return new StudyMember(enrolment, folder, appointments, left, faults);
    }

    String id() {
        return enrolment.id();
    }

    /** What is left of the first visit that is not complete. */
    List<Appointment> due() {
        List<Appointment> open =
                appointments.stream().filter(one -> !one.finished()).toList();
        return open.stream()
                .filter(one -> one.booking().visit() == open.get(0).booking().visit())
                .toList();
    }

    List<ParticipantFolder.Entry> sessions() {
        return appointments.stream().flatMap(one -> one.session().stream()).toList();
    }

    Optional<SessionKind> kind() {
        return sessions().stream().map(entry -> entry.header().kind()).findFirst();
    }

    /** Such as {@code resume visit 2}; empty if nothing is due. */
    String nextStep() {
        return due().stream()
                .findFirst()
                .filter(next -> faults.isEmpty())
                .map(next -> (next.session().isPresent() ? "resume" : "start") + " visit "
                        + next.booking().visit())
                .orElse("");
    }

    /** What is amiss, each as a sentence. */
    List<String> cautions() {
        Stream<String> unplanned = extras.stream()
                .map(entry -> entry.folder() + " (" + entry.header().kind().label() + ", "
                        + entry.header().experimentName() + ") is not one of " + id()
                        + "'s visits, and is left out of the study");
        return Stream.concat(faults.stream(), unplanned).toList();
    }
}
