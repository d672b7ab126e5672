package memwheel.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.eyes.CurveEffect;
import memwheel.fitting.eyes.EyeAnswer;
import memwheel.fitting.eyes.EyeData;
import memwheel.fitting.eyes.EyeMeasure;
import memwheel.fitting.eyes.EyeWindow;
import memwheel.fitting.eyes.Saccade;
import memwheel.fitting.eyes.SaccadeDetector;
import memwheel.fitting.findings.Finding;
import memwheel.fitting.findings.Phrases;
import memwheel.fitting.statistics.ClusterTest;
import memwheel.fitting.statistics.Mean;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart;
import memwheel.report.document.Document;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Table;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.trials.Labels;

/** The report on a study's eyes. */
public record EyesReport(EyeAnswer answer, List<String> notices) {
    /** The main sequence shows an even sample of so many saccades. */
    private static final int MOST_DOTS = 1500;

    private static final int SECTORS = 24;

    /** What was analysed, and what was lost. */
    public String data() {
        EyeData data = answer.data();
        List<EyeData.Loss> losses = data.losses();
        int epochs = losses.stream().mapToInt(EyeData.Loss::epochs).sum();
        int without = data.rows().size() - epochs;
        return Wording.count(losses.size(), "participant") + " gave " + Wording.count(epochs, "epoch")
                + " at the onset of '" + data.lock()
                + "', measured from " + data.window().describe() + ". "
                + losses.stream().mapToInt(EyeData.Loss::unusable).sum()
                + " of them had too many samples missing."
                + (without > 0 ? " " + Wording.count(without, "trial") + " had no such phase." : "");
    }

    public void write(Path file, String command) throws IOException {
        List<Block> said = new ArrayList<>();
        for (Finding finding : answer.leading()) {
            said.add(said.isEmpty() ? Block.headline(finding.claim()) : Block.paragraph(finding.claim()));
            said.add(Block.note(finding.detail()));
        }
        answer.others().map(Block::paragraph).ifPresent(said::add);
        answer.cautions().forEach(caution -> said.add(Block.warning(Wording.capitalised(caution) + ".")));
        List<Section> sections = List.of(
                new Section("Answer", said),
                new Section(
                        "Gaze",
                        curves(
                                EyeMeasure.GAZE_TOWARD,
                                "Gaze toward " + answer.item(),
                                "Gaze toward the item (dva)",
                                1)),
                new Section(
                        "Saccades",
                        rates(),
                        curves(
                                EyeMeasure.SACCADE_BIAS,
                                "Saccades toward less saccades away",
                                "Difference of rates (per s)",
                                1),
                        directions(),
                        mainSequence()),
                new Section("Pupil", curves(EyeMeasure.PUPIL_CHANGE, "The pupil", "Change (% of its median)", 100)),
                new Section("Tests", tests()),
                new Section(
                        "Data",
                        Block.paragraph(data()),
                        new Block.Bullets(notices.stream()
                                .map(notice -> Wording.capitalised(notice) + ".")
                                .toList()),
                        losses()),
                Section.method(
                        "Samples within 100 ms of a blink were left out, and the pupil was interpolated across gaps of up to 700 ms. Gaze and the pupil were taken"
                                + " relative to the 200 ms before the onset. Saccades were found by the method of Engbert and Kliegl (2003), with a threshold of 5 SDs and"
                                + " a least duration of 6 ms. Curves were tested within the window by cluster-based permutation (Maris and Oostenveld, 2007), with the sum of t as"
                                + " a cluster's mass, and corrected by Holm's method, with alpha split equally between the tests of all trials and those of each factor. A cluster's ends are not those of the effect. This analysis has been tried on simulated"
                                + " eyes alone.",
                        command,
                        1));
        new Document(
                        "The eyes after '" + answer.data().lock() + "'",
                        answer.data().source().mark().stream().toList(),
                        List.of(new Document.Page("Eyes", sections)))
                .write(file);
    }

    private Axis time() {
        return Axis.of("Time from the onset of '" + answer.data().lock() + "' (s)");
    }

    private String bands() {
        return "Means with standard errors across " + answer.unit() + "s.";
    }

    private Trace curve(EyeMeasure measure, Labels cell, String name, int color, double factor) {
        EyeData data = answer.data();
        List<Mean> means = data.means(data.curves(measure, cell::equals).values());
        return new Trace(
                name,
                Trace.Style.LINE,
                color,
                IntStream.range(0, means.size())
                        .mapToObj(bin -> new Point(
                                data.window().timeOf(bin),
                                new Mean(
                                        means.get(bin).n(),
                                        factor * means.get(bin).value(),
                                        factor * means.get(bin).sd())))
                        .toList());
    }

    /** One line for each condition, and under them the heaviest cluster of each test that found something. */
    private Chart curves(EyeMeasure measure, String title, String label, double factor) {
        EyeWindow window = answer.data().window();
        List<Labels> cells = answer.cells();
        List<Trace> traces = new ArrayList<>(List.of(Trace.level("", window.start(), window.end(), 0)));
        IntStream.range(0, cells.size())
                .forEach(i -> traces.add(curve(measure, cells.get(i), Phrases.levels(cells.get(i)), i, factor)));
        DoubleSummaryStatistics range = traces.stream()
                .flatMap(trace -> trace.points().stream())
                .flatMapToDouble(point -> DoubleStream.of(point.y(), point.low(), point.high()))
                .filter(Double::isFinite)
                .summaryStatistics();
        List<CurveEffect> found = answer.effects().stream()
                .filter(effect -> effect.measure() == measure
                        && effect.verdict() == Verdict.YES
                        && effect.baseline().isEmpty()
                        && (!effect.level().names().isEmpty() || cells.size() == 1))
                .filter(effect -> cells.contains(effect.level()) || cells.size() == 1)
                .toList();
        for (int i = 0; i < found.size(); i++) {
            EyeWindow span = window.spanOf(
                    found.get(i).test().flatMap(ClusterTest::heaviest).orElseThrow());
            double y = range.getMin() - 0.04 * (i + 1) * (range.getMax() - range.getMin());
            traces.add(new Trace(
                    "",
                    Trace.Style.LINE,
                    Math.max(0, cells.indexOf(found.get(i).level())),
                    List.of(new Point(span.from(), y), new Point(span.to(), y))));
        }
        return new Chart(
                title,
                bands()
                        + (found.isEmpty()
                                ? ""
                                : " A straight line below marks the heaviest cluster of a curve that differs from zero."),
                answer.data().has(measure) ? List.of(new Chart.Panel("", time(), Axis.of(label), traces)) : List.of());
    }

