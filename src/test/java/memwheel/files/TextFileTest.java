package memwheel.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeFormReadsTheSameWithOrWithoutItsMark(String charset) {
        for (String mark : new String[] {"", "\uFEFF"}) {
            byte[] bytes = (mark + "id\r\nZoë\rb\n").getBytes(Charset.forName(charset));
            assertThat(TextFile.decode(bytes)).isEqualTo(new TextFile("id\nZoë\nb\n", false));
        }
    }

    @Test
    void aLegacyCodePageIsReadAndMarkedAsAGuess() {
        assertThat(TextFile.decode("id\nZoë".getBytes(Charset.forName("windows-1252"))))
                .isEqualTo(new TextFile("id\nZoë", true));
    }

    @Test
    void aLegacyLetterIsFoundFarIntoAFile() {
        String text = "id\n".repeat(10_000) + "Zoë\n";
        assertThat(TextFile.decode(text.getBytes(Charset.forName("windows-1252"))))
                .isEqualTo(new TextFile(text, true));
    }
}
