package memwheel.running.journal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.TriggerCode;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.session.devices.Trigger;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.records.Marker;
import tools.jackson.databind.node.ObjectNode;

/** Brings what a session of format 2 stored, or one of format 1 once it has been brought that far, up to the present format. */
final class FormatTwo {
    private FormatTwo() {}

    /** {@code trigger: none} then sent the usual code, and a resumed session must go on as it began. */
    static void upgradeHeader(ObjectNode header) {
        header.path("experiment").findParents("trigger").stream()
                .filter(section -> section.path("trigger").asString("").strip().equalsIgnoreCase("none")
                        && (section.has("phase") || section.has("points")))
                .forEach(section -> ((ObjectNode) section).remove("trigger"));
    }

    static void upgradeAttempt(ObjectNode line) {
        line.putIfAbsent("markers", line.arrayNode());
        line.putIfAbsent("facts", line.objectNode());
    }

    /**
     * The markers of an attempt that stored none. When a code was sent is not known, nor is a code that differed between conditions.
     *
     * @param conditions those of its experiment, if that can still be read
     */
    static List<Marker> markersOf(Attempt attempt, boolean opensBlock, List<Condition> conditions) {
        List<Marker> markers = new ArrayList<>();
        if (opensBlock) {
            markers.add(marker(
                    attempt.startNanos(), Marker.Kind.BLOCK, Integer.toString(attempt.block()), TriggerCode.NONE));
        }
        attempt.phases()
                .forEach(shown -> markers.add(marker(
                        shown.onsetNanos(),
                        Marker.Kind.PHASE,
                        shown.name(),
                        theOne(conditions.stream()
                                .flatMap(condition -> condition.phases().stream())
                                .filter(phase -> phase.name().equals(shown.name()))
                                .map(Phase::trigger)))));
        attempt.answers()
                .forEach(answer ->
                        markers.add(marker(answer.nanos(), Marker.Kind.RESPONSE, answer.phase(), TriggerCode.NONE)));
        // Of several rewards only the sum was stored.
        attempt.reward()
                .ifPresent(reward -> markers.add(marker(
                        reward.nanos(),
                        Marker.Kind.REWARD,
                        Integer.toString(reward.points()),
                        theOne(conditions.stream()
                                .flatMap(condition -> condition.reward().stream()
                                        .map(rule -> condition.rows().size() == 1
                                                ? rule.code(reward.points())
                                                : TriggerCode.NONE))))));
        if (attempt.outcome() != Attempt.Outcome.COMPLETED) {
            markers.add(marker(
                    attempt.endNanos(),
                    Marker.Kind.ABORT,
                    attempt.outcome().label(),
                    attempt.outcome() == Attempt.Outcome.DROPPED_FRAMES ? TriggerCode.NONE : Trigger.ABORT));
        }
        markers.sort(Comparator.comparingLong(Marker::nanos));
        return markers;
    }

    private static int theOne(Stream<Integer> codes) {
        List<Integer> distinct = codes.distinct().toList();
        return distinct.size() == 1 ? distinct.get(0) : TriggerCode.NONE;
    }

    private static Marker marker(long nanos, Marker.Kind kind, String name, int code) {
        return new Marker(nanos, kind, name, code, Optional.empty());
    }
}
