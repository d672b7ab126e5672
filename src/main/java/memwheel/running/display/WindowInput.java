package memwheel.running.display;

import static org.lwjgl.glfw.GLFW.*;
import static org.lwjgl.glfw.GLFW.GLFW_CURSOR_DISABLED;
import static org.lwjgl.glfw.GLFW.glfwSetScrollCallback;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalInt;
import memwheel.running.experiment.responses.Button;
import memwheel.running.gaze.SetupScreen;
import memwheel.running.session.devices.Input;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.devices.Key;
import org.lwjgl.BufferUtils;
import org.lwjgl.glfw.GLFWImage;

/** The mouse and keyboard of a window. The system's pointer is hidden: an experiment draws its own. */
final class WindowInput implements Input {
    private static final Button PAUSE = Button.named("p");
    private static final Button CALIBRATE = Button.named("c");
    private static final Button SKIP = Button.named("s");
    private static final Button BLINK = Button.named("b");

    /** How the pointer is kept off the experimenter's monitor, where a click would take the keys away. */
    enum Confinement {
        NONE(GLFW_CURSOR_NORMAL),
        BY_SYSTEM(GLFW_CURSOR_CAPTURED),
        /** The system's pointer is held still, and its movements steer one that we keep within the window. */
        VIRTUAL(GLFW_CURSOR_DISABLED);

        private final int cursorMode;

        Confinement(int cursorMode) {
            this.cursorMode = cursorMode;
        }
    }

    private final long window;
    private final Confinement confinement;
    private final PendingEvents pending = PendingEvents.ofThisSystem();
    private final double[] cursorX = new double[1];
    private final double[] cursorY = new double[1];
    private final double centerX;
    private final double centerY;
    private final double pixelsPerUnit;
    private final WindowButtons buttons = new WindowButtons();
    private final Deque<Integer> typed = new ArrayDeque<>();

    /** Typing is gathered only while someone asks for it, so that a key pressed in a trial allocates nothing. */
    private boolean typing;

    private boolean anyScript;
    private double eventX;
    private double eventY;
    private boolean clicked;
    private double clickX;
    private double clickY;
    private boolean escaped;
    private boolean focused;
    private boolean focusLost;

    /** Whether the pointer is where it was last found, and cannot move without an event. */
    private boolean pointerKnown;

    WindowInput(long window, int widthPx, int heightPx, Confinement confinement) {
        this.confinement = confinement;
        this.window = window;
        int[] width = new int[1];
        glfwGetWindowSize(window, width, new int[1]);
        pixelsPerUnit = widthPx / (double) width[0];
        centerX = widthPx / pixelsPerUnit / 2;
        centerY = heightPx / pixelsPerUnit / 2;
        glfwSetCursor(window, glfwCreateCursor(GLFWImage.create().set(1, 1, BufferUtils.createByteBuffer(4)), 0, 0));
        glfwSetInputMode(window, GLFW_CURSOR, confinement.cursorMode);
        focused = glfwGetWindowAttrib(window, GLFW_FOCUSED) == GLFW_TRUE;
        glfwSetWindowFocusCallback(window, (w, gained) -> {
            focused = gained;
            focusLost |= !gained;
        });
        glfwSetCursorPosCallback(window, (w, x, y) -> onMove(x, y));
        glfwSetMouseButtonCallback(window, (w, button, action, modifiers) -> onButton(button, action));
        glfwSetKeyCallback(window, (w, key, scancode, action, modifiers) -> onKey(key, scancode, action, modifiers));
        glfwSetScrollCallback(window, (w, across, up) -> buttons.onScroll(up + across));
        glfwSetCharCallback(window, (w, character) -> onCharacter(character));
    }

    @Override
    public void poll(InputState into) {
        typing = false;
        typed.clear();
        if (pending.any()) {
            glfwPollEvents();
            pointerKnown = false;
        }
        if (clicked) {
            // A click counts where it was made, however far the pointer has gone since.
            point(into, clickX, clickY);

        } else {
            findPointer();
            point(into, eventX, eventY);
        }
        press(into, Key.ESCAPE, escaped);
        press(into, Key.PAUSE, buttons.commands(PAUSE, into));
        press(into, Key.CALIBRATE, buttons.commands(CALIBRATE, into));
        press(into, Key.SKIP, buttons.commands(SKIP, into));
        buttons.report(into);
        if (into.held(BLINK) && !into.isReserved(BLINK)) {
            into.blink();
        }
        if (focusLost) {
            into.loseFocus();
            focusLost = false;
        }
        forgetPresses();
    }

