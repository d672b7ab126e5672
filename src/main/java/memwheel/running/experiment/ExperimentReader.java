package memwheel.running.experiment;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.running.experiment.items.ColorReader;
import memwheel.running.experiment.phases.FixationRule;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.variables.Factors;
import memwheel.running.experiment.variables.FormField;
import memwheel.running.experiment.variables.Participant;
import memwheel.running.experiment.variables.SessionNames;
import memwheel.running.experiment.variables.Setting;
import memwheel.running.rig.CieLab;
import memwheel.running.rig.Length;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.Substitution;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;

/** Turns the tree of an experiment file into an {@link Experiment}, reading the trial once for each condition. */
final class ExperimentReader {
    private static final List<String> VARIABLES = List.of(
            "variables",
            "conditions",
            "table",
            "random",
            "staircases",
            "computed",
            "columns",
            "counterbalance",
            "form");
    private static final List<String> SESSION = List.of(
            "title",
            "extends",
            "background",
            "blocks",
            "rules",
            "fixation",
            "dropped_frames",
            "screens",
            "fit",
            "quality");

    private static final String[] FIT_KEYS = {"models", "by", "formulas", "priors", "pool", "ignore", "eyes"};

    /** The columns that a trial table may have without a factor, and that trials can be grouped by. */
    private static final List<String> GROUPINGS = List.of(
            "set_size", "cue", "first_report", "block", "session", "report_order", "serial_position", "lag", "change");

    private ExperimentReader() {}

    static Experiment read(String name, YamlNode source, Participant participant, ReadingContext context) {
        source.allow(Stream.of(SESSION, VARIABLES, TrialReader.SECTIONS)
                .flatMap(List::stream)
                .toList());
        Factors factors = new Factors(source, participant);
        YamlNode common = common(source, factors.session());
        CieLab background = common.find("background").map(ColorReader::read).orElse(CieLab.BLACK);

        TrialReader trials = new TrialReader(source, factors, context);
        Function<List<Setting>, List<Condition>> plainest = cells -> cells.stream()
                .map(cell -> trials.read(
                                factors.samples(cell, Integer.MAX_VALUE).get(0))
                        .with(cell))
                .toList();
        PageReader pages = new PageReader(trials, !context.stored());
        Blocks blocks = Blocks.read(common, factors, pages, plainest);
        List<Condition> conditions = blocks.conditions();
        List<Condition> cells = Stream.concat(conditions.stream(), blocks.practice().type().conditions().stream())
                .toList();
        List<Condition> variants = cells.stream()
                .flatMap(cell -> factors.samples(cell.setting(), cells.size()).stream())
                .distinct()
                .map(trials::read)
                .toList();
        if (variants.stream().allMatch(condition -> condition.rows().isEmpty())) {
            throw source.get("trial")
                    .error("no trial asks for a report or a choice", "add a phase with 'report', 'choose' or 'pick'");
        }
        checkJudged(common, blocks, factors, variants);
        Instructions screens = Instructions.read(common, background, pages, blocks.timing());
        blocks.timing()
                .check(
                        common,
                        variants.stream()
                                .filter(condition -> !condition.setting().practice())
                                .toList(),
                        screens,
                        blocks.rules());
        return new Experiment(
                name,
                common.find("title").map(YamlNode::text).orElse(name),
                background,
                participant,
                FormField.readAll(source),
                trials,
                conditions,
                variants,
                blocks,
                fixation(common.section("fixation", "radius", "hold", "blink_tolerance", "time_out")),
                screens,
                common.find("dropped_frames")
                        .map(n -> n.oneOf(List.of("flag", "repeat")).equals("repeat"))
                        .orElse(false),
                fitSection(common, factors, variants),
                QualityLimits.read(common),
                source);
    }

    /** The sections that are the same on every trial, with their variables in place. */
    private static YamlNode common(YamlNode source, Setting session) {
        YamlNode common = YamlTrees.without(
                source,
                Stream.concat(VARIABLES.stream(), TrialReader.SECTIONS.stream()).toArray(String[]::new));
        Optional<YamlNode> practice = source.get("blocks").find("practice").filter(YamlNode::isMapping);
        if (practice.isPresent()) {
            common = YamlTrees.with(
                    common,
                    "blocks",
                    YamlTrees.with(
                            source.get("blocks"), "practice", YamlTrees.without(practice.get(), "variables", "table")));
        }
        return Substitution.in(
                common,
                session.variables(),
                key -> List.of("picture", "trials", "count").contains(key));
    }

    private static void checkJudged(YamlNode common, Blocks blocks, Factors factors, List<Condition> variants) {
        boolean counted = blocks.types().stream().anyMatch(Blocks.Type::countsCorrect);
        boolean named = Stream.concat(
                        factors.calculations(), blocks.rules().stream().map(SessionRule::test))
                .anyMatch(test -> test.keys().contains(SessionNames.CORRECT)
                        || test.keys().contains(SessionNames.WRONG));
        boolean noneJudged = variants.stream().noneMatch(Condition::isJudged);
        for (Condition condition : variants) {
            Setting setting = condition.setting();
            boolean needed = setting.practice()
                    ? blocks.practice().share() > 0
                    : counted || factors.staircases().stream().anyMatch(staircase -> staircase.follows(setting));
            if ((needed && !condition.isAlwaysJudged()) || (named && noneJudged)) {
                throw common.get("blocks")
                        .error(
                                "what comes next depends on what is correct, and nothing says that ("
                                        + condition.describe() + ")",
                                condition.isJudged()
                                        ? "ask for its response on every trial, with no 'if'"
                                        : "give the response a 'correct', or the file a 'reward'");
            }
        }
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

    /** Any other entry among the priors is the name of a set of them. */
    private static boolean isDistribution(String prior) {
        return prior.contains("(");
    }

    private static FitSection fitSection(YamlNode root, Factors factors, List<Condition> variants) {
        YamlNode fit = root.section("fit", FIT_KEYS);
        Stream<String> responses = variants.stream()
                .flatMap(condition -> condition.phases().stream())
                .flatMap(phase -> phase
                        .prompt()
                        .filter(prompt -> prompt.column().isPresent() || prompt.question() instanceof Question.Options)
                        .map(prompt -> prompt.column().orElse(phase.name()))
                        .stream());
        List<String> columns = Stream.of(factors.names().stream(), GROUPINGS.stream(), responses)
                .flatMap(Function.identity())
                .distinct()
                .toList();
        EyesSection.check(root, variants, columns);
        return new FitSection(
                fit.list("models").stream().map(YamlNode::word).toList(),
                fit.list("by").stream().map(n -> n.oneOf(columns)).toList(),
                fit.list("priors").stream()
                        .filter(n -> !isDistribution(n.text()))
                        .map(n -> n.oneOf(List.of("clinical")))
                        .reduce((a, b) -> b),
                fit.find("pool").map(n -> n.oneOf(columns)),
                fit.list("formulas").stream().map(YamlNode::text).toList(),
                fit.list("priors").stream()
                        .map(YamlNode::text)
                        .filter(ExperimentReader::isDistribution)
                        .toList(),
                fit.list("ignore").stream().map(n -> n.oneOf(columns)).toList(),
                factors.levels());
    }
}
