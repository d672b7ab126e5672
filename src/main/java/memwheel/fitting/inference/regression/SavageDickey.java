package memwheel.fitting.inference.regression;

import java.util.Arrays;
import java.util.List;
import memwheel.circular.Angles;
import memwheel.circular.Quadrature;
import memwheel.circular.Vectors;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.Term;
import memwheel.fitting.model.Prior;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.MultivariateSummaryStatistics;

/**
 * A term's Bayes factor: the prior's density at no effect, over the posterior's. The posterior's is that of a normal
 * distribution with the draws' mean and covariance, since few draws or none may lie near 0.
 */
final class SavageDickey {
    private SavageDickey() {}

    /** @param draws of the predictor's fixed unknowns */
    static TermTest test(LinearPredictor predictor, Term term, List<double[]> draws) {
        List<double[]> hypothesis = predictor.hypothesis(term);
        int df = hypothesis.size();
        MultivariateSummaryStatistics moments = new MultivariateSummaryStatistics(df, true);
        draws.forEach(draw -> moments.addValue(
                hypothesis.stream().mapToDouble(row -> Vectors.dot(row, draw)).toArray()));
        SingularValueDecomposition covariance = new SingularValueDecomposition(moments.getCovariance());
        RealVector mean = MatrixUtils.createRealVector(moments.getMean());
        double distance = mean.dotProduct(covariance.getSolver().solve(mean));
        double logPosterior =
                -(distance + df * Math.log(Angles.TWO_PI) + StatUtils.sumLog(covariance.getSingularValues())) / 2;
        int[] places = predictor.placesOf(term);
        Prior prior = predictor.prior(places[0]);
        double logPrior = df == places.length ? df * prior.logDensity(0) : logDensityOfEqual(prior, places.length);
        return new TermTest(
                predictor.name(),
                term,
                df,
                distance,
                Math.exp(logPrior - logPosterior),
                Arrays.stream(mean.toArray()).boxed().toList());
    }

    /** That the orthonormal contrasts of k levels are all 0: √k ∫ f(η)ᵏ dη, taken outwards from the prior's peak. */
    static double logDensityOfEqual(Prior prior, int levels) {
        double peak = prior.centre();
        double top = prior.logDensity(peak);
        double width = Math.exp(-top);
        double half = Quadrature.widening(width / 16, 1000 * width, 1000 * width)
                .integrate(eta -> Math.exp(levels * (prior.logDensity(peak + eta) - top)));
        return Math.log(2 * half * Math.sqrt(levels)) + levels * top;
    }
}
