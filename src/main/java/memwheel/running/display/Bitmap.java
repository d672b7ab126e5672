package memwheel.running.display;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import memwheel.running.scene.Artwork;
import memwheel.running.scene.Figure;
import org.lwjgl.BufferUtils;
import org.lwjgl.stb.STBImageResize;

/** A picture's pixels, top row first. */
record Bitmap(int columns, int rows, ByteBuffer rgba) {
    static Bitmap empty(int columns, int rows) {
        return new Bitmap(columns, rows, BufferUtils.createByteBuffer(4 * columns * rows));
    }

    static Bitmap of(Figure.Image image) {
        Bitmap bitmap = image.artwork() instanceof Artwork.File file
                ? PictureFile.read(file.path(), full -> full.scaledTo(image))
                : NovelObjects.draw(((Artwork.NovelObject) image.artwork()).number(), evenSide(image.sizePx()));
        if (image.tinted()) {
            bitmap.keepLightness();
        }
        return bitmap;
    }

    private Bitmap scaledTo(Figure.Image box) {
        double scale = Math.min(box.sizePx() / columns, box.mostHeightPx() / rows);
        Bitmap scaled = empty(evenSide(scale * columns), evenSide(scale * rows));
        STBImageResize.stbir_resize_uint8_srgb(
                rgba, columns, rows, 0, scaled.rgba, scaled.columns, scaled.rows, 0, STBImageResize.STBIR_RGBA);
        return scaled;
    }

    /** Even sides keep its pixels on the screen's when it is centred. */
    private static int evenSide(double pixels) {
        return 2 * (int) Math.max(1, Math.round(pixels / 2));
    }

    void set(int column, int row, double grey, double opacity) {
        byte level = (byte) Math.round(255 * grey);
        rgba.put(4 * (row * columns + column), new byte[] {level, level, level, (byte) Math.round(255 * opacity)});
    }

    /** Turns it grey, by the weights of Rec. 709, with the lightest part that can be seen as white. */
    private void keepLightness() {
        double[] greys = IntStream.range(0, columns * rows)
                .mapToDouble(i -> 0.2126 * channel(i, 0) + 0.7152 * channel(i, 1) + 0.0722 * channel(i, 2))
                .toArray();
        double lightest = IntStream.range(0, greys.length)
                .filter(i -> channel(i, 3) > 0.5)
                .mapToDouble(i -> greys[i])
                .max()
                .orElse(0);
        for (int i = 0; i < greys.length; i++) {
            // A black silhouette has no shades to keep, and takes the colour whole.
            set(i % columns, i / columns, lightest < 0.1 ? 1 : Math.min(1, greys[i] / lightest), channel(i, 3));
        }
    }

    /** Red, green, blue or opacity, from 0 to 1. */
    double channel(int pixel, int channel) {
        return (rgba.get(4 * pixel + channel) & 0xFF) / 255.0;
    }
}
