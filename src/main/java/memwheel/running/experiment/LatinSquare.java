package memwheel.running.experiment;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Williams's square, in which each thing follows each other equally often. Its first row is 0, 1, n − 1, 2, n − 2 and
 * so on, and each next row adds 1. An odd number of things needs every row backwards too.
 */
public record LatinSquare(int size) {
    public int rows() {
        return size > 1 && size % 2 == 1 ? 2 * size : size;
    }

    /** Rows count from 0, and come round again. */
    public List<Integer> row(int number) {
        int row = Math.floorMod(number, rows());
        return IntStream.range(0, size)
                .map(i -> row < size ? i : size - 1 - i)
                .mapToObj(i -> Math.floorMod(row + (i % 2 == 1 ? (i + 1) / 2 : -i / 2), size))
                .toList();
    }
}
