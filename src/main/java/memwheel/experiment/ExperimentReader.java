package memwheel.experiment;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.circular.VonMises;
import memwheel.experiment.phases.FixationRule;
import memwheel.experiment.phases.Phase;
import memwheel.experiment.phases.PhaseReader;
import memwheel.experiment.phases.Reward;
import memwheel.experiment.stimuli.ColorReader;
import memwheel.experiment.stimuli.FeatureSampling;
import memwheel.experiment.stimuli.FeatureSpaces;
import memwheel.experiment.stimuli.FeatureSpacesReader;
import memwheel.rig.CieLab;
import memwheel.rig.Length;
import memwheel.trials.Feature;
import memwheel.trials.Task;
import memwheel.yaml.Quantity;
import memwheel.yaml.YamlNode;
import memwheel.yaml.YamlTrees;

/** Turns the tree of an experiment file into an {@link Experiment}, reading the trial once for each condition. */
final class ExperimentReader {
    private static final int MAX_SET_SIZE = 360;

    private ExperimentReader() {}

    static Experiment read(String name, YamlNode source) {
        source.allow(
                "title",
                "extends",
                "variables",
                "conditions",
                "background",
                "task",
                "set_size",
                "cue",
                "features",
                "stimuli",
                "trial",
                "blocks",
                "fixation",
                "reward",
                "dropped_frames",
                "screens",
                "fit");
        Factors factors = new Factors(source);
        YamlNode common = YamlTrees.substitute(
                YamlTrees.without(
                        source, "conditions", "variables", "task", "set_size", "cue", "features", "stimuli", "trial"),
                factors.constants());
        CieLab background = common.find("background").map(ColorReader::read).orElse(CieLab.BLACK);
        List<Condition> conditions = factors.cells().stream()
                .map(cell -> condition(source, factors, cell, background.contrasting()))
                .toList();
        Optional<Reward> reward = common.find("reward").map(ExperimentReader::reward);
        if (reward.isPresent() && conditions.stream().anyMatch(c -> c.task() == Task.QUAD)) {
            throw common.get("reward").error("a quad task has no right answer to reward", "remove this section");
        }
        Blocks blocks = Blocks.read(common, factors, conditions);
        return new Experiment(
                name,
                common.find("title").map(YamlNode::text).orElse(name),
                background,
                blocks.conditions(),
                blocks,
                fixation(common.section("fixation", "radius", "hold", "blink_tolerance", "time_out")),
                reward,
                Instructions.read(common, background),
                common.find("dropped_frames")
                        .map(n -> n.oneOf(List.of("flag", "repeat")).equals("repeat"))
                        .orElse(false),
                fitPlan(common.section("fit", "models", "by", "priors", "pool"), factors),
                source);
    }

    private static Condition condition(YamlNode source, Factors factors, Factors.Cell cell, CieLab ink) {
        YamlNode root = YamlTrees.substitute(YamlTrees.without(source, "conditions", "variables"), cell.variables());
        Task task = root.find("task").map(n -> n.oneOf(Task.class)).orElse(Task.MEMORY);
        int setSize = task == Task.QUAD ? 4 : root.get("set_size").integer(1, MAX_SET_SIZE);
        String level = cell.levels().get("set_size");
        if (!level.isEmpty() && !level.equals(Integer.toString(setSize))) {
            throw source.get("conditions")
                    .get("set_size")
                    .error(
                            "the level '" + level + "' has " + setSize + " items",
                            "list numbers here, and write 'set_size: $set_size' at the top of the file");
        }
        YamlNode features = root.get("features");
        FeatureSpaces spaces = FeatureSpacesReader.read(features, setSize);
        if (task == Task.QUAD && !suitsQuads(spaces)) {
            throw features.error(
                    "a quad task compares the steps of one feature",
                    "declare one alone, with at least 8 'steps' and no 'separation'");
        }
        List<Phase> phases = new PhaseReader(root, spaces, task, ink)
                .read(root.get("trial"), when -> factors.filter(when).test(cell.levels()));
        Condition condition = new Condition(
                cell.levels(), cell.weight(), task, setSize, root.find("cue").map(n -> cue(n, spaces)), spaces, phases);
        if (condition.cue().filter(condition.reported()::contains).isPresent()) {
            throw root.get("cue").error("the cue is also reported", "name the feature that picks out the target");
        }
        return condition;
    }

    private static boolean suitsQuads(FeatureSpaces spaces) {
        return spaces.sampling().size() == 1
                && spaces.sampling().values().iterator().next() instanceof FeatureSampling.Stepped stepped
                && stepped.steps() >= 8
                && stepped.separationSteps() == 0;
    }

    private static Feature cue(YamlNode node, FeatureSpaces spaces) {
        List<String> declared = Feature.NAMED.stream()
                .filter(spaces::varies)
                .map(Feature::label)
                .toList();
        return Feature.named(node.oneOf(declared)).orElseThrow();
    }

    private static FixationRule fixation(YamlNode fixation) {
        return new FixationRule(
                fixation.find("radius").map(Length::size).orElse(new Length.Dva(2)),
                fixation.find("hold").map(n -> Quantity.seconds(n, 10)).orElse(0.5),
                fixation.find("blink_tolerance")
                        .map(n -> Quantity.seconds(n, 10))
                        .orElse(0.0),
                fixation.find("time_out").map(n -> Quantity.seconds(n, 600)).orElse(1.5));
    }

    private static Reward reward(YamlNode reward) {
        reward.allow("points", "sd", "within", "trigger");
        int points = reward.get("points").integer(1, 100);
        return new Reward(
                points,
                VonMises.withSd(Math.toRadians(Quantity.measure(reward.get("sd"), 0.1, 180, Quantity.Unit.DEGREES)))
                        .kappa(),
                Math.toRadians(Quantity.measure(reward.get("within"), 0.1, 180, Quantity.Unit.DEGREES)),
                reward.find("trigger").map(n -> n.integer(0, 254 - points)).orElse(100));
    }

    private static FitPlan fitPlan(YamlNode fit, Factors factors) {
        List<String> columns = Stream.concat(
                        factors.names().stream(), Stream.of("set_size", "cue", "first_report", "block", "session"))
                .distinct()
                .toList();
        return new FitPlan(
                fit.list("models").stream().map(YamlNode::word).toList(),
                fit.list("by").stream().map(n -> n.oneOf(columns)).toList(),
                fit.find("priors").map(n -> n.oneOf(List.of("clinical"))),
                fit.find("pool").map(n -> n.oneOf(columns)));
    }
}
