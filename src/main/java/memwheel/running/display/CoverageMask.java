package memwheel.running.display;

import java.nio.ByteBuffer;
import org.lwjgl.BufferUtils;

/** How much of each pixel is covered, from 0 to 255, top row first, at the size at which it is drawn. */
record CoverageMask(int columns, int rows, ByteBuffer coverage) {
    static CoverageMask empty(int columns, int rows) {
        return new CoverageMask(columns, rows, BufferUtils.createByteBuffer(columns * rows));
    }

    int get(int column, int row) {
        return coverage.get(row * columns + column) & 0xFF;
    }

    /** Adds coverage to a pixel, if it is within the mask. */
    void cover(int column, int row, int amount) {
        if (column >= 0 && column < columns && row >= 0 && row < rows) {
            coverage.put(row * columns + column, (byte) Math.min(255, get(column, row) + amount));
        }
    }
}
