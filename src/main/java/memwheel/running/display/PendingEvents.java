package memwheel.running.display;

import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM_X11;
import static org.lwjgl.glfw.GLFW.glfwGetPlatform;
import static org.lwjgl.glfw.GLFWNativeX11.glfwGetX11Display;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import org.lwjgl.system.JNI;

/**
 * Whether the window system has anything new to say. On X11, asking where the pointer is means waiting for the server's
 * answer, which is worth avoiding while nothing moves. GLFW's own record of movements would not do in its place: it
 * leaves out any that ends where the pointer was last put.
 */
@FunctionalInterface
interface PendingEvents {

    /** False only if there are certainly none. It neither waits nor allocates. */
    boolean any();

    static PendingEvents ofThisSystem() {
        if (glfwGetPlatform() != GLFW_PLATFORM_X11) {
            return () -> true;
        }
        try {
            // JNA finds the function, and LWJGL calls it without allocating.
            long xPending = Pointer.nativeValue(NativeLibrary.getInstance("X11").getFunction("XPending"));
            long display = glfwGetX11Display();
            return () -> JNI.invokePI(display, xPending) > 0;
        } catch (LinkageError cannotAsk) {
            return () -> true;
        }
    }
}
