package memwheel.running.experiment.variables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Chance;
import memwheel.running.grammar.Facts;
import memwheel.running.grammar.KnownFacts;
import memwheel.running.grammar.Meaning;
import memwheel.running.yaml.Substitution;
import memwheel.running.yaml.YamlNode;
import memwheel.trials.Labels;
import org.apache.commons.rng.UniformRandomProvider;

/** Everything in a file that sets variables, for one participant. */
public final class Factors {
    public static final String TABLE_ROW = "table_row";
    static final String PRACTICE = Facts.PRACTICE;

    private static final Pattern DRAW = Pattern.compile("\\h(to|or|\\+/?-)\\h|[(±]");
    private static final int MAX_CELLS = 1000;
    private static final int MAX_ROWS = 10_000;

    /** Up to this many, every crossing of what varies by chance is checked before a session. */
    private static final int MOST_CROSSED = 2000;

    private final List<Factor> between;
    private final List<Factor> crossed;
    private final Optional<Factor> table;
    private final Optional<Factor> practiceTable;
    private final Map<String, YamlNode> practiceVariables;
    private final List<Factor> random;
    private final List<Staircase> staircases;
    private final List<Factor> computed;
    private final List<OutcomeColumn> columns;
    private final SessionNames vocabulary;
    /** The names that are worked out further down the file. */
    private final Set<String> later = new HashSet<>();

    private final Map<String, Set<String>> known = new LinkedHashMap<>();
    /** The factors whose levels set other variables than the factor's own. */
    private final List<YamlNode> namedOnly = new ArrayList<>();

    private final Setting session;
    private final int groups;

    public Factors(YamlNode root, Participant participant) {
        Optional<YamlNode> practice = root.get("blocks").find(PRACTICE).filter(YamlNode::isMapping);
        vocabulary = new SessionNames(root);
        vocabulary.declareVariables(
                root.find("variables").map(YamlNode::entries).orElse(Map.of()));
        between = read(root, "counterbalance", Factor::read);
        crossed = read(root, "conditions", node -> Factor.readNested(node, Factor::read));

        table = root.find("table").map(Factor::readTable);
        practiceTable =
                practice.flatMap(n -> n.find("table")).map(Factor::readTable).or(() -> table);
        practiceVariables = practice.flatMap(n -> n.find("variables"))
                .map(YamlNode::entries)
                .orElse(Map.of());
        long cells = crossed.stream()
                .mapToLong(factor -> factor.levels().size())
                .reduce(1, (a, b) -> Math.min(a * b, Integer.MAX_VALUE));
        if (cells > MAX_CELLS) {
            throw root.get("conditions")
                    .error("this makes " + cells + " conditions", "keep to between 1 and " + MAX_CELLS);
        } else if (table.isPresent()
                && (table.get().levels().isEmpty()
                        || cells * table.get().levels().size() > MAX_ROWS)) {
            throw root.get("table")
                    .error(
                            "this makes " + cells * table.get().levels().size() + " trials",
                            "keep to between 1 and " + MAX_ROWS);
        }
        Stream.concat(table.stream(), practiceTable.stream()).forEach(this::learn);
        vocabulary.declareVariables(practiceVariables);
        root.named("form").forEach(this::claim);
        root.named("staircases").forEach(this::claim);

        Setting setting = new Setting(
                Labels.NONE,
                Labels.NONE,
                false,
                1,
                root.find("variables").map(YamlNode::entries).orElse(Map.of()),
                Set.of());
        int period = 1;
        for (Factor factor : between) {
            setting = setting.with(factor.levels()
                    .get(Math.floorMod(
                            Math.floorDiv(participant.number() - 1, period),
                            factor.levels().size())));
            period = Math.min(MAX_CELLS, period * factor.levels().size());
        }
        for (FormField field : FormField.readAll(root)) {
            String answer = participant
                    .form()
                    .getOrDefault(field.name(), field.samples().get(0));
            Level level = Level.of(
                    field.name(), answer, root.get("form").get(field.name()).withText(answer));
            // Private text is a variable and no column, so it reaches neither the journal nor the tracker.
            setting = setting.with(
                    field.shared() || !field.options().isEmpty()
                            ? level
                            : new Level(Labels.NONE, 1, level.variables()));
            field.options().forEach(option -> learn(field.name(), option));
            vocabulary.declareColumn(
                    field.name(), field.options().isEmpty() ? Meaning.UNKNOWN : Meaning.ofValues(field.options()));
        }
        groups = period;
        session = setting.forWholeSession();
        Stream.of("random", "staircases", "computed")
                .flatMap(section -> root.named(section).stream())
                .forEach(node -> {
                    later.add(node.key());
                    vocabulary.declareColumn(node.key(), Meaning.UNKNOWN);
                });

        random = read(root, "random", node -> Factor.readNested(node, this::readRandom));
        staircases = root.named("staircases").stream()
                .map(node -> new Staircase(Substitution.in(node, session.variables(), key -> false), this))
                .toList();
        for (Staircase staircase : staircases) {
            later.remove(staircase.name());
            vocabulary.declareColumn(staircase.name(), staircase.meaning());
            vocabulary.declare(staircase.reversalsKey(), Meaning.COUNT);
        }
        computed = read(root, "computed", node -> Factor.readNested(node, this::readComputed));
        columns = root.named("columns").stream()
                .map(node -> OutcomeColumn.read(node, vocabulary))
                .toList();
        root.named("columns").forEach(this::claim);
    }

