package memwheel.display;

import static org.lwjgl.opengl.GL33C.*;

import java.nio.FloatBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import memwheel.scene.Figure;
import memwheel.scene.Mark;
import memwheel.scene.Scene;
import org.joml.Matrix3x2f;
import org.lwjgl.BufferUtils;

/** Draws scenes. Once a scene's figures have been prepared, drawing it allocates nothing. */
final class Renderer {
    private static final int BAND_SEGMENTS = 48;
    private static final int MAX_HARMONICS = 8;

    /** The room left round a figure for its soft edge, in screen pixels. */
    private static final double MARGIN = 1.5;

    /** An outline's thickness, as a share of the shape's size. */
    private static final double OUTLINE = 0.03;

    private final Map<Shader.Kind, Shader> shaders = new EnumMap<>(Shader.Kind.class);
    private final Textures textures;
    private final Matrix3x2f toClip = new Matrix3x2f();
    private final FloatBuffer matrix = BufferUtils.createFloatBuffer(9);
    private final FloatBuffer harmonics = BufferUtils.createFloatBuffer(2 * MAX_HARMONICS);
    private final Mark speck = new Mark(new Figure.Disc(0.5), 0);

    private double viewWidthPx = 1;
    private double viewHeightPx = 1;
    private double pixel = 1;

    Renderer(Typeface typeface) {
        textures = new Textures(typeface);
        for (Shader.Kind kind : Shader.Kind.values()) {
            shaders.put(kind, Shader.compile(kind));
        }
        glBindVertexArray(glGenVertexArrays());
        glDisable(GL_DITHER);
        glEnable(GL_SCISSOR_TEST);
        glEnable(GL_BLEND);
        glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    }

    void prepare(Figure figure, int widthPx, int heightPx) {
        if (figure instanceof Figure.Text || figure instanceof Figure.Stencil || figure instanceof Figure.Wheel) {
            textures.of(figure, widthPx, heightPx);
        }
    }

    /** Fills a rectangle of the bound framebuffer, counted from its bottom left, with a scene at some scale. */
    void draw(Scene scene, int left, int bottom, int width, int height, double scale) {
        glViewport(left, bottom, width, height);
        glScissor(left, bottom, width, height);
        int rgb = scene.backgroundRgb();
        glClearColor(channel(rgb, 16), channel(rgb, 8), channel(rgb, 0), 1);
        glClear(GL_COLOR_BUFFER_BIT);
        viewWidthPx = width / scale;
        viewHeightPx = height / scale;
        pixel = 1 / scale;
        for (int i = 0; i < scene.marks().size(); i++) {
            draw(scene.marks().get(i));
        }
    }

    /** Draws a speck, which the next frame will cover. */
    void touch() {
        draw(speck);
    }

    private void draw(Mark mark) {
        Figure figure = mark.figure();
        double reach = figure.reachPx();
        if (figure instanceof Figure.Disc) {
            quad(use(Shader.Kind.DISC, mark, reach, 0), reach, reach);
        } else if (figure instanceof Figure.Ring ring) {
            band(Shader.Kind.RING, mark, ring);
        } else if (figure instanceof Figure.Wheel wheel) {
            bind(wheel);
            band(Shader.Kind.WHEEL, mark, wheel.ring());
        } else if (figure instanceof Figure.Bar bar) {
            rectangle(Shader.Kind.BAR, mark, bar.lengthPx(), bar.thicknessPx());
        } else if (figure instanceof Figure.Cross cross) {
            quad(use(Shader.Kind.CROSS, mark, cross.sizePx() / 2, cross.thicknessPx() / 2), reach, reach);
        } else if (figure instanceof Figure.Triangle) {
            quad(use(Shader.Kind.TRIANGLE, mark, reach / 2, 0), reach, reach);
        } else if (figure instanceof Figure.Contour contour) {
            contour(mark, contour);
        } else if (figure instanceof Figure.Picture picture) {
            textures.bindAfresh(picture);
            rectangle(
                    Shader.Kind.PICTURE,
                    mark,
                    picture.widthPx(),
                    picture.widthPx() * picture.rows() / picture.columns());
        } else {
            Textures.Texture mask = bind(figure);
            rectangle(Shader.Kind.MASK, mark, mask.widthPx(), mask.heightPx());
        }
    }

    private Textures.Texture bind(Figure figure) {
        Textures.Texture texture = textures.of(figure, viewWidthPx, viewHeightPx);
        glBindTexture(GL_TEXTURE_2D, texture.id());
        return texture;
    }

    private void contour(Mark mark, Figure.Contour contour) {
        double halfLine = contour.filled() ? 0 : Math.max(0.75, OUTLINE * contour.sizePx() / 2);
        Shader shader = use(Shader.Kind.CONTOUR, mark, contour.reachPx(), halfLine);
        for (int k = 0; k < MAX_HARMONICS; k++) {
            boolean given = k < contour.radius().size();
            harmonics.put(2 * k, given ? (float) contour.radius().get(k).cos() : 0);
            harmonics.put(2 * k + 1, given ? (float) contour.radius().get(k).sin() : 0);
        }
        glUniform2fv(shader.harmonics(), harmonics);
        quad(shader, contour.reachPx() + halfLine, contour.reachPx() + halfLine);
    }

    private void rectangle(Shader.Kind kind, Mark mark, double width, double height) {
        quad(use(kind, mark, width / 2, height / 2), width / 2, height / 2);
    }

    private void quad(Shader shader, double halfWidth, double halfHeight) {
        glUniform1i(shader.segments(), 0);
        glUniform2f(shader.extent(), (float) (halfWidth + MARGIN * pixel), (float) (halfHeight + MARGIN * pixel));
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }

    private void band(Shader.Kind kind, Mark mark, Figure.Ring ring) {
        double half = ring.thicknessPx() / 2;
        Shader shader = use(kind, mark, ring.radiusPx(), half);
        glUniform1i(shader.segments(), BAND_SEGMENTS);
        glUniform2f(shader.extent(), (float) Math.max(0, ring.radiusPx() - half - MARGIN * pixel), (float)
                (ring.reachPx() + MARGIN * pixel));
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 2 * (BAND_SEGMENTS + 1));
    }

    private Shader use(Shader.Kind kind, Mark mark, double sizeX, double sizeY) {
        Shader shader = Objects.requireNonNull(shaders.get(kind));
        glUseProgram(shader.id());
        toClip.scaling((float) (2 / viewWidthPx), (float) (2 / viewHeightPx))
                .translate((float) mark.xPx(), (float) mark.yPx())
                .rotate((float) mark.turnRadians());
        glUniformMatrix3fv(shader.toClip(), false, toClip.get3x3(matrix));
        int rgb = mark.deviceRgb();
        glUniform3f(shader.color(), channel(rgb, 16), channel(rgb, 8), channel(rgb, 0));
        glUniform2f(shader.size(), (float) sizeX, (float) sizeY);
        glUniform1f(shader.pixel(), (float) pixel);
        return shader;
    }

    private static float channel(int rgb, int shift) {
        return ((rgb >> shift) & 0xFF) / 255f;
    }
}
