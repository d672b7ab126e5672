package memwheel.workflow.visits;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import memwheel.files.AtomicFile;
import memwheel.running.yaml.YamlFile;
import memwheel.running.yaml.YamlNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Who a participant is, as {@code participant.json} in their folder has it.
 *
 * @param form their answers to the study's form, and their group
 */
record Enrolment(String id, int number, Map<String, String> form) {
    static final String FILE = "participant.json";

    Enrolment {
        form = Collections.unmodifiableMap(new TreeMap<>(form));
    }

    /** People may mend it by hand, so it is read as YAML, which knows its lines. */
    static Optional<Enrolment> read(Path folder) {
        return Optional.of(folder.resolve(FILE))
                .filter(Files::isRegularFile)
                .map(YamlFile::read)
                .map(root -> {
                    Map<String, String> form = new TreeMap<>();
                    root.allow("id", "number", "form")
                            .get("form")
                            .entries()
                            .forEach((name, answer) -> form.put(name, answer.text()));
                    YamlNode id = Objects.requireNonNullElseGet(root.entries().get("id"), () -> root.get("id"));
                    return new Enrolment(
                            id.text(), root.get("number").integer(Integer.MIN_VALUE, Integer.MAX_VALUE), form);
                });
    }

    void write(Path folder) throws IOException {
        Files.createDirectories(folder);
        AtomicFile.write(
                folder.resolve(FILE),
                out -> out.write(
                        new JsonMapper().writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n"));
    }

    /** With those of these answers that it lacks. */
    Enrolment completedBy(Map<String, String> answers) {
        Map<String, String> all = new TreeMap<>(answers);
        all.putAll(form);
        return new Enrolment(id, number, all);
    }

    String group() {
        return form.getOrDefault(StudyProtocol.GROUP, "");
    }
}