    private Factor readRandom(YamlNode node) {
        // A slip in a draw must not pass for the name of a level.
        boolean drawn =
                !node.isList() && !node.isMapping() && DRAW.matcher(node.word()).find();
        return drawn ? readComputed(node) : Factor.read(node);
    }

    private Factor readComputed(YamlNode node) {
        return Factor.of(ComputedValue.read(node, vocabulary, later));
    }

    private List<Factor> read(YamlNode root, String section, Function<YamlNode, Factor> reader) {
        root.named(section).forEach(this::claim);
        List<Factor> factors = new ArrayList<>();
        for (YamlNode node : root.named(section)) {
            Factor factor = reader.apply(node);
            later.remove(factor.name());
            learn(factor);
            if (factor.computed().isEmpty()
                    && factor.levels().stream()
                            .noneMatch(level -> level.variables().containsKey(factor.name()))) {
                namedOnly.add(node);
            }
            factors.add(factor);
        }
        return List.copyOf(factors);
    }

    /** A trial's variables. The name of a factor that nothing else sets stands for the name of its level. */
    public Map<String, YamlNode> variables(Setting setting) {
        Map<String, YamlNode> all = new LinkedHashMap<>(setting.variables());
        for (YamlNode factor : namedOnly) {
            String level = setting.level(factor.key());
            all.putIfAbsent(factor.key(), factor.withText(level.isEmpty() ? "none" : level));
        }
        return all;
    }

    private void claim(YamlNode factor) {
        if (known.put(factor.key(), new LinkedHashSet<>()) != null) {
            throw factor.error("a condition or another column has this name already", "rename one of them");
        }
    }

    private void learn(Factor factor) {
        factor.computed().stream().flatMap(value -> value.words().stream()).forEach(word -> learn(factor.name(), word));
        for (Level level : factor.levels()) {
            level.columns().asMap().forEach(this::learn);
            vocabulary.declareVariables(level.variables());
        }
        factor.levels().stream()
                .flatMap(level -> level.columns().names().stream())
                .distinct()
                .forEach(column -> vocabulary.declareColumn(column, Objects.requireNonNull(known.get(column))));
    }

    private void learn(String column, String level) {
        known.computeIfAbsent(column, name -> new LinkedHashSet<>()).add(level.toLowerCase(Locale.ROOT));
    }

    /** What is the same on every trial of this participant's. */
    public Setting session() {
        return session;
    }

