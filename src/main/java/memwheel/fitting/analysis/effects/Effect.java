package memwheel.fitting.analysis.effects;

import java.util.List;
import java.util.Optional;
import memwheel.fitting.formula.Term;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.statistics.TestResult;

/**
 * What one factorial term does to one quantity.
 *
 * @param factors the term's columns, or none if it has a slope or a curve in it
 * @param between it is tested by comparing participants who were each fitted alone
 * @param size of a term with one degree of freedom: the later level minus the earlier, a difference of such differences, or a
 *     slope. It is on the link scale, and across participants it is their 20% trimmed mean
 * @param obstacle why there is no test; otherwise empty
 */
public record Effect(
        Term term,
        List<String> factors,
        boolean between,
        int n,
        Optional<Estimate> size,
        Optional<TestResult> test,
        String obstacle) {
    public Verdict verdict() {
        return test.map(Verdict::of).orElse(Verdict.UNTESTABLE);
    }

    /** Greater for a term that is better supported. */
    public double support() {
        return test.map(its -> Double.isNaN(its.p()) ? its.logBf10() : -Math.log(its.p()))
                .orElse(Double.NEGATIVE_INFINITY);
    }

    /** In plain column names, as in {@code cuing:delay}. */
    public String label() {
        return String.join(":", term.columns());
    }
}
