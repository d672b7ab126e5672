package memwheel.display;

import static org.lwjgl.opengl.GL33C.*;

import memwheel.files.Bundled;
import memwheel.gaze.DeviceException;

/** The shaders of {@code shaders/}, compiled for one kind of figure, with the places of their uniforms. */
record Shader(int id, int toClip, int extent, int segments, int color, int size, int pixel, int harmonics) {
    /** The names that mark.frag tests for. */
    enum Kind {
        DISC,
        RING,
        WHEEL,
        BAR,
        CROSS,
        TRIANGLE,
        CONTOUR,
        MASK,
        PICTURE
    }

    static Shader compile(Kind kind) {
        int id = glCreateProgram();
        attach(id, GL_VERTEX_SHADER, "shaders/mark.vert", kind);
        attach(id, GL_FRAGMENT_SHADER, "shaders/mark.frag", kind);
        glLinkProgram(id);
        if (glGetProgrami(id, GL_LINK_STATUS) != GL_TRUE) {
            throw new DeviceException("the graphics driver refused the shaders: " + glGetProgramInfoLog(id));
        }
        return new Shader(
                id,
                glGetUniformLocation(id, "toClip"),
                glGetUniformLocation(id, "extent"),
                glGetUniformLocation(id, "segments"),
                glGetUniformLocation(id, "color"),
                glGetUniformLocation(id, "size"),
                glGetUniformLocation(id, "pixel"),
                glGetUniformLocation(id, "harmonics"));
    }

    private static void attach(int program, int stage, String file, Kind kind) {
        int shader = glCreateShader(stage);
        glShaderSource(shader, Bundled.text(file).orElseThrow().replaceFirst("\n", "\n#define " + kind + "\n"));
        glCompileShader(shader);
        if (glGetShaderi(shader, GL_COMPILE_STATUS) != GL_TRUE) {
            throw new DeviceException("the graphics driver refused " + file + ": " + glGetShaderInfoLog(shader));
        }
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
}
