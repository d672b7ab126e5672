package memwheel.report.fits;

import java.util.ArrayList;
import java.util.List;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.ChoicePredictions;
import memwheel.fitting.analysis.measures.ChoiceCell;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.findings.Phrases;
import memwheel.fitting.statistics.Mean;
import memwheel.report.document.Block;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Table;
import memwheel.trials.Partition;

/** How well and how fast the choices were made. */
final class ChoiceSection {
    private ChoiceSection() {}

    static Section of(Analysis analysis, ChoicePredictions predictions) {
        List<Block> blocks = new ArrayList<>(List.of(table(analysis)));
        blocks.addAll(new ChoiceCharts(analysis, predictions).blocks());
        return new Section("Choices", blocks);
    }

    static Table table(Analysis analysis) {
        Table.Columns<List<ChoiceCell>> table = Table.of(List.copyOf(
                        Partition.of(analysis.choices(), ChoiceCell::condition).values()))
                .text(
                        "Condition",
                        cells -> Phrases.title(cells.get(0).condition().levels()))
                .number("n", cells -> analysis.isGroup() ? cells.size() : "")
                .number("Answers", ChoiceSection::trials);
        List<Measure> measures = new ArrayList<>(ChoiceCell.MEASURES);
        ChoiceCell.MEASURES.forEach(measure -> measure.chance().ifPresent(measures::remove));
        measures.forEach(measure -> table.number(heading(measure), cells -> text(cells, measure)));
        boolean ofMenus =
                ChoiceCell.mean(analysis.choices(), Measure.CHANCE_CORRECT).n() > 0;
        boolean ofChanges = ChoiceCell.mean(analysis.choices(), Measure.COWAN_K).n() > 0;
        return table.titled(
                "Choices by condition" + (ofMenus ? ", with chance in brackets" : ""),
                (analysis.isGroup() ? "Means ± standard errors. " : "")
                        + (ofChanges
                                ? "A hit is a change that was called different. Cowan's K suits a single probe, and Pashler's a whole display. For d′, half a trial is added to each count."
                                : ""));
    }

    private static String text(List<ChoiceCell> cells, Measure measure) {
        Mean mean = ChoiceCell.mean(cells, measure);
        return mean.n() == 0
                ? ""
                : Phrases.mean(mean, 2)
                        + measure.chance()
                                .map(chance -> ChoiceCell.mean(cells, chance))
                                .filter(chance -> chance.n() > 0)
                                .map(chance -> " (" + Decimals.printed(chance.value(), 2) + ")")
                                .orElse("");
    }

    private static String heading(Measure measure) {
        return switch (measure) {
            case SHARE_NON_TARGET -> "Another item's";
            case SHARE_NOT_SHOWN -> "Not shown";
            case NUMBER_CORRECT -> "Correct per trial";
            case MEDIAN_RT -> "Median time (s)";
            case DPRIME -> measure.words();
            default -> Wording.capitalised(measure.words());
        };
    }

    private static int trials(List<ChoiceCell> cells) {
        return cells.stream().mapToInt(cell -> cell.trials().size()).sum();
    }
}
