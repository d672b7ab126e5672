package memwheel.running.journal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import memwheel.files.Decimals;
import memwheel.running.experiment.trial.TrialRow;
import memwheel.running.experiment.variables.Participant;
import memwheel.running.session.records.Attempt;
import memwheel.trials.Task;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Brings what a session of format 1 stored up to the present format, as it is read. */
final class FormatOne {
    private FormatOne() {}

    static void upgradeHeader(ObjectNode header) {
        header.withObjectProperty("options").putNull("eye");
        header.set("details", Json.MAPPER.valueToTree(Participant.FIRST));
        // Its items could share a place unless the file kept them apart, and a resumed session must draw the same
        // trials.
        if (header.at("/experiment/features/location") instanceof ObjectNode location
                && location.has("steps")
                && location.path("separation").asString("none").equalsIgnoreCase("none")) {
            location.put("separation", "0 deg");
        }
    }

    static boolean wrote(ObjectNode attempt) {
        return !attempt.has("rows");
    }

    /** Every trial then made one row, from the attempt's own items and answers, and was correct if it earned points. */
    static void upgradeAttempt(ObjectNode line) {
        line.putArray("events");
        line.putArray("rows");
        line.putNull("correct");
        line.path("phases").forEach(phase -> ((ObjectNode) phase).put("turn", 0));
        line.path("answers").forEach(answer -> ((ObjectNode) answer).put("phase", ""));
        Attempt attempt = Json.MAPPER.treeToValue(line, Attempt.class);
        if (attempt.outcome() == Attempt.Outcome.COMPLETED) {
            line.putArray("rows").add(Json.MAPPER.<JsonNode>valueToTree(row(attempt)));
            attempt.reward().ifPresent(reward -> line.put("correct", reward.points() > 0));
        }
    }

    private static TrialRow row(Attempt attempt) {
        List<Attempt.Answer> answers = attempt.answers();
        Map<String, String> columns = new LinkedHashMap<>();
        if (!attempt.itemColors().isEmpty()) {
            columns.put("item_colors", String.join(" ", attempt.itemColors()));
        }
        if (answers.size() > 1) {
            columns.put("first_report", answers.get(0).feature().label());
        }
        answers.forEach(answer -> answer.wheelRotation()
                .ifPresent(turn -> columns.put(answer.feature().column("wheel_rotation"), Decimals.exact(turn))));
        attempt.reward().ifPresent(reward -> columns.put("reward", Integer.toString(reward.points())));
        if (attempt.task() == Task.QUAD) {
            TrialRow.Choice pair = new TrialRow.Choice(
                    answers.get(0).value() == 0 ? "a" : "b",
                    Optional.empty(),
                    Optional.of(answers.get(0).rtSeconds()),
                    Optional.empty());
            return new TrialRow(attempt.setSize(), attempt.items(), List.of(), Optional.of(pair), columns, List.of());
        }
        List<TrialRow.Report> reports = answers.stream()
                .map(answer -> new TrialRow.Report(answer.feature(), answer.value(), Optional.of(answer.rtSeconds())))
                .toList();
        return new TrialRow(attempt.setSize(), attempt.items(), reports, Optional.empty(), columns, List.of());
    }
}
