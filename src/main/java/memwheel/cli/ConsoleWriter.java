package memwheel.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;

/** Writes to a console in its own encoding, and spells out whatever that lacks: κ as kappa, and BF₁₀ as BF10. */
final class ConsoleWriter extends Writer {
    private static final String GREEK = "GREEK (SMALL|CAPITAL) LETTER ";

    private final Writer out;
    private final CharsetEncoder encoder;

    ConsoleWriter(OutputStream stream, Charset charset) {
        out = new OutputStreamWriter(stream, charset);
        encoder = charset.newEncoder();
    }

    /**
     * A Windows console has a code page of its own. Everywhere else, and in pipes, we write UTF-8.
     *
     * @param stream {@code stdout} or {@code stderr}
     */
    static Charset charsetOf(String stream, Properties system) {
        // Java 17 and 18 set the first for a console alone. Later ones set the second, to the system's encoding for a
        // pipe.
        String old = system.getProperty("sun." + stream + ".encoding");
        String recent = system.getProperty(stream + ".encoding");
        String console = old != null || Objects.equals(recent, system.getProperty("native.encoding")) ? old : recent;
        return system.getProperty("os.name", "").startsWith("Windows")
                        && console != null
                        && Charset.isSupported(console)
                ? Charset.forName(console)
                : StandardCharsets.UTF_8;
    }

    @Override
    public void write(char[] text, int start, int length) throws IOException {
        for (int i = start; i < start + length; i++) {
            char c = text[i];
            out.write(Character.isSurrogate(c) || encoder.canEncode(c) ? String.valueOf(c) : spelt(c));
        }
    }

    private static String spelt(char c) {
        String name = String.valueOf(Character.getName(c));
        if (name.startsWith("GREEK")) {
            return name.replaceFirst(GREEK, "").toLowerCase(Locale.ROOT);
        } else if (c == '−' || Character.getType(c) == Character.DASH_PUNCTUATION) {
            return "-";
        }
        return c == '±'
                ? "+/-"
                : Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
