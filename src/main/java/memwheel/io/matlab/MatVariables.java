package memwheel.io.matlab;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import memwheel.io.matlab.MatValue.CellArray;
import memwheel.io.matlab.MatValue.Numbers;
import memwheel.io.matlab.MatValue.Struct;

/**
 * Variables of a MATLAB file that lie side by side, and so may be the trials.
 *
 * @param prefix the way to them, such as {@code data.}
 * @param blocks the elements of a struct array, or else just one
 * @param fields the longest value that each name has in any block
 * @param outer the numbers and words that lie around them and hold for every trial, such as the participant
 */
record MatVariables(
        String prefix, List<Map<String, MatValue>> blocks, Map<String, MatValue> fields, Map<String, MatValue> outer) {

    static MatVariables of(String prefix, List<Map<String, MatValue>> blocks, Map<String, MatValue> outer) {
        Map<String, MatValue> fields = new LinkedHashMap<>();
        blocks.forEach(block -> block.forEach((name, value) ->
                fields.merge(name, value, (kept, next) -> next.length() > kept.length() ? next : kept)));
        return new MatVariables(prefix, blocks, fields, outer);
    }

    /** The top of a file, and every struct in it. */
    static List<MatVariables> allIn(Map<String, MatValue> variables) {
        List<MatVariables> places = new ArrayList<>();
        of("", List.of(variables), Map.of()).explore(places);
        return places;
    }

    /** Each variable by its full name, with its size. */
    Stream<String> inventory() {
        return fields.entrySet().stream()
                .map(field -> prefix + field.getKey() + " (" + field.getValue().describe() + ")");
    }

    /** Each variable over all the blocks, with a cell for each if there are several. */
    Map<String, MatValue> columns() {
        return columns(blocks);
    }

    /** As one block, with a trial for each of these blocks. */
    MatVariables joined() {
        return of(prefix, List.of(columns()), outer);
    }

    /** With these variables too in every block. */
    MatVariables plus(Map<String, MatValue> more) {
        return changed(block -> block.putAll(more));
    }

    /** With this variable alone. */
    MatVariables only(String name) {
        return changed(block -> block.keySet().retainAll(List.of(name)));
    }

    private MatVariables changed(Consumer<Map<String, MatValue>> change) {
        List<Map<String, MatValue>> copies =
                blocks.stream().<Map<String, MatValue>>map(LinkedHashMap::new).toList();
        copies.forEach(change);
        return of(prefix, copies, outer);
    }

    private void explore(List<MatVariables> places) {
        places.add(this);
        if (blocks.size() > 1) {
            return;
        }
        Map<String, MatValue> around = new LinkedHashMap<>(outer);
        fields.forEach((name, value) -> value.scalar().ifPresent(cell -> around.put(name, value)));
        fields.forEach((name, value) -> {
            List<Map<String, MatValue>> elements = elementsOf(value);
            if (!elements.isEmpty()) {
                of(prefix + name + ".", elements.size() == 1 ? elements : flat(elements), around)
                        .explore(places);
            }
        });
    }

    /** The structs of a struct array or a cell array. A cell that was never filled is a struct with no fields. */
    private static List<Map<String, MatValue>> elementsOf(MatValue value) {
        if (value instanceof CellArray array
                && array.cells().stream().anyMatch(Struct.class::isInstance)
                && array.cells().stream().allMatch(cell -> cell instanceof Struct || cell.isEmpty())) {
            return array.cells().stream()
                    .flatMap(cell -> cell instanceof Struct struct
                            ? struct.elements().stream()
                            : Stream.of(Map.<String, MatValue>of()))
                    .toList();
        }
        return value instanceof Struct struct ? struct.elements() : List.of();
    }

    /** Brings up what lies deeper in each element: {@code block(b).trial(t).click} gives the cells {@code trial.click}. */
    private static List<Map<String, MatValue>> flat(List<Map<String, MatValue>> elements) {
        return elements.stream().map(MatVariables::flat).toList();
    }

    private static Map<String, MatValue> flat(Map<String, MatValue> element) {
        Map<String, MatValue> flat = new LinkedHashMap<>();
        element.forEach((name, value) -> {
            List<Map<String, MatValue>> inner = flat(elementsOf(value));
            if (inner.isEmpty()) {
                flat.put(name, value);
            }
            columns(inner).forEach((field, values) -> flat.put(name + "." + field, values));
        });
        return flat;
    }

    private static Map<String, MatValue> columns(List<Map<String, MatValue>> elements) {
        if (elements.size() == 1) {
            return elements.get(0);
        }
        Map<String, MatValue> columns = new LinkedHashMap<>();
        elements.forEach(element -> element.keySet()
                .forEach(name -> columns.computeIfAbsent(
                        name,
                        first -> new CellArray(elements.stream()
                                .map(each -> each.getOrDefault(name, Numbers.EMPTY))
                                .toList()))));
        return columns;
    }
}
