package memwheel.experiment;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.files.Bundled;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.yaml.YamlFile;
import memwheel.yaml.YamlNode;
import memwheel.yaml.YamlTrees;

/** Finds an experiment file, on disk or among the bundled ones, and lays in the files that it extends. */
public final class ExperimentFile {
    /** The experiments in the jar. A test keeps this equal to the folder. */
    public static final List<String> BUNDLED = List.of(
            "binding-clinical",
            "demo",
            "dual-report-location-cue",
            "dual-report-orientation-cue",
            "dual-report-shape",
            "memory-color",
            "memory-location",
            "memory-orientation",
            "memory-shape",
            "perception-color",
            "perception-location",
            "perception-orientation",
            "perception-shape",
            "quad-color",
            "quad-location",
            "quad-orientation",
            "quad-shape",
            "retro-pro",
            "retro-pro-mouse");

    private static final int MAX_GENERATIONS = 8;
    private static final Pattern ENDING = Pattern.compile("\\.ya?ml$", Pattern.CASE_INSENSITIVE);

    private ExperimentFile() {}

    /** Loads a file by its path, or a bundled experiment by its name. */
    public static Experiment load(String pathOrName) {
        Path path = Path.of(pathOrName);
        YamlNode source;
        if (Files.isRegularFile(path)) {
            source = fromDisk(path, 0);
        } else if (BUNDLED.contains(pathOrName)) {
            source = fromJar(pathOrName, 0).orElseThrow();
        } else {
            throw new InputException(
                    pathOrName,
                    "this is neither a file nor a bundled experiment",
                    ENDING.matcher(pathOrName).find() ? "check the path" : Spelling.suggest(pathOrName, BUNDLED));
        }
        return IneffectiveSettings.refuseAny(
                ExperimentReader.read(stem(path.getFileName().toString()), source));
    }

    /** Loads what a session stored of its experiment. */
    public static Experiment restore(String name, YamlNode source) {
        return ExperimentReader.read(name, source);
    }

    private static YamlNode fromDisk(Path file, int generation) {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        YamlNode root = YamlTrees.mapScalars(YamlFile.read(file), value -> anchored(value, folder));
        return extended(
                root,
                generation,
                parent -> Stream.of(parent, parent + ".yaml")
                        .map(file::resolveSibling)
                        // A lab's own memory-color.yaml may extend the bundled one.
                        .filter(other ->
                                Files.isRegularFile(other) && !other.normalize().equals(file.normalize()))
                        .findFirst()
                        .map(other -> fromDisk(other, generation + 1))
                        .or(() -> fromJar(parent, generation + 1)));
    }

    private static Optional<YamlNode> fromJar(String name, int generation) {
        String file = "experiments/" + stem(name) + ".yaml";
        return Bundled.text(file)
                .map(text ->
                        extended(YamlFile.parse(file, text), generation, parent -> fromJar(parent, generation + 1)));
    }

    private static YamlNode extended(YamlNode root, int generation, Function<String, Optional<YamlNode>> find) {
        List<YamlNode> layers = new ArrayList<>();
        for (YamlNode parent : root.list("extends")) {
            if (generation >= MAX_GENERATIONS) {
                throw parent.error("these files extend each other in a circle", "remove one 'extends'");
            }
            layers.add(find.apply(parent.text())
                    .orElseThrow(() -> parent.error(
                            "'" + parent.text() + "' is neither a file beside this one nor a bundled experiment",
                            Spelling.suggest(parent.text(), BUNDLED))));
        }
        layers.add(YamlTrees.without(root, "extends"));
        return layers.stream().reduce(YamlTrees::overlay).orElseThrow();
    }

    /** Paths count from the file that gives them, wherever the program is started. */
    private static YamlNode anchored(YamlNode value, Path folder) {
        if (!List.of("images", "font").contains(value.key())
                || value.is("none")
                || value.text().startsWith("$")) {
            return value;
        }
        try {
            return value.withText(folder.resolve(value.text()).normalize().toString());
        } catch (InvalidPathException e) {
            throw value.error("this is not a path", "check its characters");
        }
    }

    private static String stem(String name) {
        return ENDING.matcher(name).replaceFirst("");
    }
}
