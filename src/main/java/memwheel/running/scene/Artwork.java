package memwheel.running.scene;

import java.nio.file.Path;

/** Where a picture's pixels come from. */
public sealed interface Artwork {
    record File(Path path) implements Artwork {}

    /** One of the meaningless objects that the program draws. The same number always gives the same object. */
    record NovelObject(int number) implements Artwork {}
}
