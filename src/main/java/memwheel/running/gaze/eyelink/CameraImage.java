package memwheel.running.gaze.eyelink;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.List;

/** A copy of the camera's frame, on which the library has us draw its cross-hairs and search limits. */
final class CameraImage {
    /** The size of CrossHairInfo, and the places of its fields. */
    private static final int INFO_BYTES = 72;

    private static final int WIDTH = 4;
    private static final int HEIGHT = 8;
    private static final int DRAW_LINE = 32;
    private static final int DRAW_LOZENGE = 40;
    private static final int GET_MOUSE_STATE = 48;

    interface Stroke extends Callback {
        void invoke(Pointer info, int a, int b, int c, int d, int colorIndex);
    }

    interface MouseState extends Callback {
        void invoke(Pointer info, Pointer x, Pointer y, Pointer pressed);
    }

    private final Memory info = new Memory(INFO_BYTES);
    private final Stroke line = (unused, x1, y1, x2, y2, color) -> line(x1, y1, x2, y2, color);
    private final Stroke lozenge =
            (unused, left, top, width, height, color) -> lozenge(left, top, width, height, color);

    /** The host's own mouse moves the search limits, so ours rests in the corner. */
    private final MouseState mouse =
            (unused, x, y, pressed) -> List.of(x, y, pressed).forEach(value -> value.setInt(0, 0));

    private final int columns;
    private final int rows;
    private final ByteBuffer rgba;

    CameraImage(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        rgba = ByteBuffer.allocateDirect(4 * columns * rows);
        info.clear();
        // The structure's version, 1.0.
        info.setShort(0, (short) 1);
        info.setInt(WIDTH, columns);
        info.setInt(HEIGHT, rows);
        info.setPointer(DRAW_LINE, CallbackReference.getFunctionPointer(line));
        info.setPointer(DRAW_LOZENGE, CallbackReference.getFunctionPointer(lozenge));
        info.setPointer(GET_MOUSE_STATE, CallbackReference.getFunctionPointer(mouse));
    }

    boolean hasSize(int otherColumns, int otherRows) {
        return columns == otherColumns && rows == otherRows;
    }

    ByteBuffer withCrossHairs(Pointer frame, EyelinkCore core) {
        rgba.put(0, frame.getByteBuffer(0, rgba.capacity()), 0, rgba.capacity());
        core.eyelink_draw_cross_hair(info);
        return rgba;
    }

    private void line(int x1, int y1, int x2, int y2, int color) {
        int steps = Math.max(1, Math.max(Math.abs(x2 - x1), Math.abs(y2 - y1)));
        for (int i = 0; i <= steps; i++) {
            double along = (double) i / steps;
            plot((int) Math.round(x1 + along * (x2 - x1)), (int) Math.round(y1 + along * (y2 - y1)), color);
        }
    }

    /** Two half circles joined by lines, which are the points at one radius from a segment. */
    private void lozenge(int left, int top, int width, int height, int color) {
        double radius = Math.min(width, height) / 2.0;
        for (int y = Math.max(0, top); y <= Math.min(rows, top + height); y++) {
            for (int x = Math.max(0, left); x <= Math.min(columns, left + width); x++) {
                double across = Math.max(0, Math.abs(x - left - width / 2.0) - (width / 2.0 - radius));
                double down = Math.max(0, Math.abs(y - top - height / 2.0) - (height / 2.0 - radius));
                if (Math.abs(Math.sqrt(across * across + down * down) - radius) <= 0.5) {
                    plot(x, y, color);
                }
            }
        }
    }

    /** The hairs of the reflection (1) and the pupil (2) are white, the pupil's box (3) green, and the rest red. */
    private void plot(int x, int y, int color) {
        if (x >= 0 && x < columns && y >= 0 && y < rows) {
            rgba.putInt(4 * (y * columns + x), color <= 2 ? 0xFFFFFFFF : color == 3 ? 0x00FF00FF : 0xFF0000FF);
        }
    }
}
