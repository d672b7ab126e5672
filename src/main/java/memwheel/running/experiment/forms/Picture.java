package memwheel.running.experiment.forms;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.rig.Length;
import memwheel.running.scene.Artwork;
import memwheel.running.scene.Figure;
import memwheel.running.yaml.YamlNode;

/**
 * A picture, in its own colours unless it is given one to be tinted in.
 *
 * @param file absent for the item's own picture
 */
public record Picture(Length size, Optional<Path> file) implements StimulusForm {
    static final StimulusKind KIND =
            StimulusKind.of("picture", Picture::read, "size", "file", "picture", "orientation");

    private static Picture read(YamlNode node) {
        return new Picture(Length.size(node, "size"), node.find("file").map(Picture::file));
    }

    public static Path file(YamlNode path) {
        if (!new File(path.text()).isFile()) {
            throw path.error("there is no file " + path.text(), "give its path from the experiment file");
        }
        return Path.of(path.text());
    }

    @Override
    public List<Attribute> takes() {
        return file.isPresent() ? List.of() : List.of(Attribute.PICTURE);
    }

    @Override
    public void draw(Sketch sketch) {
        Artwork artwork = file.<Artwork>map(Artwork.File::new)
                .orElseGet(() ->
                        ((ItemValue.Picture) sketch.value(Attribute.PICTURE).orElseThrow()).artwork());
        sketch.add(new Figure.Image(artwork, sketch.sizePx(size), sketch.isColored()));
    }
}
