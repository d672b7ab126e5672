package memwheel.running.display;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import memwheel.files.InputException;
import memwheel.running.scene.Figure;
import org.lwjgl.BufferUtils;
import org.lwjgl.stb.STBImage;
import org.lwjgl.stb.STBImageResize;

/** Reads an image of dark lines, on white or on nothing, as a mask. */
public final class StencilImage {
    /** Darkness up to this is paper: JPEG leaves specks round every line. */
    private static final int PAPER = 24;

    /** A pixel this dark stops the flood that finds the outside of a shape. */
    private static final int WALL = 128;

    private StencilImage() {}

    /** Refuses a file that is not an image, without decoding all of it. */
    public static void check(Path image) {
        if (!STBImage.stbi_info_from_memory(bytesOf(image), new int[1], new int[1], new int[1])) {
            throw unreadable(image);
        }
    }

    static CoverageMask read(Figure.Stencil stencil) {
        CoverageMask full = darkness(stencil.image());
        if (stencil.filled()) {
            fillEnclosed(full);
        }
        double scale = stencil.sizePx() / Math.max(full.columns(), full.rows());
        CoverageMask scaled = CoverageMask.empty((int) Math.max(1, Math.round(scale * full.columns())), (int)
                Math.max(1, Math.round(scale * full.rows())));
        STBImageResize.stbir_resize_uint8_linear(
                full.coverage(),
                full.columns(),
                full.rows(),
                0,
                scaled.coverage(),
                scaled.columns(),
                scaled.rows(),
                0,
                STBImageResize.STBIR_1CHANNEL);
        return scaled;
    }

    private static CoverageMask darkness(Path image) {
        int[] columns = new int[1];
        int[] rows = new int[1];
        ByteBuffer greyAndAlpha = decode(image, columns, rows, 2);
        CoverageMask mask = CoverageMask.empty(columns[0], rows[0]);
        for (int i = 0; i < mask.coverage().limit(); i++) {
            int dark = (255 - (greyAndAlpha.get(2 * i) & 0xFF)) * (greyAndAlpha.get(2 * i + 1) & 0xFF) / 255;
            mask.coverage().put(i, (byte) (dark <= PAPER ? 0 : dark));
        }
        STBImage.stbi_image_free(greyAndAlpha);
        return mask;
    }

    /** Floods the paper from the image's edges, and covers whatever the flood neither reached nor touched. */
    private static void fillEnclosed(CoverageMask mask) {
        int columns = mask.columns();
        int pixels = columns * mask.rows();
        boolean[] touched = new boolean[pixels];
        int[] open = new int[pixels];
        int count = 0;
        for (int i = 0; i < pixels; i++) {
            if (i < columns || i >= pixels - columns || i % columns == 0 || i % columns == columns - 1) {
                touched[i] = true;
                open[count++] = i;
            }
        }
        int[] steps = {-1, 1, -columns, columns};
        while (count > 0) {
            int at = open[--count];
            for (int i = 0; i < steps.length && (mask.coverage().get(at) & 0xFF) < WALL; i++) {
                int next = at + steps[i];
                if (next >= 0 && next < pixels && !touched[next]) {
                    touched[next] = true;
                    open[count++] = next;
                }
            }
        }
        for (int i = 0; i < pixels; i++) {
            if (!touched[i]) {
                mask.coverage().put(i, (byte) 255);
            }
        }
    }

    /** The pixels, which the caller frees. */
    static ByteBuffer decode(Path image, int[] columns, int[] rows, int channels) {
        ByteBuffer pixels = STBImage.stbi_load_from_memory(bytesOf(image), columns, rows, new int[1], channels);
        if (pixels == null) {
            throw unreadable(image);
        }
        return pixels;
    }

    private static ByteBuffer bytesOf(Path image) {
        try {
            byte[] bytes = Files.readAllBytes(image);
            return BufferUtils.createByteBuffer(bytes.length).put(bytes).flip();
        } catch (IOException e) {
            throw unreadable(image);
        }
    }

    private static InputException unreadable(Path image) {
        return new InputException(image.toString(), "this cannot be read as an image", "save it again as PNG or JPEG");
    }
}
