package memwheel.io.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.files.CellText;
import memwheel.files.InputException;
import memwheel.io.table.ColumnNames;
import memwheel.io.table.ColumnRole;
import memwheel.io.table.ColumnRole.Kind;
import memwheel.io.table.NotATrialTable;
import memwheel.io.table.RawColumn;
import memwheel.io.table.RawTable;
import memwheel.io.table.ReadingLog;
import memwheel.io.table.ReadingOptions;
import memwheel.trials.Feature;

/** Which column of a table has which role, and which are carried along as labels. */
public final class ColumnLayout {
    /** Names that a trial answers to by itself, so that no label may have them. */
    private static final Set<ColumnRole> RESERVED =
            Set.of(ColumnRole.ID, ColumnRole.SET_SIZE, ColumnRole.TASK, ColumnRole.CUE);

    private final RawTable table;
    private final ReadingLog log;
    private final Map<ColumnRole, RawColumn> roles = new LinkedHashMap<>();
    private final Map<String, RawColumn> namedLabels = new LinkedHashMap<>();
    private final Set<ColumnRole> chosen = new HashSet<>();

    ColumnLayout(RawTable table, ReadingOptions options, ReadingLog log) {
        this.table = table;
        this.log = log;
        options.sources().forEach(this::choose);
        recognise();
        settleErrors();
        if (!hasQuads()) {
            roles.keySet().removeIf(role -> role.kind().compareTo(Kind.FEATURE) >= 0);
        }
        requireResponses();
    }

    public Optional<RawColumn> column(ColumnRole role) {
        return Optional.ofNullable(roles.get(role));
    }

    /** The column that the user means by a name: a header, a name given with --column, or one of the trial table. */
    Optional<RawColumn> column(String name) {
        return Optional.ofNullable(namedLabels.get(name))
                .or(() -> table.named(name).stream().findFirst())
                .or(() -> ColumnNames.role(name).flatMap(this::column));
    }

