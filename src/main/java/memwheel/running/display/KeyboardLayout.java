package memwheel.running.display;

import static org.lwjgl.glfw.GLFW.GLFW_KEY_A;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_UNKNOWN;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_Z;
import static org.lwjgl.glfw.GLFW.nglfwGetKeyName;

import org.lwjgl.system.MemoryUtil;

/**
 * GLFW names a key by its position on a US keyboard. Here a letter is the one printed on the key: the layout's own where
 * that is Latin, and otherwise the US one, which keyboards for other scripts carry as well. Nothing here allocates.
 */
final class KeyboardLayout {

    private KeyboardLayout() {}

    /** The GLFW key that a press at this position means. */
    static int key(int position, int scancode) {
        int typed = Character.toUpperCase(asciiAt(position, scancode));
        if (isLetter(typed)) {
            return typed;
        }
        return isLetter(position) && typed != 0 ? GLFW_KEY_UNKNOWN : position;
    }

    static boolean typesAnotherScript(int position, int scancode) {
        return isLetter(position) && asciiAt(position, scancode) == 0;
    }

    /** GLFW's codes for letters are those of the capitals. */
    private static boolean isLetter(int key) {
        return key >= GLFW_KEY_A && key <= GLFW_KEY_Z;
    }

    /** What the key types, or 0 if that is not ASCII. In UTF-8 any other character starts with a negative byte. */
    private static int asciiAt(int position, int scancode) {
        long name = position == GLFW_KEY_UNKNOWN ? MemoryUtil.NULL : nglfwGetKeyName(position, scancode);
        return name == MemoryUtil.NULL ? 0 : Math.max(0, MemoryUtil.memGetByte(name));
    }
}
