package memwheel.io.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.files.table.NotATrialTable;
import memwheel.files.table.RawColumn;
import memwheel.files.table.RawTable;
import memwheel.io.table.ColumnNames;
import memwheel.io.table.ColumnRole;
import memwheel.io.table.ColumnRole.Kind;
import memwheel.io.table.ReadingLog;
import memwheel.io.table.ReadingOptions;
import memwheel.io.table.Remedy;
import memwheel.io.table.ShapedTable;
import memwheel.trials.DiscreteReport;
import memwheel.trials.Feature;
import memwheel.trials.Task;

/** Which column of a table has which role, and which are carried along as labels. */
public final class ColumnLayout {
    /** Names that a trial answers to by itself, so that no label may have them. */
    private static final Set<ColumnRole> RESERVED =
            Set.of(ColumnRole.ID, ColumnRole.SET_SIZE, ColumnRole.TASK, ColumnRole.CUE);

    private final ShapedTable shaped;
    private final RawTable table;
    private final ReadingLog log;
    private final ScreenPositions positions;
    private final Map<ColumnRole, RawColumn> roles = new LinkedHashMap<>();
    private final Map<String, RawColumn> namedLabels = new LinkedHashMap<>();
    private final Set<ColumnRole> chosen = new HashSet<>();
    /** The features whose non-targets the user has left out. */
    private final Set<Feature> leftOut = EnumSet.noneOf(Feature.class);

    /** The labels that no column is to be read as. */
    private final Set<String> refused = new HashSet<>();

    private final ItemLists lists;
    private final boolean hasChoices;
    private Optional<MenuColumns> menu = Optional.empty();

    ColumnLayout(ShapedTable shaped, ReadingOptions options, ReadingLog log) {
        this.shaped = shaped;
        this.table = shaped.table();
        this.log = log;
        positions = new ScreenPositions(shaped, options);
        lists = new ItemLists(table.source());
        shaped.added().forEach((name, column) -> choose(name, List.of(column)));
        Map<String, List<RawColumn>> named = new LinkedHashMap<>();
        options.sources().forEach((name, source) -> {
            if (!positions.uses(name)) {
                named.put(
                        name,
                        source.isEmpty()
                                ? List.of()
                                : isItem(name) ? shaped.findAll(name, source) : List.of(shaped.find(name, source)));
            }
        });
        positions.abscissas().forEach(named::putIfAbsent);
        lists.arranged(named, options).forEach(this::choose);
        recognise();
        settleMenu(options);
        settleChoices(options);
        settleDirection();
        settleErrors();
        hasChoices = ChoiceColumns.areIn(this, table.size());
        List<Feature> asked = hasChoices && reported().isEmpty() && has(Kind.ITEM, Feature.UNNAMED)
                ? List.of(Feature.UNNAMED)
                : reported();
        FeatureNaming.renames(roles.keySet(), asked, options.feature(), table.source())
                .forEach(this::rename);
        settleErrors();
        // The time of a feature that nobody reports is that of a side task, such as shape_rt.
        Feature.NAMED.stream()
                .filter(feature -> !reported().contains(feature))
                .forEach(feature -> release(ColumnRole.of(Kind.RT, feature)));
        if (!hasQuads()) {
            roles.keySet().removeIf(role -> role.kind().compareTo(hasChoices ? Kind.STIMULUS : Kind.FEATURE) >= 0);
        }
        requireResponses();
    }

    ScreenPositions positions() {
        return positions;
    }

    ItemLists lists() {
        return lists;
    }

    public Optional<RawColumn> column(ColumnRole role) {
        return Optional.ofNullable(roles.get(role));
    }

    /** The column that the user means by a name: one given with --column, a header, a number, or one of the trial table. */
    Optional<RawColumn> column(String name) {
        return Optional.ofNullable(namedLabels.get(name))
                .or(() -> table.named(name).stream().findFirst())
                .or(() -> shaped.lookUp(name).stream().findFirst())
                .or(() -> ColumnNames.role(name).flatMap(this::column));
    }

    /** The same, where {@code non_target} or a stem stands for every column of its kind, and a position for both its columns. */
    List<RawColumn> columns(String name) {
        List<RawColumn> found = ColumnNames.role(name)
                .filter(role -> role.isItem() && role.item() != 0 && !name.matches(".*\\d.*"))
                .map(role -> role.feature())
                .or(() -> ColumnNames.itemsOf(name))
                .map(feature -> itemRoles()
                        .filter(role -> role.item() != 0 && (feature == Feature.UNNAMED || role.feature() == feature))
                        .flatMap(role -> column(role).stream())
                        .toList())
                .filter(columns -> !columns.isEmpty())
                .orElseGet(() -> column(name).map(List::of).orElseGet(() -> table.run(name)));
        return found.stream()
                .flatMap(column -> Stream.concat(Stream.of(column), positions.ordinate(column).stream()))
                .toList();
    }

