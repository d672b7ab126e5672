package memwheel.fitting.eyes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.statistics.ClusterTest;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.tables.AnalysisFiles;
import memwheel.fitting.tables.ResultCsv;
import memwheel.trials.Labels;
import memwheel.trials.TrialCsv;
import memwheel.trials.TrialTable;

/** Writes an analysis of the eyes as CSV files. Each row says whose gaze it was. */
public final class EyeFiles {
    public static final List<String> NAMES =
            List.of("trials.csv", "saccades.csv", "eye_curves.csv", "clusters.csv", "findings.csv");

    private static final String SOURCE = "gaze_source";

    private EyeFiles() {}

    public static void write(EyeAnswer answer, Path folder) throws IOException {
        EyeData data = answer.data();
        TrialCsv.write(
                TrialTable.of(data.rows().stream()
                        .map(row -> row.withMeasures(data.source()))
                        .map(trial -> trial.withLabels(trial.labels().with(SOURCE, Wording.label(data.source()))))
                        .toList()),
                folder.resolve("trials.csv"));
        saccades(data).column(SOURCE, row -> data.source()).write(folder.resolve("saccades.csv"));
        curves(answer).column(SOURCE, row -> data.source()).write(folder.resolve("eye_curves.csv"));
        clusters(answer).column(SOURCE, row -> data.source()).write(folder.resolve("clusters.csv"));
        AnalysisFiles.findings(answer.findings()).write(folder.resolve("findings.csv"));
    }

    private static ResultCsv<?> saccades(EyeData data) {
        record Line(EyeData.Row row, Saccade saccade) {}
        return new ResultCsv<>(data.rows().stream()
                        .flatMap(row -> row.saccades().stream().map(saccade -> new Line(row, saccade)))
                        .toList())
                .column("id", line -> line.row.trial().id())
                .column("session", line -> line.row.trial().value("session"))
                .column("trial", line -> line.row.trial().value("trial"))
                .column("onset_s", line -> Decimals.rounded(line.saccade.onset(), 6))
                .column("offset_s", line -> Decimals.rounded(line.saccade.offset(), 6))
                .column("dx_dva", line -> line.saccade.dxDva())
                .column("dy_dva", line -> line.saccade.dyDva())
                .column("amplitude_dva", line -> line.saccade.amplitudeDva())
                .column("peak_speed", line -> line.saccade.peakSpeed())
                .column(
                        "from_item_deg",
                        line -> Math.toDegrees(Angles.difference(line.saccade.direction(), line.row.direction())))
                .column(
                        "toward",
                        line -> Double.isNaN(line.row.direction()) ? "" : line.saccade.toward(line.row.direction()));
    }

    /** Each person's curve in each cell. */
    private static ResultCsv<?> curves(EyeAnswer answer) {
        record Line(String id, Labels cell, EyeMeasure measure, int bin, double value) {}
        EyeData data = answer.data();
        List<Line> lines = new ArrayList<>();
        for (EyeMeasure measure : EyeMeasure.values()) {
            for (Labels cell : answer.cells()) {
                Map<String, double[]> curves = data.curves(measure, cell::equals);
                if (data.isOnePerson() && !curves.isEmpty()) {
                    curves = Map.of(
                            data.rows().get(0).trial().id(),
                            data.means(curves.values()).stream()
                                    .mapToDouble(Mean::value)
                                    .toArray());
                }
                curves.forEach((id, curve) -> IntStream.range(0, curve.length)
                        .forEach(bin -> lines.add(new Line(id, cell, measure, bin, curve[bin]))));
            }
        }
        return ResultCsv.withoutFeature(lines, Line::cell, data.by())
                .column("id", Line::id)
                .column("measure", line -> line.measure.label())
                .column("time_s", line -> Decimals.rounded(data.window().timeOf(line.bin), 3))
                .column("value", Line::value);
    }

    private static ResultCsv<?> clusters(EyeAnswer answer) {
        record Line(CurveEffect effect, ClusterTest.Cluster cluster, EyeWindow span) {}
        return new ResultCsv<>(answer.effects().stream()
                        .flatMap(effect -> effect.test().stream()
                                .flatMap(test -> test.clusters().stream())
                                .map(cluster -> new Line(
                                        effect, cluster, answer.data().window().spanOf(cluster))))
                        .toList())
                .column("measure", line -> line.effect.measure().label())
                .column("term", line -> line.effect.term())
                .column("from_s", line -> Decimals.rounded(line.span.from(), 3))
                .column("to_s", line -> Decimals.rounded(line.span.to(), 3))
                .column("mass", line -> line.cluster.mass())
                .column("p", line -> line.cluster.p());
    }
}
