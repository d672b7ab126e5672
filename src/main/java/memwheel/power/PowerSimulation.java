package memwheel.power;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.Responder;
import memwheel.fitting.statistics.Mean;
import memwheel.running.experiment.Experiment;
import memwheel.trials.Labels;
import memwheel.trials.Trial;

/**
 * The simulated studies of a power analysis, which are numbered from 0. Each depends on the seed and its number alone,
 * so they can be made in any order and on any machine.
 */
public final class PowerSimulation {
    /** They are all held in memory, once more for each thread. */
    private static final int MOST_TRIALS = 1_000_000;

    /** How many of a pilot's draws describe it in the report. */
    private static final int DESCRIBED_DRAWS = 1000;

    private final Experiment experiment;
    private final PowerRequest request;
    private final List<Integer> trialCounts;
    private final List<Sample> samples;
    private final Sample largest;
    private final Optional<Pilot> pilot;
    private final Map<EffectName, List<Contrast>> contrasts = new LinkedHashMap<>();
    private final List<EffectName> effects;
    private final Responder typical;
    private final LinkedModel model;
    private final PlannedAnalysis analysis;

    public PowerSimulation(Experiment experiment, PowerRequest request, Consumer<String> notes) {
        this.experiment = experiment;
        this.request = request;
        trialCounts = request.trials().isEmpty() ? List.of(experiment.blocks().mostTrials()) : request.trials();
        if (trialCounts.stream().mapToLong(count -> count).sum() * Collections.max(request.participants())
                > MOST_TRIALS) {
            throw new InputException(
                    "--participants and --trials",
                    "these make more than " + MOST_TRIALS + " trials a study",
                    "give fewer, or run them in turn");
        }
        typical = Responder.parse(request.model());
        samples = trialCounts.stream()
                .map(count -> new Sample(experiment, request, count))
                .toList();
        largest = samples.get(samples.size() - 1);
        pilot = request.like().isPresent()
                ? Optional.of(new Pilot(request.like().get(), typical.modelName(), largest, notes))
                : Optional.empty();
        effects = request.effects().isEmpty() ? pilotsEffects() : names(request.effects());
        effects.forEach(name -> contrasts.put(name, largest.contrasts("--effect", name)));
        names(request.spreads()).forEach(name -> contrasts.put(name, largest.contrasts("--spread", name)));
        model = new LinkedModel(
                typical,
                largest.people().get(0),
                pilot.map(Pilot::parameters).orElse(List.of()),
                effects.stream().map(EffectName::parameter).toList(),
                names(request.spreads()).stream().map(EffectName::parameter).toList());
        analysis = new PlannedAnalysis(experiment, request, typical, effects, largest);
        check(notes);
    }

    /** The files of a pilot's results that a power analysis reads. */
    public static List<Path> inputs(PowerRequest request) {
        return request.like().stream()
                .flatMap(folder -> Pilot.FILES.stream().map(folder::resolve))
                .toList();
    }

    private static List<EffectName> names(List<StatedSize> stated) {
        return stated.stream().map(StatedSize::name).toList();
    }

    private List<EffectName> pilotsEffects() {
        return pilot.stream()
                .flatMap(its -> its.population(0).parts().stream())
                .map(Population.Part::name)
                .filter(name -> !name.factors().isEmpty())
                .distinct()
                .toList();
    }

    private void check(Consumer<String> notes) {
        if (effects.isEmpty()
                || request.effects().stream()
                        .anyMatch(one ->
                                one.size().isEmpty() && pilotsEffects().stream().noneMatch(one.name()::sameAs))) {
            throw new InputException(
                    "--like " + request.like().orElseThrow(),
                    "the pilot has no such effect of this experiment's factors",
                    "give its size, as in --effect kappa:delay=0.3");
        }
        if (pilot.isPresent() && request.model().contains(":")) {
            notes.accept("the values in --model are used only for parameters that the pilot did not fit");
        }
        for (EffectName effect : effects) {
            boolean between = effect.factors().stream().allMatch(largest::isBetween);
            EffectName noise = new EffectName(
                    effect.parameter(),
                    effect.factors().stream()
                            .filter(factor -> !largest.isBetween(factor))
                            .toList());
            if (population(0).spread(noise) == 0
                    && names(request.spreads()).stream().noneMatch(noise::sameAs)) {
                notes.accept("everyone " + (between ? "in a group " : "") + "is taken to have the same " + noise
                        + ", which overstates power; say how people differ with --spread " + noise + "=SD");
            }
            for (String factor : noise.factors()) {
                for (List<Trial> own : samples.get(0).people()) {
                    if (!own.stream()
                            .map(trial -> trial.value(factor))
                            .collect(Collectors.toSet())
                            .containsAll(largest.levels(factor))) {
                        throw new InputException(
                                "--trials " + trialCounts.get(0),
                                "in so few trials a participant does not meet every level of " + factor,
                                "give more");
                    }
                }
            }
        }
    }

