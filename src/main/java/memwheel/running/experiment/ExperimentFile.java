package memwheel.running.experiment;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.files.Bundled;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.running.experiment.items.PictureFolder;
import memwheel.running.experiment.items.SpaceReader;
import memwheel.running.experiment.variables.Participant;
import memwheel.running.yaml.TableRows;
import memwheel.running.yaml.YamlFile;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;

/** Finds an experiment file, on disk or among the bundled ones, and lays in the files that it extends. */
public final class ExperimentFile {

    private static final int MAX_GENERATIONS = 8;
    /** The sections in which a {@code picture} is a file. */
    private static final List<String> WITH_PAGES = List.of("screens", "blocks", "rules");

    private static final Pattern ENDING = Pattern.compile("\\.ya?ml$", Pattern.CASE_INSENSITIVE);

    private ExperimentFile() {}

    /** Loads a file by its path, or a bundled experiment by its name. */
    public static Experiment load(String pathOrName) {

        return load(pathOrName, guessed -> {});
    }

    /** The same, with a warning if the letters of its title had to be guessed. */
    public static Experiment load(String pathOrName, Consumer<String> warnings) {
        return load(pathOrName, List.of(), warnings);
    }

    /** The same, with more questions in its form. */
    public static Experiment load(String pathOrName, List<YamlNode> questions, Consumer<String> warnings) {
        Path path = Path.of(pathOrName);
        YamlNode source;
        if (Files.isRegularFile(path)) {
            source = fromDisk(path, 0, warnings);
        } else if (BundledExperiments.ALL.contains(pathOrName)) {
            source = fromJar(pathOrName, 0).orElseThrow();
        } else {
            throw new InputException(
                    pathOrName,
                    "this is neither a file nor a bundled experiment",
                    ENDING.matcher(pathOrName).find()
                            ? "check the path"
                            : Spelling.suggest(pathOrName, BundledExperiments.ALL));
        }
        for (YamlNode question : questions) {
            YamlNode form = source.find("form").isPresent() ? source.get("form") : source.section("form");
            source = YamlTrees.with(source, "form", YamlTrees.with(form, question.key(), question));
        }
        Experiment experiment = IneffectiveSettings.refuseAny(ExperimentReader.read(
                stem(path.getFileName().toString()),
                source,
                Participant.FIRST,
                new ReadingContext(new SpaceReader(List.of()), false)));
        // A mistake that only the fourth participant would meet is found now too.
        experiment.versions().forEach(RightAnswers::refuseUnwinnable);
        return experiment;
    }

    /** Loads what a session stored of its experiment. Its folders hold the pictures that it began with, if it lists them. */
    public static Experiment restore(String name, YamlNode source, Participant participant, List<Path> pictures) {
        return ExperimentReader.read(name, source, participant, new ReadingContext(new SpaceReader(pictures), true));
    }

    private static YamlNode fromDisk(Path file, int generation, Consumer<String> warnings) {
        YamlNode root = YamlTrees.mapScalars(
                YamlFile.read(file, warnings),
                value -> namesTable(value)
                        ? TableRows.read(resolved(value, file), value.key(), warnings)
                        : anchored(value, file.toAbsolutePath()));
        for (String section : WITH_PAGES) {
            if (root.find(section).isPresent()) {
                root = YamlTrees.with(
                        root,
                        section,
                        YamlTrees.mapScalars(
                                root.get(section),
                                value -> value.key().equals("picture") && !value.is("none")
                                        ? absolute(value, file.toAbsolutePath())
                                        : value));
            }
        }
        return extended(
                root.find("table").isPresent()
                        ? YamlTrees.with(root, "table", TableRows.inline(root.get("table")))
                        : root,
                generation,
                parent -> Stream.of(parent, parent + ".yaml")
                        .map(file::resolveSibling)
                        // A lab's own memory-color.yaml may extend the bundled one.
                        .filter(other ->
                                Files.isRegularFile(other) && !other.normalize().equals(file.normalize()))
                        .findFirst()
                        .map(other -> fromDisk(other, generation + 1, warnings))
                        .or(() -> fromJar(parent, generation + 1)));
    }

    private static Optional<YamlNode> fromJar(String name, int generation) {
        String file = BundledExperiments.pathOf(stem(name));
        return Bundled.text(file)
                .map(text -> YamlTrees.mapScalars(
                        YamlFile.parse(file, text),
                        value -> namesTable(value)
                                ? TableRows.parse(value.text(), BundledExperiments.table(value.text()), value.key())
                                : value))
                .map(root -> extended(root, generation, parent -> fromJar(parent, generation + 1)));
    }

    /** Whether a value is the path of a table, whose rows take its place so that a session stores them. */
    public static boolean namesTable(YamlNode value) {
        return List.of("table", "colors", "values").contains(value.key())
                && !value.is("")
                && value.word().matches(".+\\.(csv|tsv|txt|xlsx)");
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
                            Spelling.suggest(parent.text(), BundledExperiments.ALL))));
        }
        layers.add(YamlTrees.without(root, "extends"));
        return layers.stream().reduce(YamlTrees::overlay).orElseThrow();
    }

    /** Paths count from the file that gives them, wherever the program is started. */
    private static YamlNode anchored(YamlNode value, Path file) {
        boolean path =
                switch (value.key()) {
                    case "images", "font" -> !value.is("none") && !value.text().startsWith("$");
                    case "folder", "file" -> !value.is("none") && !value.is(PictureFolder.BUILT_IN);
                    default -> false;
                };
        return path ? absolute(value, file) : value;
    }

    private static YamlNode absolute(YamlNode path, Path beside) {
        return path.withText(resolved(path, beside).normalize().toString());
    }

    private static Path resolved(YamlNode path, Path beside) {
        try {
            return beside.resolveSibling(path.text());
        } catch (InvalidPathException e) {
            throw path.error("this is not a path", "check its characters");
        }
    }

    private static String stem(String name) {
        return ENDING.matcher(name).replaceFirst("");
    }
}
