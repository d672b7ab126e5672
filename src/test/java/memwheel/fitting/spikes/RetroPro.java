package memwheel.fitting.spikes;

import java.nio.file.Path;
import memwheel.fitting.inference.Progress;
import memwheel.running.journal.StoredSession;
import memwheel.testing.Cli;

/** Simulated sessions of retro-pro at the paper's size, with one trial in ten a swap. */
public final class RetroPro {
    public static final String OBSERVER = "mixture3:kappa=10,p_swap=0.1,p_guess=0.15";

    private RetroPro() {}

    public static Path session(Path folder, int trials, long seed) {
        Cli.ok(
                "run",
                "retro-pro",
                "--participant",
                "m",
                "--observer",
                OBSERVER,
                "--headless",
                "--trials",
                trials,
                "--seed",
                seed,
                "--no-fit",
                "--out",
                folder);
        return folder;
    }

    static ClassifiedTrials behaviour(Path folder, int trials, long seed) {
        return ClassifiedTrials.fit(
                StoredSession.open(session(folder, trials, seed)).trials(), seed, Progress.SILENT);
    }
}
