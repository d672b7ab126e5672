package memwheel.running.experiment;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.running.experiment.forms.Text;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.ItemSets;
import memwheel.running.experiment.items.ItemsReader;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseEnd;
import memwheel.running.experiment.phases.PhaseReader;
import memwheel.running.experiment.phases.Reward;
import memwheel.running.experiment.responses.AnswerOption;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.stimuli.StimulusReader;
import memwheel.running.experiment.stimuli.TrialScope;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.RowPlan;
import memwheel.running.experiment.trial.RowWriter;
import memwheel.running.experiment.variables.Factors;
import memwheel.running.experiment.variables.SessionNames;
import memwheel.running.experiment.variables.Setting;
import memwheel.running.grammar.Template;
import memwheel.running.yaml.Substitution;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;
import memwheel.trials.Labels;
import memwheel.trials.Task;

/** Reads the file's trial under any setting of its variables. It may be shared between threads. */
public final class TrialReader {
    /** The sections in which every variable can be used. */
    static final List<String> SECTIONS =
            List.of("task", "set_size", "target", "cue", "features", "sets", "stimuli", "scenery", "trial", "reward");

    /** The keys whose values are words, where a dollar or a minus is just that, or conditions, which read variables themselves. */
    private static final Set<String> AS_WRITTEN = Set.of("text", "symbol", "images", "if", "when", "for");

    private static final int MOST_KEPT = 20_000;
    private static final int MOST_TEXTS = 2000;

    private record Key(Labels levels, boolean practice) {}

    private final YamlNode source;
    private final Factors factors;
    private final ReadingContext context;
    private final int mostPhases;
    private final Map<Key, Condition> kept = new ConcurrentHashMap<>();

    TrialReader(YamlNode source, Factors factors, ReadingContext context) {
        this.source = YamlTrees.without(
                source,
                source.entries().keySet().stream()
                        .filter(key -> !SECTIONS.contains(key))
                        .toArray(String[]::new));
        this.factors = factors;
        this.context = context;
        List<Setting> cells = factors.cells(false);
        mostPhases = context.stored()
                ? Integer.MAX_VALUE
                : PhaseReader.mostPhases(cells.size()
                        * factors.samples(cells.get(0), cells.size()).size());
    }

    ReadingContext context() {
        return context;
    }

    public Factors factors() {
        return factors;
    }

    public Condition read(Setting setting) {
        return kept.size() < MOST_KEPT
                ? kept.computeIfAbsent(new Key(setting.levels(), setting.practice()), key -> condition(setting))
                : condition(setting);
    }

    /** An empty cell makes a fault far from the table, so the row is named too. */
    private Condition condition(Setting setting) {
        try {
            return checked(setting);
        } catch (InputException fault) {
            String row = setting.levels().get(Factors.TABLE_ROW);
            throw row.isEmpty()
                            || !String.valueOf(fault.getMessage())
                                    .startsWith(source.place().file())
                    ? fault
                    : fault.within("with row " + row + " of the table");
        }
    }

    /** The plainest trial of the first condition. */
    Condition example() {
        return read(
                factors.samples(factors.cells(false).get(0), Integer.MAX_VALUE).get(0));
    }

    /** Reads a list of stimuli that are shown outside the phases of a condition's trial. */
    List<Stimulus> stimuli(YamlNode list, Condition condition) {
        YamlNode root = filled(YamlTrees.with(source, "scenery", list), condition.setting());
        return scenery(root, condition.items());
    }

    private static List<Stimulus> scenery(YamlNode root, ItemSets items) {
        return root.find("scenery")
                .map(list -> StimulusReader.readAll(list, StimulusReader.named(root), new TrialScope(items)))
                .orElse(List.of());
    }