    /** The number of participants after which the counterbalanced factors come round again. */
    public int groups() {
        return groups;
    }

    /** The columns that they put in the trial table. */
    public List<String> names() {
        return List.copyOf(known.keySet());
    }

    /** The levels of the conditions and of what is counterbalanced or drawn from a list, by column and in the order of the file. */
    public Map<String, List<String>> levels() {
        Map<String, List<String>> levels = new LinkedHashMap<>();
        Stream.of(between, crossed, random)
                .flatMap(List::stream)
                .flatMap(factor -> factor.levels().stream())
                .forEach(level -> level.columns()
                        .asMap()
                        .forEach((column, name) -> levels.computeIfAbsent(column, key -> new ArrayList<>())
                                .add(name)));
        return levels;
    }

    public boolean hasPracticeTable() {
        return practiceTable.isPresent() && !practiceTable.equals(table);
    }

    public SessionNames vocabulary() {
        return vocabulary;
    }

    public List<OutcomeColumn> columns() {
        return columns;
    }

    /** The names that are not the same on all trials of a condition. */
    public List<String> varying() {
        return Stream.of(
                        random.stream().map(Factor::name),
                        staircases.stream()
                                .flatMap(staircase ->
                                        Stream.of(staircase.name(), SessionNames.nameOf(staircase.reversalsKey()))),
                        computed.stream()
                                .filter(factor ->
                                        !factor.computed().orElseThrow().isFixed())
                                .map(Factor::name))
                .flatMap(Function.identity())
                .toList();
    }

    /** The expressions that are worked out before each trial. */
    public Stream<Calculation> calculations() {
        return Stream.concat(random.stream(), computed.stream())
                .flatMap(factor -> factor.computed().stream())
                .map(ComputedValue::calculation);
    }

    public KnownFacts facts(Setting setting, Standing at) {
        return vocabulary.facts(eased(setting), at, () -> variables(eased(setting)));
    }

    public List<Staircase> staircases() {
        return staircases;
    }

    /** Every crossing of the conditions and the table's rows. */
    public List<Setting> cells(boolean practice) {
        List<Setting> cells = List.of(practice ? session.inPractice() : session);
        for (Factor factor : Stream.concat(crossed.stream(), (practice ? practiceTable : table).stream())
                .toList()) {
            cells = cells.stream()
                    .flatMap(cell -> applies(factor, cell)
                            ? factor.levels().stream().map(cell::with)
                            : Stream.of(cell.with(factor.absent())))
                    .toList();
        }
        return cells;
    }

    /** A cell with the rest of its variables, as chance, the staircases and the session so far have them. */
    public Setting complete(
            Setting cell,
            Standing at,
            UniformRandomProvider chance,
            BiFunction<Staircase, Setting, Staircase.Track> tracks) {
        Setting setting = drawn(cell, random, at, chance);
        for (Staircase staircase : staircases) {
            setting = tracks.apply(staircase, setting)
                    .applyTo(setting, vocabulary.used().contains(staircase.reversalsKey()));
        }
        return eased(drawn(setting, computed, at, chance));
    }

    /** A cell with those computed variables that follow from it alone. */
    public Setting withFixed(Setting cell) {
        return withComputed(cell, Standing.FIRST, ComputedValue::isFixed);
    }

    /** A cell with its computed variables as they now stand, apart from those that chance decides. */
    public Setting asItStands(Setting cell, Standing at) {
        return withComputed(cell, at, value -> !value.calculation().draws());
    }

    private Setting withComputed(Setting cell, Standing at, Predicate<ComputedValue> wanted) {
        Setting setting = cell;
        for (Factor factor : computed) {
            ComputedValue value = factor.computed().orElseThrow();
            if (wanted.test(value)) {
                setting = with(setting, factor, facts -> value.at(facts.get(), Chance.LOWEST), at);
            }
        }
        return setting;
    }

