package memwheel.running.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import memwheel.running.experiment.forms.StimulusKind;
import memwheel.running.rig.RigFile;
import memwheel.running.yaml.YamlFile;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;
import memwheel.testing.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Keeps the schemas true: they accept the bundled files, and offer exactly the keys that the readers take. */
class SchemaTest {
    private static final Path EXPERIMENT = Path.of("experiments/experiment.schema.json");
    private static final Path RIG = Path.of("calibration/rig.schema.json");
    private static final String STRANGER = "zzzzzzzz: 1";

    @TempDir
    Path folder;

    private static Schema schema(Path file) throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(Files.readString(file));
    }

    @ParameterizedTest
    @CsvSource({"experiments, experiment", "calibration, rig"})
    void theBundledFilesAreValid(Path home, String kind) throws IOException {
        Schema schema = schema(home.resolve(kind + ".schema.json"));
        try (Stream<Path> files = Files.walk(home)) {
            assertThat(files.filter(
                            file -> file.toString().endsWith(".yaml") && !file.startsWith("experiments/studies")))
                    .hasSizeGreaterThan(1)
                    .allSatisfy(file -> assertThat(schema.validate(Files.readString(file), InputFormat.YAML))
                            .as("%s", file)
                            .isEmpty());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"backgrond: black", "trial: [{phase: a, duration: 200}]", "stimuli: {a: {draw: disk}}"})
    void mistakesAreNot(String text) throws IOException {
        assertThat(schema(EXPERIMENT).validate(text, InputFormat.YAML)).isNotEmpty();
    }

    /** A stranger is put where the @ is, and the reader answers with the keys that it takes there. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @                                   | /properties
            features: {@}                       | /properties/features/properties
            features: {color: {@}}              | /properties/features/properties/color/anyOf/0/properties
            features: {color: {wheel: {@}}}     | /properties/features/properties/color/anyOf/0/properties/wheel/anyOf/0/properties
            features: {orientation: {@}}        | /properties/features/properties/orientation/anyOf/0/properties
            features: {location: {@}}           | /properties/features/properties/location/anyOf/0/properties
            features: {shape: {@}}              | /properties/features/properties/shape/anyOf/0/properties
            trial: [{@}]                        | /definitions/phase/properties
            blocks: {@}                         | /properties/blocks/properties
            blocks: {types: [{@}]}              | /definitions/blockType/properties
            blocks: {practice: {@}}             | /properties/blocks/properties/practice/anyOf/1/properties
            features: {direction: {@}}          | /properties/features/properties/direction/anyOf/0/properties
            features: {picture: {@}}            | /properties/features/properties/picture/anyOf/0/properties
            features: {symbol: {@}}             | /properties/features/properties/symbol/anyOf/0/properties
            sets: {foil: {@}}                   | /definitions/set/properties
            staircases: {time: {@}}             | /definitions/staircase/properties
            form: {age: {@}}                    | /definitions/question/properties
            fixation: {@}                       | /properties/fixation/anyOf/0/properties
            reward: {@}                         | /properties/reward/anyOf/0/properties
            screens: {@}                        | /properties/screens/anyOf/0/properties
            quality: {@}                        | /properties/quality/anyOf/0/properties
            fit: {@}                            | /properties/fit/anyOf/0/properties
            """)
    void anExperimentsKeys(String text, String pointer) {
        assertSameKeys(
                () -> Designs.experiment(folder, "extends: demo\n" + text.replace("@", STRANGER)), EXPERIMENT, pointer);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @                  | /properties
            screen: {@}        | /properties/screen/properties
            color: {@}         | /properties/color/anyOf/1/properties
            color: {red: {@}}  | /properties/color/anyOf/1/properties/red/properties
            tracker: {@}       | /properties/tracker/properties
            photodiode: {@}    | /properties/photodiode/anyOf/0/properties
            triggers: {@}      | /properties/triggers/anyOf/0/properties
            """)
    void aRigsKeys(String text, String pointer) {
        YamlNode rig =
                YamlTrees.overlay(RigFile.bundled().source(), YamlFile.parse("rig", text.replace("@", STRANGER)));
        assertSameKeys(() -> RigFile.parse(rig), RIG, pointer);
    }

    /** The schema with any new kind of stimulus added is left in {@code target}, to be copied over the old one. */
    @Test
    void everyKindOfStimulusIsOffered() throws IOException {
        JsonNode schema = new JsonMapper().readTree(EXPERIMENT);
        ObjectNode keys = (ObjectNode) schema.at("/definitions/stimulus/properties");
        ArrayNode names = ((ObjectNode) keys.at("/draw/anyOf/0")).putArray("enum");
        for (StimulusKind kind : StimulusKind.all()) {
            names.add(kind.name());
            kind.keys().forEach(keys::withObjectProperty);
        }
        new JsonMapper().writerWithDefaultPrettyPrinter().writeValue(Path.of("target/experiment.schema.json"), schema);

        assertThat(new JsonMapper().readTree(EXPERIMENT))
                .as("copy target/experiment.schema.json to experiments")
                .isEqualTo(schema);
        assertSameKeys(
                () -> Designs.experiment(folder, "extends: demo\nstimuli: {a: {" + STRANGER + "}}"),
                EXPERIMENT,
                "/definitions/stimulus/properties");
    }

    private static void assertSameKeys(Runnable read, Path schema, String pointer) {
        JsonNode offered = new JsonMapper().readTree(schema).at(pointer);
        assertThatThrownBy(read::run)
                .satisfies(error -> assertThat(error.getMessage()
                                .replaceFirst(".*use one of: ", "")
                                .split(", ", -1))
                        .containsExactlyInAnyOrderElementsOf(offered.propertyNames()));
    }
}
