package memwheel.fitting.tables;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.Predictions;
import memwheel.fitting.analysis.group.AddOnWorth;
import memwheel.fitting.analysis.group.Anova;
import memwheel.fitting.analysis.group.Correlation;
import memwheel.fitting.analysis.group.GroupTest;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.group.Variable.LinkMean;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.ChanceTest;
import memwheel.fitting.analysis.measures.Curve;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.analysis.measures.MeasureSet;
import memwheel.fitting.findings.Answer;
import memwheel.fitting.findings.Finding;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.fit.ModelRanking;
import memwheel.fitting.fit.ModelRanking.Criterion;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.statistics.FactorialAnova;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.ModelFrequency;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Labels;

/** Writes an analysis as CSV files. */
public final class AnalysisFiles {
    /** Every file that may be written. */
    public static final List<String> NAMES = List.of(
            "findings.csv",
            "contrasts.csv",
            "reliability.csv",
            "measures.csv",
            "chance.csv",
            "curves.csv",
            "comparisons.csv",
            "group_means.csv",
            "group_comparisons.csv",
            "group_tests.csv",
            "anova.csv",
            "selection.csv",
            "simulated_fits.csv",
            "add_ons.csv",
            "correlations.csv");

    private AnalysisFiles() {}

    /** A file that would have no rows is not written. */
    public static void write(Answer answer, List<ChanceTest> chance, Path folder) throws IOException {
        Analysis analysis = answer.analysis();
        findings(answer.findings()).write(folder.resolve("findings.csv"));
        FollowUpFiles.contrasts(analysis.contrasts()).writeUnlessEmpty(folder.resolve("contrasts.csv"));
        FollowUpFiles.reliability(analysis.group().reliability()).writeUnlessEmpty(folder.resolve("reliability.csv"));
        measures(Stream.concat(analysis.measures().stream(), analysis.observed().times().stream())
                        .toList())
                .writeUnlessEmpty(folder.resolve("measures.csv"));
        chance(chance).writeUnlessEmpty(folder.resolve("chance.csv"));
        means(Stream.of(analysis.measures(), analysis.observed().times(), analysis.estimates())
                        .flatMap(List::stream)
                        .filter(one -> one.typical().isEmpty() && one.role() != Estimate.Role.FIXED)
                        .toList())
                .writeUnlessEmpty(folder.resolve("group_means.csv"));
        comparisons(analysis.rankings()).writeUnlessEmpty(folder.resolve("comparisons.csv"));
        groupComparisons(analysis.rankings()).writeUnlessEmpty(folder.resolve("group_comparisons.csv"));
        addOns(AddOnWorth.of(analysis.rankings())).writeUnlessEmpty(folder.resolve("add_ons.csv"));
        tests(analysis.group().tests()).writeUnlessEmpty(folder.resolve("group_tests.csv"));
        anovas(analysis.group().anovas()).writeUnlessEmpty(folder.resolve("anova.csv"));
        selection(analysis.rankings()).writeUnlessEmpty(folder.resolve("selection.csv"));
        correlations(analysis.group().correlations()).writeUnlessEmpty(folder.resolve("correlations.csv"));
    }

    /** The binned measures of the data, beside those of each model's simulations. */
    public static void writeCurves(Analysis analysis, Predictions predictions, Path folder) throws IOException {
        record Bin(String id, Labels levels, String model, Measure measure, double x, double value) {}
        List<Bin> bins = new ArrayList<>();
        for (Cell cell : analysis.cells()) {
            Map<String, MeasureSet> byModel = new LinkedHashMap<>(Map.of("", cell.observed()));
            byModel.putAll(predictions.of(cell));
            byModel.forEach((model, measures) -> measures.keys().forEach(key -> {
                Curve curve = measures.curve(key.measure(), key.feature()).orElseThrow();
                Labels levels = FactorLevels.of(cell.condition().factors(), key.feature());
                for (int bin = 0; key.measure().isCurve() && bin < curve.size(); bin++) {
                    bins.add(new Bin(cell.id(), levels, model, key.measure(), curve.radians(bin), curve.value(bin)));
                }
            }));
        }
        new ResultCsv<>(bins, Bin::levels)
                .column("id", Bin::id)
                .column("model", Bin::model)
                .column("measure", Bin::measure)
                .column("x", bin -> Decimals.rounded(bin.x(), 4))
                .column("value", bin -> Decimals.rounded(bin.value(), 5))
                .writeUnlessEmpty(folder.resolve("curves.csv"));
        record Row(Predictions.Refit refit, Estimate estimate) {}
        new ResultCsv<>(
                        predictions.refits().stream()
                                .flatMap(refit -> refit.estimates().stream().map(estimate -> new Row(refit, estimate)))
                                .toList(),
                        row -> row.refit.levels())
                .column("id", row -> row.refit.source().id())
                .column("simulated_from", row -> row.refit.source().model().name())
                .column("model", row -> row.refit.model())
                .column("parameter", row -> row.estimate.name())
                .column("estimate", row -> row.estimate.value())
                .writeUnlessEmpty(folder.resolve("simulated_fits.csv"));
    }

