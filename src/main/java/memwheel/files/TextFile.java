package memwheel.files;

import com.glaforge.i18n.io.CharsetToolkit;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A user's text file, decoded from whatever an editor or a spreadsheet saved.
 *
 * @param text the content, without a byte-order mark and with every line end as {@code \n}
 * @param encodingGuessed the file was not Unicode and was read as Windows-1252, so accented letters may be wrong
 */
public record TextFile(String text, boolean encodingGuessed) {
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final int HEAD_BYTES = 1 << 20;

    /** The library does not look at this many bytes at the end, which may be part of a character. */
    private static final int UNSEEN = 6;

    public static TextFile read(Path file, long maxBytes) {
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
            CharsetToolkit found = toolkit(Arrays.copyOf(bytes, bytes.length + UNSEEN));
            Charset charset = found.guessEncoding();
            String text = new String(bytes, found.getBomSize(), bytes.length - found.getBomSize(), charset);
            return new TextFile(text.replace("\r\n", "\n").replace('\r', '\n'), charset.equals(LEGACY));
        } catch (NoSuchFileException e) {
            throw new InputException(file.toString(), "there is no such file", "check the path", e);
        } catch (IOException e) {
            throw new InputException(file.toString(), "the file cannot be read", "check its permissions", e);
        }
    }

    /** Decodes text that may be too long to hold, in the encoding of its first megabyte and without a byte-order mark. */
    public static BufferedReader stream(InputStream bytes) throws IOException {
        InputStream in = new BufferedInputStream(bytes);
        in.mark(HEAD_BYTES);
        CharsetToolkit found = toolkit(Arrays.copyOf(in.readNBytes(HEAD_BYTES), HEAD_BYTES));
        Charset charset = found.guessEncoding();
        in.reset();
        in.skipNBytes(found.getBomSize());
        return new BufferedReader(new InputStreamReader(
                in, charset.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : charset));
    }

    private static CharsetToolkit toolkit(byte[] bytes) {
        CharsetToolkit toolkit = new CharsetToolkit(bytes, LEGACY);
        toolkit.setEnforce8Bit(false);
        return toolkit;
    }
}
