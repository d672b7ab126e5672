package memwheel.fitting.findings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import memwheel.circular.Normal;
import memwheel.files.Decimals;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.plan.FitJob;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Partition;
import org.apache.commons.math3.util.FastMath;

/**
 * How the errors of two reports go together. The words follow the 95% interval of the correlation, so that they claim
 * no more than the trials or the participants support.
 *
 * @param r the mean over participants, each averaged over their conditions
 */
record ErrorDependence(Mean r, double lower, double upper) {
    private static final double SLIGHT = 0.15;
    private static final int FEWEST_TO_CORRELATE = 15;

    /** A finding for each pair of reports and each experiment. */
    static List<Finding> of(List<Cell> all) {
        List<Cell> usable = all.stream()
                .filter(cell -> cell.trials().size() >= FEWEST_TO_CORRELATE && !Double.isNaN(correlation(cell)))
                .toList();
        List<Finding> findings = new ArrayList<>();
        Partition.of(usable, cell -> cell.condition().source()).forEach((source, cells) -> {
            if (Cell.trials(cells) >= FitJob.FEW_TRIALS) {
                findings.add(among(Partition.of(cells, Cell::id).values()).finding(source, Cell.trials(cells)));
            }
        });
        return findings;
    }

    private static ErrorDependence among(Collection<List<Cell>> people) {
        Mean r = Mean.of(
                people, cells -> Mean.of(cells, ErrorDependence::correlation).value());
        if (r.n() >= ModelJudgement.FEWEST_FOR_A_TEST) {
            double reach = r.margin();
            return new ErrorDependence(r, Math.max(-1, r.value() - reach), Math.min(1, r.value() + reach));
        }
        // Too few for a test across people, so the trials decide: Fisher's z of n trials has the variance 1/(n − 3).
        double variance = 0;
        for (List<Cell> cells : people) {
            for (Cell cell : cells) {
                variance += Math.pow(r.n() * cells.size(), -2) / (cell.trials().size() - 3);
            }
        }
        double z = FastMath.atanh(Math.max(-1, Math.min(1, r.value())));
        double reach = Normal.CRITICAL * Math.sqrt(variance);
        return new ErrorDependence(r, Math.tanh(z - reach), Math.tanh(z + reach));
    }

    private static double correlation(Cell cell) {
        return cell.observed()
                .number(Measure.ERROR_CORRELATION, cell.condition().features().get(0));
    }

    private Finding finding(FactorLevels source, int trials) {
        Optional<TestResult> test = TestResult.oneSample(r).filter(any -> r.n() >= ModelJudgement.FEWEST_FOR_A_TEST);
        String where = String.join(" ", source.factors().values());
        Verdict verdict =
                lower > -SLIGHT && upper < SLIGHT ? Verdict.NO : lower * upper > 0 ? Verdict.YES : Verdict.UNCLEAR;
        return Finding.stating(
                        Finding.Kind.CORRELATION,
                        source.levels(),
                        "",
                        verdict,
                        r.n(),
                        "Errors in " + source.featureLabel().replace("+", " and ")
                                + (where.isEmpty() ? "" : " (" + where + ")") + " " + reading()
                                + ": their sizes correlate at r = " + Decimals.printed(r.value(), 2) + " (95% interval "
                                + Decimals.printed(lower, 2) + " to " + Decimals.printed(upper, 2)
                                + test.map(its -> "; " + Phrases.evidence(its)).orElse(" over " + trials + " trials")
                                + ").",
                        "")
                .of(
                        "",
                        Estimate.of(Measure.ERROR_CORRELATION.label(), Estimate.Role.DERIVED, r.value())
                                .between(lower, upper),
                        test);
    }

    String reading() {
        if (lower > -SLIGHT && upper < SLIGHT) {
            return lower > 0 || upper < 0 ? "are nearly independent, though not quite" : "are nearly independent";
        } else if (lower > 0) {
            return "are correlated";
        }
        return upper < 0 ? "are negatively correlated" : "show no reliable correlation";
    }
}
