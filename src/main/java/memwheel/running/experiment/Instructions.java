package memwheel.running.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.running.experiment.items.ColorReader;
import memwheel.running.experiment.responses.Button;
import memwheel.running.rig.CieLab;
import memwheel.running.rig.Length;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/**
 * What the participant reads outside trials.
 *
 * @param restSeconds how long a break lasts at the least
 * @param keys those that turn a page
 * @param back those that turn back to the page before
 * @param font the lab's own font, for all text
 */
public record Instructions(
        List<Page> instructions,
        Map<Occasion, Page> pages,
        double restSeconds,
        List<Button> keys,
        List<Button> back,
        CieLab color,
        Length size,
        Optional<Path> font) {
    private static final List<String> SETTINGS =
            List.of("instructions", "break_at_least", "keys", "back", "color", "size", "font");

    static Instructions read(YamlNode root, CieLab background, PageReader reader, BlockTiming timing) {
        YamlNode screens = root.section(
                "screens",
                Stream.concat(SETTINGS.stream(), Stream.of(Occasion.values()).map(Occasion::key))
                        .toArray(String[]::new));
        boolean any = screens.find("keys").filter(n -> n.is("any")).isPresent();
        List<Button> keys =
                new ArrayList<>(screens.find("keys").map(Button::readAll).orElse(List.of(Button.SPACE, Button.CLICK)));
        List<Button> back = new ArrayList<>(
                screens.entries().containsKey("back")
                        ? screens.list("back").stream().map(Button::read).toList()
                        : List.of(Button.named("left"), Button.named("backspace")));
        if (any) {
            keys.removeAll(back);
            timing.start().filter(BlockTiming.Start::pulses).ifPresent(start -> keys.remove(start.key()));
        } else if (back.removeAll(keys) && screens.find("back").isPresent()) {
            throw screens.get("back").error("one key would turn a page both ways", "give each way its own");
        }
        if (keys.isEmpty()) {
            throw screens.get("keys").error("no key could turn a page", "list at least one");
        }
        String press = keys.contains(Button.SPACE)
                ? "Press space"
                : keys.get(0).equals(Button.CLICK) ? "Click" : "Press " + Button.describe(keys);
        Map<Occasion, Page> pages = new EnumMap<>(Occasion.class);
        for (Occasion occasion : Occasion.values()) {
            screens.find(occasion.key())
                    .map(node -> page(occasion, node, reader))
                    .or(() -> occasion.usual(press)
                            .filter(usual -> occasion != Occasion.READY
                                    || !screens.entries().containsKey("ready")))
                    .ifPresent(page -> pages.put(occasion, page));
        }
        return new Instructions(
                screens.list("instructions").stream()
                        .map(page -> reader.opening(page, PageReader.COUNTS))
                        .toList(),
                pages,
                screens.find("break_at_least")
                        .map(n -> Quantity.seconds(n, 3600))
                        .orElse(0.0),
                List.copyOf(keys),
                List.copyOf(back),
                screens.find("color").map(ColorReader::read).orElse(background.contrasting()),
                screens.find("size").map(Length::size).orElse(new Length.Dva(0.7)),
                screens.find("font").map(Instructions::font));
    }

    private static Page page(Occasion occasion, YamlNode node, PageReader reader) {
        if (node.isList() || (node.isMapping() && occasion.isLine())) {
            throw node.error(
                    "this takes " + (occasion.isLine() ? "a text alone" : "one page"),
                    "if it is text with ':', '{' or '[' in it, put it in quotes");
        } else if (occasion.isLine()) {
            return reader.opening(node, occasion == Occasion.FORM_NUMBER ? List.of("least", "most") : List.of());
        }
        return occasion == Occasion.READY ? reader.opening(node, PageReader.COUNTS) : reader.read(node);
    }

    public Optional<Page> find(Occasion occasion) {
        return Optional.ofNullable(pages.get(occasion));
    }

    /** The page of an occasion that always has one. */
    public Page page(Occasion occasion) {
        return find(occasion).orElseThrow();
    }

    public String text(Occasion occasion) {
        return page(occasion).text();
    }

    private static Path font(YamlNode node) {
        Path file = Path.of(node.text());
        if (!Files.isRegularFile(file)) {
            throw node.error(
                    "there is no file " + file, "give the path of a .ttf or .otf font, from the experiment file");
        }
        return file;
    }
}
