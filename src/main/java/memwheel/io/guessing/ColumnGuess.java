package memwheel.io.guessing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.io.checks.Agreement;
import memwheel.io.guessing.ColumnProfile.Hint;
import memwheel.io.table.ColumnNames;
import memwheel.io.table.RawColumn;
import memwheel.io.table.RawTable;
import memwheel.io.table.ReadingOptions;

/** The options that most likely name a table's responses and targets, or its errors, and what goes with them. */
public final class ColumnGuess {
    private static final int MOST_COLUMNS = 400;
    private static final int MOST_PAIRED = 40;

    /** What a telling name counts for, beside an agreement of 0 to 1. */
    private static final double NAME = 0.3;

    /** Two columns that are the same this often are copies of each other, or of the same item. */
    private static final double COPY = 0.5;

    /** @param columns each as {@code NAME=SOURCE} */
    private record Candidate(double score, List<String> columns, boolean zeroIsPadding) {}

    private final RawTable table;
    private final ReadingOptions options;
    private final List<ColumnProfile> columns;
    private final List<ColumnProfile> angles;

    private ColumnGuess(RawTable table, ReadingOptions options) {
        this.table = table;
        this.options = options;
        columns = table.columns().stream()
                .limit(MOST_COLUMNS)
                .map(column -> new ColumnProfile(table, column, options))
                .toList();
        angles = columns.stream()
                .filter(column -> column.circle() > 0)
                .sorted(Comparator.comparing(
                        column -> !column.suggests(Hint.RESPONSE) && !column.suggests(Hint.TARGET)))
                .limit(MOST_PAIRED)
                .toList();
    }

    /** Options to add to those that were given, if the table suggests any. */
    public static Optional<ReadingOptions> of(RawTable table, ReadingOptions options) {
        return new ColumnGuess(table, options).best();
    }

    private Optional<ReadingOptions> best() {
        List<ColumnProfile> responses = known("response").map(List::of).orElse(angles);
        return responses.stream()
                .flatMap(response -> Stream.concat(
                        angles.stream().flatMap(target -> pair(response, target).stream()), indexed(response)))
                .max(Comparator.comparingDouble(Candidate::score))
                .or(this::errors)
                .map(this::completed)
                .filter(guess -> !guess.flags().isEmpty());
    }

    /** The column of numbers that has a name already, by an option or by its header. */
    private Optional<ColumnProfile> known(String name) {
        String source = options.sources().get(name);
        return columns.stream()
                .filter(column -> source == null
                        ? column.isNumeric() && column.circle() > 0 && hasRole(column, name)
                        : source.equalsIgnoreCase(column.source())
                                || column.header().endsWith("." + source))
                .findFirst();
    }

    private static boolean hasRole(ColumnProfile column, String name) {
        return ColumnNames.role(column.header())
                .filter(role -> role.name().equals(name))
                .isPresent();
    }

    private Optional<Candidate> pair(ColumnProfile response, ColumnProfile target) {
        Agreement agreement = agreement(response, target);
        double names = names(response, Hint.RESPONSE, Hint.TARGET) + names(target, Hint.TARGET, Hint.RESPONSE);
        if (response.equals(target)
                || (response.stem().isPresent() && response.stem().equals(target.stem()))
                || !(agreement.isClear() || names >= 2 * NAME)
                || isCopy(response.values(), target.values())) {
            return Optional.empty();
        }
        // With no names to go by, the target is one of the items, and else is saved before the response.
        double order = isAmongItems(target) ? 0.015 : columns.indexOf(response) > columns.indexOf(target) ? 0.01 : 0;
        double score = agreement.cosine() + names + order;
        Optional<String> responses = response.renumbered("{position}");
        Optional<String> targets = target.renumbered("{position}");
        boolean repeated = responses.isPresent()
                && targets.isPresent()
                && response.number().equals(target.number())
                && angles.stream()
                        .filter(other -> !other.equals(response)
                                && other.renumbered("{position}").equals(responses))
                        .anyMatch(other -> angles.stream()
                                .anyMatch(
                                        its -> target.renumbered(other.number()).equals(Optional.of(its.source()))));
        return Optional.of(new Candidate(
                score,
                repeated
                        ? List.of("response=" + responses.get(), "target=" + targets.get())
                        : List.of("response=" + response.source(), "target=" + target.source()),
                false));
    }

    /** Whether nearly every row has a column's value again, though not always in the same other column. */
    private boolean isAmongItems(ColumnProfile column) {
        List<ColumnProfile> others = angles.stream()
                .filter(other -> !isCopy(column.values(), other.values()))
                .toList();
        return IntStream.range(0, column.values().length)
                        .filter(row -> others.stream().anyMatch(other -> other.values()[row] == column.values()[row]))
                        .count()
                > 0.9 * column.values().length;
    }

    private static double names(ColumnProfile column, Hint wanted, Hint opposite) {
        boolean against = column.suggests(Hint.ERROR)
                || column.suggests(Hint.NON_TARGET)
                || (column.suggests(opposite) && !column.suggests(wanted));
        return against ? -NAME : column.suggests(wanted) ? NAME : 0;
    }

    private static Agreement agreement(ColumnProfile one, ColumnProfile other) {
        double circle = Math.max(one.circle(), other.circle());
        return Agreement.of(one.radians(circle), other.radians(circle));
    }

    private static boolean isCopy(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                        .filter(row -> one[row] == other[row])
                        .count()
                > COPY * Arrays.stream(one).filter(Double::isFinite).count();
    }

