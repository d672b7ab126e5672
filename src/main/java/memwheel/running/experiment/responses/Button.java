package memwheel.running.experiment.responses;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.running.yaml.YamlNode;

/**
 * A key or a mouse button that a participant can use.
 *
 * @param index its place in {@link #ALL}
 */
public record Button(String name, int index) {
    private static final List<String> NAMES = Stream.of(
                    "left-click right-click middle-click space enter left right up down tab backspace",
                    "left-shift right-shift left-ctrl right-ctrl comma period slash semicolon",
                    "0 1 2 3 4 5 6 7 8 9 a b c d e f g h i j k l m n o p q r s t u v w x y z",
                    "f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12")
            .flatMap(Pattern.compile(" ")::splitAsStream)
            .toList();

    public static final List<Button> ALL =
            NAMES.stream().map(name -> new Button(name, NAMES.indexOf(name))).toList();
    public static final Button CLICK = named("left-click");
    public static final Button SPACE = named("space");

    /** What {@code any} stands for. It leaves the experimenter's keys to them. */
    private static final List<Button> ANY = Stream.concat(Stream.of(SPACE), ALL.stream())
            .filter(button -> !button.name.matches("[pcsb]|.*-ctrl"))
            .distinct()
            .toList();

    /** One, a list of them, or {@code any}. */
    public static List<Button> readAll(YamlNode node) {
        return node.is("any") ? ANY : node.list().stream().map(Button::read).toList();
    }

    public static Button named(String name) {
        return ALL.get(NAMES.indexOf(name));
    }

    public static Optional<Button> find(YamlNode node) {
        String name = node.is("click") ? CLICK.name : node.is("return") ? "enter" : node.word();
        return Optional.of(name).filter(NAMES::contains).map(Button::named);
    }

    public static Button read(YamlNode node) {
        return find(node).orElseGet(() -> named(node.oneOf(NAMES)));
    }

    /** Such as {@code f or j}. */
    public static String describe(List<Button> buttons) {
        return buttons.size() > 3
                ? "a key"
                : buttons.stream()
                        .map(button -> button.equals(CLICK) ? "a click" : button.name)
                        .collect(Collectors.joining(" or "));
    }
}
