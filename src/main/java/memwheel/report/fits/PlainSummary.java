package memwheel.report.fits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.fitting.analysis.group.FormulaEffects;
import memwheel.fitting.fit.Estimation;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.report.document.Phrases;
import memwheel.report.document.Table;

/** The findings as text for a terminal: the answer, the comparisons and the estimates. */
public final class PlainSummary {

    private static final int MOST_LINES_PER_MODEL = 12;

    private PlainSummary() {}

    public static List<String> lines(Findings findings) {
        PageScope scope = PageScope.whole(findings);
        List<String> lines = new ArrayList<>();
        Answer answer = Answer.of(scope, findings.analysis().correlations());
        findings.marks().forEach(mark -> lines.add("[" + mark + "]"));
        lines.add(answer.headline());
        lines.addAll(answer.details());
        lines.addAll(OmittedEffects.sentences(findings, scope));
        if (!scope.choices().isEmpty()) {
            lines.addAll(of(ChoiceSection.table(scope)));
        }
        for (FormulaEffects effects : FormulaEffects.of(scope.outcomes())) {
            FormulaTables tables = new FormulaTables(effects);
            Stream.of(tables.terms(), tables.cells())
                    .filter(table -> !table.isEmpty())
                    .forEach(table -> lines.addAll(of(table)));
            lines.addAll(tables.checks().isEmpty() ? List.of() : List.of("", tables.checks()));
        }
        scope.rankings().stream()
                .limit(MOST_LINES_PER_MODEL)
                .forEach(ranking -> lines.addAll(of(ComparisonSection.table(ranking, scope))));
        if (scope.rankings().size() > MOST_LINES_PER_MODEL) {
            lines.addAll(List.of("", (scope.rankings().size() - MOST_LINES_PER_MODEL) + " more in comparisons.csv"));
        }
        Optional.of(AddOnSection.table(scope))
                .filter(table -> !table.isEmpty())
                .ifPresent(table -> lines.addAll(of(table)));
        List<String> estimates = estimates(scope);
        if (!estimates.isEmpty()) {
            lines.addAll(List.of("", scope.isGroup() ? "Estimates (mean ± SE)" : "Estimates"));
            lines.addAll(estimates);
        }
        return lines;
    }

    /** A table in columns of spaces, after a blank line. */
    public static List<String> of(Table table) {
        List<List<String>> rows = new ArrayList<>(List.of(table.header()));
        table.rows().forEach(row -> rows.add(row.cells()));
        int[] widths = new int[table.header().size()];
        rows.forEach(row ->
                Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
        List<String> lines = new ArrayList<>(List.of("", table.title()));
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append("  ")
                        .append(column < table.textColumns() ? row.get(column) + padding : padding + row.get(column));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    /** The free parameters of each model in each condition. */
    private static List<String> estimates(PageScope scope) {
        List<String> lines = new ArrayList<>();
        for (String model : scope.models()) {
            List<ConditionEstimates> all = ConditionEstimates.of(scope, model).stream()
                    .filter(its -> !shown(its).isEmpty())
                    .toList();
            all.stream().limit(MOST_LINES_PER_MODEL).forEach(its -> {
                lines.add("  " + model + Phrases.aside(its.condition().levels()) + its.headCount() + ": "
                        + each(its, its::mean) + its.spreadInDegrees());
                if (its.outcomes().size() > 1) {
                    lines.add("    median / link-scale mean: " + each(its, its::typical));
                }
                its.doubts(shown(its)).forEach(doubt -> lines.add("    " + doubt));
            });
            if (all.size() > MOST_LINES_PER_MODEL) {
                lines.add("  " + model + ": " + (all.size() - MOST_LINES_PER_MODEL) + " more in parameters.csv");
            }
        }
        return lines;
    }

    private static List<String> shown(ConditionEstimates its) {
        return its.estimates().stream()
                .filter(estimate ->
                        its.outcomes().get(0) instanceof Estimation || estimate.role() == Estimate.Role.FREE)
                .map(Estimate::name)
                .distinct()
                .toList();
    }

    private static String each(ConditionEstimates its, UnaryOperator<String> value) {
        return shown(its).stream().map(name -> name + " " + value.apply(name)).collect(Collectors.joining(", "));
    }
}