    private YamlNode filled(YamlNode tree, Setting setting) {
        return YamlTrees.mapScalars(
                Substitution.in(tree, factors.variables(setting), key -> !AS_WRITTEN.contains(key)),
                value -> value.key().equals("text") && !value.is("") && !value.is("none")
                        ? value.withText(Template.fill(
                                value.text(),
                                name -> Text.COUNTED.contains(name) ? Optional.empty() : setting.shown(name)))
                        : value.key().equals("symbol") ? value.asWord() : value);
    }

    private Condition checked(Setting setting) {
        YamlNode root = filled(source, setting);
        List<String> tasks = Stream.of(Task.values()).map(Task::label).toList();
        Optional<Task> named = root.find("task").map(n -> List.of(Task.values()).get(tasks.indexOf(n.oneOf(tasks))));
        ItemSets items = ItemsReader.read(root, named.equals(Optional.of(Task.QUAD)), context.spaces());
        String level = setting.levels().get("set_size");
        if (!level.isEmpty()
                && !CellText.match(level, Integer.toString(items.main().size()))) {
            throw setting.variables()
                    .getOrDefault("set_size", root.get("set_size"))
                    .error(
                            "the level '" + level + "' has " + items.main().size() + " items",
                            "list numbers as the levels, and write 'set_size: $set_size' at the top of the file");
        }
        List<Phase> phases = PhaseReader.read(root, items, factors, setting, mostPhases);
        List<RowPlan> rows = RowPlan.of(phases);
        boolean reports = phases.stream()
                .anyMatch(phase -> phase.asks(Question.Report.class).isPresent());
        List<String> cues =
                items.main().spaces().keySet().stream().map(Attribute::label).toList();
        Condition condition = new Condition(
                setting,
                task(
                        named,
                        rows.stream()
                                .findFirst()
                                .flatMap(row -> phases.get(row.phases().get(0)).prompt())),
                root.find("cue").map(n -> Attribute.valueOf(n.oneOf(cues).toUpperCase(Locale.ROOT))),
                items,
                scenery(root, items),
                phases,
                rows,
                root.find("reward").map(reward -> Reward.read(reward, factors.vocabulary())),
                factors);
        checkResponses(condition, reports, root);
        if (phases.stream()
                .allMatch(phase -> phase.isConditional()
                        || (phase.ending() instanceof PhaseEnd.After after
                                && after.length().leastSeconds() == 0))) {
            throw root.get("trial")
                    .error(
                            "a trial may have nothing to show (" + condition.describe() + ")",
                            "give it a phase that always comes");
        }
        condition
                .reward()
                .filter(any -> !rows.isEmpty())
                .ifPresent(reward -> checkReward(condition, reward, reports, root.get("reward")));
        checkFeedback(condition, root.get("trial"));
        return condition;
    }

    /** A memory task may be answered from a menu, and may have trials that ask for nothing, or only for something on the side. */
    private static Task task(Optional<Task> named, Optional<Prompt> main) {
        Task own = main.map(Prompt::question)
                .map(question -> question instanceof Question.Report
                        ? Task.MEMORY
                        : question instanceof Question.Discrete ? Task.DISCRETE : Task.CHOICE)
                .orElse(Task.CHOICE);
        boolean ofMemory = named.filter(task -> task == Task.MEMORY || task == Task.DISCRETE)
                .isPresent();
        return main.isEmpty() || (ofMemory && (own == Task.DISCRETE || RowPlan.isOnTheSide(main.get())))
                ? own
                : named.orElse(own);
    }

