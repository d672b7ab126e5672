package memwheel.running.display;

import static org.lwjgl.opengl.GL33C.*;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;
import org.joml.Matrix3x2f;
import org.lwjgl.BufferUtils;

/** Draws scenes. Once a scene's figures have been prepared, drawing it allocates nothing. */
final class Renderer {
    private static final int BAND_SEGMENTS = 48;
    private static final int MAX_NUMBERS = 16;
    private static final List<String> BUILT_IN =
            List.of("disc", "ring", "wheel", "bar", "contour", "mask", "camera", "image");

    /** The room left round a figure for its soft edge, in screen pixels. */
    private static final double MARGIN = 1.5;

    /** An outline's thickness, as a share of the shape's size. */
    private static final double OUTLINE = 0.03;

    private final Map<String, Shader> shaders = new ConcurrentHashMap<>();
    private final Textures textures;
    private final Matrix3x2f toClip = new Matrix3x2f();
    private final FloatBuffer matrix = BufferUtils.createFloatBuffer(9);
    private final FloatBuffer numbers = BufferUtils.createFloatBuffer(MAX_NUMBERS);
    private Scene scene = new Scene(0);
    private final Mark speck = new Mark(new Figure.Disc(0.5), 0);

    private double viewWidthPx = 1;
    private double viewHeightPx = 1;
    private double pixel = 1;

    Renderer(Typeface typeface) {
        textures = new Textures(typeface);
        BUILT_IN.forEach(this::shader);
        glBindVertexArray(glGenVertexArrays());
        glDisable(GL_DITHER);
        glEnable(GL_SCISSOR_TEST);
        glEnable(GL_BLEND);
        glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    }

    void prepare(Figure figure, int widthPx, int heightPx) {
        if (figure instanceof Figure.Pattern pattern) {
            shader(pattern.shader());
            pattern.hues().ifPresent(textures::of);
        } else if (figure instanceof Figure.Wheel wheel) {
            textures.of(wheel.hues());
        } else if (hasTexture(figure)) {
            textures.prepare(figure, widthPx, heightPx);
        }
    }

    /** Whether preparing it would call on OpenGL. */
    boolean lacks(Figure figure) {
        if (figure instanceof Figure.Pattern pattern) {
            return !shaders.containsKey(pattern.shader())
                    || !pattern.hues().map(textures::has).orElse(true);
        }
        return figure instanceof Figure.Wheel wheel
                ? !textures.has(wheel.hues())
                : hasTexture(figure) && !textures.has(figure);
    }

    private static boolean hasTexture(Figure figure) {
        return figure instanceof Figure.Text || figure instanceof Figure.Stencil || figure instanceof Figure.Image;
    }

    private Shader shader(String name) {
        Shader shader = shaders.get(name);
        return shader == null ? shaders.computeIfAbsent(name, Shader::compile) : shader;
    }

    /** Fills a rectangle of the bound framebuffer, counted from its bottom left, with a scene at some scale. */
    void draw(Scene scene, int left, int bottom, int width, int height, double scale) {
        this.scene = scene;
        glViewport(left, bottom, width, height);
        glScissor(left, bottom, width, height);
        int rgb = scene.backgroundRgb();
        glClearColor(channel(rgb, 16), channel(rgb, 8), channel(rgb, 0), 1);
        glClear(GL_COLOR_BUFFER_BIT);
        viewWidthPx = width / scale;
        viewHeightPx = height / scale;
        pixel = 1 / scale;
        for (int i = 0; i < scene.marks().size(); i++) {
            if (scene.marks().get(i).isVisible()) {
                draw(scene.marks().get(i));
            }
        }
    }

    /** Draws a speck, which the next frame will cover. */
    void touch() {
        draw(speck);
    }

    private void draw(Mark mark) {
        Figure figure = mark.figure();
        if (figure instanceof Figure.Pattern pattern) {
            pattern(mark, pattern);
        } else if (figure instanceof Figure.Disc disc) {
            quads(use("disc", mark, disc.radiusPx(), 0), disc.radiusPx(), disc.radiusPx(), 1);
        } else if (figure instanceof Figure.Ring ring) {
            band("ring", mark, ring);
        } else if (figure instanceof Figure.Wheel wheel) {
            glBindTexture(GL_TEXTURE_2D, textures.of(wheel.hues()).id());
            band("wheel", mark, wheel.ring());
        } else if (figure instanceof Figure.Bar bar) {
            rectangle("bar", mark, bar.lengthPx(), bar.thicknessPx());
        } else if (figure instanceof Figure.Contour contour) {
            contour(mark, contour);
        } else if (figure instanceof Figure.Picture picture) {
            textures.bindAfresh(picture);
            rectangle("camera", mark, picture.widthPx(), picture.widthPx() * picture.rows() / picture.columns());
        } else {
            Textures.Texture texture = textures.of(figure, viewWidthPx, viewHeightPx);
            glBindTexture(GL_TEXTURE_2D, texture.id());
            Shader shader = use(
                    figure instanceof Figure.Image ? "image" : "mask",
                    mark,
                    texture.widthPx() / 2,
                    texture.heightPx() / 2);
            if (figure instanceof Figure.Image image) {
                glUniform1f(shader.numbers(), image.tinted() ? 1 : 0);
                setLight(shader);
            }
            quads(shader, texture.widthPx() / 2, texture.heightPx() / 2, 1);
        }
    }

