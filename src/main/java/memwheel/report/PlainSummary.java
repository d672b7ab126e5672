package memwheel.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.analysis.Variable;
import memwheel.trials.Labels;

/** The findings as text for a terminal: the answer, the comparisons and the estimates. */
public final class PlainSummary {
    private static final int WIDTH = 100;
    private static final int MOST_LINES_PER_MODEL = 12;

    private PlainSummary() {}

    public static List<String> lines(Findings findings) {
        Scope scope = Scope.whole(findings);
        List<String> lines = new ArrayList<>();
        Answer answer = Answer.of(scope, findings.analysis().correlations());
        findings.marks().forEach(mark -> lines.add("[" + mark + "]"));
        lines.add(answer.headline());
        lines.addAll(answer.details());
        scope.contests().stream()
                .limit(MOST_LINES_PER_MODEL)
                .forEach(contest -> lines.addAll(of(ComparisonSection.table(contest))));
        List<String> estimates = estimates(findings.analysis().variables());
        if (!estimates.isEmpty()) {
            lines.addAll(List.of("", scope.isGroup() ? "Estimates (mean ± SE)" : "Estimates"));
            lines.addAll(estimates);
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

    /** A line for each model and condition, with as many of its estimates as fit. */
    private static List<String> estimates(List<Variable> variables) {
        Map<String, Map<Labels, StringBuilder>> byModel = new LinkedHashMap<>();
        for (Variable variable : variables) {
            if (!variable.model().isEmpty()) {
                StringBuilder line = byModel.computeIfAbsent(variable.model(), model -> new LinkedHashMap<>())
                        .computeIfAbsent(
                                variable.levels(),
                                levels -> new StringBuilder("  " + variable.model() + Phrases.aside(levels) + ":"));
                if (line.length() < WIDTH) {
                    line.append("  ").append(variable.quantity()).append(' ').append(Phrases.mean(variable.mean()));
                } else if (line.charAt(line.length() - 1) != '…') {
                    line.append("  …");
                }
            }
        }
        List<String> lines = new ArrayList<>();
        byModel.forEach((model, its) -> {
            its.values().stream().limit(MOST_LINES_PER_MODEL).forEach(line -> lines.add(line.toString()));
            if (its.size() > MOST_LINES_PER_MODEL) {
                lines.add("  " + model + ": " + (its.size() - MOST_LINES_PER_MODEL) + " more in parameters.csv");
            }
        });
        return lines;
    }
}
