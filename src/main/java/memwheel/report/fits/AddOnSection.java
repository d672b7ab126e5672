package memwheel.report.fits;

import memwheel.fitting.analysis.group.AddOnWorth;
import memwheel.fitting.statistics.TestResult;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.report.document.Table;

/** What each add-on is worth across a family of models. */
final class AddOnSection {
    private AddOnSection() {}

    static Section of(PageScope scope) {
        return new Section("Add-ons", table(scope));
    }

    static Table table(PageScope scope) {
        return Table.of(AddOnWorth.of(scope.rankings()))
                .text(
                        "Model",
                        worth -> worth.family() + Phrases.aside(worth.ranking().levels()))
                .text("Add-on", worth -> "+" + worth.addOn().label())
                .number("Pairs", AddOnWorth::pairs)
                .number("Mean AIC gain", worth -> Phrases.mean(worth.onAverage(), 2))
                .number("Added last", worth -> worth.pairs() > 1 ? Phrases.mean(worth.addedLast(), 2) : "")
                .number(
                        "Better for",
                        worth -> scope.isGroup()
                                ? worth.betterFor() + " of " + worth.onAverage().n()
                                : "")
                .number(
                        "BF₁₀",
                        worth -> TestResult.paired(worth.onAverage())
                                .map(test -> Phrases.bayesFactor(test.logBf10()))
                                .orElse(""))
                .titled(
                        "What each add-on is worth",
                        "The gain is averaged over the pairs of models that differ only in that add-on"
                                + (scope.isGroup() ? ", and is the mean ± standard error across participants" : "")
                                + ". One that does nothing loses 2. Added last is the gain when the other add-ons are there already.");
    }
}
