package memwheel.running.experiment.items;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.Wording;
import memwheel.running.scene.Artwork;
import memwheel.running.yaml.YamlNode;

/** The pictures in a folder, in the order of their names. */
public final class PictureFolder {
    /** What stands in place of a path for the pictures that the program draws. */
    public static final String BUILT_IN = "built-in";

    private static final int BUILT_IN_COUNT = 600;
    private static final Pattern PICTURE = Pattern.compile("[^.].*\\.(jpe?g|png|bmp)", Pattern.CASE_INSENSITIVE);

    private PictureFolder() {}

    static List<ItemValue> read(YamlNode folder) {
        if (folder.is(BUILT_IN)) {
            return IntStream.rangeClosed(1, BUILT_IN_COUNT)
                    .<ItemValue>mapToObj(i -> new ItemValue.Picture("object-" + i, new Artwork.NovelObject(i)))
                    .toList();
        }
        try (Stream<Path> files = Files.list(Path.of(folder.text()))) {
            List<ItemValue> found = files.filter(file ->
                            PICTURE.matcher(String.valueOf(file.getFileName())).matches())
                    .map(PictureFolder::picture)
                    .sorted(Comparator.comparing(ItemValue::text, Wording.NATURAL_ORDER))
                    .toList();
            if (found.isEmpty()) {
                throw folder.error(folder.text() + " has no pictures", "put PNG, JPEG or BMP files in it");
            }
            return found;
        } catch (IOException | InvalidPathException e) {
            throw folder.error("there is no folder " + folder.text(), "give its path from the experiment file");
        }
    }

    public static ItemValue picture(Path file) {
        return new ItemValue.Picture(String.valueOf(file.getFileName()), new Artwork.File(file));
    }
}
