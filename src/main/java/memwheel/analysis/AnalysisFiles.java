package memwheel.analysis;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import memwheel.analysis.comparison.ModelRanking;
import memwheel.analysis.comparison.ModelRanking.Criterion;
import memwheel.analysis.group.Correlation;
import memwheel.analysis.group.GroupTest;
import memwheel.analysis.group.Variable;
import memwheel.analysis.measures.Cell;
import memwheel.analysis.measures.ChanceTest;
import memwheel.analysis.measures.Curve;
import memwheel.analysis.measures.FactorLevels;
import memwheel.analysis.measures.MeasureSet;
import memwheel.analysis.statistics.Mean;
import memwheel.analysis.statistics.TestResult;
import memwheel.files.CsvFile;
import memwheel.files.Decimals;
import memwheel.trials.Labels;

/** Writes an analysis as CSV files. Each row has the levels of its condition, and then its own columns. */
public final class AnalysisFiles {
    /** Every file that may be written. */
    public static final List<String> NAMES = List.of(
            "measures.csv",
            "chance.csv",
            "curves.csv",
            "comparisons.csv",
            "group_means.csv",
            "group_comparisons.csv",
            "group_tests.csv",
            "correlations.csv");

    private static final MathContext DIGITS = new MathContext(7);
    private static final List<String> EVIDENCE = List.of("statistic", "effect_df", "df", "p", "bf10", "log_bf10");

    /** @param id empty in a file about the group */
    private record Row(String id, Labels levels, List<String> cells) {}

    private final Path folder;

    private AnalysisFiles(Path folder) {
        this.folder = folder;
    }

    /** A file that would have no rows is not written. */
    public static void write(Analysis analysis, List<ChanceTest> chance, Path folder) throws IOException {
        AnalysisFiles files = new AnalysisFiles(folder);
        files.measures(analysis);
        files.chance(chance);
        files.means(analysis);
        files.comparisons(analysis);
        files.contrasts(analysis);
        files.tests(analysis);
        files.correlations(analysis);
    }

