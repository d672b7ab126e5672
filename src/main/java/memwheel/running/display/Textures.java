package memwheel.running.display;

import static org.lwjgl.opengl.GL33C.*;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Hues;
import org.lwjgl.BufferUtils;

/** The textures of the figures that need one, each made at its first use. One thread may make them while another draws. */
final class Textures {
    /** Far more than any one trial can show. Running totals and pictures would otherwise pile up all session. */
    private static final long MOST_PIXELS = 100_000_000;

    private static final int LONGEST_SIDE_PX = 8192;

    /** A texture, and the size at which it is drawn. */
    record Texture(int id, double widthPx, double heightPx) {}

    private final Typeface typeface;
    private final Map<Hues, Texture> hues = new ConcurrentHashMap<>();
    private final Map<Figure, Texture> made = new ConcurrentHashMap<>();
    /** The figures, those that were prepared longest ago first. */
    private final Set<Figure> recent = new LinkedHashSet<>();

    private final int pictureId = glGenTextures();
    private double pixels;

    Textures(Typeface typeface) {
        this.typeface = typeface;
    }

    /** A row of colours. */
    Texture of(Hues row) {
        Texture texture = hues.get(row);
        return texture == null ? hues.computeIfAbsent(row, Textures::make) : texture;
    }

    /** The texture of a text, a stencil or an image. Text is fitted to a view of this size. */
    Texture of(Figure figure, double viewWidthPx, double viewHeightPx) {
        Texture texture = made.get(figure);
        return texture == null ? prepare(figure, viewWidthPx, viewHeightPx) : texture;
    }

    /** The same, for one that is about to be needed and so is to be kept. */
    synchronized Texture prepare(Figure figure, double viewWidthPx, double viewHeightPx) {
        Texture texture = made.get(figure);
        if (texture == null) {
            makeRoom();
            texture = make(figure, viewWidthPx, viewHeightPx);
            made.put(figure, texture);
            pixels += texture.widthPx() * texture.heightPx();
        }
        recent.remove(figure);
        recent.add(figure);
        return texture;
    }

    boolean has(Figure figure) {
        return made.containsKey(figure);
    }

    boolean has(Hues row) {
        return hues.containsKey(row);
    }

    void bindAfresh(Figure.Picture picture) {
        upload(pictureId, GL_RGBA, picture.columns(), picture.rows(), picture.rgba(), GL_CLAMP_TO_EDGE);
    }

    private void makeRoom() {
        for (Iterator<Figure> leastRecent = recent.iterator(); pixels > MOST_PIXELS; leastRecent.remove()) {
            Texture texture = Objects.requireNonNull(made.remove(leastRecent.next()));
            glDeleteTextures(texture.id());
            pixels -= texture.widthPx() * texture.heightPx();
        }
    }

    private static Texture make(Hues row) {
        ByteBuffer rgba = BufferUtils.createByteBuffer(4 * row.count()).order(ByteOrder.BIG_ENDIAN);
        for (int sector = 0; sector < row.count(); sector++) {
            rgba.putInt(4 * sector, (row.deviceRgb(sector) << 8) | 0xFF);
        }
        int id = glGenTextures();
        upload(id, GL_RGBA, row.count(), 1, rgba, GL_CLAMP_TO_EDGE);
        return new Texture(id, 0, 0);
    }

    private Texture make(Figure figure, double viewWidthPx, double viewHeightPx) {
        int id = glGenTextures();
        if (figure instanceof Figure.Image image) {
            // One that is larger than the graphics card can hold is stretched.
            double stretch = Math.max(1, image.sizePx() / Math.min(LONGEST_SIDE_PX, glGetInteger(GL_MAX_TEXTURE_SIZE)));
            Bitmap bitmap = Bitmap.of(new Figure.Image(
                    image.artwork(), image.sizePx() / stretch, image.tinted(), image.mostHeightPx() / stretch));
            upload(id, GL_RGBA, bitmap.columns(), bitmap.rows(), bitmap.rgba(), GL_CLAMP_TO_EDGE);
            return new Texture(id, stretch * bitmap.columns(), stretch * bitmap.rows());
        }
        CoverageMask mask = figure instanceof Figure.Text text
                ? TextBlock.rasterize(typeface, text, viewWidthPx, viewHeightPx)
                : StencilImage.read((Figure.Stencil) figure);
        // Beyond its edge a mask is the border's colour, which covers nothing.
        upload(id, GL_RED, mask.columns(), mask.rows(), mask.coverage(), GL_CLAMP_TO_BORDER);
        return new Texture(id, mask.columns(), mask.rows());
    }

    private static void upload(int id, int format, int columns, int rows, ByteBuffer pixels, int wrap) {
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glBindTexture(GL_TEXTURE_2D, id);
        glTexImage2D(
                GL_TEXTURE_2D,
                0,
                format == GL_RED ? GL_R8 : GL_RGBA8,
                columns,
                rows,
                0,
                format,
                GL_UNSIGNED_BYTE,
                pixels);
        glGenerateMipmap(GL_TEXTURE_2D);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
    }
}
