package memwheel.workflow.visits;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.fitting.plan.FitRequest;
import memwheel.quality.ExclusionRules;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.LatinSquare;
import memwheel.running.experiment.variables.FormField;

/**
 * A validated study file.
 *
 * @param data the folder of its sessions
 * @param ids their form, in which {@code #} is a digit and {@code ?} a letter
 * @param form what is asked once of each participant, with their group if there are groups
 * @param rotation the groups that participants join in turn; empty if there are none, or if the form asks
 * @param blind the experimenter is shown no group or condition
 * @param counterbalanced of the order of the visits
 * @param analysis what its report asks of {@code fit}
 */
public record StudyProtocol(
        String name,
        String title,
        Path data,
        Optional<Path> rig,
        Optional<String> ids,
        List<FormField> form,
        List<String> rotation,
        boolean blind,
        List<Visit> visits,
        boolean counterbalanced,
        ExclusionRules exclusions,
        FitRequest analysis) {

    /** The name of the group in the form, the trial table and an experiment's variables. */
    static final String GROUP = "group";

    /** @param slots each has an experiment for every group, or for the empty name if there are no groups */
    record Visit(List<Map<String, Experiment>> slots, boolean counterbalanced) {}

    /**
     * A session that a participant is to have.
     *
     * @param visit from 1
     * @param number by which the experiment counterbalances
     */
    record Booking(int visit, Experiment experiment, int number) {}

    /** The group of the participant with this number, if the number decides it. */
    Optional<String> groupOf(int number) {
        return rotation.isEmpty()
                ? Optional.empty()
                : Optional.of(rotation.get(Math.floorMod(number - 1, rotation.size())));
    }

    /**
     * A participant's sessions in order. The number is read like a milometer, whose fastest wheel is the group. Then
     * come the order of visits, the order within each, and what the experiments counterbalance, so all are crossed.
     */
    List<Booking> bookings(int number, String group) {
        int[] rest = {Math.floorDiv(number - 1, Math.max(1, rotation.size()))};
        List<Integer> visitOrder = order(visits.size(), counterbalanced, rest);
        List<List<Integer>> within = new ArrayList<>();
        visits.forEach(visit -> within.add(order(visit.slots().size(), visit.counterbalanced(), rest)));
        List<Booking> bookings = new ArrayList<>();
        for (int place = 0; place < visits.size(); place++) {
            int visit = visitOrder.get(place);
            for (int slot : within.get(visit)) {
                bookings.add(new Booking(
                        place + 1,
                        Objects.requireNonNull(
                                visits.get(visit).slots().get(slot).get(group)),
                        rest[0] + 1));
            }
        }
        return bookings;
    }

    /** Takes its wheel off what is left of the number. */
    private static List<Integer> order(int size, boolean counterbalanced, int[] rest) {
        if (!counterbalanced) {
            return IntStream.range(0, size).boxed().toList();
        }
        LatinSquare square = new LatinSquare(size);
        List<Integer> row = square.row(rest[0]);
        rest[0] = Math.floorDiv(rest[0], square.rows());
        return row;
    }

    List<String> groups() {
        return form.stream()
                .filter(field -> field.name().equals(GROUP))
                .flatMap(field -> field.options().stream())
                .toList();
    }

    /** What a person is asked. */
    List<FormField> questions() {
        return form.stream()
                .filter(field -> rotation.isEmpty() || !field.name().equals(GROUP))
                .toList();
    }

    /** A text without the names that would tell a blind experimenter the group. */
    String masked(String text) {
        if (!blind) {
            return text;
        }
        Stream<String> experiments = visits.stream()
                .flatMap(visit -> visit.slots().stream())
                .flatMap(slot -> slot.values().stream())
                .flatMap(experiment -> Stream.of(experiment.name(), experiment.title()));
        return text.replaceAll(
                Stream.concat(experiments, groups().stream().filter(group -> group.length() > 1))
                        .sorted(Comparator.comparing(String::length).reversed())
                        .map(Pattern::quote)
                        .collect(Collectors.joining("|", "(?<![\\w/\\\\-])(?:", ")(?![\\w/\\\\-])")),
                "(hidden)");
    }
}
