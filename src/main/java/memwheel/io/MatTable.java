package memwheel.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.files.CsvFile;
import memwheel.files.InputException;
import memwheel.io.MatValue.CellArray;
import memwheel.io.MatValue.Numbers;
import memwheel.io.MatValue.Struct;

/**
 * Finds the trials among a MATLAB file's variables: side by side at the top, as the fields of a struct, in an array of
 * structs with one for each trial or participant, or in one matrix whose columns are given by number.
 */
final class MatTable {
    /** The struct in which {@code export} writes the trial table. */
    static final String OWN_STRUCT = "trials";

    /** Its columns' names, which MATLAB may not allow as names of fields. */
    static final String OWN_NAMES = "trial_columns";

    /**
     * Variables that may be the trials.
     *
     * @param prefix the way to them, such as {@code data.}
     * @param blocks the elements of a struct array, or else just one
     * @param outer the numbers and words that lie around them and hold for every trial, such as the participant
     */
    private record Place(String prefix, List<Map<String, MatValue>> blocks, Map<String, MatValue> outer) {}

    private final String source;
    private final ReadingOptions options;
    private final Ledger ledger;
    private final List<Place> places = new ArrayList<>();
    private final List<String> inventory = new ArrayList<>();

    MatTable(String source, ReadingOptions options, Ledger ledger) {
        this.source = source;
        this.options = options;
        this.ledger = ledger;
    }

    RawTable of(Map<String, MatValue> variables, String format) {
        explore(new Place("", List.of(variables), Map.of()));
        List<Place> found =
                places.stream().filter(place -> anchor(place).isPresent()).toList();
        List<Place> named = found.stream().filter(this::isNamedByUser).toList();
        List<Place> own = found.stream()
                .filter(place -> place.prefix.equals(OWN_STRUCT + "."))
                .toList();
        List<Place> candidates = !named.isEmpty() ? named : !own.isEmpty() ? own : found;
        if (candidates.isEmpty()) {
            return numberedMatrix(format);
        }
        Place place = candidates.get(0);
        String anchor = anchor(place).orElseThrow();
        if (candidates.size() > 1) {
            throw new InputException(
                    source,
                    "there are trials in more than one place: "
                            + Cells.listed(candidates.stream()
                                    .map(p -> p.prefix + anchor(p).orElseThrow())
                                    .toList()),
                    "choose one, as in --column " + columnFlag(candidates.get(1)));
        }
        if (!place.prefix.isEmpty()) {
            ledger.note("the trials are in " + place.prefix.substring(0, place.prefix.length() - 1));
        }
        return table(place, anchor, headers(place, variables), format);
    }

    private String columnFlag(Place place) {
        String anchor = anchor(place).orElseThrow();
        return ColumnNames.role(anchor).map(Role::name).orElse("response") + "=" + place.prefix + anchor;
    }

    private void explore(Place place) {
        places.add(place);
        Map<String, MatValue> outer = new LinkedHashMap<>(place.outer);
        place.blocks.get(0).forEach((name, value) -> {
            inventory.add(place.prefix + name + " (" + value.describe() + ")");
            if (MatColumns.scalar(value).isPresent()) {
                outer.put(name, value);
            }
        });
        if (place.blocks.size() == 1) {
            place.blocks.get(0).forEach((name, value) -> {
                List<Map<String, MatValue>> blocks = blocksOf(value);
                if (!blocks.isEmpty()) {
                    explore(new Place(place.prefix + name + ".", blocks, outer));
                }
            });
        }
    }

    private static List<Map<String, MatValue>> blocksOf(MatValue value) {
        if (value instanceof CellArray array && array.cells().stream().allMatch(Struct.class::isInstance)) {
            return array.cells().stream()
                    .flatMap(cell -> blocksOf(cell).stream())
                    .toList();
        }
        return value instanceof Struct struct ? struct.elements() : List.of();
    }

    private boolean isNamedByUser(Place place) {
        return !place.prefix.isEmpty()
                && options.sources().values().stream().anyMatch(name -> name.startsWith(place.prefix));
    }

    /** The variable that holds the answers, and so gives the number of trials. */
    private Optional<String> anchor(Place place) {
        Map<String, MatValue> first = place.blocks.get(0);
        Set<String> names = first.keySet().stream().map(ColumnNames::squash).collect(Collectors.toSet());
        return first.keySet().stream()
                .filter(name -> !(first.get(name) instanceof Struct || first.get(name) instanceof MatValue.Other))
                .filter(name -> options.knowsAnswer(place.prefix + name)
                        || options.knowsAnswer(name)
                        || ColumnNames.roleAmong(name, names)
                                .filter(Role::isAnswer)
                                .isPresent())
                .max(Comparator.comparingInt(name -> MatColumns.length(Objects.requireNonNull(first.get(name)))));
    }

    /** A variable's header: as the user wrote it, or as it was before {@code export} made it a field's name. */
    private UnaryOperator<String> headers(Place place, Map<String, MatValue> variables) {
        List<String> fields = List.copyOf(place.blocks.get(0).keySet());
        if (place.prefix.equals(OWN_STRUCT + ".")
                && variables.get(OWN_NAMES) instanceof CellArray names
                && names.cells().size() == fields.size()) {
            return name -> original(names, fields.indexOf(name));
        }
        return name -> options.sources().containsValue(place.prefix + name) ? place.prefix + name : name;
    }

