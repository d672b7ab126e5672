package memwheel.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import memwheel.analysis.statistics.Mean;
import memwheel.files.Bundled;
import memwheel.files.Wording;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart;
import memwheel.report.document.Document;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.report.document.Table;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.spikes.CuedTrial;
import memwheel.spikes.Delay;
import memwheel.spikes.ErrorExplanation;
import memwheel.spikes.LinearDiscriminant;
import memwheel.spikes.RegionEffect;
import memwheel.spikes.SpikeFindings;
import memwheel.spikes.SpikeFindings.Position;
import memwheel.spikes.SpikeFindings.Share;
import memwheel.spikes.SpikeRecording;

/** The report on a recorded population: where its swaps arise. */
public record SpikesReport(SpikeFindings findings) {
    /** An explanation has support once its whole 95% interval is above this share. */
    private static final double CLEAR_SHARE = 0.1;

    /** The answer, in a sentence or two. */
    public String answer() {
        List<String> found = findings.shares().stream()
                .filter(share ->
                        share.explanation().ofSwaps() && share.posterior().lower() > CLEAR_SHARE)
                .map(share -> share.explanation().words() + " in " + place(share.explanation()) + " ("
                        + Math.round(100 * share.posterior().mean()) + "% of swaps)")
                .toList();
        if (!found.isEmpty()) {
            return "On swap trials the population shows " + Wording.list(found) + ".";
        }
        boolean open = findings.shares().isEmpty()
                || findings.shares().stream()
                        .anyMatch(share -> share.explanation().ofSwaps()
                                && share.posterior().upper() > 0.5);
        return open
                ? "This recording cannot tell where swaps arise: it has too few swaps, or too weak a code for colour."
                : "On swap trials the population looks as it does on correct ones: no explanation accounts for much of them.";
    }

    public Table shares() {
        return new Table(
                "Share of errors that each explanation accounts for",
                List.of("Where", "Explanation", "Parameter", "Mean", "95% interval", "R-hat", "ESS"),
                3,
                findings.shares().stream()
                        .map(share -> new Table.Row(
                                List.of(
                                        place(share.explanation()),
                                        share.explanation().words(),
                                        share.explanation().parameter(),
                                        Phrases.fixed(share.posterior().mean(), 2),
                                        Phrases.fixed(share.posterior().lower(), 2) + " to "
                                                + Phrases.fixed(
                                                        share.posterior().upper(), 2),
                                        Phrases.fixed(share.posterior().rhat(), 3),
                                        Phrases.fixed(share.posterior().ess(), 0)),
                                share.posterior().lower() > CLEAR_SHARE))
                        .toList(),
                "p_resp is a share of guesses; the others are shares of swaps.");
    }

    public void write(Path file, String command, long seed) throws IOException {
        List<Block> answer = new ArrayList<>(List.of(Block.headline(answer())));
        findings.warnings().forEach(warning -> answer.add(Block.warning(Wording.capitalised(warning) + ".")));
        List<Section> sections = List.of(
                new Section("Answer", answer),
                new Section("Data", List.of(Block.paragraph(data()), new Block.Bullets(findings.notes()))),
                new Section(
                        "Neural mixture", findings.shares().isEmpty() ? List.of() : List.of(shareFigure(), shares())),
                new Section("Projection", projection()),
                new Section("Decoders", findings.decoders().isEmpty() ? List.of() : List.of(decoders())),
                new Section("Regions", findings.regions().isEmpty() ? List.of() : List.of(regions())),
                new Section(
                        "Method",
                        List.of(
                                Block.paragraph(
                                        "The analyses follow Alleman, Panichello, Buschman and Johnston (2023), sections M6 to M9 and the supplement."
                                                + " Trials were classified by a hierarchical mixture model of the responses. The neural mixture was sampled by NUTS in four"
                                                + " chains. The projection and the decoders were cross-validated in ten folds, with z-scores and principal components"
                                                + " learnt from the training trials alone. These analyses have been validated by simulation only."),
                                Block.code(command),
                                Block.note("memwheel " + Bundled.version() + ", seed " + seed))));
        new Document(
                        "Where swaps arise: " + findings.id(),
                        findings.simulated() ? List.of("Simulated data") : List.of(),
                        List.of(new Document.Page("Population", sections)))
                .write(file);
    }

    /** The units and trials that were used, and the units that were not. */
    public String data() {
        long swaps = Math.round(findings.trials().stream()
                .mapToDouble(trial -> trial.sources().swap())
                .sum());
        String excluded = findings.excluded().isEmpty()
                ? "No unit was left out."
                : "Left out for being silent on 50 trials running: "
                        + String.join(
                                ", ",
                                findings.excluded().stream()
                                        .map(SpikeRecording.Neuron::name)
                                        .toList()) + ".";
        return Wording.count(findings.neurons().size(), "unit") + " on "
                + findings.trials().size() + " trials, of which about " + swaps + " are swaps. " + excluded;
    }

