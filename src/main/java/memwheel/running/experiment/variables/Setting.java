package memwheel.running.experiment.variables;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.running.grammar.Expression;
import memwheel.running.rig.Screen;
import memwheel.running.yaml.Substitution;
import memwheel.running.yaml.YamlNode;
import memwheel.trials.Labels;

/**
 * The level of every factor on one trial, and the variables that they set.
 *
 * @param levels those that differ from trial to trial
 * @param participant those that are the same all session
 * @param times the levels that are times in seconds, which a screen rounds to its frames
 */
public record Setting(
        Labels levels,
        Labels participant,
        boolean practice,
        int weight,
        Map<String, YamlNode> variables,
        Set<String> times) {
    Setting with(Level level) {
        Map<String, YamlNode> all = new LinkedHashMap<>(variables);
        all.putAll(level.variables());
        return new Setting(levels.withAll(level.columns()), participant, practice, weight * level.weight(), all, times);
    }

    Setting withTime(String name) {
        return new Setting(
                levels,
                participant,
                practice,
                weight,
                variables,
                Stream.concat(times.stream(), Stream.of(name)).collect(Collectors.toSet()));
    }

    /** The same, with what has been set so far counted as the participant's. */
    Setting forWholeSession() {
        return new Setting(Labels.NONE, levels, practice, 1, variables, times);
    }

    Setting inPractice() {
        return new Setting(levels, participant, true, weight, variables, times);
    }

    /** What {@code when} and {@code only} test. */
    String level(String name) {
        Labels all = participant.withAll(levels);
        return name.equals(Factors.PRACTICE) && !all.names().contains(name)
                ? Boolean.toString(practice)
                : all.get(name);
    }

    /** The trial table's columns; on a screen, with times as they are shown. */
    public Labels columns(Optional<Screen> screen) {
        Labels all = participant.withAll(levels);
        for (String name : screen.isPresent() ? times : Set.<String>of()) {
            all = all.with(
                    name,
                    Decimals.rounded(
                            screen.get().frames(Double.parseDouble(all.get(name)))
                                    / screen.get().refreshHz(),
                            6));
        }
        return all;
    }

    /** What a text shows for {@code {name}}: a variable's value, or else the name of a factor's level. */
    public Optional<String> shown(String name) {
        return textOf(name, variables)
                .or(() -> Optional.of(participant.withAll(levels).get(name))
                        .filter(level -> participant.withAll(levels).names().contains(name)));
    }

    /** A variable's value, if it is a single one. A sum of other variables is worked out. */
    static Optional<String> textOf(String name, Map<String, YamlNode> variables) {
        return Optional.ofNullable(variables.get(name))
                .filter(value -> !value.isList() && !value.isMapping())
                .map(value -> Substitution.in(
                        value, variables, key -> Expression.find(value.text()).isPresent()))
                .filter(value -> !value.isList() && !value.isMapping())
                .map(YamlNode::shown);
    }
}
