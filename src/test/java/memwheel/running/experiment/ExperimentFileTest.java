package memwheel.running.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.rig.RigFile;
import memwheel.running.session.scenes.PointerPlace;
import memwheel.running.session.scenes.SceneBuilder;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import memwheel.testing.Mutations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentFileTest {
    @TempDir
    Path folder;

    private static String source(String name) throws IOException {
        return Files.readString(Path.of("experiments", name + ".yaml"));
    }

    /** Each mistake is made in a copy of the bundled file. The error must name the line that holds the given text. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            duration: 2 s       | duraton: 2 s           | duraton: 2 s        | did you mean 'duration'?
            background: black   | backgrond: black       | backgrond           | did you mean 'background'?
            set_size: 6         | set_size: 20           | separation: 20 deg  | use at most 18 items, or a separation of at most 18 deg
            separation: 10 deg  | separation: 31 deg     | separation: 31 deg  | at most 30 deg
            duration: 2 s       | duration: 2000         | duration: 2000      | write it as '2000 s' or '2000 ms'
            duration: 2 s       | duration: -2 s         | duration: -2 s      | use a value from 0
            short: 1 s          | short: soon            | short: soon         | not a number with its unit
            $delay              | $dealy                 | $dealy              | did you mean 'delay'?
            [fixation, bars]    | [fixation, barz]       | barz                | did you mean 'bars'?
            trials: 36          | trials: 35             | trials: 35          | use a multiple of 2, such as 36
            cue: location       | cue: color             | cue: color          | the cue is also reported
            count: 6            | practice: 6 # again    | again               | keep one of the two
            by: [delay]         | by: [dely]             | dely                | did you mean 'delay'?
            joint3,             | joint4,                | joint4              | did you mean 'joint2'?
            radius: 3 dva       | radius:3 dva           | radius:3            | not valid YAML
            color: white}       | color: #ffffff}        | bars:               | put text that holds ':' or '#' in quotes
            """)
    void aMistakeIsRefusedWithItsLineAndCureBeforeAnythingRuns(String right, String wrong, String onLine, String cure)
            throws IOException {
        String text =
                source("dual-report-location-cue").replaceFirst(Pattern.quote(right), Matcher.quoteReplacement(wrong));
        long line = 1 + text.lines().takeWhile(each -> !each.contains(onLine)).count();
        String error = Cli.refused(
                "run", Designs.write(folder, "mine.yaml", text), "--participant", "p", "--out", folder.resolve("s"));
        assertThat(error)
                .contains(cure)
                .containsPattern("mine.yaml, line (" + line + (cure.contains("YAML") ? "|" + (line + 1) : "") + ")\\D");
        assertThat(folder.resolve("s")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void letterCaseSpacingAndEncodingChangeNothing(String charset) throws IOException {
        String resaved = source("dual-report-location-cue")
                .replace("duration: 2 s", "Duration :  2000MS")
                .replace("separation: 10 deg", "SEPARATION: 10°")
                .replace("time_out: 1.5 s", "time_out: 1,5\u00A0s")
                .replace("draw: bar", "draw: Bar")
                .replace("title: Colour", "title:\u00A0Färbung")
                .replace("\n", "  \r\n");
        Path file = Files.write(folder.resolve("mine.yaml"), resaved.getBytes(Charset.forName(charset)));
        List<String> warnings = new ArrayList<>();
        Experiment read = ExperimentFile.load(file.toString(), warnings::add);
        assertThat(warnings).hasSize(charset.startsWith("UTF") ? 0 : 1);
        Experiment bundled = ExperimentFile.load("dual-report-location-cue");
        assertThat(read.conditions())
                .extracting(Condition::levels, Condition::items)
                .isEqualTo(bundled.conditions().stream()
                        .map(each -> tuple(each.levels(), each.items()))
                        .toList());
        for (int i = 0; i < bundled.conditions().size(); i++) {
            List<Phase> phases = bundled.conditions().get(i).phases();
            assertThat(read.conditions().get(i).phases())
                    .extracting(
                            Phase::name,
                            Phase::stimuli,
                            phase -> phase.ending()
                                    .span()
                                    .map(span ->
                                            span.meanSeconds(RigFile.bundled().screen())))
                    .isEqualTo(phases.stream()
                            .map(phase -> tuple(
                                    phase.name(),
                                    phase.stimuli(),
                                    phase.ending()
                                            .span()
                                            .map(span -> span.meanSeconds(
                                                    RigFile.bundled().screen()))))
                            .toList());
        }
        assertThat(read.fixation()).isEqualTo(bundled.fixation());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            perception-color         | conditions: {delay: [1 s, 4 s]}                             | every level of this runs the same trial
            dual-report-location-cue | variables: {sample: 200 ms}                                 | nothing uses $sample
            dual-report-location-cue | variables: {delay: 10 s}                                    | a factor sets $delay
            memory-orientation       | stimuli: {items: {draw: triangle, of: items, size: 9 px}}   | no stimulus shows the items' orientation
            retro-pro                | blocks: {correct: 5}                                        | a length of its own
            retro-pro                | screens: {break_at_least: 5 s}                              | there is no break
            """)
    void whatWouldSilentlyDoNothingIsRefused(String base, String change, String error) {
        assertThatThrownBy(() -> Designs.experiment(folder, "extends: " + base + "\n" + change))
                .hasMessageContaining(error);
    }

    @Test
    void lettersInALegacyCodePageAreNotGuessed() throws IOException {
        Path file = Files.write(
                folder.resolve("mine.yaml"),
                "extends: demo\nscreens: {end: Спасибо}".getBytes(Charset.forName("windows-1251")));
        assertThat(Cli.refused("check", file)).contains("line 2", "save it as UTF-8");
    }

    @Test
    void filesThatGrowWithoutEndAreRefused() {
        String aliases = "a0: &a0 [x, x]\n"
                + IntStream.range(1, 30)
                        .mapToObj(i -> "a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n")
                        .collect(Collectors.joining());
        assertThatThrownBy(() -> Designs.experiment(folder, aliases)).hasMessageContaining("past the limit");
        assertThatThrownBy(() -> Designs.experiment(folder, "title: " + "[".repeat(5000)))
                .hasMessageContaining("past the limit");
        assertThatThrownBy(() -> Designs.experiment(folder, "extends: demo\nvariables: {a: $b, b: $a}\nbackground: $a"))
                .hasMessageContaining("without end");
        Designs.write(folder, "other.yaml", "extends: design");
        assertThatThrownBy(() -> Designs.experiment(folder, "extends: other")).hasMessageContaining("in a circle");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "retro-pro",
                "dual-report-location-cue",
                "memory-location",
                "examples/whole-report",
                "examples/distractor-in-delay",
                "examples/masked-encoding",
                "examples/change-detection",
                "examples/confidence-wager"
            })
    void aDamagedFileGivesAnExperimentOrAClearError(String name) throws IOException {
        String code = source(name).replaceAll("(?m)(^| +)# .*", "").replaceAll(": \\|\n( {4,}.*\n|\n)*", ": Hello\n");
        Mutations.assertOnlyClearErrors(code, 100, text -> {
            Experiment experiment = Designs.experiment(folder, text);
            SceneBuilder scenes = new SceneBuilder(experiment, RigFile.bundled());
            PlannedTrial trial = new Schedule(experiment, 1, OptionalInt.empty()).next();
            Scoresheet sheet = Scoresheet.filled(trial, Respondent.PERFECT);
            for (int phase = 0; phase < trial.jitter().size(); phase++) {
                scenes.build(trial.phase(phase).stimuli(), sheet, phase, 0, new PointerPlace(), List.of())
                        .now();
            }
        });
    }

    @Test
    void aDamagedRigGivesARigOrAClearError() throws IOException {
        Mutations.assertOnlyClearErrors(
                Files.readString(Path.of("calibration/example-lab.yaml"))
                        .replaceAll("(?m)^# (?=  |\\w+:)", "")
                        .replaceAll("#.*", ""),
                500,
                Designs::rig);
    }

    @Test
    void aRigsNameInALegacyCodePageGetsAWarning() throws IOException {
        String rig = Files.readString(Path.of("calibration/default.yaml")).replace("bundled pilot rig", "Łódź");
        List<String> warnings = new ArrayList<>();
        assertThat(RigFile.read(Files.writeString(folder.resolve("rig.yaml"), rig), warnings::add)
                        .name())
                .isEqualTo("Łódź");
        assertThat(warnings).isEmpty();
        RigFile.read(
                Files.writeString(folder.resolve("rig.yaml"), rig, Charset.forName("windows-1250")), warnings::add);
        assertThat(warnings).singleElement().asString().contains("line 3, name", "£ódŸ", "UTF-8");
    }
}
