package memwheel.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.findings.Phrases;
import memwheel.fitting.spikes.ErrorExplanation;
import memwheel.fitting.spikes.LinearDiscriminant;
import memwheel.fitting.spikes.RegionEffect;
import memwheel.fitting.spikes.SessionAggregate;
import memwheel.fitting.spikes.SpikeFindings;
import memwheel.fitting.spikes.SpikeFindings.Position;
import memwheel.fitting.spikes.SpikeRecording.Neuron;
import memwheel.fitting.statistics.Mean;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart;
import memwheel.report.document.Document;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Table;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.trials.Partition;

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
                        + Math.round(100 * share.posterior().value()) + "% of swaps)")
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
        return Table.of(findings.shares())
                .text("Where", share -> place(share.explanation()))
                .text("Explanation", share -> share.explanation().words())
                .text("Parameter", share -> share.explanation().parameter())
                .number("Mean", share -> Decimals.printed(share.posterior().value(), 2))
                .number(
                        "95% interval",
                        share -> Decimals.printed(share.posterior().lower(), 2) + " to "
                                + Decimals.printed(share.posterior().upper(), 2))
                .number("R-hat", share -> Decimals.printed(share.posterior().rhat(), 3))
                .number("ESS", share -> Decimals.printed(share.posterior().ess(), 0))
                .marking(share -> share.posterior().lower() > CLEAR_SHARE)
                .titled(
                        "Share of errors that each explanation accounts for",
                        "p_resp is a share of guesses; the others are shares of swaps.");
    }

    public void write(Path file, String command, long seed) throws IOException {
        List<Block> answer = new ArrayList<>(List.of(Block.headline(answer())));
        findings.warnings().forEach(warning -> answer.add(Block.warning(Wording.capitalised(warning) + ".")));
        List<Section> sections = List.of(
                new Section("Answer", answer),
                new Section("Data", Block.paragraph(data()), new Block.Bullets(findings.notes())),
                new Section("Neural mixture", shareFigure(), shares()),
                new Section("Projection", courses(), endPositions()),
                new Section("Decoders", decoders(), delays()),
                new Section("Regions", regions()),
                Section.method(
                        "The analyses follow Alleman, Panichello, Buschman and Johnston (2023), sections M6 to M9 and the supplement."
                                + " Trials were classified by a hierarchical mixture model of the responses. The neural mixture was sampled by NUTS in four"
                                + " chains. The projection and the decoders were cross-validated in ten folds, with z-scores and principal components"
                                + " learnt from the training trials alone. These analyses have been validated by simulation only.",
                        command,
                        seed));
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
        List<String> silent = findings.excluded().stream().map(Neuron::name).toList();
        String excluded = silent.isEmpty()
                ? "No unit was left out."
                : "Left out for being silent on 50 trials running: " + String.join(", ", silent) + ".";
        return Wording.count(findings.neurons().size(), "unit") + " on "
                + findings.trials().size() + " trials, of which about " + swaps + " are swaps. " + excluded;
    }

    private Chart shareFigure() {
        List<Chart.Panel> panels = new ArrayList<>();
        Partition.of(findings.shares(), share -> place(share.explanation())).forEach((place, shares) -> {
            Axis x = Axis.categories(
                    "Explanation", shares, one -> one.explanation().parameter());
            Trace means = Trace.points(
                    "", 0, shares.size(), i -> new Point(i, shares.get(i).posterior()));
            panels.add(new Chart.Panel(
                    Wording.capitalised(place), x, Axis.between("Share of errors", 0, 1, 0.25), List.of(means)));
        });
        return new Chart("What the population holds on error trials", "Posterior means with 95% intervals.", panels);
    }

    private List<Position> positions(boolean overTime) {
        return findings.positions().stream()
                .filter(position -> Double.isNaN(position.seconds()) != overTime)
                .toList();
    }

    private Chart courses() {
        List<Chart.Panel> panels = new ArrayList<>();
        Partition.sorted(positions(true), Position::explanation)
                .forEach((explanation, positions) -> panels.add(new Chart.Panel(
                        title(explanation),
                        Axis.between("Time in the delay (s)", -0.4, 0.4, 0.2),
                        Axis.of("Position (0 to 1)"),
                        List.of(
                                course("Likely correct", Trace.GREY, positions, Position::correct),
                                course("Likely swap", 1, positions, Position::swaps)))));
        return new Chart(
                "When swaps part from correct trials",
                "Where activity lies between the nominal content (0) and the explanation's (1), in windows of 0.2 s; mean and standard error. In the second delay, swaps that follow one explanation also lie about half way toward the other.",
                panels);
    }

    private static Trace course(String name, int color, List<Position> positions, Function<Position, Mean> which) {
        List<Point> points = positions.stream()
                .map(position -> new Point(position.seconds(), which.apply(position)))
                .toList();
        return new Trace(name, Trace.Style.LINE, color, points);
    }

    private Table endPositions() {
        return Table.of(positions(false))
                .text("Where", position -> place(position.explanation()))
                .text("Explanation", position -> position.explanation().words())
                .number("Correct", position -> Phrases.mean(position.correct(), 2))
                .number("Swap", position -> Phrases.mean(position.swaps(), 2))
                .number("Swap trials", position -> position.swaps().n())
                .titled(
                        "Position at the end of the delay",
                        "Mean and standard error. Noise in the prototypes draws both toward 0.5, so read their difference.");
    }

    private Table decoders() {
        return Table.of(findings.decoders())
                .text("Where", d -> d.delay().in(d.timing()))
                .text("Decoded", d -> d.question() == LinearDiscriminant.Question.CUE ? "the cue" : "one item or two")
                .number("Accuracy on correct trials", d -> Phrases.mean(d.correct(), 2))
                .number("Accuracy on swaps", d -> Phrases.mean(d.swaps(), 2))
                .number("Accuracy on guesses", d -> Phrases.mean(d.guesses(), 2))
                .titled(
                        "Decoders trained on correct trials",
                        "Chance is 0.5. A cue decoder below chance on swaps reads the other cue; an item decoder below chance sees one item, as forgetting would give.");
    }

    private Table delays() {
        return Table.of(SessionAggregate.betweenDelays(findings))
                .text("Contrast", one -> one.place() + ": " + one.quantity())
                .number("Difference", one -> Decimals.printed(one.value(), 2))
                .titled(
                        "The cue in the two delays of pro trials",
                        "A loss on swaps alone means that the cue was held, and then misused.");
    }

    private Chart regions() {
        List<Chart.Panel> panels = new ArrayList<>();
        Partition.sorted(findings.regions(), RegionEffect::explanation)
                .forEach((explanation, regions) -> panels.add(new Chart.Panel(
                        title(explanation),
                        Axis.categories("Region", regions, RegionEffect::region),
                        Axis.of("Relative importance"),
                        List.of(
                                Trace.level("", -0.5, regions.size() - 0.5, 0),
                                Trace.points("", 0, regions.size(), x -> importance(x, regions.get(x)))))));
        return new Chart(
                "What each region adds",
                "How much more of the projection's effect is lost without a region than without as many random units. Bars are two SDs over 100 random sets.",
                panels);
    }

    private static Point importance(int x, RegionEffect region) {
        double reach = 2 * region.random().sd();
        return new Point(x, region.importance(), region.importance() - reach, region.importance() + reach);
    }

    private static String title(ErrorExplanation explanation) {
        return Wording.capitalised(explanation.words()) + ", " + place(explanation);
    }

    private static String place(ErrorExplanation explanation) {
        return explanation.delay().in(explanation.timing());
    }
}
