package memwheel.running.experiment;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.running.experiment.forms.Menu;
import memwheel.running.experiment.forms.Text;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.CircularSpace;
import memwheel.running.experiment.items.FeatureSampling;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemSets;
import memwheel.running.experiment.items.ValueRule;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.stimuli.Source;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.RowWriter;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.experiment.variables.SessionNames;
import memwheel.running.grammar.Expression;
import memwheel.running.grammar.Template;
import memwheel.running.yaml.Substitution;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;
import memwheel.trials.Task;

/**
 * Refuses a file that could be run, but would not do what it says: a factor that changes nothing, a setting that is
 * overridden, a feature that is asked for and never shown. A stored session is not held to this, so that it can always
 * be resumed.
 */
final class IneffectiveSettings {
    /** The wrong answers that are tried, for the responses that follow them. */
    private static final int MOST_OPTIONS = 8;

    private final Experiment experiment;
    private final YamlNode source;

    private IneffectiveSettings(Experiment experiment) {
        this.experiment = experiment;
        this.source = experiment.source();
    }

    static Experiment refuseAny(Experiment experiment) {
        IneffectiveSettings check = new IneffectiveSettings(experiment);
        for (Condition condition : experiment.variants()) {
            check.unseenFeatures(condition);
            check.unmarkedTarget(condition);
            check.idleStimulusKeys(condition);

            check.writeDown(condition);
        }
        experiment
                .pages()
                .flatMap(page -> page.show().stream())
                .forEach(stimulus -> check.unknownNames(stimulus, false));
        check.idleFactors();
        check.idleVariables();
        check.idleKeys();
        return experiment;
    }

    /** Some mistakes show only when a trial is drawn, answered and written down. */
    private void writeDown(Condition condition) {
        Scoresheet sheet =
                Scoresheet.filled(PlannedTrial.sample(condition, Seeds.stream(0, "dry run")), Respondent.PERFECT);
        boolean picksVary = condition.phases().stream()
                .anyMatch(phase -> phase.isConditional()
                        && phase.prompt().filter(Prompt::picks).isPresent());
        for (int phase = 0; phase < condition.phases().size() && !picksVary; phase++) {
            Phase own = condition.phases().get(phase);
            if (own.prompt().isPresent() && !own.isConditional() && !sheet.isAnswered(phase)) {
                throw experiment
                        .placeOf(own)
                        .error(
                                "in the phase '" + own.name() + "' every item has been picked by now",
                                "add 'again: true', or pick less often");
            }
        }
        RowWriter.rows(sheet);
        if (condition.phases().stream()
                .anyMatch(phase -> phase.isConditional() && phase.prompt().isPresent())) {
            IntStream.rangeClosed(1, MOST_OPTIONS)
                    .forEach(steps -> RowWriter.rows(Scoresheet.filled(sheet.plan(), Respondent.wrongBy(steps))));
            // Those that hang on one plain outcome may share their columns, since they are never both asked.
            sheet.askTheRest(
                    Respondent.PERFECT,
                    phase -> phase.conditions()
                            .anyMatch(test -> Expression.find(test.text())
                                    .filter(Expression::isCompound)
                                    .isPresent()));
            RowWriter.rows(sheet);
        }
    }

    private void unseenFeatures(Condition condition) {
        Stream<Attribute> asked = condition.task() == Task.QUAD
                ? condition.items().main().spaces().keySet().stream()
                : Stream.concat(condition.reportedAttributes().stream(), condition.cue().stream());
        asked.filter(attribute -> condition
                        .stimuli()
                        .allMatch(stimulus -> stimulus.shows(attribute).isEmpty()
                                && !(attribute == Attribute.LOCATION
                                        && stimulus.toward().orElse(null) instanceof Source.OfItem)))
                .findFirst()
                .ifPresent(attribute -> {
                    throw source.get("trial")
                            .error(
                                    "no stimulus shows the items' " + attribute.label() + " (" + condition.describe()
                                            + ")",
                                    "show one with 'of: items' that does not set it; only a bar, a grating or a Gabor takes an orientation, only dots, an arrow or an arc a direction, and only a shape a shape");
                });
    }

    /** The participant can know the target by a stimulus, by its place in the order, or by a value that the file fixes. */
    private void unmarkedTarget(Condition condition) {
        ItemSets items = condition.items();
        boolean asked = condition.task() == Task.TWO_ALTERNATIVES
                || condition.phases().stream()
                        .flatMap(phase -> phase
                                .asks(Question.Report.class)
                                .map(Question.Report::of)
                                .or(() -> phase.asks(Question.Discrete.class).map(Question.Discrete::of))
                                .stream())
                        .anyMatch(ItemRef.TARGET::equals);
        boolean fixed = items.targetPosition().isPresent()
                || items.main().rules().values().stream().anyMatch(ValueRule.TargetAt.class::isInstance)
                || items.main().spaces().values().stream()
                        .anyMatch(space -> space instanceof CircularSpace circle
                                && circle.sampling() instanceof FeatureSampling.Listed listed
                                && listed.target().isPresent());
        if (asked
                && !fixed
                && condition.setSize() > 1
                && condition
                        .stimuli()
                        .flatMap(Stimulus::mentions)
                        .allMatch(ref -> ref.set().equals(ItemRef.ITEMS))) {
            throw source.get("trial")
                    .error(
                            "nothing tells the participant which of the " + condition.setSize()
                                    + " items is the target (" + condition.describe() + ")",
                            "show a cue, such as {draw: ring, at: target, radius: 1 dva, thickness: 0.1 dva}");
        }
    }

