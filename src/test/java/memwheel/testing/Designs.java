package memwheel.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.ExperimentFile;
import memwheel.running.rig.Rig;
import memwheel.running.rig.RigFile;
import memwheel.running.yaml.YamlFile;

/** Experiment and rig files for tests. */
public final class Designs {
    /** The screen of a {@link Desktop}, at the size of the bundled rig's. */
    public static final String SCREEN =
            "screen: {resolution: [1280, 720], width: 46 cm, distance: 60 cm, refresh_rate: 120 Hz}\n";

    public static final String MOUSE = "tracker: {kind: mouse}\n";

    private Designs() {}

    public static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Experiment experiment(Path folder, String text) {
        return ExperimentFile.load(write(folder, "design.yaml", text).toString());
    }

    public static Rig rig(String text) {
        return RigFile.parse(YamlFile.parse("rig.yaml", text));
    }

    /** A bundled experiment with no practice and no screens to pass, in one block of so many trials. */
    public static String brief(String bundled, int trials) {
        return """
                extends: %s
                blocks: {practice: 0, count: 1, trials: %s, types: none}
                screens: {instructions: none, ready: none}
                """.formatted(bundled, trials);
    }
}