    boolean has(Kind kind, Feature feature) {
        return roles.containsKey(ColumnRole.of(kind, feature));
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
                .filter(role -> role.feature() == feature && role.item() != 0)
                .filter(role -> role.kind() == Kind.ITEM || role.kind() == Kind.OFFSET)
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
                    .filter(role -> RESERVED.contains(role) || roles.containsKey(role) || chosen.contains(role))
                    .isPresent();
            String stem = taken ? "source_" + name : name;
            String unique = stem;
            for (int copy = 2; labels.containsKey(unique); copy++) {
                unique = stem + "_" + copy;
            }
            labels.put(unique, column);
        }
        return labels;
    }

    private List<RawColumn> unused() {
        return table.columns().stream()
                .filter(column -> !roles.containsValue(column) && !namedLabels.containsValue(column))
                .toList();
    }

    /** Writes the columns into the log, with each run of non-targets as one entry. */
    void describe() {
        List<String> uses = new ArrayList<>();
        roles.forEach((role, column) -> {
            List<ColumnRole> run = nonTargets(role.feature());
            if (!run.contains(role) || run.size() == 1) {
                uses.add(role.name().equals(column.header()) ? role.name() : role.name() + " = " + column.header());
            } else if (role.equals(run.get(0))) {
                String last = column(run.get(run.size() - 1)).orElseThrow().header();
                String headers = column.header() + " … " + last;
                uses.add(
                        role.name().equals(column.header())
                                ? headers
                                : role.feature().column("non_target") + " = " + headers);
            }
        });
        log.note("columns: " + String.join(", ", uses));
        List<String> carried = List.copyOf(labels().keySet());
        if (!carried.isEmpty()) {
            log.note("carried along: " + CellText.listed(carried));
        }
    }

    private void choose(String name, String source) {
        Optional<ColumnRole> role = ColumnNames.role(name);
        role.ifPresent(chosen::add);
        if (source.isEmpty()) {
            return;
        }
        List<RawColumn> matrix = matrixColumns(source);
        if (role.isPresent() && role.get().kind() == Kind.ITEM && !matrix.isEmpty()) {
            for (int i = 0; i < matrix.size(); i++) {
                ColumnRole item = new ColumnRole(
                        Kind.ITEM, role.get().feature(), role.get().item() + i);
                roles.put(item, matrix.get(i));
                chosen.add(item);
            }
        } else if (role.isPresent()) {
            roles.put(role.get(), find(name, source));
        } else {
            namedLabels.put(ColumnNames.label(name), find(name, source));
        }
    }

    /** A MATLAB matrix {@code colors} arrives as the columns {@code colors_1}, {@code colors_2} and so on. */
    private List<RawColumn> matrixColumns(String source) {
        return !table.named(source).isEmpty() || CellText.isNumber(source)
                ? List.of()
                : IntStream.iterate(1, i -> i + 1)
                        .mapToObj(i -> table.named(source + "_" + i))
                        .takeWhile(found -> !found.isEmpty())
                        .map(found -> found.get(0))
                        .toList();
    }

    private RawColumn find(String name, String source) {
        List<RawColumn> found = table.named(source);
        if (found.isEmpty() && source.matches("\\d{1,9}")) {
            int number = Integer.parseInt(source);
            if (number < 1 || number > table.columns().size()) {
                throw new InputException(
                        table.source(),
                        "there is no column " + number + " to read as " + name,
                        "give a number from 1 to " + table.columns().size());
            }
            return table.columns().get(number - 1);
        }
        if (found.isEmpty()) {
            throw new InputException(
                    table.source(),
                    "there is no column " + CellText.quoted(source) + " to read as " + name,
                    "use one of: " + table.headers());
        }
        return only(found, name);
    }

    private RawColumn only(List<RawColumn> rivals, String name) {
        RawColumn first = rivals.get(0);
        for (RawColumn other : rivals) {
            if (!other.holdsTheSameAs(first)) {
                int number = table.columns().indexOf(first) + 1;
                throw new InputException(
                        table.source(),
                        "columns " + number + " (" + first.header() + ") and "
                                + (table.columns().indexOf(other) + 1) + " (" + other.header() + ") could both be "
                                + name,
                        "choose one, as in --column " + name + "=" + number);
            }
        }
        return first;
    }

    private void recognise() {
        Set<String> names = table.columns().stream()
                .map(c -> ColumnNames.squash(c.header()))
                .collect(Collectors.toSet());
        Map<ColumnRole, List<RawColumn>> candidates = new LinkedHashMap<>();
        for (RawColumn column : unused()) {
            ColumnNames.roleAmong(column.header(), names)
                    .filter(role -> !chosen.contains(role))
                    .ifPresent(role -> candidates
                            .computeIfAbsent(role, r -> new ArrayList<>())
                            .add(column));
        }
        candidates.forEach((role, rivals) -> {
            List<RawColumn> own =
                    rivals.stream().filter(table.named(role.name())::contains).toList();
            RawColumn column = only(own.isEmpty() ? rivals : own, role.name());
            roles.put(role, column);
            rivals.stream()
                    .filter(other -> !other.holdsTheSameAs(column))
                    .forEach(other -> log.warn(CellText.quoted(column.header()) + " was read as " + role.name()
                            + "; if " + CellText.quoted(other.header()) + " is meant, give --column " + role.name()
                            + "="
                            + other.header()));
        });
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
        if (reported().isEmpty() && !hasQuads()) {
            throw NotATrialTable.error(
                    table.source(),
                    "no response or error was found among: " + table.headers(),
                    "name them with --column response=SOURCE --column target=SOURCE, or --column error=SOURCE");
        }
        for (Feature feature : reported()) {
            if (has(Kind.RESPONSE, feature) && !has(Kind.ITEM, feature)) {
                String target = feature.column("target");
                throw new InputException(
                        table.source(),
                        "there is a " + feature.column("response") + " but no " + target + " among: " + table.headers(),
                        "name it with --column " + target + "=SOURCE");
            }
        }
    }
}
