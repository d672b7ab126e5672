package memwheel.io.matlab;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import memwheel.files.CellText;
import memwheel.files.CsvFile;

/** A MATLAB variable, from either version of the file format. */
public sealed interface MatValue {
    /** Structs and cells may be nested this deep. */
    int MAX_DEPTH = 8;

    /** Its size and class, as {@code whos} gives them. */
    String describe();

    /** How many values a vector or a cell array has, or how many rows a matrix or a text. */
    default int length() {
        if (this instanceof Numbers numbers) {
            return numbers.isVector() ? numbers.size() : numbers.rows();
        } else if (this instanceof CellArray array) {
            return array.cells().size();
        }
        return this instanceof Text text ? text.rows().size() : 0;
    }

    /** As a table's cell, the value at an index that counts from 0 and runs down the columns. */
    default String cell(int index) {
        if (this instanceof Numbers numbers) {
            return CellText.of(numbers.element().applyAsDouble(index));
        } else if (this instanceof CellArray array) {
            return array.cells().get(index).scalar().orElse("");
        }
        return this instanceof Text text
                ? CsvFile.guard(CellText.trim(text.rows().get(index)))
                : "";
    }

    /** The cell of a number, a word or an empty value. */
    default Optional<String> scalar() {
        if (this instanceof Numbers numbers ? numbers.size() <= 1 : this instanceof Text && length() <= 1) {
            return Optional.of(isEmpty() || length() == 0 ? "" : cell(0));
        }
        return this instanceof CellArray array && length() == 1
                ? array.cells().get(0).scalar()
                : Optional.empty();
    }

    default boolean isMatrix() {
        return this instanceof Numbers numbers && numbers.rows() > 1 && numbers.columns() > 1;
    }

    /** Whether this is {@code []}, which MATLAB leaves wherever nothing was put. */
    default boolean isEmpty() {
        return this instanceof Numbers numbers && numbers.size() == 0;
    }

    /** A cell array, given down its columns. One with a row of names above its numbers is a struct of columns. */
    static MatValue ofCells(int rows, List<MatValue> cells) {
        if (rows < 2
                || cells.size() == rows
                || cells.stream().noneMatch(cell -> cell instanceof Numbers && !cell.isEmpty())) {
            return new CellArray(cells);
        }
        Map<String, MatValue> columns = new LinkedHashMap<>();
        for (int top = 0; top < cells.size(); top += rows) {
            if (!(cells.get(top) instanceof Text name && name.rows().size() == 1)
                    || columns.put(name.rows().get(0), new CellArray(cells.subList(top + 1, top + rows))) != null) {
                return new CellArray(cells);
            }
        }
        return new Struct(List.of(columns));
    }

    /** A struct array, given down its columns. If it has several rows and columns, each element gets its own as fields. */
    static MatValue ofStructs(int rows, List<Map<String, MatValue>> elements) {
        if (elements.size() == 1 && elements.get(0).containsKey(MatObjects.ENUMERATION_MARK)) {
            return new Other("enumeration");
        }
        if (rows < 2 || elements.size() == rows) {
            return new Struct(elements);
        }
        return new Struct(IntStream.range(0, elements.size())
                .mapToObj(index -> {
                    int row = index % rows + 1;
                    int column = index / rows + 1;
                    Map<String, MatValue> fields = new LinkedHashMap<>(elements.get(index));
                    fields.putIfAbsent(Struct.ROW, new Numbers(1, 1, i -> row));
                    fields.putIfAbsent(Struct.COLUMN, new Numbers(1, 1, i -> column));
                    return fields;
                })
                .toList());
    }

    /** A matrix.
     *
     * @param element by MATLAB's linear index from 0, which runs down the columns */
    record Numbers(int rows, int columns, IntToDoubleFunction element) implements MatValue {
        static final Numbers EMPTY = new Numbers(0, 0, i -> Double.NaN);

        int size() {
            return rows * columns;
        }

        boolean isVector() {
            return rows == 1 || columns == 1;
        }

        @Override
        public String describe() {
            return rows + "×" + columns;
        }
    }

    /** A char array, row by row. */
    record Text(List<String> rows) implements MatValue {
        @Override
        public String describe() {
            return "text";
        }
    }

    record CellArray(List<MatValue> cells) implements MatValue {
        @Override
        public String describe() {
            return "cell of " + cells.size();
        }
    }

    /** A struct, or an array of them.
     *
     * @param elements the fields of each element of a struct array; a table is one element, with its columns as fields */
    record Struct(List<Map<String, MatValue>> elements, String describe) implements MatValue {
        static final String ROW = "array_row";
        static final String COLUMN = "array_column";

        Struct(List<Map<String, MatValue>> elements) {
            this(elements, elements.size() == 1 ? "struct" : "struct array of " + elements.size());
        }
    }

    /** Something that cannot be a column of trials, or that only MATLAB can open. */
    record Other(String describe) implements MatValue {}
}
