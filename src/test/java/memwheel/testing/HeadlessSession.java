package memwheel.testing;

import java.nio.file.Path;

/** A short simulated session to fit or export. */
public final class HeadlessSession {
    private HeadlessSession() {}

    /** The seed goes by the folder's name, so that sibling sessions differ. */
    public static Path run(String experiment, String participant, String observer, int trials, Path folder) {
        int seed = Math.floorMod(folder.getFileName().toString().hashCode(), 100);
        Cli.ok(
                "run",
                experiment,
                "--participant",
                participant,
                "--observer",
                observer,
                "--headless",
                "--no-fit",
                "--seed",
                seed,
                "--trials",
                trials,
                "--out",
                folder);
        return folder;
    }
}