    @Override
    public void centerPointer() {
        glfwSetCursorPos(window, centerX, centerY);
        pointerKnown = false;
    }

    @Override
    public OptionalInt nextTyped(boolean anyScript) {
        typing = true;
        this.anyScript = anyScript;
        pointerKnown = false;
        glfwPollEvents();
        // These keys were for whoever is reading them here: the Esc that leaves set-up must not end the session.
        forgetPresses();
        // Set-up does not pause, so a loss of focus is kept for the session only if it lasts.
        focusLost &= !focused;
        return typed.isEmpty() ? OptionalInt.empty() : OptionalInt.of(typed.remove());
    }

    @Override
    public boolean mustStop() {
        return glfwWindowShouldClose(window);
    }

    @Override
    public boolean hasFocus() {
        return focused;
    }

    @Override
    public void takeFocus() {
        glfwFocusWindow(window);
    }

    private void findPointer() {
        if (!pointerKnown) {
            glfwGetCursorPos(window, cursorX, cursorY);
            eventX = cursorX[0];
            eventY = cursorY[0];
            // A window hears of no movement outside itself.
            pointerKnown = focused && eventX >= 0 && eventY >= 0 && eventX < 2 * centerX && eventY < 2 * centerY;
        }
    }

    private void point(InputState into, double x, double y) {
        into.point((x - centerX) * pixelsPerUnit, (centerY - y) * pixelsPerUnit);
    }

    private void forgetPresses() {
        buttons.forgetPresses();
        clicked = false;
        escaped = false;
    }

    private void onMove(double x, double y) {
        eventX = x;
        eventY = y;
        if (confinement == Confinement.VIRTUAL) {
            eventX = Math.max(0, Math.min(2 * centerX - 1, x));
            eventY = Math.max(0, Math.min(2 * centerY - 1, y));
            if (eventX != x || eventY != y) {
                glfwSetCursorPos(window, eventX, eventY);
            }
        }
    }

    private void onButton(int button, int action) {
        buttons.onMouse(button, action);
        if (action == GLFW_PRESS && !clicked) {
            clicked = true;
            clickX = eventX;
            clickY = eventY;
        }
    }

    private void onKey(int position, int scancode, int action, int modifiers) {
        int key = KeyboardLayout.key(position, scancode);
        buttons.onKey(key, action, modifiers);
        escaped |= key == GLFW_KEY_ESCAPE && action == GLFW_PRESS;
        if (action == GLFW_RELEASE) {
            return;
        }
        if (!anyScript && KeyboardLayout.typesAnotherScript(position, scancode)) {
            type(Character.toLowerCase(key));
        }
        switch (key) {
            case GLFW_KEY_ENTER, GLFW_KEY_KP_ENTER -> type(SetupScreen.ENTER);
            case GLFW_KEY_BACKSPACE -> type(SetupScreen.BACKSPACE);
            case GLFW_KEY_PAGE_UP -> type(SetupScreen.PAGE_UP);
            case GLFW_KEY_PAGE_DOWN -> type(SetupScreen.PAGE_DOWN);
            case GLFW_KEY_ESCAPE -> type(SetupScreen.ESCAPE);
            case GLFW_KEY_UP -> type(SetupScreen.UP);
            case GLFW_KEY_DOWN -> type(SetupScreen.DOWN);
            case GLFW_KEY_LEFT -> type(SetupScreen.LEFT);
            case GLFW_KEY_RIGHT -> type(SetupScreen.RIGHT);

            default -> {}
        }
    }

    /** Set-up and numbers need only ASCII, and there a letter of another script has been typed already, by its position. */
    private void onCharacter(int character) {
        if (anyScript || character < 128) {
            type(character);
        }
    }

    private static void press(InputState into, Key key, boolean struck) {
        if (struck) {
            into.press(key);
        }
    }

    private void type(int code) {
        if (typing) {
            typed.add(code);
        }
    }
}
