package memwheel.running.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.running.experiment.forms.Picture;
import memwheel.running.experiment.items.FeatureSpace;
import memwheel.running.experiment.phases.FixationRule;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.variables.FormField;
import memwheel.running.experiment.variables.Participant;
import memwheel.running.experiment.variables.SessionNames;
import memwheel.running.rig.CieLab;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;
import memwheel.trials.Labels;

/**
 * A validated experiment file, as it is for one participant.
 *
 * @param name the file's name without its ending
 * @param conditions every crossing of the factors' levels that some block runs
 * @param variants those and the practice, with each level of what varies by chance and the ends of each staircase
 * @param repeatsDroppedFrames a trial that drops a frame in a timed phase is run again, and not only flagged
 * @param source the file with all that it extends and the tables that it names laid in, which a session stores
 */
public record Experiment(
        String name,
        String title,
        CieLab background,
        Participant participant,
        List<FormField> form,
        TrialReader trials,
        List<Condition> conditions,
        List<Condition> variants,
        Blocks blocks,
        FixationRule fixation,
        Instructions screens,
        boolean repeatsDroppedFrames,
        FitSection fit,

        QualityLimits quality,
        YamlNode source) {
    /** The number of participants after which everything that is counterbalanced comes round again. */
    public int groups() {
        return trials.factors().groups() * blocks.orders();
    }

    public boolean dependsOnParticipant() {
        return groups() > 1 || !form.isEmpty();
    }

    public Experiment forParticipant(Participant other) {
        return other.equals(participant) || !dependsOnParticipant()
                ? this
                : ExperimentReader.read(name, source, other, trials.context());
    }

    /** This, and what other participants run: one of each counterbalanced group, and one for each answer in the form. */
    public Stream<Experiment> versions() {
        Stream<Participant> grouped = IntStream.rangeClosed(2, trials.factors().groups())
                .mapToObj(number -> new Participant(number, Map.of()));
        Stream<Participant> answering = form.stream()
                .flatMap(field -> field.samples().stream()
                        .skip(1)
                        .map(answer -> new Participant(1, Map.of(field.name(), answer))));
        return Stream.concat(Stream.of(this), Stream.concat(grouped, answering).map(this::forParticipant));
    }

    public Stream<FeatureSpace> spaces() {
        return variants.stream()
                .flatMap(condition -> condition.items().spaces())
                .distinct();
    }

    /** The files of its pictures and shapes: those of each folder in their order, and then the single ones. */
    public List<Path> pictures() {
        Stream<Path> single = stimuli()
                .flatMap(stimulus ->
                        stimulus.form() instanceof Picture picture ? picture.file().stream() : Stream.empty());
        return Stream.of(
                        spaces().flatMap(FeatureSpace::files), single, pages().flatMap(page -> page.picture().stream()))
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    /** The keys and buttons that the participant uses. */
    public Set<Button> buttons() {
        return Stream.of(
                        variants.stream()
                                .flatMap(condition -> condition.phases().stream())
                                .flatMap(phase -> phase.buttons().stream()),
                        screens.keys().stream(),
                        screens.back().stream(),
                        blocks.timing().start().map(BlockTiming.Start::key).stream())
                .flatMap(buttons -> buttons)
                .collect(Collectors.toSet());
    }

    /** All that is shown outside trials. */
    public Stream<Page> pages() {
        return Stream.of(
                        screens.instructions().stream(),
                        blocks.types().stream().flatMap(type -> type.instructions().stream()),
                        screens.pages().values().stream(),
                        blocks.rules().stream().flatMap(rule -> rule.page().stream()))
                .flatMap(Function.identity());
    }

    /** Those of its trials and of its pages. */
    public Stream<Stimulus> stimuli() {
        return Stream.concat(
                variants.stream().flatMap(Condition::stimuli), pages().flatMap(page -> page.show().stream()));
    }

    /** Whether the trial after a completed one is settled by whether that was correct. */
    public boolean isForeseeable() {
        return Stream.concat(
                        trials.factors().calculations(), blocks.rules().stream().map(SessionRule::test))
                .flatMap(calculation -> calculation.keys().stream())
                .noneMatch(key -> trials.factors().vocabulary().isAnswer(key)
                        || ((key.equals(SessionNames.CORRECT) || key.equals(SessionNames.WRONG))
                                && variants.stream().anyMatch(trial -> trial.isJudged() && !trial.isAlwaysJudged())));
    }

    /** With more trials that a session can come to run. */
    public Experiment withVariants(List<Condition> more) {
        return new Experiment(
                name,
                title,
                background,
                participant,
                form,
                trials,
                conditions,
                Stream.concat(variants.stream(), more.stream()).toList(),
                blocks,
                fixation,
                screens,
                repeatsDroppedFrames,
                fit,
                quality,
                source);
    }

    /** Where the file has a phase, for an error. */
    public YamlNode placeOf(Phase phase) {
        return YamlTrees.scalars(source.get("trial"))
                .filter(value -> value.key().equals("phase") && value.is(phase.name()))
                .findFirst()
                .orElse(source.get("trial"));
    }

    /** Whether a staircase, chance or the session so far gives a phase another length on other trials of its condition. */
    public boolean varies(Condition condition, Phase phase) {
        List<String> varying = trials.factors().varying();
        Labels cell = condition.levels().only(column -> !varying.contains(column));
        return !varying.isEmpty()
                && variants.stream()
                        .filter(other -> other.setting().practice()
                                        == condition.setting().practice()
                                && other.levels().includes(cell))
                        .flatMap(other -> other.phases().stream())
                        .anyMatch(other -> other.name().equals(phase.name())
                                && other.onlyIf().equals(phase.onlyIf())
                                && !other.ending().span().equals(phase.ending().span()));
    }
}
