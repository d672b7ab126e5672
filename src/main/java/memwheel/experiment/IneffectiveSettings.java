package memwheel.experiment;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.experiment.stimuli.Stimulus.Origin;
import memwheel.trials.Feature;
import memwheel.trials.Task;
import memwheel.yaml.YamlNode;
import memwheel.yaml.YamlTrees;

/**
 * Refuses a file that could be run, but would not do what it says: a factor that changes nothing, a setting that is
 * overridden, a feature that is asked for and never shown. A stored session is not held to this, so that it can always
 * be resumed.
 */
final class IneffectiveSettings {
    private final Experiment experiment;
    private final YamlNode source;

    private IneffectiveSettings(Experiment experiment) {
        this.experiment = experiment;
        this.source = experiment.source();
    }

    static Experiment refuseAny(Experiment experiment) {
        IneffectiveSettings oversights = new IneffectiveSettings(experiment);
        experiment.conditions().forEach(oversights::unseenFeatures);
        oversights.idleFactors();
        oversights.idleVariables();
        oversights.idleKeys();
        return experiment;
    }

    private void unseenFeatures(Condition condition) {
        Stream<Feature> asked = condition.task() == Task.QUAD
                ? condition.spaces().sampling().keySet().stream()
                : Stream.concat(condition.reported().stream(), condition.cue().stream());
        asked.forEach(feature -> {
            boolean seen = condition.phases().stream()
                    .flatMap(phase -> phase.stimuli().stream())
                    .map(stimulus -> stimulus.origin(feature))
                    .anyMatch(origin -> origin == Origin.ITEM || origin == Origin.TARGET);
            if (!seen) {
                throw source.get("trial")
                        .error(
                                "no stimulus shows the items' " + feature.label() + " (" + condition.describe() + ")",
                                "show one with 'of: items' that does not set it; only a bar takes an orientation, and only a shape a shape");
            }
        });
    }

    private void idleFactors() {
        for (YamlNode factor : source.named("conditions")) {
            Collection<List<Condition>> alikeButForIt = experiment.conditions().stream()
                    .collect(Collectors.groupingBy(
                            condition -> condition.levels().with(factor.key(), "")))
                    .values();
            boolean varies = alikeButForIt.stream().anyMatch(group -> group.size() > 1);
            boolean matters = alikeButForIt.stream()
                    .anyMatch(group -> group.stream().anyMatch(other -> !other.runsLike(group.get(0))));
            boolean namesBlocks = source.get("blocks").list("types").stream()
                    .anyMatch(type -> type.isMapping()
                            && type.find("only")
                                    .flatMap(only -> only.find(factor.key()))
                                    .isPresent());
            if (varies && !matters && !namesBlocks) {
                throw factor.error(
                        "every level of this runs the same trial",
                        "use $" + factor.key() + " in a phase or a stimulus, or give a phase a 'when'");
            }
        }
    }

    private void idleVariables() {
        List<Factors.Cell> cells = new Factors(source).cells();
        for (YamlNode variable : source.named("variables")) {
            if (!isOwn(variable)) {
                continue;
            }
            if (YamlTrees.scalars(source).noneMatch(value -> value.is("$" + variable.key()))) {
                throw variable.error("nothing uses $" + variable.key(), "use it, or remove it");
            } else if (cells.stream()
                    .noneMatch(cell -> variable.equals(cell.variables().get(variable.key())))) {
                throw variable.error(
                        "a factor sets $" + variable.key() + " in every condition",
                        "change that under 'conditions', or set it to none there");
            }
        }
    }

    private void idleKeys() {
        YamlNode blocks = source.get("blocks");
        List<YamlNode> types = blocks.list("types");
        if (!types.isEmpty()
                && types.stream()
                        .allMatch(type -> type.isMapping() && length(type).isPresent())) {
            length(blocks).filter(this::isOwn).ifPresent(unused -> {
                throw unused.error("each of the 'types' of block has a length of its own", "change it there");
            });
        }
        if (experiment.screens().restSeconds() > 0
                && experiment.screens().rest().isEmpty()) {
            throw source.get("screens").error("there is no break for 'break_at_least'", "give its text as 'break'");
        }
    }

    private static Optional<YamlNode> length(YamlNode block) {
        return block.find("trials").or(() -> block.find("correct"));
    }

    /** What a file inherits and has no use for is no oversight of its author's. */
    private boolean isOwn(YamlNode setting) {
        return setting.place().file().equals(source.place().file());
    }
}
