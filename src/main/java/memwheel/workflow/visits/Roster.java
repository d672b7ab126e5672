package memwheel.workflow.visits;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.running.experiment.variables.Participant;
import memwheel.running.journal.SessionFolder;
import memwheel.workflow.running.IdSpelling;
import memwheel.workflow.running.ParticipantFolder;
import memwheel.workflow.running.SessionRequest;

/** Everyone in a study. It is read afresh from the data folder, so it cannot disagree with what is there. */
record Roster(StudyProtocol study, List<StudyMember> members) {
    static Roster read(StudyProtocol study) {
        List<StudyMember> members = ParticipantFolder.allIn(study.data()).stream()
                .collect(Collectors.groupingBy(folder -> IdSpelling.folded(nameOf(folder))))
                .values()
                .stream()
                .flatMap(folders -> member(study, folders).stream())
                .sorted(Comparator.comparing(member -> IdSpelling.folded(member.id()), Wording.NATURAL_ORDER))
                .toList();
        return new Roster(study, members);
    }

    private static String nameOf(ParticipantFolder folder) {
        return folder.sessions().isEmpty()
                ? String.valueOf(folder.path().getFileName()).substring("sub-".length())
                : folder.sessions().get(0).header().participant();
    }

    /** One person's folders, of which plain {@code run} may have made several. */
    private static Optional<StudyMember> member(StudyProtocol study, List<ParticipantFolder> folders) {
        List<ParticipantFolder.Entry> sessions = folders.stream()
                .flatMap(folder -> folder.sessions().stream())
                .sorted(Comparator.comparing(entry -> entry.header().started()))
                .toList();
        List<String> faults = new ArrayList<>(
                folders.stream().flatMap(folder -> folder.faults().stream()).toList());
        ParticipantFolder home = folders.stream()
                .filter(folder -> Files.exists(folder.path().resolve(Enrolment.FILE)))
                .findFirst()
                .orElse(folders.get(0));
        Optional<Enrolment> stored = Optional.empty();
        try {
            stored = Enrolment.read(home.path());
        } catch (InputException damaged) {
            faults.add(damaged.getMessage());
        }
        if (stored.isEmpty() && sessions.isEmpty() && faults.isEmpty()) {
            return Optional.empty();
        }
        Enrolment enrolment = stored.orElseGet(() ->
                numbered(study, nameOf(home), Participant.numberIn(nameOf(home)).orElse(1)));
        for (ParticipantFolder.Entry session : sessions) {
            enrolment = enrolment.completedBy(
                    ofTheStudy(study, session.header().details().form()));
        }
        return Optional.of(StudyMember.of(study, enrolment, home.path(), sessions, faults));
    }

    private static Enrolment numbered(StudyProtocol study, String id, int number) {
        return new Enrolment(
                id,
                number,
                study.groupOf(number)
                        .map(group -> Map.of(StudyProtocol.GROUP, group))
                        .orElse(Map.of()));
    }

    private static Map<String, String> ofTheStudy(StudyProtocol study, Map<String, String> answers) {
        Map<String, String> kept = new TreeMap<>(answers);
        kept.keySet()
                .removeIf(name ->
                        study.form().stream().noneMatch(field -> field.name().equalsIgnoreCase(name)));
        return kept;
    }

    Optional<StudyMember> find(String id) {
        return members.stream()
                .filter(member -> IdSpelling.same(member.id(), id.strip()))
                .findFirst();
    }

    /**
     * The person whom an id stands for, who may be new. Nothing is written.
     *
     * @param form of which the answers to the study's own questions are taken
     */
    StudyMember admit(String id, Optional<Integer> number, Map<String, String> form) {
        Map<String, String> answers = SessionRequest.accepted(ofTheStudy(study, form), study.form());
        Optional<StudyMember> known = find(id);
        known.flatMap(member -> member.faults().stream().findFirst()).ifPresent(fault -> {
            throw new InputException(id, "what is due cannot be told", fault);
        });
        Enrolment enrolment = known.map(StudyMember::enrolment)
                .orElseGet(() -> newcomer(id.strip(), number, answers))
                .completedBy(answers);
        Path folder =
                known.map(StudyMember::folder).orElseGet(() -> SessionFolder.subject(study.data(), enrolment.id()));
        if (!study.groups().isEmpty() && enrolment.group().isEmpty()) {
            throw new InputException(
                    id,
                    "a new participant needs a group",
                    "add --form group=NAME, with one of " + String.join(", ", study.groups()));
        } else if (number.orElse(enrolment.number()) != enrolment.number()
                || !enrolment.form().entrySet().containsAll(answers.entrySet())) {
            throw new InputException(
                    enrolment.id(),
                    "this number or answer is not the one that was given before",
                    "check the id and leave it out, or mend " + folder.resolve(Enrolment.FILE));
        }
        return known.map(
                        member -> new StudyMember(enrolment, folder, member.appointments(), member.extras(), List.of()))
                .orElseGet(() -> StudyMember.of(study, enrolment, folder, List.of(), List.of()));
    }

    /** An id without a number gets the lowest that is free. */
    private Enrolment newcomer(String id, Optional<Integer> number, Map<String, String> answers) {
        members.stream()
                .filter(member -> IdSpelling.alike(member.id(), id))
                .findFirst()
                .ifPresent(near -> {
                    throw new InputException(
                            "'" + id + "'",
                            "this is nearly the id of " + near.id() + ", who is in the study",
                            "use " + near.id() + " for that person, or a clearly different id for a new one");
                });
        if (id.isEmpty()) {
            throw new InputException("--participant", "the id is empty", "give one, such as p01");
        } else if (!study.rotation().isEmpty() && answers.containsKey(StudyProtocol.GROUP)) {
            throw new InputException(
                    "--form group",
                    "this study gives the groups in turn",
                    "leave it out, or put 'assign: asked' in the study's file");
        }
        Set<Integer> taken =
                members.stream().map(member -> member.enrolment().number()).collect(Collectors.toSet());
        int free = IntStream.iterate(1, next -> next + 1)
                .filter(next -> !taken.contains(next))
                .findFirst()
                .orElseThrow();
        return numbered(
                study,
                study.ids().map(form -> inForm(id, form)).orElse(id),
                number.orElse(Participant.numberIn(id).orElse(free)));
    }

    /** The id with the letter case of its form. */
    private static String inForm(String id, String form) {
        StringBuilder spelt = new StringBuilder();
        for (int i = 0; i < form.length() && id.length() == form.length(); i++) {
            char typed = id.charAt(i);
            char wanted = form.charAt(i);
            if ((wanted == '#' && typed >= '0' && typed <= '9') || (wanted == '?' && Character.isLetter(typed))) {
                spelt.append(typed);
            } else if (wanted != '#' && wanted != '?' && form.regionMatches(true, i, id, i, 1)) {
                spelt.append(wanted);
            }
        }
        if (spelt.length() < form.length()) {
            throw new InputException(
                    "'" + id + "'",
                    "the ids of this study have the form " + form,
                    "write it like "
                            + form.replaceFirst("#(?=[^#]*$)", "1")
                                    .replace('#', '0')
                                    .replace('?', 'a'));
        }
        return spelt.toString();
    }
}