    private void idleStimulusKeys(Condition condition) {
        condition.scenery().forEach(stimulus -> unknownNames(stimulus, false));
        boolean reported = false;
        for (Phase phase : condition.phases()) {
            for (Stimulus stimulus : phase.stimuli()) {
                if (stimulus.form()
                        .showsEvery()
                        .filter(stimulus.sources()::containsKey)
                        .isPresent()) {
                    throw source.find("stimuli")
                            .flatMap(all -> all.find(stimulus.name()))
                            .orElse(source.get("trial"))
                            .error("this shows every colour, so 'color' does nothing", "remove it");
                } else if (stimulus.form() instanceof Menu
                        && condition.menuNear(0, Optional.empty()).isEmpty()) {
                    throw source.get("trial")
                            .error(
                                    "'" + stimulus.name() + "' is a menu, and nothing is reported from one",
                                    "report a palette's colour, a symbol, a picture or a listed place; a feature on a circle takes a wheel or a probe");
                }
                unknownNames(stimulus, reported);
            }
            reported |= phase.asks(Question.Report.class).isPresent();
        }
    }

    private void unknownNames(Stimulus stimulus, boolean afterReport) {
        List<String> known = Text.NAMES.stream()
                .filter(name -> afterReport || !name.equals("error"))
                .toList();
        Template.slots(stimulus.form() instanceof Text text ? text.text() : "")
                .filter(name -> !known.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw YamlTrees.firstWith(source, "{" + name + "}")
                            .error(
                                    "nothing fills in {" + name + "} here",
                                    name.equals("error")
                                            ? "it is for a text stimulus in a phase after the report"
                                            : "use a variable's name, which can be a 'computed' one, or one of: "
                                                    + String.join(", ", known));
                });
    }

    private void idleFactors() {
        for (YamlNode factor : source.named("conditions")) {
            Collection<List<Condition>> alikeButForIt = experiment.variants().stream()
                    .filter(condition -> !condition.setting().practice())
                    .collect(Collectors.groupingBy(
                            condition -> condition.levels().with(factor.key(), "")))
                    .values();
            boolean varies = alikeButForIt.stream()
                    .anyMatch(group ->
                            group.stream().map(Condition::levels).distinct().count() > 1);
            boolean matters = alikeButForIt.stream()
                    .anyMatch(group -> group.stream().anyMatch(other -> !other.runsLike(group.get(0))));
            boolean namesBlocks = source.get("blocks").list("types").stream()
                    .anyMatch(type -> type.isMapping()
                            && type.find("only")
                                    .filter(YamlNode::isMapping)
                                    .flatMap(only -> only.find(factor.key()))
                                    .isPresent());
            boolean namesTracks = source.named("staircases").stream()
                    .anyMatch(staircase -> staircase.list("by").stream().anyMatch(by -> by.is(factor.key())));
            boolean tested = Stream.concat(
                            Stream.of(factor.key()),
                            YamlTrees.mappings(factor).flatMap(level -> level.entries().keySet().stream()))
                    .anyMatch(inExpressions()::contains);
            if (varies && !matters && !namesBlocks && !namesTracks && !tested) {
                throw factor.error(
                        "every level of this runs the same trial",
                        "use $" + factor.key() + " in a phase or a stimulus, or give a phase a 'when'");
            }
        }
    }

    private Set<String> inExpressions() {
        return experiment.trials().factors().vocabulary().used().stream()
                .map(SessionNames::nameOf)
                .collect(Collectors.toSet());
    }

    private void idleVariables() {
        Set<String> used = YamlTrees.scalars(source)
                .filter(value -> !value.is(""))
                .flatMap(value -> Stream.concat(Substitution.namesIn(value), Template.slots(value.word())))
                .collect(Collectors.toCollection(HashSet::new));
        used.addAll(inExpressions());
        Stream<YamlNode> inPractice = source.get("blocks").find("practice").filter(YamlNode::isMapping).stream()
                .flatMap(practice -> practice.named("variables").stream());
        Stream.of(source.named("variables").stream(), source.named("staircases").stream(), inPractice)
                .flatMap(Function.identity())
                .filter(variable -> isOwn(variable) && !used.contains(variable.key()))
                .findFirst()
                .ifPresent(variable -> {
                    throw variable.error("nothing uses $" + variable.key(), "use it, or remove it");
                });
        for (YamlNode variable : source.named("variables")) {
            if (isOwn(variable)
                    && experiment.variants().stream()
                            .noneMatch(condition -> variable.equals(
                                    condition.setting().variables().get(variable.key())))) {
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
                && experiment.screens().find(Occasion.BREAK).isEmpty()) {
            throw source.get("screens").error("there is no break for 'break_at_least'", "give its text as 'break'");
        }
    }

    private static Optional<YamlNode> length(YamlNode block) {
        return block.find("trials").or(() -> block.find("correct"));
    }

    /** What a file inherits and has no use for is not its author's mistake. */
    private boolean isOwn(YamlNode setting) {
        return setting.place().file().equals(source.place().file());
    }
}
