package memwheel.files;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * A user's text file, decoded from whatever an editor or a spreadsheet saved.
 *
 * @param text the content, without a byte-order mark and with every line end as {@code \n}
 * @param encodingGuessed the file was not Unicode and was read as Windows-1252, so accented letters may be wrong
 */
public record TextFile(String text, boolean encodingGuessed) {
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final int HEAD_BYTES = 1 << 20;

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
            return decode(Files.readAllBytes(file));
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
        byte[] head = in.readNBytes(HEAD_BYTES);
        in.reset();
        BufferedReader text = new BufferedReader(new InputStreamReader(in, charsetOf(head, head.length < HEAD_BYTES)));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    static TextFile decode(byte[] bytes) {
        Charset charset = charsetOf(bytes, true);
        String decoded = new String(bytes, charset);
        String text = decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
        return new TextFile(text.replace("\r\n", "\n").replace('\r', '\n'), charset.equals(LEGACY));
    }

    /** @param whole whether the bytes are all of the file, and so cannot end in the middle of a character */
    private static Charset charsetOf(byte[] bytes, boolean whole) {
        Charset charset = unicodeFormOf(bytes);
        CharsetDecoder strict = charset.newDecoder();
        ByteBuffer unread = ByteBuffer.wrap(bytes);
        CharBuffer discarded = CharBuffer.allocate(1 << 13);
        CoderResult result;
        do {
            result = strict.decode(unread, discarded.clear(), whole);
        } while (result.isOverflow());
        return result.isError() && charset.equals(StandardCharsets.UTF_8) ? LEGACY : charset;
    }

    /** Goes by the byte-order mark, or else by the zero bytes that a first ASCII character has in the wide forms. */
    private static Charset unicodeFormOf(byte[] bytes) {
        int first = bytes.length < 4 ? -1 : ByteBuffer.wrap(bytes).getInt();
        if (first == 0xFFFE0000 || (first & 0x00FFFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        } else if (first >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        } else if (first >>> 16 == 0xFFFE || (first & 0x00FF0000) == 0) {
            return StandardCharsets.UTF_16LE;
        } else if (first >>> 16 == 0xFEFF || first >>> 24 == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}
