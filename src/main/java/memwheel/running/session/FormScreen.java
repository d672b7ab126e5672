package memwheel.running.session;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.files.Decimals;
import memwheel.running.experiment.Instructions;
import memwheel.running.experiment.Occasion;
import memwheel.running.experiment.variables.FormField;
import memwheel.running.gaze.SetupScreen;
import memwheel.running.grammar.KnownFacts;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.Display;
import memwheel.running.session.devices.Input;
import memwheel.running.session.scenes.TextScene;

/** Asks the participant's form in the window, since on a lab's only screen the terminal is hidden behind it. */
public record FormScreen(Display display, Input input, TextScene text, Instructions words) {
    /** Returns the answer; absent if the session was ended instead. */
    public Optional<String> ask(FormField field) {
        StringBuilder typed = new StringBuilder();
        String hint = words.text(Occasion.FORM_TYPE);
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
                hint = again(field);
                typed.setLength(0);
            } else if (key == SetupScreen.BACKSPACE) {
                typed.setLength(typed.isEmpty() ? 0 : typed.offsetByCodePoints(typed.length(), -1));
            } else if (Character.isValidCodePoint(key) && !Character.isISOControl(key)) {
                typed.appendCodePoint(key);
            }
        }
    }

    private String again(FormField field) {
        return field.between().isEmpty()
                ? words.text(Occasion.FORM_TEXT)
                : words.page(Occasion.FORM_NUMBER)
                        .filled(
                                Map.of(
                                        "least",
                                        Decimals.exact(field.between().get(0)),
                                        "most",
                                        Decimals.exact(field.between().get(1))),
                                KnownFacts.NONE)
                        .text();
    }

    private String menu(List<String> options) {
        return IntStream.range(0, options.size())
                .mapToObj(i -> (i + 1) + "  " + options.get(i))
                .collect(Collectors.joining("\n", "", "\n\n" + words.text(Occasion.FORM_CHOOSE)));
    }

    private int nextKey(String page) {
        Scene scene = text.of(page);
        OptionalInt key = input.nextTyped(true);
        while (key.isEmpty() && !input.mustStop()) {
            display.show(scene);
            key = input.nextTyped(true);
        }
        return key.orElse(SetupScreen.ESCAPE);
    }
}
