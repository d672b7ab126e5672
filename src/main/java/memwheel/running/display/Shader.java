package memwheel.running.display;

import static org.lwjgl.opengl.GL33C.*;

import java.util.function.ToIntFunction;
import memwheel.files.Bundled;
import memwheel.running.gaze.DeviceException;

/** The program that paints one kind of figure, with the places of its uniforms. */
record Shader(
        int id,
        int toClip,
        int extent,
        int segments,
        int color,
        int background,
        int curve,
        int size,
        int pixel,
        int numbers,
        int live,
        int seed) {
    private static final String ONE_COPY = "vec2 place(int copy) { return vec2(0.0); }";

    /** Joins {@code shaders/figures/NAME.glsl} to the parts that all figures share. */
    static Shader compile(String name) {
        int id = glCreateProgram();
        String figure = "shaders/figures/" + name;
        attach(
                id,
                GL_VERTEX_SHADER,
                "shaders/mark.vert",
                Bundled.text(figure + ".place.glsl").orElse(ONE_COPY),
                name);
        attach(
                id,
                GL_FRAGMENT_SHADER,
                "shaders/mark.frag",
                Bundled.text(figure + ".glsl").orElseThrow(),
                name);
        glLinkProgram(id);
        if (glGetProgrami(id, GL_LINK_STATUS) != GL_TRUE) {
            throw new DeviceException("the graphics driver refused the shaders: " + glGetProgramInfoLog(id));
        }
        ToIntFunction<String> at = uniform -> glGetUniformLocation(id, uniform);
        return new Shader(
                id,
                at.applyAsInt("toClip"),
                at.applyAsInt("extent"),
                at.applyAsInt("segments"),
                at.applyAsInt("color"),
                at.applyAsInt("background"),
                at.applyAsInt("curve"),
                at.applyAsInt("size"),
                at.applyAsInt("pixel"),
                at.applyAsInt("numbers"),
                at.applyAsInt("live"),
                at.applyAsInt("seed"));
    }

    private static void attach(int program, int stage, String file, String own, String name) {
        int shader = glCreateShader(stage);
        String source = Bundled.text("shaders/common.glsl").orElseThrow()
                + Bundled.text(file).orElseThrow()
                + own;
        // Some drivers refuse any character outside ASCII, even in a comment.
        glShaderSource(shader, source.replaceAll("//.*", ""));
        glCompileShader(shader);
        if (glGetShaderi(shader, GL_COMPILE_STATUS) != GL_TRUE) {
            throw new DeviceException(
                    "the graphics driver refused the shader for " + name + ": " + glGetShaderInfoLog(shader));
        }
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
}
