package memwheel.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.cli.Main;

/** memwheel in a process of its own, for tests that need a window, a signal or another folder. */
public final class Program implements AutoCloseable {
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private final Process process;
    private final Path output;

    private Program(Process process, Path output) {
        this.process = process;
        this.output = output;
    }

    /** Starts it in a folder, with a display or with none. */
    public static Program start(Path folder, Optional<Desktop> desktop, Object... args) throws IOException {
        return start(folder, desktop, command(Main.class, args));
    }

    public static Program start(Path folder, Optional<Desktop> desktop, List<String> command) throws IOException {
        Path output = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY", "XDG_SESSION_TYPE"));
        desktop.ifPresent(screen -> builder.environment().put("DISPLAY", screen.name()));
        return new Program(builder.start(), output);
    }

    /** The command line of a class's main method. It starts quickly, at the price of running slowly. */
    public static List<String> command(Class<?> main, Object... args) {
        List<String> command = new ArrayList<>(optimised(main, args));
        command.add(1, "-XX:TieredStopAtLevel=1");
        return command;
    }

    /** The same, for work that is worth the optimising compiler. */
    public static List<String> optimised(Class<?> main, Object... args) {
        return Stream.concat(
                        Stream.of(
                                JAVA,
                                "-XX:+UseSerialGC",
                                "-XX:-UsePerfData",
                                // As in the packed jar, LWJGL keeps to its classes for Java 17.
                                "-Djdk.util.jar.version=17",
                                "--enable-native-access=ALL-UNNAMED",
                                "-Dbasedir=" + Path.of("").toAbsolutePath(),
                                "-cp",
                                System.getProperty("java.class.path"),
                                main.getName()),
                        Stream.of(args).map(Object::toString))
                .toList();
    }

    public Process process() {
        return process;
    }

    /** All that it has printed, on either stream. */
    public String output() throws IOException {
        return Files.readString(output);
    }

    /** Waits for it to end with this status, and returns what it printed. */
    public String exits(int status) throws IOException, InterruptedException {
        assertThat(process.waitFor(180, TimeUnit.SECONDS))
                .as("still running:%n%s", output())
                .isTrue();
        assertThat(process.exitValue()).as(output()).isEqualTo(status);
        return output();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    /** Waits until it has printed something of this form, and returns that. */
    public String printed(String pattern) throws Exception {
        Pattern wanted = Pattern.compile(pattern);
        Eventually.holds("printing " + pattern, () -> wanted.matcher(output()).find() || !process.isAlive());
        assertThat(output()).containsPattern(wanted);
        return wanted.matcher(output()).results().findFirst().orElseThrow().group();
    }
}
