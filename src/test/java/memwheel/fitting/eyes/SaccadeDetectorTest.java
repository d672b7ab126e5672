package memwheel.fitting.eyes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import memwheel.files.CellText;
import memwheel.testing.Csv;
import memwheel.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SaccadeDetectorTest {
    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    @Test
    void theMicrosaccadesAreThoseOfEngbertsToolbox() throws IOException {
        Csv samples = Csv.read(Shared.file("data/engbert-fixation.csv"));
        Csv reference = Csv.read(Shared.file("reference/microsaccades.csv"));
        assertThat(reference.rows()).hasSize(177);

        for (String id :
                samples.rows().stream().map(row -> row.get("id")).distinct().toList()) {
            GazeTrace.Builder trace = new GazeTrace.Builder();
            samples.where("id", id)
                    .rows()
                    .forEach(row ->
                            trace.add(number(row, "time_ms") / 1000, number(row, "x_dva"), number(row, "y_dva"), 1));

            assertThat(SaccadeDetector.find(trace.build(), 0, Double.MAX_VALUE))
                    .zipSatisfy(reference.where("id", id).rows(), (ours, theirs) -> {
                        assertThat(1000 * ours.onset()).isCloseTo(number(theirs, "onset_ms"), within(2.01));
                        assertThat(1000 * ours.offset()).isCloseTo(number(theirs, "offset_ms"), within(2.01));
                        assertThat(ours.dxDva()).isCloseTo(number(theirs, "dx_dva"), within(0.001));
                        assertThat(ours.dyDva()).isCloseTo(number(theirs, "dy_dva"), within(0.001));
                    });
        }
    }

    /** One stretch of recording, with the first eye's saccades as the tracker found them. Those that hold a blink are left out. */
    private record Block(GazeTrace trace, List<Saccade> theirs) {
        static Block of(String text) {
            List<List<String>> lines = text.lines()
                    .map(line -> List.of(line.strip().split("\\s+", -1)))
                    .toList();
            Function<String, List<String>> first = word -> lines.stream()
                    .filter(line -> line.get(0).equals(word))
                    .findFirst()
                    .orElseThrow();
            double degreePx =
                    Double.parseDouble(first.apply("END").get(first.apply("END").indexOf("RES") + 1));
            double rate = Double.parseDouble(
                    first.apply("SAMPLES").get(first.apply("SAMPLES").indexOf("RATE") + 1));
            List<List<String>> samples = lines.stream()
                    .takeWhile(line -> !line.get(0).equals("END"))
                    .filter(line -> line.get(0).matches("\\d{7,}"))
                    .toList();
            GazeTrace.Builder builder = new GazeTrace.Builder();
            for (int i = 0; i < samples.size(); i++) {
                List<String> line = samples.get(i);
                builder.add(
                        at(samples.get(0), 0) / 1000 + i / rate,
                        at(line, 1) / degreePx,
                        -at(line, 2) / degreePx,
                        at(line, 3));
            }
            GazeTrace trace = builder.build();
            return new Block(
                    trace,
                    lines.stream()
                            .filter(line -> line.get(0).equals("ESACC")
                                    && first.apply("START").get(2).startsWith(line.get(1)))
                            .map(line -> new Saccade(
                                    at(line, 2) / 1000,
                                    at(line, 3) / 1000,
                                    (at(line, 7) - at(line, 5)) / degreePx,
                                    (at(line, 6) - at(line, 8)) / degreePx,
                                    at(line, 10)))
                            .filter(saccade -> IntStream.range(
                                            trace.indexAt(saccade.onset()), trace.indexAt(saccade.offset()))
                                    .noneMatch(i -> Double.isNaN(trace.x(i))))
                            .toList());
        }

        private static double at(List<String> line, int word) {
            return CellText.plainNumber(line.get(word));
        }
    }

    private static Optional<Saccade> overlapping(Saccade one, List<Saccade> others) {
        return others.stream()
                .filter(other -> other.onset() <= one.offset() && other.offset() >= one.onset())
                .max(Comparator.comparingDouble(Saccade::amplitudeDva));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mono1000", "mono2000", "bino500", "monoRemote500"})
    void largeSaccadesAreThoseThatTheTrackerFound(String name) throws IOException {
        String text;
        try (InputStream in =
                new GZIPInputStream(Files.newInputStream(Shared.file("data/eyelink/" + name + ".asc.gz")))) {
            text = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
        List<Boolean> confirmed = new ArrayList<>();
        List<Double> ratios = new ArrayList<>();
        List<Double> lagsMs = new ArrayList<>();
        int theirs = 0;
        for (Block block : Pattern.compile("(?m)^(?=START)")
                .splitAsStream(text)
                .skip(1)
                .map(Block::of)
                .toList()) {
            List<Saccade> ours = SaccadeDetector.find(block.trace, 0, Double.MAX_VALUE);
            ours.stream()
                    .filter(own -> own.amplitudeDva() > 1)
                    .forEach(own -> confirmed.add(overlapping(own, block.theirs).isPresent()));
            for (Saccade large :
                    block.theirs.stream().filter(its -> its.amplitudeDva() > 1).toList()) {
                theirs++;
                overlapping(large, ours).ifPresent(own -> {
                    ratios.add(own.amplitudeDva() / large.amplitudeDva());
                    lagsMs.add(1000 * (own.onset() - large.onset()));
                });
            }
        }

        assertThat(ratios)
                .hasSizeGreaterThanOrEqualTo((int) Math.ceil(0.95 * theirs))
                .isNotEmpty();
        assertThat(Collections.frequency(confirmed, true))
                .isGreaterThanOrEqualTo((int) Math.ceil(0.95 * confirmed.size()));
        assertThat(median(ratios)).isCloseTo(1, within(0.15));
        assertThat(median(lagsMs)).isCloseTo(0, within(6.0));
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
