package memwheel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import memwheel.files.Bundled;
import memwheel.testing.Desktop;
import memwheel.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive that {@code mvn package} makes, as a lab would get it. */
class ReleaseIT {
    @TempDir
    Path folder;

    private Path unpacked() throws Exception {
        Path place = Files.createDirectories(folder.resolve("Labor für Gedächtnis"));
        String jar = Path.of(Program.JAVA).resolveSibling("jar").toString();
        Program.start(
                        place,
                        Optional.empty(),
                        List.of(
                                jar,
                                "xf",
                                Path.of("target/memwheel-" + Bundled.version() + ".zip")
                                        .toAbsolutePath()
                                        .toString()))
                .exits(0);
        return place.resolve("memwheel-" + Bundled.version());
    }

    @Test
    void fromAnotherFolderWithNoDisplayDemoSimulatesASessionAndReportsOnIt() throws Exception {
        Path home = unpacked();
        Path elsewhere = Files.createDirectory(folder.resolve("mes données"));
        assertThat(Program.start(
                                elsewhere,
                                Optional.empty(),
                                List.of(
                                        "env",
                                        "LC_ALL=C",
                                        "sh",
                                        home.resolve("memwheel").toString(),
                                        "demo"))
                        .exits(0))
                .contains(
                        "No window can be opened",
                        "216 trials of a simulated session",
                        "data/sub-demo/ses-1/fit/report.html");
        try (Stream<Path> files = Files.walk(elsewhere.resolve("data"))) {
            assertThat(files.filter(file -> file.endsWith("report.html")))
                    .singleElement()
                    .satisfies(report -> assertThat(report).content().contains("Simulated"));
        }
        try (ZipFile jar = new ZipFile(home.resolve("lib/memwheel.jar").toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.matches(".*glfw\\.(so|dll|dylib)")))
                    .hasSize(4);
        }
    }

    @Test
    void withADisplayDemoIsAPilotThatEscapeEnds() throws Exception {
        Path home = unpacked();
        try (Desktop desktop = Desktop.start(folder);
                Program demo = Program.start(
                        folder,
                        Optional.of(desktop),
                        List.of("sh", home.resolve("memwheel").toString(), "demo"))) {
            desktop.await("the instructions", shot -> shot.count(rgb -> rgb == 0xFFFFFF) > 1000);
            desktop.press("Escape");
            assertThat(demo.exits(3)).contains("pilot session");
        }
    }
}
