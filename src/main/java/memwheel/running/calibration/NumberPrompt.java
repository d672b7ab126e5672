package memwheel.running.calibration;

import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.running.gaze.SetupScreen;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.Display;
import memwheel.running.session.devices.Input;

/** Asks for numbers in the window itself, since on a lab's only screen the terminal is hidden behind it. */
public record NumberPrompt(Display display, Input input, Screen screen) {
    private static final int INK = 0xB0B0B0;

    /** The user pressed Esc or closed the window. */
    public static final class Cancelled extends Exception {
        private static final long serialVersionUID = 1L;
    }

    /** Shows marks above a question, and returns the next key. */
    int key(String question, Mark... marks) throws Cancelled {
        Mark text =
                new Mark(new Figure.Text(question, screen.heightPx() / 40.0), INK).moveTo(0, -0.4 * screen.heightPx());
        Scene scene =
                new Scene(0, Stream.concat(Stream.of(marks), Stream.of(text)).toList());
        OptionalInt key = input.nextTyped(false);
        while (key.isEmpty() && !input.mustStop()) {
            display.show(scene);
            key = input.nextTyped(false);
        }
        if (key.orElse(SetupScreen.ESCAPE) == SetupScreen.ESCAPE) {
            throw new Cancelled();
        }
        return key.getAsInt();
    }

    /** Takes numbers, typed with spaces between them and ended by Enter, until they are ones that will do. */
    double[] numbers(String question, Predicate<double[]> willDo, Mark... marks) throws Cancelled {
        StringBuilder typed = new StringBuilder();
        String complaint = "";
        while (true) {
            int key = key(complaint + question + "\n" + typed + "_", marks);
            if (key == SetupScreen.ENTER) {
                double[] numbers = Stream.of(typed.toString().strip().split(",? +"))
                        .mapToDouble(CellText::number)
                        .toArray();
                if (DoubleStream.of(numbers).allMatch(Double::isFinite) && willDo.test(numbers)) {
                    return numbers;
                }
                complaint = "'" + typed + "' cannot be right. ";
                typed.setLength(0);
            } else if (key == SetupScreen.BACKSPACE) {
                typed.setLength(Math.max(0, typed.length() - 1));
            } else if (key < 128 && "0123456789., ".indexOf(key) >= 0) {
                typed.append((char) key);
            }
        }
    }
}
