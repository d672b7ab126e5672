package memwheel.report.fits;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import memwheel.files.Wording;
import memwheel.fitting.analysis.group.FormulaEffects;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.inference.regression.CellEstimate;
import memwheel.fitting.inference.regression.Uncertain;
import memwheel.fitting.inference.sampling.Draws;
import memwheel.fitting.inference.sampling.PosteriorSummary;
import memwheel.fitting.inference.sampling.Transition;
import memwheel.fitting.statistics.TestResult;
import memwheel.report.document.Block;
import memwheel.report.document.Phrases;
import memwheel.report.document.Table;
import memwheel.trials.Labels;

/** The tests, the cells and the sampler's checks of fits with formulas, for the report and the terminal. */
record FormulaTables(FormulaEffects effects) {
    List<Block> all() {
        List<Block> blocks = new ArrayList<>(List.of(terms(), cells()));
        effects.fits().get(0).sampled().ifPresent(posterior -> {
            blocks.add(Block.paragraph(checks()));
            blocks.add(new Block.Folded(
                    "Every coefficient, SD and correlation of the population",
                    PosteriorSection.table("", posterior.summaries(), "")));
        });
        return blocks;
    }

    private String title(String what) {
        return what + " in " + effects.model()
                + Phrases.aside(effects.condition().levels());
    }

    Table terms() {
        boolean sampled = effects.formulas().isHierarchical();
        int people = effects.fits().size();
        FormulaSummaries summaries = new FormulaSummaries(effects);
        return Table.of(effects.terms())
                .text("Parameter", term -> term.whole().parameter())
                .text("Term", term -> term.whole().term().label())
                .number(
                        people > 1 ? "Median b" : "b",
                        term -> summaries
                                .coefficient(term.whole())
                                .map(FormulaTables::text)
                                .orElse(""))
                .number(
                        "BF₁₀",
                        term -> sampled
                                ? FormulaSummaries.bayesFactor(term.whole().bf10(), "", "")
                                : "")
                .number(
                        people > 1 ? "Summed likelihood ratio" : "Likelihood ratio",
                        term -> sampled
                                ? ""
                                : FormulaSummaries.chiSquared(term.whole())
                                        + (term.across().isPresent()
                                                ? ""
                                                : ", "
                                                        + Phrases.pIs(
                                                                term.whole().p())))
                .number("Own p < .05", term -> people > 1 ? term.significant() + " of " + people : "")
                .number(
                        "Across participants",
                        term -> term.across()
                                .map(found -> Phrases.statistic(found) + ", " + Phrases.pIs(found.p()))
                                .orElse(""))
                .marking(term -> sampled
                        ? term.whole().bf10() >= Verdict.CLEAR_BF
                        : term.across().map(TestResult::p).orElse(term.whole().p()) < 0.05)
                .titled(
                        title("Terms"),
                        "b is on the link scale. For a factor of two levels it is the later minus the earlier, over √2; effects.csv has the terms with several coefficients."
                                + (people > 1
                                        ? " The summed ratio has a p only where there are too few people to test whether they agree, since it adds up each ratio's small bias."
                                        : ""));
    }

    private static String text(Uncertain value) {
        return Phrases.number(value.estimate())
                + (Double.isNaN(value.lower()) ? "" : " " + Phrases.interval(value.lower(), value.upper()));
    }

    Table cells() {
        FormulaSummaries summaries = new FormulaSummaries(effects);
        return cells(
                effects.formulas().isHierarchical()
                        ? "The typical participant's cells"
                        : effects.fits().size() > 1 ? "Median cells" : "Cells",
                its -> Optional.of(summaries.typical(its)));
    }

    /** One member's of a hierarchical fit. */
    Table cellsOf(String id) {
        return cells(
                "Cells",
                its -> its.stream()
                        .filter(one -> one.id().equals(id))
                        .findFirst()
                        .map(CellEstimate::value));
    }

    private Table cells(String title, Function<List<CellEstimate>, Optional<Uncertain>> chosen) {
        FormulaModel model = effects.formulas();
        String feature = effects.condition().featureLabel();
        Map<String, Map<Labels, Uncertain>> columns = new LinkedHashMap<>();
        for (String name : effects.fits().get(0).cells().stream()
                .map(CellEstimate::parameter)
                .distinct()
                .toList()) {
            if (model.predictors().stream()
                            .anyMatch(one -> one.parameter().name().equals(name))
                    || !Double.isNaN(Phrases.degrees(name, 1, feature))) {
                new FormulaSummaries(effects)
                        .byCell(name, model.levels())
                        .forEach((cell, its) -> chosen.apply(its)
                                .ifPresent(value -> columns.computeIfAbsent(name, key -> new LinkedHashMap<>())
                                        .put(cell, value)));
            }
        }
        Table.Columns<Labels> table = Table.of(columns.values().stream()
                .flatMap(column -> column.keySet().stream())
                .distinct()
                .toList());
        model.levels().keySet().forEach(factor -> table.text(factor, cell -> cell.get(factor)));
        columns.forEach((name, values) -> {
            double perRadian = Phrases.degrees(name, 1, feature);
            double unit = Double.isNaN(perRadian) ? 1 : perRadian;
            String heading = model.predictors().stream()
                    .filter(one -> one.parameter().name().equals(name))
                    .map(LinearPredictor::name)
                    .findFirst()
                    .orElse(name);
            table.number(
                    heading + (Double.isNaN(perRadian) ? "" : " (°)"),
                    cell -> Optional.ofNullable(values.get(cell))
                            .map(its -> text(new Uncertain(
                                    unit * its.estimate(), unit * its.sd(), unit * its.lower(), unit * its.upper())))
                            .orElse(""));
        });
        return table.titled(title(title), "");
    }

    /** Whether the sampler can be trusted; empty for maximum likelihood. */
    String checks() {
        return effects.fits()
                .get(0)
                .sampled()
                .map(posterior -> {
                    Draws draws = posterior.draws();
                    double heldOut = effects.fits().get(0).heldOut();
                    return "The sampler made " + draws.chains().size() + " chains of "
                            + draws.chains().get(0).positions().size() + " draws for " + effects.model()
                            + Phrases.aside(effects.condition().levels())
                            + ". The highest R-hat is "
                            + Phrases.fixed(
                                    posterior.summaries().stream()
                                            .mapToDouble(PosteriorSummary::rhat)
                                            .max()
                                            .orElseThrow(),
                                    3)
                            + ", the least effective sample size "
                            + Phrases.fixed(
                                    posterior.summaries().stream()
                                            .mapToDouble(PosteriorSummary::ess)
                                            .min()
                                            .orElseThrow(),
                                    0)
                            + " and the greatest tree depth "
                            + draws.transitions().stream()
                                    .mapToInt(Transition::depth)
                                    .max()
                                    .orElseThrow()
                            + ", with " + Wording.count(draws.divergences(), "divergence") + "."
                            + posterior.tableError().stream()
                                    .mapToObj(error ->
                                            " The likelihood was interpolated from tables; over the posterior, the total log-likelihood differs from the exact one with an SD of "
                                                    + Phrases.fixed(error, 3) + ".")
                                    .collect(Collectors.joining())
                            + (Double.isNaN(heldOut)
                                    ? ""
                                    : " The cross-validated log-likelihood is " + Phrases.fixed(heldOut, 1) + ".");
                })
                .orElse("");
    }
}