    private static String original(CellArray names, int index) {
        return CsvFile.unguard(MatColumns.scalar(names.cells().get(index)).orElse(""));
    }

    private RawTable table(Place place, String anchor, UnaryOperator<String> header, String format) {
        Map<String, RawColumn> columns = new LinkedHashMap<>();
        Set<String> vectors = vectors(place);
        Set<String> skipped = new LinkedHashSet<>();
        List<Integer> elements = new ArrayList<>();
        for (int element = 0; element < place.blocks.size(); element++) {
            Map<String, MatValue> block = place.blocks.get(element);
            MatValue answers = block.getOrDefault(anchor, MatValue.Other.OBJECT);
            // An element with an empty response is still a trial, and is counted as dropped.
            MatColumns laid = new MatColumns(
                    source, MatColumns.length(answers) > 0 ? answers : new Numbers(1, 1, i -> Double.NaN));
            block.forEach((name, value) -> {
                boolean firstOfMany = vectors.contains(name) && laid.trials() == 1 && MatColumns.length(value) == 1;
                if (!laid.add(header.apply(name) + (firstOfMany ? "_1" : ""), value)) {
                    skipped.add(name);
                }
            });
            place.outer.forEach((name, value) -> {
                if (!block.containsKey(name)
                        && ColumnNames.role(name).filter(Role.ID::equals).isPresent()) {
                    laid.add(name, value);
                }
            });
            append(laid, columns, elements.size());
            elements.addAll(Collections.nCopies(laid.trials(), element + 1));
        }
        reportSkipped(skipped);
        if (place.blocks.size() > 1 && elements.size() > place.blocks.size()) {
            addElementColumn(columns, elements);
        }
        return new RawTable(
                source,
                format,
                List.copyOf(columns.values()),
                IntStream.rangeClosed(1, elements.size()).boxed().toList());
    }

    /** The fields that hold several numbers in an element of one trial. At set size 1 these look like any number. */
    private Set<String> vectors(Place place) {
        String anchor = anchor(place).orElse("");
        return place.blocks.stream()
                .filter(block -> MatColumns.length(block.getOrDefault(anchor, MatValue.Other.OBJECT)) <= 1)
                .flatMap(block -> block.entrySet().stream())
                .filter(field -> field.getValue() instanceof Numbers numbers && numbers.size() > 1)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private void append(MatColumns block, Map<String, RawColumn> columns, int rowsSoFar) {
        block.columns().keySet().forEach(name -> columns.computeIfAbsent(name, RawColumn::new));
        RawTable.checkSize(source, (long) rowsSoFar + block.trials(), columns.size());
        columns.forEach((name, column) -> {
            while (column.size() < rowsSoFar) {
                column.add("");
            }
            IntStream.range(0, block.trials())
                    .mapToObj(block.columns().getOrDefault(name, trial -> ""))
                    .forEach(column::add);
        });
    }

    private void reportSkipped(Set<String> skipped) {
        if (!skipped.isEmpty()) {
            String text = "not read, as they lack a value for each trial: " + Cells.listed(List.copyOf(skipped));
            if (skipped.stream().anyMatch(options::knowsColumn)) {
                ledger.warn(text);
            } else {
                ledger.note(text);
            }
        }
    }

    /** MemToolbox keeps a study as an array with one struct for each participant. */
    private void addElementColumn(Map<String, RawColumn> columns, List<Integer> elements) {
        boolean hasId = options.sources().containsKey("id")
                || columns.keySet().stream()
                        .anyMatch(name -> ColumnNames.role(name).equals(Optional.of(Role.ID)));
        if (!hasId) {
            ledger.warn("each struct of the array was taken as a participant; if they are blocks of one "
                    + "participant, give --column id=");
        }
        RawColumn column = new RawColumn(hasId ? "element" : "id");
        elements.forEach(element -> column.add(element.toString()));
        columns.putIfAbsent(column.header(), column);
    }

    private RawTable numberedMatrix(String format) {
        boolean numbered = options.sources().values().stream().anyMatch(Cells::isNumber);
        List<Place> matrices = new ArrayList<>();
        for (Place place : places) {
            place.blocks.get(0).forEach((name, value) -> {
                if (value instanceof Numbers numbers && numbers.rows() > 1 && numbers.columns() > 1) {
                    matrices.add(new Place(place.prefix, List.of(Map.of(name, value)), Map.of()));
                }
            });
        }
        if (!numbered || matrices.size() != 1) {
            boolean objects = inventory.stream().anyMatch(entry -> entry.contains(MatValue.Other.OBJECT.describe()));
            throw NotATrialTable.error(
                    source,
                    "no response or error was found among its variables: "
                            + String.join(", ", inventory.subList(0, Math.min(inventory.size(), 100))),
                    "name them with --column response=VARIABLE --column target=VARIABLE, or --column error=VARIABLE"
                            + (objects ? "; save a MATLAB table with writetable first" : ""));
        }
        Place matrix = matrices.get(0);
        return table(matrix, matrix.blocks.get(0).keySet().iterator().next(), name -> name, format);
    }
}
