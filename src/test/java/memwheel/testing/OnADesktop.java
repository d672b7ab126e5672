package memwheel.testing;

import java.io.IOException;
import java.nio.file.Path;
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
}