    private Setting drawn(Setting given, List<Factor> factors, Standing at, UniformRandomProvider chance) {
        Setting setting = given;
        for (Factor factor : factors) {
            setting = with(setting, factor, facts -> factor.draw(chance, facts), at);
        }
        return setting;
    }

    private Setting with(Setting setting, Factor factor, Function<Supplier<Facts>, Level> level, Standing at) {
        return setting.with(applies(factor, setting) ? level.apply(() -> facts(setting, at)) : factor.absent());
    }

    private List<UnaryOperator<Setting>> samplesOf(Factor factor) {
        return factor.samples().stream()
                .<UnaryOperator<Setting>>map(level -> setting -> with(setting, factor, level, Standing.FIRST))
                .toList();
    }

    private boolean applies(Factor factor, Setting setting) {
        return factor.only().map(only -> filter(only).test(setting)).orElse(true);
    }

    private Setting eased(Setting setting) {
        return setting.practice() ? setting.with(new Level(Labels.NONE, 1, practiceVariables)) : setting;
    }

    /** The ways to complete a cell that are checked before a session, for a design of so many cells. The first is the plainest. */
    public List<Setting> samples(Setting cell, int cells) {
        List<List<UnaryOperator<Setting>>> choices = new ArrayList<>();
        random.forEach(factor -> choices.add(samplesOf(factor)));
        staircases.forEach(staircase -> choices.add(staircase.samples().stream()
                .<UnaryOperator<Setting>>map(value -> setting -> staircase.at(setting, value))
                .toList()));
        computed.forEach(factor -> choices.add(samplesOf(factor)));
        double crossings = choices.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        boolean crosses = crossings * cells <= MOST_CROSSED;
        int count = crosses
                ? (int) crossings
                : choices.stream().mapToInt(List::size).max().orElse(1);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    Setting setting = cell;
                    int rest = i;
                    for (List<UnaryOperator<Setting>> choice : choices) {
                        setting = choice.get(rest % choice.size()).apply(setting);
                        rest /= crosses ? choice.size() : 1;
                    }
                    return eased(setting);
                })
                .toList();
    }

    private Predicate<Setting> test(YamlNode wanted) {
        Calculation test = wanted.condition(vocabulary);
        if (test.looksBack()
                || !test.keys().stream().allMatch(key -> SessionNames.isSetting(key) || key.equals(PRACTICE))) {
            throw wanted.error(
                    "this can test only a trial's factors and variables",
                    "on a phase write 'if' in its place, or give the test a name under 'computed'");
        }
        return setting -> test.holds(facts(setting, Standing.FIRST));
    }

    /** The test that a condition, or a mapping such as {@code {delay: [short, long]}}, makes of a trial. */
    public Predicate<Setting> filter(YamlNode wanted) {
        if (!wanted.isMapping() && !wanted.isList()) {
            return test(wanted);
        }
        Predicate<Setting> filter = setting -> true;
        for (YamlNode factor : wanted.entries().values()) {
            String name = known.containsKey(factor.key()) ? factor.key() : Factor.listedName(factor.key());
            if (!known.containsKey(name) && factor.key().equals(PRACTICE)) {
                filter = filter.and(setting -> setting.practice() == factor.flag());
                continue;
            }
            Set<String> levels = known.get(name);
            if (levels == null) {
                wanted.allow(
                        Stream.concat(names().stream(), Stream.of(PRACTICE)).toList());
            } else if (levels.isEmpty()) {
                throw factor.error(
                        "this has no named levels",
                        "write a condition, as in '" + wanted.key() + ": " + name + " > 2'");
            }
            List<String> chosen = factor.list().stream()
                    // A list's decimal commas are points in its levels.
                    .map(level -> Objects.requireNonNull(levels).contains(level.word())
                            ? level
                            : level.withText(level.text().replace(',', '.')))
                    .map(level -> level.oneOf(Objects.requireNonNull(levels)))
                    .toList();
            filter = filter.and(setting -> chosen.contains(setting.level(name).toLowerCase(Locale.ROOT)));
        }
        return filter;
    }
}
