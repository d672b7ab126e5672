package memwheel.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The files packed into the jar: experiments, the default rig, shaders and the version. */
public final class Bundled {
    private Bundled() {}

    /** The text of a file, by its path from the top of the source tree, such as {@code shaders/mark.vert}. */
    public static Optional<String> text(String path) {
        return resource("/memwheel/bundled/" + path).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
    }

    public static String version() {
        return new String(resource("/memwheel/version.txt").orElseThrow(), StandardCharsets.UTF_8).strip();
    }

    /** The bytes of any resource on the class path, by its absolute name. */
    public static Optional<byte[]> resource(String name) {
        try (InputStream in = Bundled.class.getResourceAsStream(name)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
