package memwheel.running.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.observer.ObserverModel;
import memwheel.observer.Simulation;
import memwheel.testing.Designs;
import memwheel.testing.HeadlessSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Common designs that are not among the examples, held to what their trial tables must say. */
class EverydayDesignsTest {
    private static final String LETTERS = """
        set_size: 1
        features: {symbol: {values: [B, C, D], target: $letter}}
        conditions:
          kind: {match: {letter: previous 2}, other: {letter: not previous 2}}
        trial:
          - phase: letter
            show: [{draw: text, of: target, size: 1 dva}]
            then: {after: 200 ms}
            choose: {match: click, other: nothing}
            correct: $kind
            duration: 2 s
        blocks: {count: 4, trials: 6}
        """;

    private static final String BARS = """
        set_size: 3
        features: {orientation: {}, location: {eccentricity: 6 dva, steps: 6}}
        sets: {%s}
        trial:
          - {phase: sample, show: [{draw: bar, of: items, length: 1 dva, thickness: 0.2 dva}], duration: 100 ms}
          - {phase: test, show: [{draw: ring, at: target, radius: 1 dva, thickness: 0.1 dva}], %s}
        blocks: {trials: 1}
        """;

    @TempDir
    Path folder;

    private List<Map<String, String>> rows(String design, int trials) throws IOException {
        Path session = HeadlessSession.run(
                Designs.write(folder, "design.yaml", design).toString(),
                "p",
                "perfect",
                trials,
                folder.resolve("ses-1"));
        List<String[]> lines = Files.readAllLines(session.resolve("trials.csv")).stream()
                .map(line -> line.split(",", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
                .toList();
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.getOrDefault(column, ""));
    }

    @Test
    void twoBackMatchesJustWhenItsBlockShowedThatLetter() throws IOException {
        List<Map<String, String>> rows = rows(LETTERS, 24);

        assertThat(rows).hasSize(24);
        for (int i = 0; i < rows.size(); i++) {
            boolean match = i % 6 >= 2
                    && Objects.equals(rows.get(i).get("symbol"), rows.get(i - 2).get("symbol"));
            assertThat(rows.get(i))
                    .containsEntry("kind", match ? "match" : "other")
                    .containsEntry("choice", match ? "match" : "other")
                    .containsEntry("correct", "1");
            assertThat("".equals(rows.get(i).get("rt"))).isNotEqualTo(match);
        }
    }

    @Test
    void aTargetCannotBeNew() {
        assertThatThrownBy(() -> Designs.experiment(folder, LETTERS.replace("not previous 2", "new")))
                .hasMessageContaining("'not previous'");
    }

    @Test
    void aBackwardSpanAsksForTheLastDigitFirst() throws IOException {
        List<Map<String, String>> rows = rows("""
        set_size: 3
        features: {symbol: {values: [1, 2, 3, 4], each: [4, 1, 3]}}
        sets: {backward: {from: items, order: reversed}}
        trial:
          - {for_each: items, do: {phase: digit, show: [{draw: text, of: each, size: 1 dva}], duration: 100 ms}}
          - {for_each: backward, do: {phase: recall, choose: [1, 2, 3, 4], correct: each}}
        blocks: {trials: 1}
        """, 1);

        assertThat(rows)
                .extracting(
                        row -> row.get("choice") + " " + row.get("serial_position") + " " + row.get("trial_correct"))
                .containsExactly("3 3 1", "1 2 1", "4 1 1");
    }

    @Test
    void aReportOfTheMeanKeepsTheArrayAndItsSize() throws IOException {
        Map<String, String> row = rows(
                        BARS.formatted("average: {orientation: mean of items}", "report: orientation, of: average"), 1)
                .get(0);

        assertThat(row).containsEntry("set_size", "3");
        assertThat(IntStream.rangeClosed(1, 3)
                        .mapToDouble(i -> Math.sin(
                                number(row, "items_" + i + "_orientation") - number(row, "target_orientation")))
                        .sum())
                .isCloseTo(0, within(1e-9));
    }

    @Test
    void aPickAmongOtherItemsIsARowOfTheArray() throws IOException {
        Map<String, String> row = rows(
                        BARS.formatted(
                                "options: {size: 4, orientation: target - 2 * 10 deg + 5 deg}",
                                "pick: options, correct: options 2"),
                        1)
                .get(0);

        assertThat(row)
                .containsEntry("set_size", "3")
                .containsEntry("choice", "options_2")
                .containsEntry("right_choice", "options_2");
        assertThat(Angles.difference(number(row, "options_2_orientation"), number(row, "target_orientation")))
                .isCloseTo(Math.toRadians(-30), within(1e-9));
    }

    @Test
    void aSaccadeHasItsEccentricity() throws IOException {
        assertThat(number(
                        rows(BARS.formatted("", "report: location, by: gaze, dwell: 100 ms"), 1)
                                .get(0),
                        "landing_eccentricity"))
                .isCloseTo(6, within(0.01));
    }

    @Test
    void wordsAreReadAsTheyAreWritten() throws IOException {
        Designs.write(folder, "words.csv", "word\nnull\nice cream\nnull\n");
        Map<String, String> row = rows("""
        set_size: 2
        features: {symbol: {values: words.csv}}
        trial: [{phase: words, show: [{draw: text, of: items, size: 1 dva}], choose: [f, j]}]
        blocks: {trials: 1}
        """, 1).get(0);

        assertThat(row.get("item_symbols")).isIn("null|ice cream", "ice cream|null");
    }

    @Test
    void aCrowdedCircleDoesNotStopASession() {
        Experiment experiment = Designs.experiment(
                folder,
                BARS.formatted("more: {size: 4, location: new}", "report: orientation")
                        .replace("steps: 6", "separation: 40 deg")
                        .replace("trials: 1", "trials: 30"));

        assertThat(Simulation.study(experiment, ObserverModel.of("perfect", experiment), 1, 1)
                        .reportTrials())
                .hasSize(30);
    }
}
