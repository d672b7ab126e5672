package memwheel.running.display;

import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM_COCOA;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM_WAYLAND;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM_WIN32;
import static org.lwjgl.glfw.GLFW.glfwGetPlatform;
import static org.lwjgl.glfw.GLFWNativeX11.glfwGetX11Display;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;

/** What stands between a window and the screen. */
public enum WindowSystem {
    WINDOWS("Windows"),
    MACOS("macOS"),
    X11("X11"),
    /** An X server that is itself a client of a Wayland compositor. */
    XWAYLAND("XWayland"),
    WAYLAND("Wayland");

    interface Xlib extends Library {
        boolean XQueryExtension(Pointer display, String name, int[] opcode, int[] firstEvent, int[] firstError);
    }

    private final String label;

    WindowSystem(String label) {
        this.label = label;
    }

    static WindowSystem found() {
        return switch (glfwGetPlatform()) {
            case GLFW_PLATFORM_WIN32 -> WINDOWS;
            case GLFW_PLATFORM_COCOA -> MACOS;
            case GLFW_PLATFORM_WAYLAND -> WAYLAND;
            default -> isXwayland() ? XWAYLAND : X11;
        };
    }

    /** The server is asked, since the environment may speak of another. Old ones tell by their outputs' names. */
    private static boolean isXwayland() {
        return Monitor.connected().stream().anyMatch(monitor -> monitor.name().startsWith("XWAYLAND"))
                || hasExtension("XWAYLAND");
    }

    private static boolean hasExtension(String name) {
        try {
            return Native.load("X11", Xlib.class)
                    .XQueryExtension(new Pointer(glfwGetX11Display()), name, new int[1], new int[1], new int[1]);
        } catch (LinkageError cannotAsk) {
            return System.getenv("WAYLAND_DISPLAY") != null;
        }
    }

    public String label() {
        return label;
    }

    /** Whether a flip only hands the picture to a compositor, which shows it when it chooses. */
    public boolean hidesFlips() {
        return this == XWAYLAND || this == WAYLAND;
    }
}
