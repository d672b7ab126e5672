package memwheel.display;

import static org.lwjgl.opengl.GL33C.*;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import memwheel.scene.Figure;
import org.lwjgl.BufferUtils;

/** The textures of the figures that need one, each made at its first use. */
final class Textures {
    /** More texts than any one trial can show. Running totals would otherwise pile up all session. */
    private static final int MAX_TEXTS = 1024;

    /** A texture, and the size at which it is drawn. */
    record Texture(int id, double widthPx, double heightPx) {}

    private final Typeface typeface;
    private final Map<Figure, Texture> kept = new HashMap<>();
    private final Map<Figure, Texture> texts = new LinkedHashMap<>(16, 0.75f, true);
    private final int pictureId = glGenTextures();

    Textures(Typeface typeface) {
        this.typeface = typeface;
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    }

    /** The texture of a text, a stencil or a wheel. Text is fitted to a view of this size. */
    Texture of(Figure figure, double viewWidthPx, double viewHeightPx) {
        Map<Figure, Texture> cache = figure instanceof Figure.Text ? texts : kept;
        Texture texture = cache.get(figure);
        if (texture == null) {
            texture = make(figure, viewWidthPx, viewHeightPx);
            cache.put(figure, texture);
        }
        if (texts.size() > MAX_TEXTS) {
            Iterator<Texture> leastRecent = texts.values().iterator();
            glDeleteTextures(leastRecent.next().id());
            leastRecent.remove();
        }
        return texture;
    }

    void bindAfresh(Figure.Picture picture) {
        upload(pictureId, GL_RGBA, picture.columns(), picture.rows(), picture.rgba(), GL_CLAMP_TO_EDGE);
    }

    private Texture make(Figure figure, double viewWidthPx, double viewHeightPx) {
        int id = glGenTextures();
        if (figure instanceof Figure.Wheel wheel) {
            ByteBuffer rgba =
                    BufferUtils.createByteBuffer(4 * wheel.hues().count()).order(ByteOrder.BIG_ENDIAN);
            for (int sector = 0; sector < wheel.hues().count(); sector++) {
                rgba.putInt(4 * sector, (wheel.hues().deviceRgb(sector) << 8) | 0xFF);
            }
            upload(id, GL_RGBA, wheel.hues().count(), 1, rgba, GL_CLAMP_TO_EDGE);
            return new Texture(id, 0, 0);
        }
        CoverageMask mask = figure instanceof Figure.Text text
                ? TextBlock.rasterize(typeface, text, viewWidthPx, viewHeightPx)
                : StencilImage.read((Figure.Stencil) figure);
        // Beyond its edge a mask is the border's colour, which covers nothing.
        upload(id, GL_RED, mask.columns(), mask.rows(), mask.coverage(), GL_CLAMP_TO_BORDER);
        return new Texture(id, mask.columns(), mask.rows());
    }

    private static void upload(int id, int format, int columns, int rows, ByteBuffer pixels, int wrap) {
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
