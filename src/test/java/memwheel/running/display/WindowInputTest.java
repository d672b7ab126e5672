package memwheel.running.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.running.experiment.responses.Button;
import memwheel.running.gaze.Clock;
import memwheel.running.gaze.SetupScreen;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.Input;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.devices.Key;
import memwheel.running.system.OperatingSystem;
import memwheel.testing.OnADesktop;
import memwheel.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Real X events, in a process that prints whatever its window's input reports. */
@Timeout(120)
class WindowInputTest extends OnADesktop {

    /** Prints typed characters up to Enter, and then polled keys, clicks and losses of focus up to Esc. Blue shows the pointer's x. */
    static final class Echo {
        public static void main(String[] args) throws Exception {
            OperatingSystem mac = (OperatingSystem) Proxy.newProxyInstance(
                    Echo.class.getClassLoader(), new Class<?>[] {OperatingSystem.class}, (self, method, none) -> false);
            try (Window window = Window.open(
                    Window.Mode.FULL_SCREEN,
                    1,
                    Typeface.of(Optional.empty()),
                    Clock.startingAt(0),
                    args[0].equals("mac") ? mac : OperatingSystem.current())) {
                Input input = window.input();
                input.nextTyped(false);
                input.centerPointer();
                window.show(new Scene(0x0000FF));
                for (int key = 0;
                        key != SetupScreen.ENTER;
                        key = input.nextTyped(false).orElse(0)) {
                    System.out.print(key == 0 ? "" : Character.toString(key));
                    Thread.sleep(5);
                }

                for (InputState state = new InputState(); !state.pressed(Key.ESCAPE); Thread.sleep(5)) {
                    state.reset(0);
                    input.poll(state);
                    window.show(new Scene(0x00FF00 + Math.floorMod(Math.round(state.xPx()), 256)));
                    Stream.of(Key.values()).filter(state::pressed).forEach(key -> System.out.print(" " + key));
                    System.out.print(state.pressed(Button.CLICK) ? " click at " + Math.round(state.xPx()) : "");
                    System.out.print(state.focusLost() ? " focus lost" : "");
                }
            }
        }

        private Echo() {}
    }

    /** X's codes for the keys where a US keyboard has C, V, R, P and Enter. */
    private static final String C = "54", V = "55", R = "27", P = "33", ENTER = "36";

    private Program start(String layout, String system, String... typed) throws Exception {
        desktop.tool("xdotool", "key", "shift");
        desktop.tool("setxkbmap", layout);
        Program program = Program.start(folder, Optional.of(desktop), Program.command(Echo.class, system));
        desktop.await("the window", shot -> shot.rgb(0, 0) == 0x0000FF);
        for (String key : typed) {
            desktop.press(key);
        }
        desktop.press(ENTER);
        desktop.await("the end of typing", shot -> shot.rgb(0, 0) == 0x00FF00);
        return program;
    }

    private String end(Program program) throws Exception {
        desktop.press("Escape");
        return program.exits(0);
    }

    @Test
    void withARussianLayoutLettersGoByPosition() throws Exception {
        try (Program program = start("ru", "linux", C, V)) {
            desktop.press(P);
            assertThat(end(program)).contains("cv ", "PAUSE");
        }
    }

    @Test
    void withAnotherLatinLayoutLettersAreThoseOnTheKeys() throws Exception {
        try (Program program = start("dvorak", "linux", C, V)) {
            desktop.press(C);
            desktop.press(R);
            assertThat(end(program)).contains("jk ", "PAUSE").doesNotContain("CALIBRATE");
        }
    }

    @Test
    void whereTheSystemCannotConfineThePointerItIsHeldStillAndOursStopsAtTheEdge() throws Exception {
        try (Program program = start("us", "mac")) {
            for (String step : List.of("400", "400", "400", "-100")) {
                desktop.tool("xdotool", "mousemove_relative", "--", step, "0");
                while (!desktop.tool("xdotool", "getmouselocation").startsWith("x:640 y:360")
                        && program.process().isAlive()) {
                    Thread.sleep(10);
                }
            }
            desktop.click();
            assertThat(end(program)).contains("click at 539");
        }
    }

    /** GLFW reports no event for this movement. */
    @Test
    void aPointerThatComesBackToWhereItWasPutIsFollowed() throws Exception {
        try (Program program = start("us", "linux")) {
            for (int x : new int[] {200, 0}) {
                desktop.point(x, 0);
                desktop.await("the pointer at " + x, shot -> shot.rgb(0, 0) == 0x00FF00 + x);
            }
            end(program);
        }
    }

    @Test
    void aLossOfFocusIsReported() throws Exception {
        try (Program program = start("us", "linux")) {
            String ours = desktop.tool("xdotool", "getwindowfocus", "-f").strip();
            String root = desktop.tool("xdotool", "search", "--maxdepth", "0", "--name", "")
                    .lines()
                    .reduce((a, b) -> b)
                    .orElseThrow();
            desktop.tool("xdotool", "windowfocus", root, "windowfocus", ours);
            assertThat(end(program)).contains("focus lost");
        }
    }
}
