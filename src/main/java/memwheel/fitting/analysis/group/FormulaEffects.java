package memwheel.fitting.analysis.group;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Vectors;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.fit.FormulaFit;
import memwheel.fitting.fit.Outcome;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.inference.regression.TermTest;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Partition;
import org.apache.commons.math3.util.MathArrays;

/** One model's fits with formulas in one condition: a hierarchical one, or one for each participant. */
public record FormulaEffects(FactorLevels condition, List<FormulaFit> fits) {
    /**
     * What the fits say of one term.
     *
     * @param whole the hierarchical fit's test, or the participants' likelihood ratios summed
     * @param significant how many participants' own p is under .05
     * @param across the test of whether the participants' effects agree
     */
    public record Evidence(TermTest whole, long significant, Optional<TestResult> across) {}

    public static List<FormulaEffects> of(List<Outcome> outcomes) {
        List<FormulaEffects> all = new ArrayList<>();
        Partition.of(
                        Outcome.only(FormulaFit.class, outcomes),
                        fit -> fit.model().name())
                .values()
                .forEach(its -> FactorLevels.sort(its)
                        .forEach((condition, fits) -> all.add(new FormulaEffects(condition, fits))));
        return all;
    }

    public FormulaModel formulas() {
        return fits.get(0).formulas();
    }

    public String model() {
        return formulas().model().name();
    }

    public List<Evidence> terms() {
        return IntStream.range(0, fits.get(0).tests().size())
                .mapToObj(i ->
                        evidence(fits.stream().map(fit -> fit.tests().get(i)).toList()))
                .toList();
    }

    private static Evidence evidence(List<TermTest> tests) {
        TermTest first = tests.get(0);
        TermTest whole = tests.size() == 1
                ? first
                : new TermTest(
                        first.parameter(),
                        first.term(),
                        first.df() * tests.size(),
                        tests.stream().mapToDouble(TermTest::chiSquared).sum(),
                        Double.NaN,
                        List.of());
        return new Evidence(
                whole,
                tests.stream().filter(test -> test.p() < 0.05).count(),
                tests.size() == 1
                        ? Optional.empty()
                        : TestResult.ofVectors(
                                tests.stream().map(FormulaEffects::signedRoot).toList()));
    }

    /**
     * The direction of a participant's effect, with the root of their likelihood ratio statistic as its length. Unlike the
     * coefficients, it stays small where a share has run out to 0 in one cell.
     */
    private static double[] signedRoot(TermTest test) {
        double[] contrasts =
                test.contrasts().stream().mapToDouble(Double::doubleValue).toArray();
        double squared = Vectors.dot(contrasts, contrasts);
        return MathArrays.scale(squared > 0 ? Math.sqrt(test.chiSquared() / squared) : 0, contrasts);
    }

    /** The tests across participants. */
    Stream<GroupTest> tests() {
        return terms().stream()
                .flatMap(term -> term.across.stream()
                        .map(found -> new GroupTest(
                                model(),
                                term.whole.parameter(),
                                condition.levels(),
                                term.whole.term().label() + ", signed roots of the likelihood ratio",
                                false,
                                found,
                                List.of())));
    }
}
