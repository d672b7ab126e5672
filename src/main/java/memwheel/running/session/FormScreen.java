package memwheel.running.session;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.running.experiment.variables.FormField;
import memwheel.running.gaze.SetupScreen;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.Display;
import memwheel.running.session.devices.Input;
import memwheel.running.session.scenes.TextScene;

/** Asks the participant's form in the window, since on a lab's only screen the terminal is hidden behind it. */
public record FormScreen(Display display, Input input, TextScene text) {
    /** Returns the answer; absent if the session was ended instead. */
    public Optional<String> ask(FormField field) {
        StringBuilder typed = new StringBuilder();
        String hint = "Type your answer, and press Enter.";
        while (true) {
            int key = nextKey(field.question() + "\n\n"
                    + (field.options().isEmpty() ? typed + "_\n\n" + hint : menu(field.options())));
            if (key == SetupScreen.ESCAPE) {
                return Optional.empty();
            } else if (key > '0' && key <= '0' + field.options().size()) {
                return Optional.of(field.options().get(key - '1'));
            } else if (key == SetupScreen.ENTER && field.options().isEmpty()) {
                Optional<String> answer = field.accept(typed.toString());
                if (answer.isPresent()) {
                    return answer;
                }
                hint = "Type " + field.expected() + ", and press Enter.";
                typed.setLength(0);
            } else if (key == SetupScreen.BACKSPACE) {
                typed.setLength(Math.max(0, typed.length() - 1));
            } else if (key >= ' ' && key <= '~') {
                typed.append((char) key);
            }
        }
    }

    private static String menu(List<String> options) {
        return IntStream.range(0, options.size())
                .mapToObj(i -> (i + 1) + "  " + options.get(i))
                .collect(Collectors.joining("\n", "", "\n\nPress the number of your answer."));
    }

    private int nextKey(String page) {
        Scene scene = text.of(page);
        OptionalInt key = input.nextTyped();
        while (key.isEmpty() && !input.mustStop()) {
            display.show(scene);
            key = input.nextTyped();
        }
        return key.orElse(SetupScreen.ESCAPE);
    }
}
