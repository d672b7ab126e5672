package memwheel.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An X server of a test's own: real pointer and key events go in, and screenshots come out. */
public final class Desktop implements AutoCloseable {
    public static final int WIDTH = 1280;
    public static final int HEIGHT = 720;

    private final Process server;
    private final String name;
    private final MappedByteBuffer framebuffer;

    private Desktop(Process server, Path folder) throws IOException {
        this.server = server;
        name = ":" + server.inputReader(StandardCharsets.UTF_8).readLine();
        try (FileChannel file = FileChannel.open(folder.resolve("Xvfb_screen0"))) {
            framebuffer = file.map(FileChannel.MapMode.READ_ONLY, 0, file.size());
        }
    }

    /** Starts Xvfb, which keeps its screen in a file in this folder. Without Xvfb the test is skipped, or fails in CI. */
    public static Desktop start(Path folder) throws IOException {
        Process server;
        try {
            server = new ProcessBuilder(
                            "Xvfb",
                            "-displayfd",
                            "1",
                            "-screen",
                            "0",
                            WIDTH + "x" + HEIGHT + "x24",
                            "-nolisten",
                            "tcp",
                            "-noreset",
                            "-fbdir",
                            folder.toString())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException absent) {
            String reason = "this test needs Xvfb and xdotool, which scripts/test installs on Debian";
            return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
        }
        return new Desktop(server, folder);
    }

    String name() {
        return name;
    }

    public Program run(Path folder, Object... args) throws IOException {
        return Program.start(folder, Optional.of(this), args);
    }

    public Screenshot screenshot() {
        return Screenshot.of(framebuffer);
    }

    /** The first screenshot that shows something, and is the same when taken again, so that it is of one whole frame. */
    public Screenshot await(String what, Predicate<Screenshot> shows) throws InterruptedException {
        for (long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(40);
                System.nanoTime() < deadline;
                Thread.sleep(10)) {
            Screenshot shot = screenshot();
            if (shows.test(shot)) {
                Thread.sleep(10);
                if (shot.sameAs(screenshot())) {
                    return shot;
                }
            }
        }
        return fail("the screen never showed " + what);
    }

    /** Moves the pointer to a point counted from the centre, with y upward. */
    public void point(double xPx, double yPx) throws IOException, InterruptedException {
        xdotool(
                "mousemove",
                Long.toString(Math.round(WIDTH / 2.0 + xPx)),
                Long.toString(Math.round(HEIGHT / 2.0 - yPx)));
    }

    public void pointAt(double radiusPx, double radians) throws IOException, InterruptedException {
        point(radiusPx * Math.cos(radians), radiusPx * Math.sin(radians));
    }

    public void click() throws IOException, InterruptedException {
        xdotool("click", "1");
    }

    public void press(String key) throws IOException, InterruptedException {
        xdotool("key", key);
    }

    /** Types a line, and then Enter. */
    public void enter(String text) throws IOException, InterruptedException {
        xdotool("type", "--delay", "2", text + "\r");
    }

    private void xdotool(String... args) throws IOException, InterruptedException {
        tool(Stream.concat(Stream.of("xdotool"), Stream.of(args)).toArray(String[]::new));
    }

    /** Runs one of X's own programs on this desktop, and returns what it printed. */
    public String tool(String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("DISPLAY", name);
        Process process = builder.start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        return printed;
    }

    @Override
    public void close() {
        server.destroy();
        server.onExit().join();
    }
}