    private static void checkResponses(Condition condition, boolean reports, YamlNode root) {
        Task task = condition.task();
        List<Phase> main = condition.rows().stream()
                .flatMap(row -> row.phases().stream())
                .map(condition.phases()::get)
                .toList();
        Set<String> options =
                switch (task) {
                    case QUAD -> Set.of("a", "b");
                    case CHANGE_DETECTION, TWO_ALTERNATIVES -> Set.copyOf(task.options());
                    default -> Set.of();
                };
        boolean suits = reports == (task == Task.MEMORY || task == Task.PERCEPTION)
                && main.stream()
                                .anyMatch(phase ->
                                        phase.asks(Question.Discrete.class).isPresent())
                        == (task == Task.DISCRETE)
                && (task != Task.QUAD || main.size() == 1)
                && (options.isEmpty()
                        || main.stream()
                                .allMatch(phase -> phase.prompt().orElseThrow().options().stream()
                                        .map(AnswerOption::name)
                                        .collect(Collectors.toSet())
                                        .equals(options)));
        if (!suits) {
            throw root.get("trial")
                    .error(
                            "the responses do not suit a " + task.label() + " task (" + condition.describe() + ")",
                            options.isEmpty()
                                    ? "remove 'task', or give a memory or perception task a 'report', and a choice task only 'choose' or 'pick'"
                                    : "it needs a phase with 'choose', whose options are "
                                            + Wording.list(
                                                    options.stream().sorted().toList()));
        } else if (condition.rows().stream().anyMatch(row -> isDivided(row, condition))
                || (task == Task.QUAD && main.get(0).isConditional())) {
            throw root.get("trial")
                    .error(
                            "the responses that make one row of the trial table must be shown or left out together",
                            "put them in a loop, such as 'for_each: target', and give that the 'if'");
        } else if (condition
                .cue()
                .filter(condition.reportedAttributes()::contains)
                .isPresent()) {
            throw root.get("cue").error("the cue is also reported", "name the feature that picks out the target");
        } else if (task == Task.TWO_ALTERNATIVES
                && RowWriter.compared(condition).isEmpty()) {
            throw root.get("task")
                    .error("this task has no foil", "add a set such as foil: {like: target, color: target ± 30 deg}");
        }
    }

    private static boolean isDivided(RowPlan row, Condition condition) {
        List<Phase> phases = Stream.concat(
                        row.phases().stream(), row.wager().stream().boxed())
                .map(condition.phases()::get)
                .toList();
        return phases.size() > 1
                && (phases.stream().anyMatch(phase -> phase.onlyIf().isPresent())
                        || phases.stream()
                                        .map(phase -> phase.conditions().toList())
                                        .distinct()
                                        .count()
                                > 1);
    }

    private static void checkReward(Condition condition, Reward reward, boolean reports, YamlNode node) {
        if (condition.task() == Task.QUAD) {
            throw node.error("a quad task has no right answer to reward", "remove this section");
        } else if (reward.rule() instanceof Reward.ForAccuracy && !reports) {
            throw node.error("a choice has no error to reward", "give 'points' alone");
        } else if (reward.rule() instanceof Reward.ForWager
                && condition.rows().stream().anyMatch(row -> row.wager().isEmpty())) {
            throw node.error("there is no arc to reward", "follow the report with a phase that has 'rate: arc'");
        } else if (!condition.isJudged()) {
            throw node.error(
                    "nothing says which answers earn these points",
                    "add 'sd' and 'within' here, or give the response a 'correct'");
        }
    }

    private static void checkFeedback(Condition condition, YamlNode trial) {
        boolean judged = condition.isJudged() || condition.phases().stream().anyMatch(Condition::hasRightAnswer);
        for (Phase phase : condition.phases()) {
            if (!judged
                    && phase.conditions()
                            .flatMap(test -> test.presentKeys().stream())
                            .anyMatch(key -> key.equals(SessionNames.CORRECT) || key.equals(SessionNames.WRONG))) {
                throw trial.error(
                        "the phase '" + phase.name() + "' depends on what is correct, and nothing says that",
                        "give the response a 'correct'");
            }
        }
        condition
                .stimuli()
                .filter(stimulus -> stimulus.form() instanceof Text text && text.variants(condition::most) > MOST_TEXTS)
                .findFirst()
                .ifPresent(stimulus -> {
                    throw trial.error(
                            "'" + stimulus.name() + "' could show too many different texts to make ahead of a trial",
                            "give {error}, {points} and {total} a text each, or give fewer points");
                });
    }
}
