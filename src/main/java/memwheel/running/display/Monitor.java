package memwheel.running.display;

import static org.lwjgl.glfw.GLFW.glfwGetMonitorName;
import static org.lwjgl.glfw.GLFW.glfwGetMonitors;
import static org.lwjgl.glfw.GLFW.glfwGetVideoMode;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.lwjgl.PointerBuffer;
import org.lwjgl.glfw.GLFWVidMode;

/**
 * A connected monitor, in its present mode.
 *
 * @param number as a rig file gives it: from 1, the primary first
 * @param refreshHz as the system states it, or 0 if it does not
 */
public record Monitor(int number, String name, int widthPx, int heightPx, int refreshHz) {

    static List<Monitor> connected() {
        PointerBuffer handles = glfwGetMonitors();
        List<Monitor> monitors = new ArrayList<>();
        for (int i = 0; handles != null && i < handles.limit(); i++) {
            GLFWVidMode mode = Objects.requireNonNull(glfwGetVideoMode(handles.get(i)));
            String name = Objects.requireNonNullElse(glfwGetMonitorName(handles.get(i)), "unnamed");
            monitors.add(new Monitor(i + 1, name, mode.width(), mode.height(), mode.refreshRate()));
        }
        return List.copyOf(monitors);
    }

    long handle() {
        return Objects.requireNonNull(glfwGetMonitors()).get(number - 1);
    }

    public String description() {
        return number + " (" + name + ", " + widthPx + " x " + heightPx
                + (refreshHz > 0 ? ", " + refreshHz + " Hz" : "") + ")";
    }
}