    private Chart rates() {
        return new Chart(
                "Saccades toward and away",
                bands()
                        + " A saccade counts if it goes within 45° of the item's direction, or of the opposite one. Rates are taken over 90 ms.",
                answer.cells().stream()
                        .filter(any -> answer.data().has(EyeMeasure.SACCADE_BIAS))
                        .map(cell -> new Chart.Panel(
                                Phrases.title(cell),
                                time(),
                                Axis.fromZero("Saccades per s"),
                                List.of(
                                        curve(EyeMeasure.SACCADES_TOWARD, cell, "Toward", 0, 1),
                                        curve(EyeMeasure.SACCADES_AWAY, cell, "Away", 1, 1))))
                        .toList());
    }

    private Chart directions() {
        double[] degrees = answer.data().rows().stream()
                .flatMapToDouble(row -> row.saccades().stream()
                        .filter(saccade -> answer.data().window().holds(saccade.onset()))
                        .mapToDouble(
                                saccade -> Math.toDegrees(Angles.difference(saccade.direction(), row.direction()))))
                .filter(Double::isFinite)
                .toArray();
        double width = 360.0 / SECTORS;
        int[] counts = new int[SECTORS];
        Arrays.stream(degrees).forEach(angle -> counts[(int) ((angle + 180) / width) % SECTORS]++);
        List<Point> bars = IntStream.range(0, SECTORS)
                .mapToObj(i -> new Point((i + 0.5) * width - 180, 100.0 * counts[i] / degrees.length))
                .toList();
        return new Chart(
                "Directions of saccades",
                "Those in the window, of all participants. 0° is toward the item, and ±180° away from it.",
                degrees.length == 0
                        ? List.of()
                        : List.of(new Chart.Panel(
                                "",
                                Axis.between("Direction from the item's (°)", -180, 180, 90),
                                Axis.fromZero("Saccades (%)"),
                                List.of(
                                        new Trace("", Trace.Style.BARS, 0, bars),
                                        Trace.level("", -180, 180, 100.0 / SECTORS)))));
    }

    private Chart mainSequence() {
        List<Saccade> all = answer.data().rows().stream()
                .flatMap(row -> row.saccades().stream())
                .toList();
        int every = 1 + all.size() / MOST_DOTS;
        List<Point> dots = IntStream.range(0, all.size())
                .filter(i -> i % every == 0)
                .mapToObj(i -> new Point(
                        Math.log10(all.get(i).amplitudeDva()),
                        Math.log10(all.get(i).peakSpeed())))
                .toList();
        return new Chart(
                "The main sequence",
                "Real saccades lie along a line, since larger ones are faster. A cloud off that line is noise. "
                        + (every > 1 ? "One in " + every + " of " : "All ") + Wording.count(all.size(), "saccade")
                        + (every > 1 ? " is" : " are") + " shown.",
                dots.isEmpty()
                        ? List.of()
                        : List.of(new Chart.Panel(
                                "",
                                Axis.of("Amplitude (log₁₀ dva)"),
                                Axis.of("Peak speed (log₁₀ dva/s)"),
                                List.of(new Trace("", Trace.Style.DOTS, 0, dots)))));
    }

    private Table tests() {
        return Table.of(answer.effects())
                .text("Measure", effect -> effect.measure().label())
                .text("Of", effect -> effect.term().isEmpty() ? "all trials" : effect.term())
                .text("Verdict", effect -> Wording.words(effect.verdict()))
                .number("Mean in the window", CurveEffect::size)
                .number(
                        "p",
                        effect -> effect.test()
                                .filter(any -> effect.canBeFound())
                                .map(test -> Phrases.p(test.p()))
                                .orElse(""))
                .number("Corrected p", effect -> effect.canBeFound() ? Phrases.p(effect.holm()) : "")
                .marking(effect -> effect.verdict() == Verdict.YES)
                .titled(
                        "Every test",
                        "A p is that of the heaviest cluster. A test is untestable if no data from so few "
                                + answer.unit() + "s could pass it.");
    }

    private Table losses() {
        return Table.of(answer.data().losses())
                .text("Participant", EyeData.Loss::id)
                .number("Rate (Hz)", loss -> Decimals.printed(loss.rateHz(), 0))
                .number("Trials", EyeData.Loss::rows)
                .number("With the phase", EyeData.Loss::epochs)
                .number("Left out", EyeData.Loss::unusable)
                .number("Samples lost", loss -> Phrases.percent(loss.lostShare()))
                .number("Saccades", loss -> SaccadeDetector.suits(loss.rateHz()) ? loss.saccades() : "")
                .marking(loss -> 4 * loss.unusable() > loss.epochs())
                .titled(
                        "How much was lost",
                        "A trial is left out if half of its window or of its baseline is missing. Samples are those of the window, with the margins of blinks counted as lost.");
    }
}
