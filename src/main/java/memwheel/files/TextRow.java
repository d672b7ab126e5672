package memwheel.files;

import java.util.List;

/** The cells of one row of a user's table, trimmed, and the line on which it starts. */
public record TextRow(int line, List<String> cells) {
    public TextRow {
        cells = cells.stream().map(CellText::trim).toList();
    }

    /** Empty where the row has no such column. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last one that is not empty. */
    public int extent() {
        int extent = cells.size();
        while (extent > 0 && cells.get(extent - 1).isEmpty()) {
            extent--;
        }
        return extent;
    }

    /** The number of cells that hold a value. */
    public long filled() {
        return cells.stream().filter(cell -> !CellText.isAbsent(cell)).count();
    }

    public long numbers() {
        return cells.stream().filter(CellText::isNumber).count();
    }
}
