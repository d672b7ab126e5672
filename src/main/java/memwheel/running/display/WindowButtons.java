package memwheel.running.display;

import static org.lwjgl.glfw.GLFW.GLFW_KEY_0;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_A;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_COMMA;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_ENTER;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_F1;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_KP_0;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_KP_ENTER;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_LAST;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_LEFT_SHIFT;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_PERIOD;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_RIGHT;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_RIGHT_SHIFT;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_SEMICOLON;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_SPACE;
import static org.lwjgl.glfw.GLFW.GLFW_MOD_CONTROL;
import static org.lwjgl.glfw.GLFW.GLFW_MOUSE_BUTTON_LEFT;
import static org.lwjgl.glfw.GLFW.GLFW_MOUSE_BUTTON_MIDDLE;
import static org.lwjgl.glfw.GLFW.GLFW_PRESS;
import static org.lwjgl.glfw.GLFW.GLFW_RELEASE;

import java.util.Arrays;
import java.util.stream.IntStream;
import memwheel.running.experiment.responses.Button;
import memwheel.running.session.devices.InputState;
import org.jspecify.annotations.Nullable;

/** Which of the participant's keys and mouse buttons are down, and which have gone down since the last poll. */
final class WindowButtons {
    /** The button for each of GLFW's keys, and for its first three mouse buttons, whose codes lie below those. */
    private final @Nullable Button[] byCode = new Button[GLFW_KEY_LAST + 1];

    private final boolean[] struck = new boolean[Button.ALL.size()];
    private final boolean[] struckWithControl = new boolean[Button.ALL.size()];
    private final boolean[] held = new boolean[Button.ALL.size()];
    private double notches;

    WindowButtons() {
        name(GLFW_MOUSE_BUTTON_LEFT, "left-click", "right-click", "middle-click");
        name(GLFW_KEY_SPACE, "space");
        name(GLFW_KEY_COMMA, "comma");
        name(GLFW_KEY_PERIOD, "period", "slash");
        name(GLFW_KEY_SEMICOLON, "semicolon");
        name(GLFW_KEY_ENTER, "enter", "tab", "backspace");
        name(GLFW_KEY_KP_ENTER, "enter");
        name(GLFW_KEY_RIGHT, "right", "left", "down", "up");
        name(GLFW_KEY_LEFT_SHIFT, "left-shift", "left-ctrl");
        name(GLFW_KEY_RIGHT_SHIFT, "right-shift", "right-ctrl");
        // Button boxes send the digits of either row.
        IntStream.range(0, 10)
                .forEach(i ->
                        IntStream.of(GLFW_KEY_0, GLFW_KEY_KP_0).forEach(zero -> name(zero + i, Integer.toString(i))));
        IntStream.range(0, 26).forEach(i -> name(GLFW_KEY_A + i, Character.toString('a' + i)));
        IntStream.range(0, 12).forEach(i -> name(GLFW_KEY_F1 + i, "f" + (i + 1)));
    }

    /** Names codes that follow each other. */
    private void name(int firstCode, String... names) {
        for (int i = 0; i < names.length; i++) {
            byCode[firstCode + i] = Button.named(names[i]);
        }
    }

    void onMouse(int button, int action) {
        if (button <= GLFW_MOUSE_BUTTON_MIDDLE) {
            onKey(button, action, 0);
        }
    }

    void onKey(int code, int action, int modifiers) {
        Button button = code < 0 ? null : byCode[code];
        if (button != null) {
            held[button.index()] = action != GLFW_RELEASE;
            struck[button.index()] |= action == GLFW_PRESS;
            struckWithControl[button.index()] |= action == GLFW_PRESS && (modifiers & GLFW_MOD_CONTROL) != 0;
        }
    }

    void onScroll(double by) {
        notches += by;
    }

    /** Whether the experimenter has struck a key of theirs, which takes Ctrl if the participant uses it too. */
    boolean commands(Button key, InputState state) {
        boolean commanded = struckWithControl[key.index()] || (struck[key.index()] && !state.isReserved(key));
        struck[key.index()] &= !commanded;
        held[key.index()] &= !commanded;
        return commanded;
    }

    void report(InputState into) {
        for (int i = 0; i < struck.length; i++) {
            if (struck[i]) {
                into.press(Button.ALL.get(i));
            }
            if (held[i]) {
                into.hold(Button.ALL.get(i));
            }
        }
        into.scroll(notches);
    }

    void forgetPresses() {
        Arrays.fill(struck, false);
        Arrays.fill(struckWithControl, false);
        notches = 0;
    }
}
