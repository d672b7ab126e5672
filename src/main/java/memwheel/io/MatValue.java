package memwheel.io;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** A MATLAB variable, from either version of the file format. */
sealed interface MatValue {
    /** Structs and cells may be nested this deep. */
    int MAX_DEPTH = 8;

    /** Its size and class, as {@code whos} gives them. */
    String describe();

    /** A matrix.
     *
     * @param element by MATLAB's linear index from 0, which runs down the columns */
    record Numbers(int rows, int columns, IntToDoubleFunction element) implements MatValue {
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
     * @param elements the fields of each element of a struct array */
    record Struct(List<Map<String, MatValue>> elements) implements MatValue {
        @Override
        public String describe() {
            return elements.size() == 1 ? "struct" : "struct array of " + elements.size();
        }
    }

    /** Something that cannot be a column of trials, or that only MATLAB can open. */
    record Other(String describe) implements MatValue {
        static final Other OBJECT = new Other("table or other object");
    }
}