    /** The population of one of the pilot's draws, or the only one, with what was typed laid over it. */
    private Population population(int draw) {
        Population population = pilot.map(its -> its.population(draw)).orElseGet(Population::uniform);
        for (StatedSize effect : request.effects()) {
            if (effect.size().isPresent()) {
                population = population.withEffect(
                        effect.name().parameter(),
                        contrastsOf(effect.name()),
                        effect.size().getAsDouble());
            }
        }
        for (StatedSize spread : request.spreads()) {
            population = population.withSpread(
                    spread.name().parameter(),
                    contrastsOf(spread.name()),
                    spread.size().orElseThrow());
        }
        return population;
    }

    private List<Contrast> contrastsOf(EffectName name) {
        return Objects.requireNonNull(contrasts.get(name));
    }

    /** Each repeat has a study with the effects and one without them, for each number of trials. */
    public int studies() {
        return request.repeats() * samples.size() * 2;
    }

    public SimulatedStudy study(int number) {
        boolean real = number % 2 == 0;
        int length = number / 2 % samples.size();
        long seed = Seeds.derive(request.seed(), "power", number / 2 / samples.size(), real);
        Population drawn = population(
                Seeds.stream(seed, "pilot").nextInt(pilot.map(Pilot::draws).orElse(1)));
        for (EffectName effect : real ? List.<EffectName>of() : effects) {
            drawn = drawn.withEffect(effect.parameter(), contrastsOf(effect), 0);
        }
        Population population = drawn;
        List<List<Trial>> people = samples.get(length).people().stream()
                .map(own -> model.answer(
                        own, population, Seeds.stream(seed, own.get(0).id())))
                .toList();
        return new SimulatedStudy(trialCounts.get(length), real, analysis.detections(people, seed));
    }

    /** What is simulated, given the hours that one participant takes over a number of trials. */
    public PowerPlan plan(IntToDoubleFunction hours) {
        int draws = pilot.map(Pilot::draws).orElse(1);
        List<Population> all = IntStream.iterate(
                        0, draw -> draw < draws, draw -> draw + 1 + draws / (DESCRIBED_DRAWS + 1))
                .mapToObj(this::population)
                .toList();
        List<String> spreads = all.get(0).parts().stream()
                .filter(part -> part.sd() > 0)
                .map(Population.Part::name)
                .distinct()
                .map(name -> Decimals.significant(
                                Mean.of(all, one -> one.spread(name)).value(), 2) + " in " + name)
                .toList();
        return new PowerPlan(
                experiment.name(),
                typical.modelName(),
                effects.stream().map(effect -> tested(effect, all)).toList(),
                "The typical participant had " + values(all, factor -> "") + ". "
                        + (spreads.isEmpty()
                                ? "Participants did not differ."
                                : "Participants differed normally on the link scale, with an SD of "
                                        + Wording.list(spreads) + "."),
                analysis.description(),
                pilot.isPresent(),
                request.participants(),
                trialCounts.stream()
                        .map(count -> new PowerPlan.Length(count, hours.applyAsDouble(count)))
                        .toList(),
                request.repeats(),
                request.seed());
    }

    private PowerPlan.Tested tested(EffectName effect, List<Population> all) {
        List<Labels> corners = List.of(Labels.NONE);
        for (Contrast contrast : contrastsOf(effect)) {
            List<String> levels = contrast.levels();
            corners = Labels.crossed(corners, contrast.factor(), List.of(levels.get(0), levels.get(levels.size() - 1)));
        }
        return new PowerPlan.Tested(
                effect,
                model.scale(effect.parameter()),
                Mean.of(all, one -> one.size(effect)).value(),
                Mean.of(all, one -> one.spread(effect)).value(),
                corners.stream()
                        .map(corner -> corner.names().stream()
                                        .map(name -> name + " " + corner.get(name))
                                        .collect(Collectors.joining(", "))
                                + ": " + values(all, corner::get))
                        .toList());
    }

    private String values(List<Population> all, UnaryOperator<String> levelOf) {
        double[] means = IntStream.range(0, all.get(0).parts().size())
                .mapToDouble(i -> Mean.of(all, one -> one.parts().get(i).mean()).value())
                .toArray();
        Values values = model.values(all.get(0), means, levelOf);
        return Wording.list(values.names().stream()
                .map(name -> name + " = " + Decimals.significant(values.get(name), 3))
                .toList());
    }
}
