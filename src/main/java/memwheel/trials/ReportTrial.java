package memwheel.trials;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import memwheel.circular.Angles;
import memwheel.running.session.devices.Key;

/**
 * A trial on which features of the target are reproduced, from memory or while it is in view.
 *
 * @param cue the feature that picked out the target, if it is known
 * @param responses at least one, in the order of the table's {@code response_} columns. The order in which they were
 *     given is in the label {@code first_report}
 */
public record ReportTrial(
        String id, int row, Task task, Items items, Optional<Feature> cue, List<Response> responses, Labels labels)
        implements Trial {

    public ReportTrial {
        responses = List.copyOf(responses);
        if (task == Task.QUAD || Task.CHOICES.contains(task) || responses.isEmpty()) {
            throw new IllegalArgumentException("row " + row + " is not a report");
        }
        for (Response response : responses) {
            if (!items.hasTarget(response.feature())) {
                throw new IllegalArgumentException(
                        "row " + row + " has no " + response.feature().column("target"));
            }
        }
    }

    @Override
    public Key key() {
        return new Key(id, row, items, labels);
    }

    public int setSize() {
        return items.setSize();
    }

    public List<Feature> reported() {
        if (responses.size() == 1) {
            return List.of(responses.get(0).feature());
        }
        Feature[] features = new Feature[responses.size()];
        Arrays.setAll(features, i -> responses.get(i).feature());
        return List.of(features);
    }

    @Override
    public List<Feature> features() {
        return reported();
    }

    public Optional<Response> response(Feature feature) {
        for (int i = 0; i < responses.size(); i++) {
            if (responses.get(i).feature() == feature) {
                return Optional.of(responses.get(i));
            }
        }
        return Optional.empty();
    }

    /** The deviation of a reported feature from the target's, in radians. */
    public double error(Feature feature) {
        return deviation(feature, 0);
    }

    /** The deviation of a reported feature from that of any item, in radians. */
    public double deviation(Feature feature, int item) {
        return Angles.difference(response(feature).orElseThrow().radians(), items.value(feature, item));
    }

    public ReportTrial withResponses(List<Response> others) {
        return new ReportTrial(id, row, task, items, cue, others, labels);
    }

    /** With its responses in this order of their features. */
    ReportTrial inOrder(List<Feature> features) {
        return withResponses(features.stream()
                .map(feature -> response(feature).orElseThrow())
                .toList());
    }

    @Override
    public String value(String column) {
        return switch (column) {
            case "id" -> id;
            case "task" -> task.label();
            case "set_size" -> Integer.toString(setSize());
            case "cue" -> cue.map(Feature::label).orElse("");
            default -> labels.get(column);
        };
    }

    @Override
    public ReportTrial withLabels(Labels others) {
        return new ReportTrial(id, row, task, items, cue, responses, others);
    }
}
