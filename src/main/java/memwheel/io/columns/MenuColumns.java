package memwheel.io.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import memwheel.files.CellText;
import memwheel.files.InputException;
import memwheel.files.table.RawColumn;

/**
 * The values that the items of discrete reports had, where a table gives them as it would give angles. They are names, so
 * they are compared and never measured.
 *
 * @param target its value, or its place among the others if they list all the items
 */
record MenuColumns(RawColumn target, List<RawColumn> others, boolean targetIsIndex, boolean othersIncludeTarget) {
    /** The target's first; none if the row has no target. Values that differ only in spelling take the first. */
    List<String> values(int row, MappedTable mapped) {
        Function<RawColumn, String> text =
                column -> mapped.options().isMissing(column.cell(row)) ? "" : mapped.label(column, row);
        List<String> values = others.stream().map(text).collect(Collectors.toCollection(ArrayList::new));
        String own = text.apply(target);
        double place = targetIsIndex
                ? CellText.number(own) - mapped.options().firstIndex()
                : values.indexOf(spelling(own, values));
        if (own.isEmpty()) {
            return List.of();
        } else if (!othersIncludeTarget) {
            values.add(0, own);
        } else if (place >= 0
                && place < values.size()
                && place == (int) place
                && !values.get((int) place).isEmpty()) {
            values.add(0, values.remove((int) place));
        } else {
            throw new InputException(
                    mapped.table().place(row, target),
                    CellText.quoted(own) + " is none of this trial's items",
                    "check --index-from and the items' columns");
        }
        return values.stream()
                .filter(value -> !value.isEmpty())
                .map(value -> spelling(value, values))
                .toList();
    }

    /** A value as some others spell it, if it is among them. */
    static String spelling(String value, List<String> among) {
        return among.stream()
                .filter(other -> CellText.match(other, value))
                .findFirst()
                .orElse(value);
    }
}