    private void pattern(Mark mark, Figure.Pattern pattern) {
        Shader shader = use(pattern.shader(), mark, pattern.sizeXPx(), pattern.sizeYPx());
        for (int i = 0; i < MAX_NUMBERS; i++) {
            numbers.put(
                    i, i < pattern.numbers().size() ? pattern.numbers().get(i).floatValue() : 0);
        }
        glUniform1fv(shader.numbers(), numbers);
        glUniform1f(shader.live(), (float) mark.live());
        glUniform1i(shader.seed(), mark.seed());
        setLight(shader);
        if (pattern.hues().isPresent()) {
            glBindTexture(GL_TEXTURE_2D, textures.of(pattern.hues().get()).id());
        }
        switch (pattern.cover()) {
            case BOX, DISC -> quads(shader, pattern.halfWidthPx(), pattern.halfHeightPx(), 1);
            case BAND -> band(shader, pattern.sizeXPx(), pattern.sizeYPx());
            case SWARM -> quads(shader, pattern.sizeYPx(), pattern.sizeYPx(), pattern.copies());
        }
    }

    /** Tells a shader that works in light how the display makes it. */
    private void setLight(Shader shader) {
        if (shader.curve() >= 0) {
            setColor(shader.background(), scene.backgroundRgb());
            glUniform4f(shader.curve(), gamma(0), gamma(1), gamma(2), (float)
                    scene.display().blackShare());
        }
    }

    private float gamma(int channel) {
        return (float) scene.display().channels().get(channel).gamma().orElse(0);
    }

    private void contour(Mark mark, Figure.Contour contour) {
        double halfLine = contour.filled() ? 0 : Math.max(0.75, OUTLINE * contour.sizePx() / 2);
        Shader shader = use("contour", mark, contour.reachPx(), halfLine);
        for (int k = 0; k < MAX_NUMBERS / 2; k++) {
            boolean given = k < contour.radius().size();
            numbers.put(2 * k, given ? (float) contour.radius().get(k).cos() : 0);
            numbers.put(2 * k + 1, given ? (float) contour.radius().get(k).sin() : 0);
        }
        glUniform1fv(shader.numbers(), numbers);
        quads(shader, contour.reachPx() + halfLine, contour.reachPx() + halfLine, 1);
    }

    private void rectangle(String name, Mark mark, double width, double height) {
        quads(use(name, mark, width / 2, height / 2), width / 2, height / 2, 1);
    }

    private void quads(Shader shader, double halfWidth, double halfHeight, int copies) {
        glUniform1i(shader.segments(), 0);
        glUniform2f(shader.extent(), (float) (halfWidth + MARGIN * pixel), (float) (halfHeight + MARGIN * pixel));
        glDrawArrays(GL_TRIANGLES, 0, 6 * copies);
    }

    private void band(String name, Mark mark, Figure.Ring ring) {
        band(use(name, mark, ring.radiusPx(), ring.thicknessPx() / 2), ring.radiusPx(), ring.thicknessPx() / 2);
    }

    private void band(Shader shader, double radius, double half) {
        glUniform1i(shader.segments(), BAND_SEGMENTS);
        glUniform2f(shader.extent(), (float) Math.max(0, radius - half - MARGIN * pixel), (float)
                (radius + half + MARGIN * pixel));
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 2 * (BAND_SEGMENTS + 1));
    }

    private Shader use(String name, Mark mark, double sizeX, double sizeY) {
        Shader shader = shader(name);
        glUseProgram(shader.id());
        toClip.scaling((float) (2 / viewWidthPx), (float) (2 / viewHeightPx))
                .translate((float) mark.xPx(), (float) mark.yPx())
                .rotate((float) mark.turnRadians())
                .scale(mark.isMirrored() ? -1 : 1, 1);
        glUniformMatrix3fv(shader.toClip(), false, toClip.get3x3(matrix));
        setColor(shader.color(), mark.deviceRgb());
        glUniform2f(shader.size(), (float) sizeX, (float) sizeY);
        glUniform1f(shader.pixel(), (float) pixel);
        return shader;
    }

    private static void setColor(int uniform, int rgb) {
        glUniform3f(uniform, channel(rgb, 16), channel(rgb, 8), channel(rgb, 0));
    }

    private static float channel(int rgb, int shift) {
        return ((rgb >> shift) & 0xFF) / 255f;
    }
}
