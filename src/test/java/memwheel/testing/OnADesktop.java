package memwheel.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** For tests that each need a folder and a {@link Desktop} of their own. */
public abstract class OnADesktop {
    @TempDir
    protected Path folder;

    protected Desktop desktop;

    @BeforeEach
    protected void startDesktop() throws IOException {
        desktop = Desktop.start(folder);
    }

    @AfterEach
    protected void stopDesktop() {
        if (desktop != null) {
            desktop.close();
        }
    }

    /** Writes an experiment in which each SIGN is a blue square in a place of its own, by which a test knows the phase. */
    protected Path withSigns(String design) {
        AtomicInteger signs = new AtomicInteger();
        return Designs.write(
                folder,
                "design.yaml",
                Pattern.compile("SIGN")
                        .matcher(design)
                        .replaceAll(found -> "{draw: square, at: [" + signXPx(signs.getAndIncrement())
                                + " px, 340 px], size: 20 px, color: blue}"));
    }

    /** Waits for a sign, counted from 0. */
    protected Screenshot awaitSign(int number) throws InterruptedException {
        return desktop.await("sign " + number, now -> now.rgb(signXPx(number), 340) == 0x0000FF);
    }

    private static int signXPx(int number) {
        return 40 * number - 600;
    }
}
