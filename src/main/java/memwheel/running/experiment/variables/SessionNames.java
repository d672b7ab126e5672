package memwheel.running.experiment.variables;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import memwheel.running.grammar.Fact;
import memwheel.running.grammar.KnownFacts;
import memwheel.running.grammar.Meaning;
import memwheel.running.grammar.Unit;
import memwheel.running.grammar.Vocabulary;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;

/**
 * The names that an experiment's expressions can use: its factors and variables, its responses, and what a session counts. It
 * notes which are used, so that no others are kept from trial to trial. It may be shared between threads.
 */
public final class SessionNames implements Vocabulary {
    public static final String CORRECT = "correct";
    public static final String WRONG = "wrong";
    public static final String LATE = "late";
    public static final String RT = "rt";
    public static final String ERROR = "error";
    public static final String POINTS = "points";
    public static final String TOTAL = "total";
    public static final String NUMBER_CORRECT = "number_correct";
    public static final String DURATION = "duration";
    public static final String COMPLETED = "completed";
    public static final String ABORTED = "aborted";
    public static final String TRIAL = "trial";
    public static final String TRIAL_IN_BLOCK = "trial_in_block";
    public static final String BLOCK = "block";

    /** What the keys of a factor's column and of a variable start with. No other key does. */
    private static final String COLUMN = "=";

    private static final String VARIABLE = "$";
    private static final Meaning TIME = Meaning.number(Unit.SECONDS, false);
    private static final Meaning ANGLE = Meaning.number(Unit.DEGREES, false);

    /** By key. A table's columns can be long, so each is worked out only if it is used. */
    private final Map<String, Supplier<Meaning>> meanings = new LinkedHashMap<>();

    private final Map<String, List<YamlNode>> values = new HashMap<>();
    private final Set<String> answers = new HashSet<>();
    private final Map<String, Meaning> used = new ConcurrentHashMap<>();

    SessionNames(YamlNode root) {
        Stream.of(TRIAL, TRIAL_IN_BLOCK, BLOCK).forEach(name -> declare(name, Meaning.COUNT));
        Stream.of(Factors.PRACTICE, CORRECT, WRONG, COMPLETED, ABORTED).forEach(name -> declare(name, Meaning.TRUTH));
        Stream.of(POINTS, TOTAL, NUMBER_CORRECT).forEach(name -> answer(name, Meaning.COUNT));
        answer(LATE, Meaning.TRUTH);
        answer(RT, TIME);
        answer(DURATION, TIME);
        answer(ERROR, ANGLE);
        YamlTrees.mappings(root).forEach(this::noteResponse);
    }

    private void noteResponse(YamlNode phase) {
        Optional<YamlNode> name = phase.find("phase")
                .map(own -> phase.find("as")
                        .filter(any -> phase.find("confirm")
                                .filter(YamlNode::isMapping)
                                .isEmpty())
                        .orElse(own))
                .filter(word -> !word.isList() && !word.isMapping() && !word.is(""));
        if (name.isEmpty()
                || Stream.of("report", "choose", "pick", "rate")
                        .allMatch(kind -> phase.find(kind).isEmpty())) {
            return;
        }
        String own = name.get().word();
        Optional<List<String>> options = phase.find("choose")
                .map(all -> all.isMapping()
                        ? List.copyOf(all.entries().keySet())
                        : YamlTrees.scalars(all)
                                .filter(key -> !key.is(""))
                                .map(YamlNode::word)
                                .toList())
                .filter(all -> all.stream().noneMatch(word -> word.contains(VARIABLE)));
        if (!meanings.containsKey(own) || answers.contains(own + "_rt")) {
            answer(
                    own,
                    options.filter(any -> !answers.contains(own))
                            .map(Meaning::ofValues)
                            .orElse(Meaning.UNKNOWN));
        }
        answer(own + "_rt", TIME);
        answer(own + "_correct", Meaning.TRUTH);
        answer(own + "_error", ANGLE);
    }

    private void answer(String key, Meaning meaning) {
        answers.add(key);
        declare(key, meaning);
    }

    void declare(String key, Meaning meaning) {
        meanings.put(key, () -> meaning);
        used.computeIfPresent(key, (same, before) -> meaning);
    }

    /** A column whose variable of the same name has the same values. */
    void declareColumn(String name, Meaning meaning) {
        declare(COLUMN + name, meaning);
        declare(VARIABLE + name, meaning);
    }