    public static ResultCsv<?> findings(List<Finding> findings) {
        return new ResultCsv<>(findings)
                .column("kind", Finding::kind)
                .column("feature", Finding::feature)
                .column("model", Finding::model)
                .column("quantity", Finding::quantity)
                .column("term", Finding::term)
                .column("verdict", Finding::verdict)
                .column("estimate", Finding::estimate, Estimate::value)
                .column("lower", Finding::estimate, Estimate::lower)
                .column("upper", Finding::estimate, Estimate::upper)
                .column("test", Finding::test, TestResult::kind)
                .column("p", Finding::test, TestResult::p)
                .column("bf10", Finding::test, test -> Math.exp(test.logBf10()))
                .column("n", Finding::n)
                .column("sentence", Finding::sentence)
                .column("condition", Finding::otherLevels)
                .column("p_holm", Finding::holm);
    }

    private static ResultCsv<?> anovas(List<Anova> anovas) {
        record Row(Anova anova, FactorialAnova.Source source) {}
        return new ResultCsv<>(
                        anovas.stream()
                                .flatMap(anova -> anova.sources().stream().map(source -> new Row(anova, source)))
                                .toList(),
                        row -> row.anova.held())
                .column("model", row -> row.anova.model())
                .column("quantity", row -> row.anova.quantity())
                .column("term", row -> String.join(":", row.source.factors()))
                .column("n", row -> row.anova.ids().size())
                .column("f", row -> row.source.f())
                .column("effect_df", row -> row.source.effectDf())
                .column("df", row -> row.source.errorDf())
                .column("epsilon", row -> row.source.epsilon())
                .column("p", row -> row.source.p())
                .column("p_uncorrected", row -> row.source.uncorrectedP())
                .column("partial_eta_squared", row -> row.source.partialEtaSquared())
                .column("generalized_eta_squared", row -> row.source.generalisedEtaSquared())
                .column("doubtful", row -> String.join("; ", row.anova.doubtful()));
    }

    private static ResultCsv<?> selection(List<ModelRanking> rankings) {
        record Row(Labels levels, String model, ModelFrequency found) {}
        List<Row> rows = new ArrayList<>();
        rankings.forEach(ranking ->
                ranking.selection().forEach((model, found) -> rows.add(new Row(ranking.levels(), model, found))));
        return new ResultCsv<>(rows, Row::levels)
                .column("model", Row::model)
                .column("frequency", row -> row.found.frequency())
                .column("exceedance", row -> row.found.exceedance())
                .column("protected_exceedance", row -> row.found.protectedExceedance());
    }

    private static ResultCsv<?> measures(List<Variable> variables) {
        record Row(Variable variable, String id) {}
        List<Row> rows = variables.stream()
                .flatMap(variable -> variable.byId().keySet().stream().map(id -> new Row(variable, id)))
                .toList();
        return new ResultCsv<>(rows, row -> row.variable.levels())
                .column("id", Row::id)
                .column("measure", row -> row.variable.quantity())
                .column("value", row -> row.variable.of(row.id));
    }

    private static ResultCsv<?> chance(List<ChanceTest> tests) {
        return new ResultCsv<>(tests, test -> FactorLevels.of(Labels.NONE, test.feature()))
                .column("id", ChanceTest::id)
                .column("n", ChanceTest::n)
                .column("u", ChanceTest::u)
                .column("p", ChanceTest::p)
                .column("at_chance", ChanceTest::atChance)
                .column("task", test -> test.task().label());
    }

    private static ResultCsv<?> means(List<Variable> variables) {
        List<Variable> ofGroups =
                variables.stream().filter(one -> one.mean().n() > 1).toList();
        return new ResultCsv<>(ofGroups, Variable::levels)
                .column("model", Variable::model)
                .column("quantity", Variable::quantity)
                .column("n", one -> one.mean().n())
                .column("mean", one -> one.mean().value())
                .column("sd", one -> one.mean().sd())
                .column("se", one -> one.mean().se())
                .column("median", Variable::median)
                .column("link", Variable::linkMean, LinkMean::link)
                .column("link_mean", Variable::linkMean, mean -> mean.onLink().value())
                .column("link_se", Variable::linkMean, mean -> mean.onLink().se())
                .column("back_transformed_mean", Variable::linkMean, LinkMean::value)
                .column(
                        "doubtful",
                        one -> one.doubts().entrySet().stream()
                                .map(doubt -> doubt.getKey() + " (" + Wording.words(doubt.getValue()) + ")")
                                .collect(Collectors.joining("; ")));
    }

