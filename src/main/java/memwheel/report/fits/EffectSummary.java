package memwheel.report.fits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import memwheel.files.Wording;
import memwheel.fitting.analysis.group.Anova;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.inference.regression.Uncertain;
import memwheel.fitting.statistics.Mean;
import memwheel.report.document.Axis;
import memwheel.report.document.Chart;
import memwheel.report.document.Phrases;
import memwheel.report.document.Trace;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/**
 * How one quantity varies over a design, as a fit with formulas or an analysis of variance found it.
 *
 * @param condition what is held fixed
 * @param levels of the factors that it may depend on
 * @param people by cell, each participant's value
 * @param typical by cell, the value that stands for them all
 * @param degrees by cell, the spread of errors that a concentration stands for; empty for any other quantity
 */
record EffectSummary(
        String model,
        String quantity,
        Labels condition,
        Map<String, List<String>> levels,
        Map<Labels, Map<String, Double>> people,
        Map<Labels, Uncertain> typical,
        Map<Labels, Double> degrees,
        List<Finding> findings) {
    private static final double CLEAR_P = 0.05;
    private static final int MOST_QUOTED = 4;

    enum Strength {
        PRESENT,
        UNCLEAR,
        ABSENT
    }

    /**
     * What was found of one term.
     *
     * @param factors the term's, or none if it has a slope or a curve in it
     * @param slope the sign of a lone slope, and otherwise 0
     * @param weight orders the terms, the best supported first
     */
    record Finding(
            String label, List<String> factors, double slope, Strength strength, double weight, String evidence) {
        static Strength ofP(double p) {
            return p < CLEAR_P ? Strength.PRESENT : Strength.UNCLEAR;
        }
    }

    static EffectSummary of(Anova anova, List<Anova> all) {
        Map<Labels, Map<String, Double>> people = new LinkedHashMap<>();
        Map<Labels, Uncertain> typical = new LinkedHashMap<>();
        Map<Labels, Double> degrees = new LinkedHashMap<>();
        String spread = anova.quantity().replaceFirst("^kappa", "sd");
        for (Variable variable : anova.cells()) {
            Labels cell = FactorLevels.filled(List.copyOf(anova.levels().keySet()), variable.levels()::get);
            people.put(
                    cell,
                    anova.ids().stream()
                            .filter(variable.byId()::containsKey)
                            .collect(Collectors.toMap(id -> id, variable::of, (a, b) -> a, LinkedHashMap::new)));
            Mean mean = Mean.of(anova.ids(), variable::of);
            typical.put(
                    cell, new Uncertain(mean.value(), mean.se(), mean.value() - mean.se(), mean.value() + mean.se()));
            all.stream()
                    .flatMap(other -> other.cells().stream())
                    .filter(other -> !spread.equals(anova.quantity())
                            && other.name().equals(anova.model() + ":" + spread)
                            && other.levels().equals(variable.levels()))
                    .forEach(sd -> degrees.put(
                            cell,
                            Phrases.degrees(
                                    spread,
                                    Mean.of(anova.ids(), sd::of).value(),
                                    anova.held().get(FactorLevels.FEATURE))));
        }
        return new EffectSummary(
                anova.model(),
                anova.quantity(),
                anova.held(),
                anova.levels(),
                people,
                typical,
                degrees,
                anova.sources().stream()
                        .map(source -> new Finding(
                                String.join(" × ", source.factors()),
                                source.factors(),
                                0,
                                Finding.ofP(source.p()),
                                -Math.log(source.p()),
                                Phrases.statistic(source) + ", " + Phrases.pIs(source.p()) + ", partial η² = "
                                        + Phrases.fixed(source.partialEtaSquared(), 2)))
                        .toList());
    }

    List<Finding> findings(Strength strength) {
        return findings.stream()
                .filter(one -> one.strength == strength)
                .sorted(Comparator.comparingDouble(one -> -one.weight))
                .toList();
    }

    /** A sentence for each effect, and one for the terms that show none. */
    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        findings(Strength.PRESENT)
                .forEach(finding -> sentences.add(describe(finding) + " (" + finding.evidence + ")."));
        Function<Strength, String> terms = strength -> Phrases.firstFew(findings.stream()
                .filter(one -> one.strength == strength)
                .map(Finding::label)
                .toList());
        if (!findings(Strength.ABSENT).isEmpty()) {
            sentences.add("The data speak against an effect of " + terms.apply(Strength.ABSENT) + ".");
        }
        if (!findings(Strength.UNCLEAR).isEmpty()) {
            sentences.add("There is no clear evidence about " + terms.apply(Strength.UNCLEAR) + ".");
        }
        return sentences;
    }

    private String describe(Finding finding) {
        if (finding.factors.isEmpty()) {
            return finding.slope == 0
                    ? "It depends on " + finding.label
                    : "It " + (finding.slope > 0 ? "rises" : "falls") + " with " + finding.label;
        }
        String first = finding.factors.get(0);
        List<String> its = levels.getOrDefault(first, List.of());
        if (finding.factors.size() == 1) {
            return "It is "
                    + Phrases.firstFew(its.stream()
                            .map(level -> value(Labels.NONE.with(first, level)) + " with " + first + " " + level)
                            .toList());
        }
        List<String> others = finding.factors.subList(1, finding.factors.size());
        List<Labels> where = typical.keySet().stream()
                .map(cell -> FactorLevels.filled(others, cell::get))
                .distinct()
                .toList();
        String claim = "The effect of " + first + " depends on " + Wording.list(others);
        return its.size() > 2 || where.size() > MOST_QUOTED
                ? claim
                : claim + ": " + its.get(1) + " minus " + its.get(0) + " is "
                        + Wording.list(where.stream()
                                .map(cell -> Phrases.number(mean(
                                                        typical, Uncertain::estimate, cell.with(first, its.get(1)))
                                                - mean(typical, Uncertain::estimate, cell.with(first, its.get(0))))
                                        + " with " + Phrases.levels(cell).replace(", ", " and "))
                                .toList());
    }

    private String value(Labels levelsOfCells) {
        return Phrases.number(mean(typical, Uncertain::estimate, levelsOfCells))
                + (degrees.isEmpty()
                        ? ""
                        : " (SD " + Phrases.number(mean(degrees, Double::doubleValue, levelsOfCells)) + "°)");
    }

    /** Over the cells that have these levels, which count alike. */
    private static <T> double mean(Map<Labels, T> byCell, ToDoubleFunction<T> value, Labels wanted) {
        return byCell.entrySet().stream()
                .filter(cell -> FactorLevels.agree(wanted, cell.getKey()))
                .map(Map.Entry::getValue)
                .mapToDouble(value)
                .average()
                .orElse(Double.NaN);
    }

    /** The best supported factor that changes within people runs along x, and each crossing of the others gets a panel. */
    List<Chart.Panel> panels(String typicalName) {
        Comparator<String> support = Comparator.<String, Boolean>comparing(this::isWithin)
                .thenComparingDouble(factor -> findings.stream()
                        .filter(one -> one.factors.equals(List.of(factor)))
                        .mapToDouble(Finding::weight)
                        .max()
                        .orElse(Double.NEGATIVE_INFINITY));
        return levels.keySet().stream().max(support).stream()
                .flatMap(x -> Partition.of(
                                typical.keySet(),
                                cell -> FactorLevels.filled(cell.names(), name -> name.equals(x) ? "" : cell.get(name)))
                        .entrySet()
                        .stream()
                        .map(panel -> panel(x, panel.getKey(), panel.getValue(), typicalName)))
                .toList();
    }

    private boolean isWithin(String factor) {
        return Partition.of(
                        people.entrySet().stream()
                                .flatMap(cell -> cell.getValue().keySet().stream()
                                        .map(id -> List.of(id, cell.getKey().get(factor))))
                                .distinct()
                                .toList(),
                        pair -> pair.get(0))
                .values()
                .stream()
                .anyMatch(its -> its.size() > 1);
    }

    private Chart.Panel panel(String x, Labels others, List<Labels> cells, String typicalName) {
        List<String> along = levels.getOrDefault(x, List.of());
        Map<String, List<Trace.Point>> lines = new LinkedHashMap<>();
        List<Trace.Point> centres = new ArrayList<>();
        for (Labels cell : cells) {
            int place = along.indexOf(cell.get(x));
            people.getOrDefault(cell, Map.of())
                    .forEach((id, value) ->
                            lines.computeIfAbsent(id, key -> new ArrayList<>()).add(new Trace.Point(place, value)));
            Uncertain its = Objects.requireNonNull(typical.get(cell));
            centres.add(new Trace.Point(place, its.estimate(), its.lower(), its.upper()));
        }
        List<Trace> traces = Plots.people(lines.values());
        traces.add(new Trace("", Trace.Style.LINE, 0, Plots.withoutRanges(centres)));
        traces.add(new Trace(typicalName, Trace.Style.POINTS, 0, centres));
        return new Chart.Panel(
                others.names().isEmpty() ? "" : Phrases.title(others),
                Axis.categories(Wording.capitalised(x.replace('_', ' ')), along),
                Axis.of(quantity),
                traces);
    }
}