    Stream<ColumnRole> itemRoles() {
        return roles.keySet().stream().filter(ColumnRole::isItem);
    }

    /** Whether a column holds the items' values, or a coordinate of them. */
    boolean holdsItems(RawColumn column) {
        return !lists.isIndex(column)
                && itemRoles()
                        .flatMap(role -> column(role).stream())
                        .anyMatch(item ->
                                item.equals(column) || positions.ordinate(item).equals(Optional.of(column)));
    }

    /** The columns of the responses and errors. */
    List<RawColumn> answers() {
        return reported().stream()
                .flatMap(feature -> Stream.of(Kind.RESPONSE, Kind.ERROR)
                        .flatMap(kind -> column(ColumnRole.of(kind, feature)).stream()))
                .toList();
    }

    boolean has(Kind kind, Feature feature) {
        return roles.containsKey(ColumnRole.of(kind, feature));
    }

    /** Whether memwheel wrote the table, so that its columns are what they say. */
    boolean isOurs() {
        return !table.named("session_kind").isEmpty()
                && !table.named("experiment").isEmpty();
    }

    Optional<MenuColumns> menu() {
        return menu;
    }

    boolean hasChoices() {
        return hasChoices;
    }

    /** The column that is carried along under this name, in any letter case. */
    Optional<RawColumn> label(String name) {
        return labels().entrySet().stream()
                .filter(label -> label.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    public boolean hasQuads() {
        return roles.containsKey(ColumnRole.LESS_SIMILAR)
                && IntStream.range(0, ColumnRole.STIMULI.size())
                        .allMatch(i -> roles.containsKey(ColumnRole.stimulus(i)));
    }

    /** The features that have a response or an error, in the order of those columns. */
    List<Feature> reported() {
        return roles.entrySet().stream()
                .filter(use ->
                        use.getKey().kind() == Kind.RESPONSE || use.getKey().kind() == Kind.ERROR)
                .sorted(Comparator.comparingInt(use -> table.columns().indexOf(use.getValue())))
                .map(use -> use.getKey().feature())
                .toList();
    }

    /** The roles of a feature's non-target columns, in order. */
    List<ColumnRole> nonTargets(Feature feature) {
        return roles.keySet().stream()
                .filter(role -> role.isItem() && role.feature() == feature && role.item() != 0)
                .sorted(Comparator.comparingInt(ColumnRole::item))
                .toList();
    }

    /** Carries a column along as a label after all, unless the user gave it its role. Says whether it did. */
    boolean release(ColumnRole role) {
        return !chosen.contains(role) && roles.remove(role) != null;
    }

    /** The columns without a role, by the names under which they are carried along. */
    Map<String, RawColumn> labels() {
        Map<String, RawColumn> labels = new LinkedHashMap<>(namedLabels);
        for (RawColumn column : unused()) {
            String name = ColumnNames.label(column.header());
            boolean taken = ColumnNames.role(name)
                            .filter(role -> RESERVED.contains(role) || roles.containsKey(role) || isChosen(role))
                            .isPresent()
                    || refused.contains(Spelling.squash(name));
            String stem = taken ? "source_" + name : name;
            String unique = stem;
            for (int copy = 2; labels.containsKey(unique); copy++) {
                unique = stem + "_" + copy;
            }
            labels.put(unique, column);
        }
        return labels;
    }

    List<RawColumn> unused() {
        return free().stream()
                .filter(column -> column.origin() != RawColumn.Origin.DERIVED)
                .toList();
    }

    private List<RawColumn> free() {
        return table.columns().stream()
                .filter(column -> !roles.containsValue(column) && !namedLabels.containsValue(column))
                .filter(column -> !shaped.stacked().contains(column) && !positions.isOrdinate(column))
                .filter(column -> menu.filter(its ->
                                its.target().equals(column) || its.others().contains(column))
                        .isEmpty())
                .toList();
    }

    /** Writes the columns into the log, with each run of non-targets as one entry. */
    void describe() {
        List<String> uses = new ArrayList<>();
        roles.forEach((role, column) -> {
            List<ColumnRole> run = nonTargets(role.feature());
            if (lists.isIndex(column)) {
                uses.add(ColumnNames.TARGET_INDEX + " = " + column.header());
            } else if (!run.contains(role) || run.size() == 1) {
                uses.add(
                        role.name().equals(column.header())
                                ? role.name()
                                : role.name() + " = " + positions.header(column));
            } else if (role.equals(run.get(0))) {
                String headers = column.header() + " … "
                        + column(run.get(run.size() - 1)).orElseThrow().header();
                String name = role.feature().column(lists.includesTarget(column) ? "items" : "non_target");
                uses.add(role.name().equals(column.header()) ? headers : name + " = " + headers);
            }
        });
        column(ColumnRole.ID).ifPresent(id -> log.idsFrom(id.header()));
        List<String> carried = new ArrayList<>();
        labels().keySet().forEach(name -> (hasChoices && ChoiceColumns.isOne(name) ? uses : carried).add(name));
        log.note("columns: " + String.join(", ", new LinkedHashSet<>(uses)));
        if (!carried.isEmpty()) {
            log.note("carried along: " + CellText.listed(carried));
        }
    }

    private static boolean isItem(String name) {
        return ColumnNames.itemsOf(name).isPresent()
                || ColumnNames.role(name).filter(ColumnRole::isItem).isPresent();
    }

    /** Several columns are consecutive items, and none means that nothing is to be read as that name. */
    private void choose(String name, List<RawColumn> columns) {
        Optional<ColumnRole> role = ColumnNames.role(name);
        role.ifPresent(chosen::add);
        role.filter(its -> columns.isEmpty() && its.isItem() && its.item() == 1)
                .ifPresent(its -> leftOut.add(its.feature()));
        if (role.isEmpty() && columns.isEmpty()) {
            refused.add(Spelling.squash(name));
        }
        for (int i = 0; i < columns.size(); i++) {
            if (role.isPresent()) {
                ColumnRole next = new ColumnRole(
                        role.get().kind(), role.get().feature(), role.get().item() + i);
                roles.put(next, columns.get(i));
                chosen.add(next);
            } else {
                namedLabels.put(ColumnNames.label(name), columns.get(i));
            }
        }
    }

    private boolean isChosen(ColumnRole role) {
        return chosen.contains(role)
                || (role.isItem()
                        && role.item() != 0
                        && (leftOut.contains(role.feature()) || leftOut.contains(Feature.UNNAMED)));
    }

    /** Where every trial is a discrete report, the response and the items of its feature are names, and no angles. */
    private void settleMenu(ReadingOptions options) {
        if (!ChoiceColumns.areAll(this, Set.of(Task.DISCRETE))
                || label(DiscreteReport.ITEM_VALUES).isPresent()) {
            return;
        }
        Stream.of(
                        options.feature().stream(),
                        reported().stream(),
                        itemRoles().map(ColumnRole::feature).sorted())
                .flatMap(features -> features)
                .filter(feature -> has(Kind.ITEM, feature))
                .findFirst()
                .ifPresent(feature -> {
                    RawColumn target = column(ColumnRole.of(Kind.ITEM, feature)).orElseThrow();
                    List<RawColumn> others = nonTargets(feature).stream()
                            .flatMap(role -> column(role).stream())
                            .toList();
                    menu = Optional.of(new MenuColumns(
                            target,
                            others,
                            lists.isIndex(target),
                            others.stream().limit(1).anyMatch(lists::includesTarget)));
                    log.note("the items' values are names, from "
                            + CellText.listed(Stream.concat(Stream.of(target), others.stream())
                                    .map(RawColumn::header)
                                    .toList()));
                    column(ColumnRole.of(Kind.RESPONSE, feature))
                            .or(() -> column(ColumnRole.of(Kind.RESPONSE)))
                            .filter(any -> label(ChoiceColumns.CHOICE).isEmpty())
                            .ifPresent(response -> namedLabels.put(ChoiceColumns.CHOICE, response));
                });
        roles.keySet().removeIf(role -> menu.isPresent() && (role.isItem() || role.isAnswer()));
    }

    /** Where every trial is a choice, a response is the option that was chosen, and no angle. */
    private void settleChoices(ReadingOptions options) {
        Optional<RawColumn> response = column(ColumnRole.of(Kind.RESPONSE));
        boolean inWords = response.filter(column -> column.cells().noneMatch(CellText::isNumber))
                        .isPresent()
                && ChoiceColumns.areAll(this, Task.CHOICES);
        if (options.statesChoices() || inWords) {
            roles.keySet().removeIf(ColumnRole::isAnswer);
            response.filter(column -> label(ChoiceColumns.CHOICE).isEmpty() && !refused.contains(ChoiceColumns.CHOICE))
                    .ifPresent(column -> namedLabels.put(ChoiceColumns.CHOICE, column));
        }
    }

    private void rename(ColumnRole role, ColumnRole other) {
        Map<ColumnRole, RawColumn> before = new LinkedHashMap<>(roles);
        before.remove(other);
        roles.clear();
        before.forEach((each, column) -> roles.put(each.equals(role) ? other : each, column));
        if (chosen.remove(role)) {
            chosen.add(other);
        }
    }

    private void recognise() {
        Set<String> names =
                table.columns().stream().map(c -> Spelling.squash(c.header())).collect(Collectors.toSet());
        Map<ColumnRole, List<RawColumn>> candidates = new LinkedHashMap<>();
        for (RawColumn column : free()) {
            ColumnNames.roleAmong(column.header(), names)
                    .filter(role -> !isChosen(role))
                    // A list of non-targets is read by its elements.
                    .filter(role -> !role.isItem()
                            || role.item() == 0
                            || table.run(column.header()).isEmpty())
                    .ifPresent(role -> candidates
                            .computeIfAbsent(role, r -> new ArrayList<>())
                            .add(column));
        }
        Set<ColumnRole> plain = Set.copyOf(candidates.keySet());
        for (RawColumn column : free()) {
            ColumnNames.roleOf(column)
                    .filter(role ->
                            column.origin() == RawColumn.Origin.FIELD && !isChosen(role) && !plain.contains(role))
                    .ifPresent(role -> candidates
                            .computeIfAbsent(role, r -> new ArrayList<>())
                            .add(column));
        }
        candidates.forEach((role, rivals) -> {
            List<RawColumn> own =
                    rivals.stream().filter(table.named(role.name())::contains).toList();
            RawColumn column = shaped.only(own.isEmpty() ? rivals : own, role.name());
            roles.put(role, column);
            rivals.stream()
                    .filter(other -> !other.holdsTheSameAs(column))
                    .forEach(other -> log.warn(CellText.quoted(column.header()) + " was read as " + role.name()
                            + "; if " + CellText.quoted(other.header()) + " is meant, give --column " + role.name()
                            + "="
                            + other.header()));
        });
    }

    /** A direction is more often a side or a sense than an angle. It is a feature in our tables, or where no other is reported. */
    private void settleDirection() {
        List<ColumnRole> directions = roles.keySet().stream()
                .filter(role -> role.feature() == Feature.DIRECTION)
                .toList();
        boolean meant = directions.stream().anyMatch(chosen::contains)
                || isOurs()
                || roles.keySet().stream().filter(ColumnRole::isAnswer).allMatch(directions::contains);
        boolean angles = directions.stream()
                .flatMap(role -> column(role).stream())
                .anyMatch(column ->
                        IntStream.range(0, table.size()).mapToObj(column::cell).anyMatch(CellText::isNumber));
        if (!meant || !angles) {
            directions.forEach(this::release);
        }
    }

    /** A feature is read from its response and target or from its error, never from both. */
    private void settleErrors() {
        boolean responseChosen = chosen.stream().anyMatch(r -> r.kind() == Kind.RESPONSE || r.kind() == Kind.ERROR);
        for (Feature feature : Feature.values()) {
            if (responseChosen && feature == Feature.UNNAMED) {
                release(ColumnRole.of(Kind.RESPONSE));
                release(ColumnRole.of(Kind.ERROR));
            }
            ColumnRole error = ColumnRole.of(Kind.ERROR, feature);
            if (has(Kind.RESPONSE, feature) && has(Kind.ITEM, feature) && !chosen.contains(error)) {
                roles.remove(error);
            } else if (roles.containsKey(error)) {
                roles.remove(ColumnRole.of(Kind.RESPONSE, feature));
            }
        }
        if (reported().size() > 1 && !has(Kind.ITEM, Feature.UNNAMED)) {
            release(ColumnRole.of(Kind.RESPONSE));
            release(ColumnRole.of(Kind.ERROR));
        }
    }

    private void requireResponses() {
        if (reported().isEmpty() && !hasQuads() && !hasChoices) {
            positions.refuseWithoutCenter();
            throw NotATrialTable.error(
                    table.source(), "no response or error was found", ColumnNames.cureForNoAnswers("SOURCE"));
        }
        for (Feature feature : reported()) {
            if (has(Kind.RESPONSE, feature) && !has(Kind.ITEM, feature)) {
                String target = feature.column("target");
                positions.refuseWithoutCenter();
                // With no options of its own, a remedy asks for a guess at the columns.
                throw Remedy.offer(
                        new InputException(
                                table.source(),
                                "there is a " + feature.column("response") + " but no " + target + " among: "
                                        + table.headers(),
                                "name it with --column " + target
                                        + "=SOURCE; for choices, give --set task=change-detection, 2afc, discrete or choice"),
                        ReadingOptions.NONE);
            }
        }
    }
}