    private static ResultCsv<?> comparisons(List<ModelRanking> rankings) {
        record Row(ModelRanking ranking, String id, String model, String reference) {}
        List<Row> rows = new ArrayList<>();
        for (ModelRanking ranking : rankings) {
            List<String> models = ranking.all();
            ranking.ids().forEach(id -> models.forEach(model -> rows.add(new Row(ranking, id, model, models.get(0)))));
        }
        ResultCsv<Row> csv = new ResultCsv<>(rows, row -> row.ranking.levels())
                .column("id", Row::id)
                .column("model", Row::model)
                .column("reference", Row::reference);
        for (Criterion criterion :
                rankings.isEmpty() ? List.<Criterion>of() : rankings.get(0).criteria()) {
            csv.column(
                    "delta_" + Wording.label(criterion),
                    row -> row.ranking.lead(row.id, row.reference, row.model, criterion));
        }
        return csv.column("best", row -> row.ranking.isBest(row.id, row.model, Criterion.AIC))
                .column("counts_as", row -> row.ranking.sameAs(row.model).get(0));
    }

    private static ResultCsv<?> groupComparisons(List<ModelRanking> rankings) {
        record Row(
                ModelRanking ranking,
                String model,
                String rival,
                Criterion criterion,
                Mean lead,
                Optional<TestResult> test) {}
        List<Row> rows = new ArrayList<>();
        for (ModelRanking ranking : rankings) {
            List<String> models = ranking.ids().size() > 1 ? ranking.all() : List.of();
            for (String model : models) {
                for (String rival : models.subList(models.indexOf(model) + 1, models.size())) {
                    for (Criterion criterion : ranking.criteria()) {
                        Mean lead = ranking.lead(model, rival, criterion);
                        rows.add(
                                new Row(ranking, model, rival, criterion, lead, ranking.test(model, rival, criterion)));
                    }
                }
            }
        }
        ResultCsv<Row> csv = new ResultCsv<>(rows, row -> row.ranking.levels())
                .column("model", Row::model)
                .column("rival", Row::rival)
                .column("criterion", Row::criterion)
                .column("n", row -> row.lead.n())
                .column("mean_lead", row -> row.lead.value())
                .column("se", row -> row.lead.se())
                .column("better_for", row -> row.ranking.betterFor(row.model, row.rival, row.criterion))
                .column("best_for", row -> row.ranking.wins(row.model, row.criterion))
                .column("rival_best_for", row -> row.ranking.wins(row.rival, row.criterion));
        return withTest(csv, Row::test).column("same_model", row -> row.ranking.areSame(row.model, row.rival));
    }

    private static ResultCsv<?> addOns(List<AddOnWorth> worths) {
        ResultCsv<AddOnWorth> csv = new ResultCsv<>(
                        worths, worth -> worth.ranking().levels())
                .column("model", AddOnWorth::family)
                .column("add_on", AddOnWorth::addOn)
                .column("pairs", AddOnWorth::pairs)
                .column("n", worth -> worth.onAverage().n())
                .column("mean_aic_gain", worth -> worth.onAverage().value())
                .column("se", worth -> worth.onAverage().se())
                .column("aic_gain_added_last", worth -> worth.addedLast().value())
                .column("better_for", AddOnWorth::betterFor);
        return withTest(csv, worth -> worth.test());
    }

    private static ResultCsv<?> tests(List<GroupTest> tests) {
        ResultCsv<GroupTest> csv = new ResultCsv<>(tests, GroupTest::levels)
                .column("model", GroupTest::model)
                .column("quantity", GroupTest::quantity)
                .column("contrast", GroupTest::contrast)
                .column("test", test -> test.evidence().kind())
                .column("n", test -> test.evidence().n())
                .column("effect", test -> test.evidence().effect())
                .column("se", test -> test.evidence().se());
        return withTest(csv, test -> Optional.of(test.evidence()))
                .column("doubtful", test -> String.join("; ", test.doubtful()))
                .column("p_holm", GroupTest::holm);
    }

    private static ResultCsv<?> correlations(List<Correlation> correlations) {
        ResultCsv<Correlation> csv = new ResultCsv<>(correlations, Correlation::levels)
                .column("x", one -> one.x().name())
                .column("y", one -> one.y().name())
                .column("controlling", one -> String.join(" ", one.controls()))
                .column("n", one -> one.evidence().n())
                .column("outliers", Correlation::outliers)
                .column("r", one -> one.evidence().effect())
                .column("reliability_x", Correlation::reliabilityX)
                .column("reliability_y", Correlation::reliabilityY)
                .column("r_corrected", Correlation::corrected);
        return withTest(csv, one -> Optional.of(one.evidence()))
                .column("doubtful", one -> String.join("; ", one.doubtful()));
    }

    private static <T> ResultCsv<T> withTest(ResultCsv<T> csv, Function<T, Optional<TestResult>> test) {
        return csv.column("statistic", test, TestResult::statistic)
                .column("effect_df", test, TestResult::effectDf)
                .column("df", test, TestResult::df)
                .column("p", test, TestResult::p)
                .column("bf10", test, found -> Math.exp(found.logBf10()))
                .column("log_bf10", test, TestResult::logBf10);
    }
}
