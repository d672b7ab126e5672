package memwheel.report.fits;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.fit.optimising.Estimate;
import memwheel.report.document.Phrases;
import memwheel.report.document.Table;
import memwheel.study.Estimation;
import memwheel.study.Outcome;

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
        scope.contests().stream()
                .limit(MOST_LINES_PER_MODEL)
                .forEach(contest -> lines.addAll(of(ComparisonSection.table(contest, scope))));
        if (scope.contests().size() > MOST_LINES_PER_MODEL) {
            lines.addAll(List.of("", (scope.contests().size() - MOST_LINES_PER_MODEL) + " more in comparisons.csv"));
        }
        List<String> estimates = estimates(scope);
        if (!estimates.isEmpty()) {
            lines.addAll(List.of("", scope.isGroup() ? "Estimates (mean ± SE)" : "Estimates"));
            lines.addAll(estimates);
            if (scope.outcomes().stream().map(ParameterSection::estimates).anyMatch(ParameterSection::anyUnlimited)) {
                lines.add("  * " + (scope.isGroup() ? "includes an estimate " : "")
                        + "on a bound of the search, where its value means little");
            }
        }
        return lines;
    }

    /** A table in columns of spaces, after a blank line. */
    public static List<String> of(Table table) {
        List<List<String>> rows = Stream.concat(
                        Stream.of(table.header()), table.rows().stream().map(Table.Row::cells))
                .toList();
        int[] widths = IntStream.range(0, table.header().size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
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

    /** A line for each model and condition, with its free parameters. */
    private static List<String> estimates(PageScope scope) {
        List<String> lines = new ArrayList<>();
        for (String model : scope.models()) {
            List<String> its = new ArrayList<>();
            scope.outcomes(model, Outcome.class).forEach((condition, outcomes) -> {
                String values = outcomes.stream()
                        .flatMap(outcome -> ParameterSection.estimates(outcome).stream()
                                .filter(estimate ->
                                        outcome instanceof Estimation || estimate.role() == Estimate.Role.FREE))
                        .collect(Collectors.groupingBy(Estimate::name, LinkedHashMap::new, Collectors.toList()))
                        .entrySet()
                        .stream()
                        .map(named -> named.getKey() + " " + ParameterSection.mean(named.getValue(), outcomes.size()))
                        .collect(Collectors.joining(", "));
                if (!values.isEmpty()) {
                    its.add("  " + model + Phrases.aside(condition.levels())
                            + ParameterSection.headCount(outcomes, scope) + ": " + values);
                }
            });
            lines.addAll(its.subList(0, Math.min(its.size(), MOST_LINES_PER_MODEL)));
            if (its.size() > MOST_LINES_PER_MODEL) {
                lines.add("  " + model + ": " + (its.size() - MOST_LINES_PER_MODEL) + " more in parameters.csv");
            }
        }
        return lines;
    }
}