    private Chart shareFigure() {
        Map<String, List<Share>> byPlace = findings.shares().stream()
                .collect(Collectors.groupingBy(
                        share -> place(share.explanation()), LinkedHashMap::new, Collectors.toList()));
        List<Chart.Panel> panels = new ArrayList<>();
        byPlace.forEach((place, shares) -> panels.add(new Chart.Panel(
                Wording.capitalised(place),
                Axis.categories(
                        "Explanation",
                        shares.stream()
                                .map(share -> share.explanation().parameter())
                                .toList()),
                Axis.between("Share of errors", 0, 1, 0.25),
                List.of(new Trace(
                        "",
                        Trace.Style.POINTS,
                        0,
                        shares.stream()
                                .map(share -> new Point(
                                        shares.indexOf(share),
                                        share.posterior().mean(),
                                        share.posterior().lower(),
                                        share.posterior().upper()))
                                .toList())))));
        return new Chart("What the population holds on error trials", "Posterior means with 95% intervals.", panels);
    }

    private List<Block> projection() {
        List<Block> blocks = new ArrayList<>();
        Map<ErrorExplanation, List<Position>> overTime = findings.positions().stream()
                .filter(position -> !Double.isNaN(position.seconds()))
                .collect(Collectors.groupingBy(Position::explanation, TreeMap::new, Collectors.toList()));
        if (!overTime.isEmpty()) {
            blocks.add(new Chart(
                    "When swaps part from correct trials",
                    "Where activity lies between the nominal content (0) and the explanation's (1), in windows of 0.2 s; mean and standard error. In the second delay, swaps that follow one explanation also lie about half way toward the other.",
                    overTime.entrySet().stream()
                            .map(entry -> new Chart.Panel(
                                    title(entry.getKey()),
                                    Axis.between("Time in the delay (s)", -0.4, 0.4, 0.2),
                                    Axis.of("Position (0 to 1)"),
                                    List.of(
                                            course("Likely correct", Trace.GREY, entry.getValue(), Position::correct),
                                            course("Likely swap", 1, entry.getValue(), Position::swaps))))
                            .toList()));
        }
        List<Table.Row> rows = findings.positions().stream()
                .filter(position -> Double.isNaN(position.seconds()))
                .map(p -> Table.Row.of(
                        place(p.explanation()),
                        p.explanation().words(),
                        Phrases.mean(p.correct(), 2),
                        Phrases.mean(p.swaps(), 2),
                        Integer.toString(p.swaps().n())))
                .toList();
        if (!rows.isEmpty()) {
            blocks.add(
                    new Table(
                            "Position at the end of the delay",
                            List.of("Where", "Explanation", "Correct", "Swap", "Swap trials"),
                            2,
                            rows,
                            "Mean and standard error. Noise in the prototypes draws both toward 0.5, so read their difference."));
        }
        return blocks;
    }

    private static Trace course(String name, int color, List<Position> positions, Function<Position, Mean> which) {
        return new Trace(
                name,
                Trace.Style.LINE,
                color,
                positions.stream()
                        .map(position -> {
                            Mean mean = which.apply(position);
                            return new Point(
                                    position.seconds(),
                                    mean.value(),
                                    mean.value() - mean.se(),
                                    mean.value() + mean.se());
                        })
                        .toList());
    }

    private Table decoders() {
        return new Table(
                "Decoders trained on correct trials",
                List.of("Where", "Decoded", "Accuracy on correct trials", "Accuracy on swaps"),
                2,
                findings.decoders().stream()
                        .map(d -> Table.Row.of(
                                place(d.timing(), d.delay()),
                                d.question() == LinearDiscriminant.Question.CUE ? "the cue" : "one item or two",
                                Phrases.mean(d.correct(), 2),
                                Phrases.mean(d.swaps(), 2)))
                        .toList(),
                "Chance is 0.5. A cue decoder below chance on swaps reads the other cue; an item decoder below chance sees one item, as forgetting would give.");
    }

    private Chart regions() {
        Map<ErrorExplanation, List<RegionEffect>> byExplanation = findings.regions().stream()
                .collect(Collectors.groupingBy(RegionEffect::explanation, TreeMap::new, Collectors.toList()));
        List<Chart.Panel> panels = new ArrayList<>();
        byExplanation.forEach((explanation, regions) -> panels.add(new Chart.Panel(
                title(explanation),
                Axis.categories(
                        "Region", regions.stream().map(RegionEffect::region).toList()),
                Axis.of("Relative importance"),
                List.of(
                        Trace.level("", -0.5, regions.size() - 0.5, 0),
                        new Trace(
                                "",
                                Trace.Style.POINTS,
                                0,
                                regions.stream()
                                        .map(r -> new Point(
                                                regions.indexOf(r),
                                                r.importance(),
                                                r.importance() - 2 * r.random().sd(),
                                                r.importance() + 2 * r.random().sd()))
                                        .toList())))));
        return new Chart(
                "What each region adds",
                "How much more of the projection's effect is lost without a region than without as many random units. Bars are two SDs over 100 random sets.",
                panels);
    }

    private static String title(ErrorExplanation explanation) {
        return Wording.capitalised(explanation.words()) + ", " + place(explanation);
    }

    private static String place(ErrorExplanation explanation) {
        return place(explanation.timing(), explanation.delay());
    }

    private static String place(CuedTrial.Timing timing, Delay delay) {
        return timing.label() + " delay " + delay.number();
    }
}
