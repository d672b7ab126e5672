package memwheel.files;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Names for files that must replace nothing, such as backups. */
public final class UnusedName {
    private UnusedName() {}

    /** {@code STEM.ENDING} in the folder of another file, or else the first free one of {@code STEM-2.ENDING} and so on. */
    public static Path beside(Path file, String stem, String ending) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> file.resolveSibling(stem + (number == 1 ? "" : "-" + number) + ending))
                .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }
}
