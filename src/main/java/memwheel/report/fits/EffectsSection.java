package memwheel.report.fits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.fitting.analysis.group.Anova;
import memwheel.fitting.analysis.group.FormulaEffects;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FormulaFit;
import memwheel.fitting.fit.Outcome;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.Regressor;
import memwheel.fitting.inference.Percentiles;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Parameter;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.report.document.Trace;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import org.apache.commons.math3.stat.StatUtils;

/** What the design's factors did: the cells with each participant's line, and the tests. */
final class EffectsSection {
    private static final int MOST_PANELS = 16;
    private static final int CURVE_STEPS = 48;
    private static final int CURVE_DRAWS = 200;

    private EffectsSection() {}

    /**
     * What the answer leads with: the effects of any formulas, or else, where the fits were split by several columns, the
     * analyses of the leading model's parameters. Of several models with formulas, the best leads.
     */
    static List<EffectSummary> leading(PageScope scope) {
        List<EffectSummary> all = new ArrayList<>();
        FormulaEffects.of(scope.outcomes()).forEach(effects -> all.addAll(new FormulaSummaries(effects).all()));
        if (all.isEmpty()) {
            scope.anovas().stream()
                    .filter(anova -> isLeading(anova, scope))
                    .forEach(anova -> all.add(EffectSummary.of(anova, scope.anovas())));
        }
        return scope.models().stream()
                .map(model ->
                        all.stream().filter(one -> one.model().equals(model)).toList())
                .filter(its -> !its.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static boolean isLeading(Anova anova, PageScope scope) {
        return anova.levels().keySet().stream()
                                .filter(factor -> !factor.equals(FactorLevels.SET_SIZE))
                                .count()
                        > 1
                && scope.outcomes(anova.model(), Fit.class).values().stream()
                        .flatMap(List::stream)
                        .anyMatch(fit -> isOwn(anova.quantity(), fit));
    }

    /** A free parameter, but not the last share, which only mirrors the others. */
    private static boolean isOwn(String quantity, Fit fit) {
        return fit.estimate(quantity)
                        .filter(estimate -> estimate.role() == Estimate.Role.FREE)
                        .isPresent()
                && fit.model().parameters(fit.design()).stream()
                        .filter(Parameter::isShare)
                        .reduce((a, b) -> b)
                        .filter(last -> last.name().equals(quantity))
                        .isEmpty();
    }

    /** The headline, and then a paragraph for each quantity; empty if the design has no effects to tell. */
    static List<String> answer(PageScope scope) {
        List<EffectSummary> summaries = leading(scope).stream()
                .sorted(Comparator.comparingInt(
                        one -> -one.findings(EffectSummary.Strength.PRESENT).size()))
                .toList();
        List<String> found = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (EffectSummary one : summaries) {
            String subject = one.quantity()
                    + Phrases.aside(FactorLevels.filled(
                            one.condition().names(),
                            name -> summaries.stream()
                                            .allMatch(other -> other.condition()
                                                    .get(name)
                                                    .equals(one.condition().get(name)))
                                    ? ""
                                    : one.condition().get(name)));
            List<String> terms = one.findings(EffectSummary.Strength.PRESENT).stream()
                    .map(EffectSummary.Finding::label)
                    .toList();
            found.add(
                    terms.isEmpty()
                            ? subject + " shows no clear effect"
                            : subject + " depends on " + Phrases.firstFew(terms));
            lines.add(subject + meaning(one, scope) + " " + String.join(" ", one.sentences()));
        }
        if (scope.outcomes().stream()
                .anyMatch(one -> one instanceof FormulaFit fit && !fit.found().converged())) {
            lines.add("A fit did not converge; read the warnings before relying on this.");
        }
        if (!summaries.isEmpty()) {
            lines.add(0, "In " + summaries.get(0).model() + ", " + String.join("; ", found) + ".");
        }
        return summaries.isEmpty() ? List.of() : lines;
    }

    private static String meaning(EffectSummary summary, PageScope scope) {
        return scope.outcomes().stream()
                .filter(one -> one.model().name().equals(summary.model()))
                .limit(1)
                .flatMap(one -> one.model() instanceof LikelihoodModel model
                        ? model.parameters(Design.of(one.trials())).stream()
                        : Stream.empty())
                .filter(parameter -> parameter.name().equals(summary.quantity())
                        && !parameter.meaning().equals(parameter.name()))
                .map(parameter -> " is " + parameter.meaning() + ".")
                .findFirst()
                .orElse(":");
    }

    static Section of(PageScope scope) {
        List<Block> blocks = new ArrayList<>();
        List<FormulaEffects> all = FormulaEffects.of(scope.outcomes());
        if (all.isEmpty()) {
            List<EffectSummary> leading = leading(scope);
            leading.forEach(
                    summary -> blocks.add(chart(summary, "Mean ± SE", "Grey lines are the participants' estimates.")));
            blocks.add(StatisticsSection.anovas(
                    "Analysis of variance",
                    scope.anovas().stream()
                            .filter(anova ->
                                    leading.stream().anyMatch(one -> one.model().equals(anova.model()))
                                            && isLeading(anova, scope))
                            .toList()));
        }
        for (FormulaEffects effects : all) {
            boolean sampled = effects.formulas().isHierarchical();
            String centre = sampled
                    ? "Typical participant, 95% interval"
                    : effects.fits().size() > 1 ? "Median" : "Estimate, 95% interval";
            String caption = sampled
                    ? "Grey lines are the participants' posterior means."
                    : effects.fits().size() > 1 ? "Grey lines are the participants' estimates." : "";
            new FormulaSummaries(effects).all().forEach(summary -> blocks.add(chart(summary, centre, caption)));
            effects.formulas()
                    .predictors()
                    .forEach(predictor -> blocks.addAll(curves(effects, predictor, centre, caption)));
            blocks.addAll(new FormulaTables(effects).all());
        }
        for (FormulaFit fit : Outcome.only(FormulaFit.class, scope.shared())) {
            blocks.add(new FormulaTables(FormulaEffects.of(List.of(fit)).get(0))
                    .cellsOf(scope.ids().get(0)));
        }
        return new Section("Effects", blocks);
    }

    private static Chart chart(EffectSummary summary, String centre, String caption) {
        List<Chart.Panel> panels = summary.panels(centre);
        return new Chart(
                summary.quantity() + " of " + summary.model() + " in each cell" + Phrases.aside(summary.condition()),
                caption
                        + (panels.size() > MOST_PANELS
                                ? " These are the first " + MOST_PANELS + " panels of " + panels.size() + "."
                                : ""),
                panels.subList(0, Math.min(MOST_PANELS, panels.size())));
    }

    /** A parameter along each column that varies continuously, in each of its own cells. */
    private static List<Block> curves(
            FormulaEffects effects, LinearPredictor predictor, String centre, String caption) {
        FormulaModel model = effects.formulas();
        List<String> own = predictor.regressors().values().stream()
                .map(Regressor::column)
                .distinct()
                .toList();
        List<Block> charts = new ArrayList<>();
        for (String column :
                own.stream().filter(name -> !model.levels().containsKey(name)).toList()) {
            List<Labels> points = effects.fits().stream()
                    .flatMap(fit -> fit.trials().stream())
                    .map(model::point)
                    .toList();
            DoubleSummaryStatistics range = points.stream()
                    .mapToDouble(point -> Double.parseDouble(point.get(column)))
                    .summaryStatistics();
            double[] xs = IntStream.rangeClosed(0, CURVE_STEPS)
                    .mapToDouble(i -> range.getMin() + i * (range.getMax() - range.getMin()) / CURVE_STEPS)
                    .toArray();
            List<Chart.Panel> panels =
                    Partition.of(model.cells(points), cell -> FactorLevels.filled(own, cell::get)).entrySet().stream()
                            .limit(MOST_PANELS)
                            .map(cell -> new Chart.Panel(
                                    cell.getKey().names().isEmpty() ? "" : Phrases.title(cell.getKey()),
                                    Axis.of(column),
                                    Axis.of(predictor.name()),
                                    curve(
                                            effects,
                                            predictor.parameter().name(),
                                            x -> cell.getValue().get(0).with(column, Double.toString(x)),
                                            xs,
                                            centre)))
                            .toList();
            charts.add(new Chart(
                    predictor.name() + " of " + effects.model() + " by " + column
                            + Phrases.aside(effects.condition().levels()),
                    effects.formulas().isHierarchical() ? "" : caption,
                    panels));
        }
        return charts;
    }

    private static List<Trace> curve(
            FormulaEffects effects, String parameter, DoubleFunction<Labels> point, double[] xs, String centre) {
        List<List<Trace.Point>> lines = effects.fits().stream()
                .map(fit -> Arrays.stream(xs)
                        .mapToObj(x -> {
                            double[] draws = fit.found().valuesAt(fit.id(), point.apply(x), CURVE_DRAWS).stream()
                                    .mapToDouble(draw -> draw.get(parameter))
                                    .toArray();
                            Percentiles ends = Percentiles.of(draws);
                            return draws.length == 1
                                    ? new Trace.Point(x, draws[0])
                                    : new Trace.Point(x, StatUtils.mean(draws), ends.lower(), ends.upper());
                        })
                        .toList())
                .toList();
        List<Trace> traces = Plots.people(lines);
        traces.add(new Trace(
                centre.replace("Estimate, 95% interval", "Estimate"),
                Trace.Style.LINE,
                0,
                lines.size() == 1
                        ? lines.get(0)
                        : IntStream.range(0, xs.length)
                                .mapToObj(i -> new Trace.Point(
                                        xs[i],
                                        FormulaSummaries.median(lines.stream()
                                                        .mapToDouble(line ->
                                                                line.get(i).y()))
                                                .estimate()))
                                .toList()));
        return traces;
    }
}
