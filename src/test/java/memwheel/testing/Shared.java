package memwheel.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** The public data and reference values in {@code ../shared}, which are not ours to ship. */
public final class Shared {
    private static final Path FOLDER = Path.of("..", "shared").toAbsolutePath().normalize();

    private Shared() {}

    /** A file there. Without the folder the test is skipped, or fails in CI. */
    public static Path file(String path) {
        if (!Files.isDirectory(FOLDER)) {
            String reason = "this test needs the reference data in ../shared, which is absent";
            return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
        }
        return FOLDER.resolve(path);
    }
}
