package memwheel.workflow.running;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import memwheel.files.AtomicFile;
import memwheel.files.Bundled;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.running.experiment.BundledExperiments;
import memwheel.running.experiment.ExperimentFile;
import memwheel.running.yaml.YamlFile;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;
import memwheel.workflow.CommandText;
import memwheel.workflow.Feedback;

/** Starts a user's own experiment file, as a copy of a bundled one and of the tables that it names. */
public final class NewExperimentWorkflow {
    private NewExperimentWorkflow() {}

    public static void run(String name, String example, Feedback feedback) throws IOException {
        String from = example.toLowerCase(Locale.ROOT);
        if (!BundledExperiments.ALL.contains(from)) {
            throw new InputException(
                    "--from",
                    "'" + example + "' is not a bundled experiment",
                    Spelling.suggest(example, BundledExperiments.ALL));
        }
        Path file = Path.of(name.matches("(?i).*\\.ya?ml") ? name : name + ".yaml");
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "");
        if (BundledExperiments.ALL.contains(stem)) {
            throw new InputException(
                    name,
                    "a bundled experiment has this name, so your sessions would be taken for its own",
                    "choose another");
        }
        String text = Bundled.text(BundledExperiments.pathOf(from)).orElseThrow();
        Map<Path, String> files = new LinkedHashMap<>(Map.of(file, text));
        // Each table takes the new name, so that several experiments can share a folder.
        for (YamlNode table : YamlTrees.scalars(YamlFile.parse(from, text))
                .filter(ExperimentFile::namesTable)
                .toList()) {
            String own =
                    stem.replaceAll("[^\\p{L}\\p{N}_-]", "-") + table.text().substring(from.length());
            files.put(file.resolveSibling(own), BundledExperiments.table(table.text()));
            files.compute(file, (same, soFar) -> Objects.requireNonNull(soFar).replace(table.text(), own));
        }
        files.keySet().stream().filter(Files::exists).findFirst().ifPresent(taken -> {
            throw new InputException(
                    taken.toString(), "this file is there already, and is left as it is", "choose another name");
        });
        Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
        for (Map.Entry<Path, String> each : files.entrySet()) {
            AtomicFile.write(each.getKey(), out -> out.write(each.getValue()));
            feedback.result("Wrote " + each.getKey());
        }
        feedback.result("Change it in any text editor, and see what it does with:");
        feedback.result("  " + CommandText.of(List.of("check", file.toString())));
    }
}
