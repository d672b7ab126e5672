package memwheel.power;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import memwheel.files.InputException;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.plan.FitOption;
import memwheel.fitting.plan.FitRequest;

/**
 * What a power analysis is to simulate, and how each simulated study is analysed.
 *
 * @param model as {@code MODEL[:name=value,...]}, at the values of the typical participant
 * @param groups factors that differ between participants and that the experiment does not have itself
 * @param like the results of a pilot's hierarchical fit
 * @param participants in all groups together
 * @param trials for each participant; none for those of one session
 * @param analysis what is asked of each study, beyond what its experiment names
 */
public record PowerRequest(
        String model,
        List<StatedSize> effects,
        List<StatedSize> spreads,
        LevelOrder groups,
        Optional<Path> like,
        List<Integer> participants,
        List<Integer> trials,
        FitRequest analysis,
        int repeats) {
    /** Those of the options of {@code fit} that can change what a study finds. */
    public static final List<FitOption> OPTIONS = List.of(
            FitOption.FORMULA,
            FitOption.PRIOR,
            FitOption.PRIORS,
            FitOption.LEVELS,
            FitOption.IGNORE,
            FitOption.DRAWS,
            FitOption.SEED);

    public PowerRequest {
        participants = participants.stream().distinct().sorted().toList();
        trials = trials.stream().distinct().sorted().toList();
        participants.forEach(count -> InputException.requireWithin("--participants", count, 3, 10_000));
        trials.forEach(count -> InputException.requireWithin("--trials", count, 1, 100_000));
        InputException.requireWithin("--repeats", repeats, 1, 100_000);
        for (StatedSize effect : effects) {
            if (effect.name().factors().isEmpty() || (effect.size().isEmpty() && like.isEmpty())) {
                throw new InputException(
                        "--effect " + effect,
                        "a parameter, a factor and a size are needed",
                        "write it as in kappa:delay=0.3");
            }
        }
        for (StatedSize spread : spreads) {
            if (spread.size().orElse(-1) < 0) {
                throw new InputException(
                        "--spread " + spread, "an SD of 0 or more is needed", "write it as in kappa=0.4");
            }
        }
        if (effects.isEmpty() && like.isEmpty()) {
            throw new InputException(
                    "--effect",
                    "no effect is given",
                    "add one, as in --effect kappa:delay=0.3, or a pilot with --like");
        }
        if (spreads.isEmpty() && like.isEmpty()) {
            EffectName first = effects.get(0).name();
            throw new InputException(
                    "--spread",
                    "power depends on how much people differ, and that is not given",
                    "add their SDs on the link scale, as in --spread " + first.parameter() + "=0.4," + first
                            + "=0.1, or a pilot with --like; an SD of 0 makes them identical");
        }
        refuseTwins("--effect", effects);
        refuseTwins("--spread", spreads);
    }

    private static void refuseTwins(String flag, List<StatedSize> all) {
        for (StatedSize one : all) {
            if (all.stream().filter(other -> other.name().sameAs(one.name())).count() > 1) {
                throw new InputException(flag, one.name() + " is given twice", "keep one, and run each size in turn");
            }
        }
    }

    public long seed() {
        return analysis.seed();
    }

    /** The flags that say all this. */
    public List<String> flags() {
        List<String> flags = new ArrayList<>(List.of("--model", model));
        BiConsumer<String, Object> add = (flag, value) -> flags.addAll(List.of(flag, value.toString()));
        effects.forEach(effect -> add.accept("--effect", effect));
        spreads.forEach(spread -> add.accept("--spread", spread));
        groups.texts().forEach(text -> add.accept("--groups", text));
        like.ifPresent(folder -> add.accept("--like", folder));
        add.accept("--participants", commas(participants));
        if (!trials.isEmpty()) {
            add.accept("--trials", commas(trials));
        }
        flags.addAll(FitOption.flags(analysis, OPTIONS));
        add.accept("--repeats", repeats);

        return flags;
    }

    private static String commas(List<Integer> counts) {
        return counts.stream().map(String::valueOf).collect(Collectors.joining(","));
    }
}
