package memwheel.files;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UnsupportedEncodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.mozilla.universalchardet.UnicodeBOMInputStream;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * A user's text file, decoded from whatever an editor or a spreadsheet saved.
 *
 * @param text the content, without a byte-order mark and with every line end as {@code \n}
 * @param guessedEncoding the encoding that it was read in, if that is not Unicode, so that accented letters may be wrong
 */
public record TextFile(String text, Optional<String> guessedEncoding) {
    /** The cure for a wrong guess. Without the mark, UTF-8 with one accent in one short word can pass for Thai. */
    public static final String SAVE_AS_UNICODE = "save it as UTF-8 with a byte-order mark (BOM)";

    private static final int HEAD_BYTES = 1 << 20;

    public static TextFile read(Path file, long maxBytes) {
        return read(file, maxBytes, Optional.empty());
    }

    /** The text of a file that memwheel wrote itself, whose encoding is therefore known. */
    public static String readUtf8(Path file, long maxBytes) {
        return read(file, maxBytes, Optional.of("UTF-8")).text();
    }

    private static TextFile read(Path file, long maxBytes, Optional<String> knownEncoding) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException(file.toString(), "this is a folder", "give the path of a file");
            }
            if (Files.size(file) > maxBytes) {
                throw new InputException(
                        file.toString(),
                        "the file is larger than the limit of " + (maxBytes >> 20) + " MB",
                        "check that it is the right file, or split it");
            }
            byte[] bytes = Files.readAllBytes(file);
            String encoding = knownEncoding.isPresent() ? knownEncoding.get() : encodingOf(bytes);
            String decoded = new String(bytes, encoding);
            String text = decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
            return new TextFile(
                    text.replace("\r\n", "\n").replace('\r', '\n'),
                    Optional.of(encoding).filter(name -> !text.isEmpty() && !name.startsWith("UTF-")));
        } catch (NoSuchFileException e) {
            throw new InputException(file.toString(), "there is no such file", "check the path", e);
        } catch (UnsupportedEncodingException e) {
            throw new InputException(file.toString(), "the text is in an unknown encoding", SAVE_AS_UNICODE, e);
        } catch (IOException e) {
            throw new InputException(file.toString(), "the file cannot be read", "check its permissions", e);
        }
    }

    /** Decodes text that may be too long to hold, in the encoding of its first megabyte and without a byte-order mark. */
    public static BufferedReader stream(InputStream bytes) throws IOException {
        InputStream in = new BufferedInputStream(bytes);
        in.mark(HEAD_BYTES);
        String encoding = encodingOf(in.readNBytes(HEAD_BYTES));
        in.reset();
        return new BufferedReader(new InputStreamReader(new UnicodeBOMInputStream(in), encoding));
    }

    /** The detector names no encoding for some Western text. ASCII is read as UTF-8, in which a stream may go on. */
    private static String encodingOf(byte[] bytes) throws IOException {
        return Objects.requireNonNullElse(
                        UniversalDetector.detectCharset(new ByteArrayInputStream(bytes)), "WINDOWS-1252")
                .replace("US-ASCII", "UTF-8");
    }
}