    /** The binned measures of the data, beside those of each model's simulations. */
    public static void writeCurves(Analysis analysis, Predictions predictions, Path folder) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (Cell cell : analysis.cells()) {
            addCurves(rows, cell, "", cell.observed());
            predictions.of(cell).forEach((model, profile) -> addCurves(rows, cell, model, profile));
        }
        new AnalysisFiles(folder).file("curves.csv", true, List.of("model", "measure", "x", "value"), rows);
    }

    private static void addCurves(List<Row> rows, Cell cell, String model, MeasureSet profile) {
        for (MeasureSet.Key key : profile.keys()) {
            Curve curve = profile.curve(key.measure(), key.feature()).orElseThrow();
            Labels levels = new FactorLevels(cell.condition().factors(), List.of(key.feature())).levels();
            for (int bin = 0; key.measure().isCurve() && bin < curve.size(); bin++) {
                rows.add(new Row(
                        cell.id(),
                        levels,
                        cells(
                                model,
                                key.measure().label(),
                                Decimals.rounded(curve.radians(bin), 4),
                                Decimals.rounded(curve.value(bin), 5))));
            }
        }
    }

    private void measures(Analysis analysis) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (Variable variable : analysis.variables()) {
            if (variable.model().isEmpty()) {
                variable.byId()
                        .forEach((id, value) ->
                                rows.add(new Row(id, variable.levels(), cells(variable.quantity(), value))));
            }
        }
        file("measures.csv", true, List.of("measure", "value"), rows);
    }

    private void chance(List<ChanceTest> tests) throws IOException {
        List<Row> rows = tests.stream()
                .map(test -> new Row(
                        test.id(),
                        Labels.NONE.with(FactorLevels.FEATURE, test.feature().label()),
                        cells(test.n(), test.u(), test.p(), test.atChance())))
                .toList();
        file("chance.csv", true, List.of("n", "u", "p", "at_chance"), rows);
    }

    private void means(Analysis analysis) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (Variable variable : analysis.variables()) {
            Mean mean = variable.mean();
            if (mean.n() > 1) {
                rows.add(new Row(
                        "",
                        variable.levels(),
                        cells(variable.model(), variable.quantity(), mean.n(), mean.value(), mean.sd(), mean.se())));
            }
        }
        file("group_means.csv", false, List.of("model", "quantity", "n", "mean", "sd", "se"), rows);
    }

    private void comparisons(Analysis analysis) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (ModelRanking contest : analysis.contests()) {
            String reference = contest.models().get(0);
            Labels levels = contest.condition().levels();
            for (String id : contest.ids()) {
                for (String model : contest.models()) {
                    List<String> cells = cells(model, reference);
                    for (Criterion criterion : Criterion.values()) {
                        cells.addAll(cells(contest.lead(id, reference, model, criterion)));
                    }
                    cells.addAll(cells(contest.isBest(id, model, Criterion.AIC)));
                    rows.add(new Row(id, levels, cells));
                }
            }
        }
        file(
                "comparisons.csv",
                true,
                List.of("model", "reference", "delta_log_lik", "delta_aic", "delta_aicc", "delta_bic", "best"),
                rows);
    }

    private void contrasts(Analysis analysis) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (ModelRanking contest : analysis.contests()) {
            List<String> models = contest.ids().size() > 1 ? contest.models() : List.of();
            for (int i = 0; i < models.size(); i++) {
                for (String rival : models.subList(i + 1, models.size())) {
                    for (Criterion criterion : Criterion.values()) {
                        rows.add(contrast(contest, models.get(i), rival, criterion));
                    }
                }
            }
        }
        file(
                "group_comparisons.csv",
                false,
                withEvidence(
                        "model",
                        "rival",
                        "criterion",
                        "n",
                        "mean_lead",
                        "se",
                        "better_for",
                        "best_for",
                        "rival_best_for"),
                rows);
    }

    private static Row contrast(ModelRanking contest, String model, String rival, Criterion criterion) {
        Mean lead = contest.lead(model, rival, criterion);
        long better = contest.ids().stream()
                .filter(id -> contest.lead(id, model, rival, criterion) > 0)
                .count();
        List<String> cells = cells(
                model,
                rival,
                criterion.label(),
                lead.n(),
                lead.value(),
                lead.se(),
                better,
                contest.wins(model, criterion),
                contest.wins(rival, criterion));
        cells.addAll(
                TestResult.paired(lead).map(AnalysisFiles::evidence).orElse(Collections.nCopies(EVIDENCE.size(), "")));
        return new Row("", contest.condition().levels(), cells);
    }

    private void tests(Analysis analysis) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (GroupTest test : analysis.tests()) {
            TestResult evidence = test.evidence();
            List<String> cells = cells(
                    test.model(),
                    test.quantity(),
                    test.contrast(),
                    evidence.kind().label(),
                    evidence.n(),
                    evidence.effect(),
                    evidence.se());
            cells.addAll(evidence(evidence));
            rows.add(new Row("", test.levels(), cells));
        }
        file(
                "group_tests.csv",
                false,
                withEvidence("model", "quantity", "contrast", "test", "n", "effect", "se"),
                rows);
    }

    private void correlations(Analysis analysis) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (Correlation one : analysis.correlations()) {
            List<String> cells = cells(
                    one.x().name(),
                    one.y().name(),
                    String.join(" ", one.controls()),
                    one.evidence().n(),
                    one.outliers(),
                    one.evidence().effect(),
                    one.reliabilityX(),
                    one.reliabilityY(),
                    one.corrected());
            cells.addAll(evidence(one.evidence()));
            rows.add(new Row("", one.levels(), cells));
        }
        file(
                "correlations.csv",
                false,
                withEvidence(
                        "x", "y", "controlling", "n", "outliers", "r", "reliability_x", "reliability_y", "r_corrected"),
                rows);
    }

    private void file(String name, boolean withId, List<String> columns, List<Row> rows) throws IOException {
        Path file = folder.resolve(name);
        if (rows.isEmpty()) {
            return;
        }
        Set<String> factors = new LinkedHashSet<>();
        rows.forEach(row -> factors.addAll(row.levels().names()));
        factors.remove(FactorLevels.FEATURE);
        factors.add(FactorLevels.FEATURE);
        List<String> header = new ArrayList<>(withId ? List.of("id") : List.of());
        factors.forEach(factor -> header.add(columns.contains(factor) ? "by_" + factor : factor));
        header.addAll(columns);
        CsvFile.write(file, header, rows.stream().map(row -> {
            List<String> cells = new ArrayList<>(withId ? List.of(row.id()) : List.of());
            factors.forEach(factor -> cells.add(row.levels().get(factor)));
            cells.addAll(row.cells());
            return cells;
        }));
    }

    private static List<String> withEvidence(String... columns) {
        return Stream.concat(Stream.of(columns), EVIDENCE.stream()).toList();
    }

    private static List<String> evidence(TestResult e) {
        return cells(e.statistic(), e.effectDf(), e.df(), e.p(), Math.exp(e.logBf10()), e.logBf10());
    }

    private static List<String> cells(Object... values) {
        List<String> cells = new ArrayList<>(values.length);
        for (Object value : values) {
            cells.add(value instanceof Double number ? number(number) : value.toString());
        }
        return cells;
    }

    /** With an exponent where it is very large or small, as Bayes factors and p values are. */
    private static String number(double value) {
        boolean extreme = Double.isFinite(value) && value != 0 && (Math.abs(value) >= 1e9 || Math.abs(value) < 1e-6);
        return extreme
                ? new BigDecimal(value, DIGITS).stripTrailingZeros().toString()
                : Decimals.significant(value, DIGITS.getPrecision());
    }
}
