package memwheel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import memwheel.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleTest {
    private static Charset charsetWith(String... namesAndValues) {
        Properties system = new Properties();
        system.putAll(Map.of("os.name", "Windows 11", "native.encoding", "Cp1252"));
        for (int i = 0; i < namesAndValues.length; i += 2) {
            system.setProperty(namesAndValues[i], namesAndValues[i + 1]);
        }
        return ConsoleWriter.charsetOf("stderr", system);
    }

    @Test
    void aWindowsConsoleGetsItsCodePageUnderAnyJavaAndAPipeGetsUtf8() {
        assertThat(charsetWith("sun.stderr.encoding", "cp850")).isEqualTo(Charset.forName("IBM850"));
        assertThat(charsetWith("stderr.encoding", "cp850")).isEqualTo(Charset.forName("IBM850"));
        assertThat(charsetWith("stderr.encoding", "Cp1252", "stdout.encoding", "cp850"))
                .isEqualTo(StandardCharsets.UTF_8);
        assertThat(charsetWith()).isEqualTo(StandardCharsets.UTF_8);
    }

    @Test
    void whatACodePageLacksIsSpeltOut() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Writer out = new ConsoleWriter(bytes, Charset.forName("IBM850"))) {
            out.write("Zoë: κ = −2 ± 1, BF₁₀");
        }
        assertThat(bytes.toString("IBM850")).isEqualTo("Zoë: kappa = -2 ± 1, BF10");
    }

    @Test
    void aNameThatTheLocaleHasGarbledIsNeverStored(@TempDir Path folder) throws Exception {
        List<String> command = new ArrayList<>(List.of("env", "LC_ALL=xx_XX.UTF-8"));
        command.addAll(Program.command(
                Main.class, "run", "demo", "--participant", "Zoë", "--observer", "perfect", "--headless", "--no-fit"));
        assertThat(Program.start(folder, Optional.empty(), command).exits(2)).contains("LC_ALL=C.UTF-8");
        assertThat(folder.resolve("data")).doesNotExist();
    }
}
