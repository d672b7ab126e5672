package memwheel.report.fits;

import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.group.AddOnWorth;
import memwheel.fitting.findings.Phrases;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Table;

/** What each add-on is worth across a family of models. */
final class AddOnSection {
    private AddOnSection() {}

    static Section of(Analysis analysis) {
        return new Section("Add-ons", table(analysis));
    }

    static Table table(Analysis analysis) {
        return Table.of(AddOnWorth.of(analysis.rankings()))
                .text(
                        "Model",
                        worth -> worth.family() + Phrases.aside(worth.ranking().levels()))
                .text("Add-on", worth -> "+" + worth.addOn().label())
                .number("Pairs", AddOnWorth::pairs)
                .number("Mean AIC gain", worth -> Phrases.mean(worth.onAverage(), 2))
                .number("Added last", worth -> worth.pairs() > 1 ? Phrases.mean(worth.addedLast(), 2) : "")
                .number(
                        "Better for",
                        worth -> analysis.isGroup()
                                ? worth.betterFor() + " of " + worth.onAverage().n()
                                : "")
                .number(
                        "BF₁₀",
                        worth -> worth.test()
                                .map(test -> Phrases.bayesFactor(test.logBf10()))
                                .orElse(""))
                .titled(
                        "What each add-on is worth",
                        "The gain is averaged over the pairs of models that differ only in that add-on"
                                + (analysis.isGroup() ? ", and is the mean ± standard error across participants" : "")
                                + ". One that does nothing loses 2. Added last is the gain when the other add-ons are there already.");
    }
}
