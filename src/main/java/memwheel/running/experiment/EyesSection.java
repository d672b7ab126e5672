package memwheel.running.experiment;

import java.util.List;
import java.util.Optional;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.grammar.Unit;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/**
 * The analysis of the eyes that an experiment names for itself, under {@code fit}.
 *
 * @param window its start and end in seconds; empty for the usual one
 */
public record EyesSection(String lock, Optional<String> toward, List<Double> window, List<String> by) {
    public static Optional<EyesSection> find(YamlNode root) {
        return node(root)
                .map(eyes -> new EyesSection(
                        eyes.allow("lock", "toward", "window", "by").get("lock").word(),
                        eyes.find("toward").map(YamlNode::word),
                        eyes.find("window").stream()
                                .flatMap(ends -> ends.pair().stream())
                                .map(end -> end.is("0")
                                        ? 0
                                        : Quantity.measure(end, -30, 30, Unit.SECONDS, Unit.MILLISECONDS))
                                .toList(),
                        eyes.list("by").stream().map(YamlNode::word).toList()));
    }

    private static Optional<YamlNode> node(YamlNode root) {
        return root.find("fit").flatMap(fit -> fit.find("eyes"));
    }

    /** Refuses names that the experiment does not have. */
    static void check(YamlNode root, List<Condition> variants, List<String> columns) {
        find(root).ifPresent(asked -> {
            YamlNode eyes = node(root).orElseThrow();
            eyes.get("lock")
                    .oneOf(variants.stream()
                            .flatMap(trial -> trial.phases().stream())
                            .map(Phase::name)
                            .distinct()
                            .toList());
            eyes.find("toward")
                    .ifPresent(set -> set.oneOf(variants.stream()
                            .flatMap(trial -> trial.items().names().stream())
                            .distinct()
                            .toList()));
            eyes.list("by").forEach(column -> column.oneOf(columns));
            if (!asked.window.isEmpty() && asked.window.get(1) - asked.window.get(0) < 0.02) {
                throw eyes.get("window").error("a window lasts at least 0.02 s", "give its start and then its end");
            }
        });
    }
}
