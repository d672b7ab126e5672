package memwheel.running.display;

import static org.lwjgl.opengl.GL33C.*;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import memwheel.running.gaze.DeviceException;
import memwheel.running.scene.Scene;
import org.lwjgl.BufferUtils;
import org.lwjgl.stb.STBIWriteCallback;
import org.lwjgl.stb.STBImageWrite;

/** A picture out of sight, on which the renderer of the real window draws. */
public final class Canvas implements AutoCloseable {
    private final Renderer renderer;
    private final int columns;
    private final int rows;
    private final int framebuffer = glGenFramebuffers();
    private final int pixels = glGenRenderbuffers();

    Canvas(Renderer renderer, int columns, int rows) {
        this.renderer = renderer;
        this.columns = columns;
        this.rows = rows;
        glBindRenderbuffer(GL_RENDERBUFFER, pixels);
        glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, columns, rows);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, pixels);
        if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
            throw new DeviceException(
                    "the graphics card cannot hold a picture of " + columns + " x " + rows + " pixels");
        }
    }

    /** Fills a rectangle, counted from the top left, with the middle of a scene at some scale. */
    public void draw(Scene scene, int left, int top, int width, int height, double scale) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        renderer.draw(scene, left, rows - top - height, width, height, scale);
    }

    public void writePng(Path file) throws IOException {
        ByteBuffer rgb = BufferUtils.createByteBuffer(3 * columns * rows);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glPixelStorei(GL_PACK_ALIGNMENT, 1);
        glReadPixels(0, 0, columns, rows, GL_RGB, GL_UNSIGNED_BYTE, rgb);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        STBImageWrite.stbi_flip_vertically_on_write(true);
        try (STBIWriteCallback sink = STBIWriteCallback.create((context, data, size) -> {
            byte[] part = new byte[size];
            STBIWriteCallback.getData(data, size).get(part);
            png.writeBytes(part);
        })) {
            STBImageWrite.stbi_write_png_to_func(sink, 0, columns, rows, 3, rgb, 3 * columns);
        }
        Files.write(file, png.toByteArray());
    }

    @Override
    public void close() {
        glDeleteFramebuffers(framebuffer);
        glDeleteRenderbuffers(pixels);
    }
}
