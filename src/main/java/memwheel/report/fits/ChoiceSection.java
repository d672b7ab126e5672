package memwheel.report.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.files.Wording;
import memwheel.fitting.analysis.ChoicePredictions;
import memwheel.fitting.analysis.measures.ChoiceCell;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.statistics.Mean;
import memwheel.report.document.Block;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.report.document.Table;
import memwheel.trials.Partition;

/** How well and how fast the choices were made. */
final class ChoiceSection {
    private ChoiceSection() {}

    static Section of(PageScope scope, ChoicePredictions predictions) {
        List<Block> blocks = new ArrayList<>(List.of(table(scope)));
        blocks.addAll(new ChoiceCharts(scope, predictions).blocks());
        return new Section("Choices", blocks);
    }

    /** Empty if there are no choices. */
    static Optional<Verdict> verdict(PageScope scope) {
        List<ChoiceCell> people = Partition.of(scope.choices(), ChoiceCell::id).values().stream()
                .map(its -> new ChoiceCell(
                        its.get(0).id(),
                        its.get(0).condition(),
                        its.stream().flatMap(cell -> cell.trials().stream()).toList()))
                .toList();
        if (people.isEmpty()) {
            return Optional.empty();
        }
        Mean correct = mean(people, Measure.SHARE_CORRECT);
        Mean time = mean(people, Measure.MEDIAN_RT);
        String choices = Wording.count(trials(people), "choice");
        String averaged = people.size() > 1 ? ", on average over participants." : ".";
        return Optional.of(new Verdict(
                correct.n() == 0
                        ? "The data hold " + choices + " with no right answer."
                        : "Of " + choices + ", " + Phrases.percent(correct.value()) + " were correct" + averaged,
                time.n() == 0
                        ? ""
                        : "The median time to choose was " + Phrases.fixed(time.value(), 2) + " s" + averaged));
    }

    static Table table(PageScope scope) {
        Table.Columns<List<ChoiceCell>> table = Table.of(List.copyOf(
                        Partition.of(scope.choices(), ChoiceCell::condition).values()))
                .text(
                        "Condition",
                        cells -> Phrases.title(cells.get(0).condition().levels()))
                .number("n", cells -> scope.isGroup() ? cells.size() : "")
                .number("Trials", ChoiceSection::trials);
        for (Measure measure : ChoiceCell.MEASURES) {
            table.number(
                    heading(measure),
                    cells -> mean(cells, measure).n() == 0 ? "" : Phrases.mean(mean(cells, measure), 2));
        }
        boolean ofChanges = mean(scope.choices(), Measure.COWAN_K).n() > 0;
        return table.titled(
                "Choices by condition",
                (scope.isGroup() ? "Means ± standard errors. " : "")
                        + (ofChanges
                                ? "A hit is a change that was called different. Cowan's K suits a single probe, and Pashler's a whole display. For d′, half a trial is added to each count."
                                : ""));
    }

    private static String heading(Measure measure) {
        return switch (measure) {
            case MEDIAN_RT -> "Median time (s)";
            case DPRIME -> measure.words();
            default -> Wording.capitalised(measure.words());
        };
    }

    private static int trials(List<ChoiceCell> cells) {
        return cells.stream().mapToInt(cell -> cell.trials().size()).sum();
    }

    private static Mean mean(List<ChoiceCell> cells, Measure measure) {
        return Mean.of(cells, cell -> cell.number(measure));
    }
}
