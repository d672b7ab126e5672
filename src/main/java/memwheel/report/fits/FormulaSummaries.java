package memwheel.report.fits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import memwheel.fitting.analysis.group.FormulaEffects;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.Regressor;
import memwheel.fitting.inference.regression.CellEstimate;
import memwheel.fitting.inference.regression.Effect;
import memwheel.fitting.inference.regression.TermTest;
import memwheel.fitting.inference.regression.Uncertain;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.report.document.Phrases;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import org.apache.commons.math3.stat.StatUtils;

/** Puts what fits with formulas found into the form that the answer and the figures share. */
record FormulaSummaries(FormulaEffects effects) {
    /** One for each parameter that has a term. */
    List<EffectSummary> all() {
        List<FormulaEffects.Evidence> terms = effects.terms();
        return effects.formulas().predictors().stream()
                .filter(predictor -> !predictor.terms().isEmpty())
                .map(predictor -> of(
                        predictor,
                        terms.stream()
                                .filter(term -> term.whole().parameter().equals(predictor.name()))
                                .map(term -> finding(predictor, term))
                                .toList()))
                .toList();
    }

    private EffectSummary of(LinearPredictor predictor, List<EffectSummary.Finding> findings) {
        Map<String, List<String>> levels =
                new LinkedHashMap<>(effects.formulas().levels());
        levels.keySet()
                .retainAll(predictor.regressors().values().stream()
                        .map(Regressor::column)
                        .toList());
        Map<Labels, Map<String, Double>> people = new LinkedHashMap<>();
        Map<Labels, Uncertain> typical = new LinkedHashMap<>();
        byCell(predictor.parameter().name(), levels).forEach((cell, estimates) -> {
            Map<String, Double> own = new LinkedHashMap<>();
            Partition.of(estimates, CellEstimate::id)
                    .forEach((id, its) -> own.put(
                            id, Mean.of(its, one -> one.value().estimate()).value()));
            own.remove("");
            people.put(cell, own);
            typical.put(cell, typical(estimates));
        });
        Map<Labels, Double> degrees = new LinkedHashMap<>();
        String spread = predictor.name().replaceFirst("^kappa", "sd");
        if (!spread.equals(predictor.name())) {
            byCell(spread, levels)
                    .forEach((cell, estimates) -> degrees.put(
                            cell,
                            Phrases.degrees(
                                    spread,
                                    typical(estimates).estimate(),
                                    effects.condition().featureLabel())));
        }
        return new EffectSummary(
                effects.model(),
                predictor.name(),
                effects.condition().levels(),
                levels,
                people,
                typical,
                degrees,
                findings);
    }

    /** The estimates of a quantity, in the order of the cells of some factors. */
    Map<Labels, List<CellEstimate>> byCell(String quantity, Map<String, List<String>> levels) {
        List<CellEstimate> all = new ArrayList<>(effects.fits().stream()
                .flatMap(fit -> fit.cells().stream())
                .filter(one -> one.parameter().equals(quantity))
                .toList());
        List<Labels> order =
                effects.formulas().cells(all.stream().map(CellEstimate::cell).toList());
        all.sort(Comparator.comparingInt(one -> order.indexOf(one.cell())));
        return Partition.of(all, one -> FactorLevels.filled(List.copyOf(levels.keySet()), one.cell()::get));
    }

    /** The typical participant's, or the only one's, or else the median, which an estimate on a bound cannot drag. */
    Uncertain typical(List<CellEstimate> estimates) {
        return effects.fits().size() == 1
                ? estimates.stream()
                        .filter(one -> one.id().equals(effects.fits().get(0).id()))
                        .findFirst()
                        .orElseThrow()
                        .value()
                : median(estimates.stream().mapToDouble(one -> one.value().estimate()));
    }

    static Uncertain median(DoubleStream values) {
        return new Uncertain(StatUtils.percentile(values.toArray(), 50), Double.NaN, Double.NaN, Double.NaN);
    }

    /** A term's only coefficient, if it has but one. */
    Optional<Uncertain> coefficient(TermTest test) {
        Map<String, List<Effect>> byName = Partition.of(
                effects.fits().stream()
                        .flatMap(fit ->
                                fit.effects().stream().filter(one -> one.id().equals(fit.id())))
                        .filter(one -> one.parameter().equals(test.parameter())
                                && one.term().equals(test.term().label()))
                        .toList(),
                Effect::coefficient);
        return byName.values().stream()
                .filter(its -> byName.size() == 1)
                .findFirst()
                .map(its -> its.size() == 1
                        ? its.get(0).value()
                        : median(its.stream().mapToDouble(one -> one.value().estimate())));
    }

    private EffectSummary.Finding finding(LinearPredictor predictor, FormulaEffects.Evidence term) {
        TermTest whole = term.whole();
        List<Regressor> regressors = whole.term().predictors().stream()
                .map(predictor.regressors()::get)
                .toList();
        List<String> factors = regressors.stream().allMatch(Regressor.Factor.class::isInstance)
                ? regressors.stream().map(Regressor::column).toList()
                : List.of();
        Optional<Uncertain> b = coefficient(whole);
        double slope = regressors.size() == 1 && regressors.get(0) instanceof Regressor.Slope
                ? Math.signum(b.orElseThrow().estimate())
                : 0;
        String size = b.map(its -> (effects.fits().size() > 1 ? "median " : "") + "b = "
                        + Phrases.number(its.estimate())
                        + (Double.isNaN(its.lower()) ? "" : " " + Phrases.interval(its.lower(), its.upper())) + ", ")
                .orElse("");
        String label = whole.term().label().replace(":", " × ");
        if (effects.formulas().isHierarchical()) {
            double bf = whole.bf10();
            EffectSummary.Strength strength = bf >= Verdict.CLEAR_BF
                    ? EffectSummary.Strength.PRESENT
                    : bf <= 1 / Verdict.CLEAR_BF ? EffectSummary.Strength.ABSENT : EffectSummary.Strength.UNCLEAR;
            return new EffectSummary.Finding(
                    label, factors, slope, strength, Math.log(bf), size + bayesFactor(bf, "BF₁₀ = ", "BF₁₀ "));
        }
        double p = term.across().map(TestResult::p).orElse(whole.p());
        String test = term.across()
                .map(across -> "across participants " + Phrases.statistic(across))
                .orElse(chiSquared(whole));
        return new EffectSummary.Finding(
                label, factors, slope, EffectSummary.Finding.ofP(p), -Math.log(p), size + test + ", " + Phrases.pIs(p));
    }

    /** Beyond a thousand, the figure rests on the shape of a tail that no draw has reached. */
    static String bayesFactor(double bf, String beforeANumber, String beforeABound) {
        return bf > 1000 ? beforeABound + "> 1000" : beforeANumber + Phrases.number(bf);
    }

    static String chiSquared(TermTest test) {
        return "χ²(" + test.df() + ") = " + Phrases.fixed(test.chiSquared(), 2);
    }
}
