package memwheel.io;

import java.util.Arrays;

/** A column of text cells, packed end to end so that a million rows take little more room than their characters. */
final class RawColumn {
    private final String header;
    private final StringBuilder text = new StringBuilder();
    private int[] ends = new int[64];
    private int size;

    RawColumn(String header) {
        this.header = header;
    }

    String header() {
        return header;
    }

    int size() {
        return size;
    }

    void add(String cell) {
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, size + size / 2);
        }
        ends[size++] = text.append(cell).length();
    }

    String cell(int row) {
        return text.substring(start(row), ends[row]);
    }

    boolean isEmpty(int row) {
        return start(row) == ends[row];
    }

    /** As {@link Cells#simpleNumber}, without making a string of the cell. */
    double simpleNumber(int row) {
        return Cells.simpleNumber(text, start(row), ends[row]);
    }

    private int start(int row) {
        return row == 0 ? 0 : ends[row - 1];
    }

    boolean holdsTheSameAs(RawColumn other) {
        return text.compareTo(other.text) == 0 && Arrays.equals(ends, 0, size, other.ends, 0, other.size);
    }
}
