package memwheel.running.experiment;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseEnd;
import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.yaml.YamlNode;

/**
 * How each block begins and keeps time. The practice does neither.
 *
 * @param start absent if a block begins by itself
 * @param ownClock whether every onset is planned from the block's start, so that no delay is carried on
 */
public record BlockTiming(Optional<Start> start, boolean ownClock) {
    /**
     * What a block waits for.
     *
     * @param pulses whether it is a scanner's key, whose later presses are logged
     * @param skipped the presses that are let pass first, such as those of dummy scans
     */
    public record Start(Button key, boolean pulses, int skipped) {}

    static BlockTiming read(YamlNode blocks) {
        return new BlockTiming(
                blocks.find("start").map(BlockTiming::start),
                blocks.find("clock")
                        .map(n -> n.oneOf(List.of("trial", "block")).equals("block"))
                        .orElse(false));
    }

    private static Start start(YamlNode node) {
        if (!node.isMapping()) {
            return new Start(Button.read(node), false, 0);
        }
        node.allow("pulse", "skip");
        return new Start(
                Button.read(node.get("pulse")),
                true,
                node.find("skip").map(n -> n.integer(0, 1000)).orElse(0));
    }

    /** Refuses a pulse that would pass for an answer, and a trial whose length cannot be planned. */
    void check(YamlNode root, List<Condition> conditions, Instructions screens, List<SessionRule> rules) {
        YamlNode blocks = root.get("blocks");
        List<Phase> phases = conditions.stream()
                .flatMap(condition -> condition.phases().stream())
                .toList();
        start.filter(Start::pulses)
                .map(Start::key)
                .filter(key -> screens.keys().contains(key)
                        || screens.back().contains(key)
                        || phases.stream().anyMatch(phase -> phase.buttons().contains(key)))
                .ifPresent(key -> {
                    throw blocks.get("start")
                            .error(
                                    "the participant uses the key " + key.name() + " too",
                                    "give the scanner a key of its own");
                });
        if (!ownClock) {
            return;
        }
        if (rules.stream().anyMatch(SessionRule::interrupts)) {
            throw root.get("rules")
                    .error(
                            "nothing can come between the trials of a block on its own clock",
                            "remove the rules that pause or show anything");
        }
        root.find("dropped_frames").filter(n -> n.is("repeat")).ifPresent(repeat -> {
            throw repeat.error("a block on its own clock cannot repeat a trial", "write 'flag'");
        });
        for (Condition condition : conditions) {
            IntStream.range(0, condition.phases().size())
                    .mapToObj(index -> unplannable(condition, index))
                    .flatMap(Optional::stream)
                    .findFirst()
                    .ifPresent(cure -> {
                        throw blocks.get("clock")
                                .error(
                                        "on a block's own clock every phase needs a set length, and no trial can be aborted",
                                        cure);
                    });
        }
    }

    private static Optional<String> unplannable(Condition condition, int index) {
        Phase phase = condition.phases().get(index);
        String name = "the phase '" + phase.name() + "'";
        if (phase.gated()) {
            return Optional.of("remove 'gated' from " + name);
        } else if (phase.ending() instanceof PhaseEnd.Answer answer && answer.lasts()) {
            return condition.acceptsLate(index) ? Optional.empty() : Optional.of("give " + name + " 'late: accept'");
        }
        return phase.ending() instanceof PhaseEnd.After
                ? Optional.empty()
                : Optional.of("give " + name + " a 'duration'");
    }
}