    /** A column is a word by its level's name, and a number by its own variable if it has one. */
    void declareColumn(String name, Set<String> levels) {
        Supplier<Meaning> ofLevels = () -> Meaning.ofValues(
                levels.stream().filter(level -> !level.isEmpty()).toList());
        meanings.put(
                COLUMN + name, () -> values.containsKey(name) ? ofVariable(name).called(levels) : ofLevels.get());
        meanings.putIfAbsent(VARIABLE + name, ofLevels);
    }

    void declareVariables(Map<String, YamlNode> variables) {
        variables.forEach((name, value) -> {
            values.computeIfAbsent(name, first -> new ArrayList<>()).add(value);
            meanings.put(VARIABLE + name, () -> ofVariable(name));
        });
    }

    private Meaning ofVariable(String name) {
        List<String> texts = values.getOrDefault(name, List.of()).stream()
                .filter(value -> !value.isList() && !value.isMapping() && !value.is("") && !value.is("none"))
                .map(YamlNode::text)
                .toList();
        return texts.stream().anyMatch(text -> text.contains(VARIABLE)) ? Meaning.UNKNOWN : Meaning.ofValues(texts);
    }

    @Override
    public Optional<Entry> find(String name) {
        return Stream.of(List.of(CORRECT, WRONG, LATE).contains(name) ? name : COLUMN + name, name, VARIABLE + name)
                .filter(meanings::containsKey)
                .findFirst()
                .map(key -> new Entry(
                        key,
                        used.computeIfAbsent(
                                key,
                                first -> Objects.requireNonNull(meanings.get(key))
                                        .get())));
    }

    @Override
    public Collection<String> names() {
        return meanings.keySet().stream().map(SessionNames::nameOf).distinct().toList();
    }

    static String keyOf(String column) {
        return COLUMN + column;
    }

    public static String nameOf(String key) {
        return isSetting(key) ? key.substring(1) : key;
    }

    /** Whether a key is that of a factor or a variable. */
    public static boolean isSetting(String key) {
        return key.startsWith(COLUMN) || key.startsWith(VARIABLE);
    }

    /** Whether a key's value is known only from the responses, beyond whether the trial was correct. */
    public boolean isAnswer(String key) {
        return answers.contains(key);
    }

    /** Whether a key's value is known before a trial begins. */
    public boolean isKnownBefore(String key) {
        return isSetting(key)
                || List.of(TRIAL, TRIAL_IN_BLOCK, BLOCK, Factors.PRACTICE, TOTAL)
                        .contains(key);
    }

    /** The keys that some expression uses. */
    public Set<String> used() {
        return used.keySet();
    }

    /** What is known of a trial before it begins. */
    KnownFacts facts(Setting setting, Standing at, Supplier<Map<String, YamlNode>> variables) {
        Map<String, Fact> facts = new HashMap<>();
        List<String> keys = used().stream().filter(SessionNames::isSetting).toList();
        Map<String, YamlNode> set = keys.isEmpty() ? Map.of() : variables.get();
        for (String key : keys) {
            Fact variable = variable(nameOf(key), set);
            String level = setting.level(nameOf(key));
            facts.put(
                    key,
                    key.startsWith(VARIABLE)
                            ? variable
                            : variable.word().isEmpty() ? Fact.of(level) : new Fact(level, variable.number()));
        }
        return counts(at)
                .with(facts)
                .with(Map.of(
                        Factors.PRACTICE,
                        Fact.of(setting.practice()),
                        TRIAL,
                        Fact.of(at.trial()),
                        TRIAL_IN_BLOCK,
                        Fact.of(at.inBlock())));
    }

    /** What is known of any attempt, even one that is aborted. */
    public static KnownFacts counts(Standing at) {
        return new KnownFacts(
                Map.of(
                        BLOCK,
                        Fact.of(at.block()),
                        Factors.PRACTICE,
                        Fact.of(at.block() == 0),
                        TOTAL,
                        Fact.of(
                                at.past() == null || (at.past().number(BLOCK) == 0 && at.block() > 0)
                                        ? 0
                                        : at.past().number(TOTAL))),
                at.past());
    }

    private static Fact variable(String name, Map<String, YamlNode> variables) {
        return Setting.textOf(name, variables).map(Fact::of).orElse(Fact.NONE);
    }
}
