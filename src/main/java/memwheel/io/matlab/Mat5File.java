package memwheel.io.matlab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import memwheel.files.InputException;
import memwheel.io.table.RawTable;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** The variables of a MATLAB file of format 5, which {@code save -v6} and {@code -v7} write. */
public final class Mat5File {
    private Mat5File() {}

    public static Map<String, MatValue> read(Path file) throws IOException {
        Map<String, MatValue> variables = new LinkedHashMap<>();
        try (Source source = Sources.wrap(Files.readAllBytes(file));
                MatFile mat =
                        Mat5.newReader(source).disableSubsystemProcessing().readMat()) {
            for (MatFile.Entry entry : mat.getEntries()) {
                variables.put(entry.getName(), value(entry.getValue(), 0));
            }
        } catch (OutOfMemoryError | StackOverflowError e) {
            throw new InputException(
                    file.toString(),
                    "the file is damaged, or its variables are too large for memory",
                    "save the trials in a file of their own",
                    e);
        }
        return variables;
    }

    private static MatValue value(Array array, int depth) {
        if (depth > MatValue.MAX_DEPTH) {
            return new MatValue.Other("nested too deep");
        }
        int size = array.getNumElements();
        if (array instanceof Struct struct && size <= RawTable.MAX_CELLS) {
            return MatValue.ofStructs(
                    struct.getNumRows(),
                    IntStream.range(0, struct.getFieldNames().isEmpty() ? 0 : size)
                            .mapToObj(element -> fields(struct, element, depth))
                            .toList());
        } else if (array instanceof Cell cell) {
            return MatValue.ofCells(
                    cell.getNumRows(),
                    IntStream.range(0, size)
                            .mapToObj(i -> value(cell.get(i), depth + 1))
                            .toList());
        } else if (array.getNumDimensions() > 2 || size > RawTable.MAX_CELLS) {
            return new MatValue.Other("large or many-dimensional");
        } else if (array instanceof Char text) {
            return new MatValue.Text(IntStream.range(0, size == 0 ? 0 : text.getNumRows())
                    .mapToObj(text::getRow)
                    .toList());
        } else if (array instanceof Matrix matrix) {
            if (matrix.isComplex() || matrix instanceof Sparse) {
                return new MatValue.Other("complex or sparse");
            }
            double[] values =
                    IntStream.range(0, size).mapToDouble(matrix::getDouble).toArray();
            return new MatValue.Numbers(matrix.getNumRows(), matrix.getNumCols(), i -> values[i]);
        }
        return MatValue.Other.OBJECT;
    }

    private static Map<String, MatValue> fields(Struct struct, int element, int depth) {
        Map<String, MatValue> fields = new LinkedHashMap<>();
        struct.getFieldNames().forEach(name -> fields.put(name, value(struct.get(name, element), depth + 1)));
        return fields;
    }
}
