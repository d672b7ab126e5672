package memwheel.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    private static final String ROW = "p1,3,12.5\n";

    @TempDir
    Path folder;

    private Path saved(String text, String encoding) throws IOException {
        return Files.write(folder.resolve("text.csv"), text.getBytes(encoding));
    }

    private static void assertReads(Path file, String text, boolean guessed) throws IOException {
        assertThat(TextFile.read(file, 1 << 24)).isEqualTo(new TextFile(text, guessed));
        try (BufferedReader stream = TextFile.stream(Files.newInputStream(file))) {
            assertThat(stream.lines().toList()).isEqualTo(text.lines().toList());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void everyUnicodeFormIsKnownByItsMark(String encoding) throws IOException {
        assertReads(saved("\uFEFFid\r\nJón\rb\n", encoding), "id\nJón\nb\n", false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1", ROW, "ë", "id\nJón\n", "för", "id\nMüller\n", "id\n45°\n", "id\n田中\n"})
    void asciiAndUtf8NeedNoMark(String text) throws IOException {
        assertReads(saved(text, "UTF-8"), text, false);
    }

    @Test
    void utf8MayHaveItsOnlyAccentAfterTheFirstMegabyte() throws IOException {
        String text = ROW.repeat(120_000) + "Zoë,3,12.5\n";
        assertReads(saved(text, "UTF-8"), text, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Zoë", "Müller", "45°", "Weiß", "Größe,Größe,Größe"})
    void windows1252IsReadAndMarkedAsAGuess(String word) throws IOException {
        for (String text : new String[] {"id\n" + word + "\n", ROW.repeat(10_000) + word + ",3,12.5\n"}) {
            assertReads(saved(text, "windows-1252"), text, true);
        }
    }
}