    /** Runs of numbered columns, each with every column that could say which of them is the target. */
    private Stream<Candidate> indexed(ColumnProfile response) {
        return runs().entrySet().stream()
                .filter(run -> !run.getValue().contains(response))
                .flatMap(run -> {
                    List<ColumnProfile> items = run.getValue();
                    boolean padded = items.get(items.size() - 1).shareOf(0) > 0.2;
                    return columns.stream()
                            .filter(index -> index.countsUpTo(items.size()) && index.shareOf(1) < 1)
                            .flatMap(index -> {
                                double[] targets = IntStream.range(0, index.values().length)
                                        .mapToDouble(row -> Double.isNaN(index.values()[row])
                                                ? Double.NaN
                                                : items.get((int) index.values()[row] - 1)
                                                        .values()[row])
                                        .toArray();
                                double circle = response.circle();
                                Agreement agreement = Agreement.of(
                                        response.radians(circle),
                                        Arrays.stream(targets)
                                                .map(value -> value / circle * Angles.TWO_PI)
                                                .toArray());
                                // It beats a target column that says the same, since it gives the non-targets too.
                                double score =
                                        agreement.cosine() + names(response, Hint.RESPONSE, Hint.TARGET) + NAME + 0.02;
                                return agreement.isClear() && !isCopy(response.values(), targets)
                                        ? Stream.of(new Candidate(
                                                score,
                                                List.of(
                                                        "response=" + response.source(),
                                                        "items=" + run.getKey(),
                                                        "target_index=" + index.source()),
                                                padded))
                                        : Stream.empty();
                            });
                });
    }

    private Map<String, List<ColumnProfile>> runs() {
        Map<String, List<ColumnProfile>> runs = new LinkedHashMap<>();
        columns.forEach(column -> column.stem()
                .ifPresent(stem ->
                        runs.computeIfAbsent(stem, first -> new ArrayList<>()).add(column)));
        runs.entrySet()
                .removeIf(run -> run.getValue().size() < 2
                        || run.getValue().get(0).circle() == 0
                        || table.run(run.getKey()).size() != run.getValue().size());
        return runs;
    }

    /** Several columns of errors whose names begin alike are the reports of a trial if they are numbered, and else people. */
    private Optional<Candidate> errors() {
        List<ColumnProfile> all = columns.stream()
                .filter(column -> column.looksLikeErrors() && !column.suggests(Hint.NON_TARGET))
                .toList();
        List<ColumnProfile> named =
                all.stream().filter(column -> column.suggests(Hint.ERROR)).toList();
        List<ColumnProfile> errors = named.isEmpty()
                ? all.stream().filter(column -> column.circle() > 0).toList()
                : named;
        if (errors.isEmpty() || options.gives("response")) {
            return Optional.empty();
        }
        String first = errors.get(0).source();
        String stem = first.replaceFirst("(?<=[_. ])[^_. ]+$|(?<=\\D)\\d+$", "");
        boolean several = !stem.equals(first)
                && errors.size() > 1
                && errors.stream().allMatch(column -> column.source().startsWith(stem));
        String source = !several
                ? first
                : stem
                        + (errors.size() == columns.size()
                                ? "{id}"
                                : first.matches(".*\\d") ? "{position}" : "{condition}");
        return Optional.of(new Candidate(0, List.of("error=" + source), false));
    }

    private ReadingOptions completed(Candidate found) {
        List<String> wanted = new ArrayList<>(found.columns);
        String all = String.join(" ", found.columns);
        if (!all.contains("{id}")) {
            unclaimed("id", column -> column.suggests(Hint.PARTICIPANT))
                    .or(this::numberedParticipants)
                    .ifPresent(wanted::add);
        }
        unclaimed("set_size", column -> column.suggests(Hint.SET_SIZE) && column.countsUpTo(20))
                .ifPresent(wanted::add);
        if (!all.contains("items=")
                && !all.contains("{")
                && columns.stream().noneMatch(column -> hasRole(column, "non_target_1"))) {
            columns.stream()
                    .filter(column -> column.suggests(Hint.NON_TARGET) && column.circle() > 0)
                    .findFirst()
                    .ifPresent(column -> wanted.add("non_target="
                            + column.stem().filter(runs()::containsKey).orElse(column.source())));
        }
        ReadingOptions guess = found.zeroIsPadding ? ReadingOptions.NONE.missing("0") : ReadingOptions.NONE;
        for (String column : wanted) {
            String name = column.substring(0, column.indexOf('='));
            if (!options.gives(name) && !column.equalsIgnoreCase(name + "=" + name)) {
                guess = guess.column(column);
            }
        }
        return guess;
    }

    private Optional<String> unclaimed(String name, Predicate<ColumnProfile> fits) {
        return columns.stream().anyMatch(column -> hasRole(column, name))
                ? Optional.empty()
                : columns.stream().filter(fits).findFirst().map(column -> name + "=" + column.source());
    }

    /** A table with no header often starts with the participant, who stays the same for many rows. */
    private Optional<String> numberedParticipants() {
        RawColumn first = table.columns().get(0);
        long changes = IntStream.range(1, table.size())
                .filter(row -> !first.cell(row).equals(first.cell(row - 1)))
                .count();
        return columns.get(0).source().equals("1") && 20 * changes < table.size()
                ? Optional.of("id=1")
                : Optional.empty();
    }
}
