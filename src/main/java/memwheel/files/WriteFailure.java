package memwheel.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** A file could not be written. The message names the file that the user knows, and never a draft of it. */
public final class WriteFailure extends IOException {
    private static final long serialVersionUID = 1L;

    private final transient Path file;

    public WriteFailure(Path file, IOException cause) {
        super(file + " could not be written (" + reason(cause) + ")", cause);
        this.file = file;
    }

    public Path file() {
        return file;
    }

    /** The system's own words, without the paths that Java puts among them. */
    public static String reason(IOException e) {
        if (e instanceof WriteFailure && e.getCause() instanceof IOException cause) {
            return reason(cause);
        } else if (e instanceof AccessDeniedException) {
            return "permission denied";
        } else if (e instanceof FileSystemException system) {
            return Objects.requireNonNullElse(
                    system.getReason(),
                    e instanceof NoSuchFileException ? "its folder is missing" : "something else is in its place");
        }
        return String.valueOf(e.getMessage());
    }
}
