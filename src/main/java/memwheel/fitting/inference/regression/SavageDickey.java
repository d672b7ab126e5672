package memwheel.fitting.inference.regression;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Normal;
import memwheel.circular.Seeds;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.Hypothesis;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.TermTest;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.MultivariateSummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A term's Bayes factor: the prior's density at no effect, over the posterior's. The posterior's is that of a normal
 * distribution with the draws' mean and covariance, since few draws or none may lie near 0. The prior's is exact where the
 * term has coefficients of its own, and is otherwise found in the same way from draws of the prior.
 */
final class SavageDickey {
    private static final int PRIOR_DRAWS = 4000;

    private SavageDickey() {}

    static TermTest test(Hypothesis hypothesis, PosteriorParameters posterior) {
        if (!hypothesis.isTestable()) {
            return TermTest.of(hypothesis, 0, Double.NaN, new double[0]);
        }
        FormulaModel model = posterior.model();
        boolean linear = !model.followsVaryingShare(hypothesis.predictor());
        Function<List<Coefficients>, double[]> contrasts = linear
                ? at -> hypothesis.ofCoefficients(at.get(model.predictors().indexOf(hypothesis.predictor()))
                        .fixed())
                : ofShare(hypothesis, posterior);
        List<double[]> draws = posterior.draws().stream().map(contrasts).toList();
        double logPrior = (linear ? exactLogPrior(hypothesis) : OptionalDouble.empty())
                .orElseGet(
                        () -> logDensityOfZero(priorDraws(model).map(contrasts).toList()));
        return new TermTest(
                hypothesis,
                hypothesis.weights().size(),
                Double.NaN,
                Math.exp(logPrior - logDensityOfZero(draws)),
                IntStream.range(0, hypothesis.weights().size())
                        .mapToObj(k -> Estimate.ofDraws(
                                hypothesis.term().label(),
                                Estimate.Role.DERIVED,
                                draws.stream().mapToDouble(draw -> draw[k]).toArray()))
                        .toList());
    }

    /** Of the log odds of the typical participant's share itself, and not of its place on the stick. */
    private static Function<List<Coefficients>, double[]> ofShare(
            Hypothesis hypothesis, PosteriorParameters posterior) {
        Parameter share = hypothesis.predictor().parameter();
        List<Function<List<Coefficients>, Values>> points =
                hypothesis.points().stream().map(posterior::valuesAt).toList();
        return at -> hypothesis.ofValues(points.stream()
                .mapToDouble(point -> share.onLink(point.apply(at).get(share.name())))
                .toArray());
    }

    /** Where each contrast is a multiple of one coefficient. */
    private static OptionalDouble exactLogPrior(Hypothesis hypothesis) {
        double sum = 0;
        for (double[] row : hypothesis.rows()) {
            double length = MathArrays.safeNorm(row);
            int[] places = IntStream.range(0, row.length)
                    .filter(j -> Math.abs(row[j]) > 1e-9 * length)
                    .toArray();
            if (places.length != 1) {
                return OptionalDouble.empty();
            }
            sum += hypothesis.predictor().priors().of(places[0]).logDensity(0) - Math.log(length);
        }
        return OptionalDouble.of(sum);
    }

    /** Each coefficient's prior is taken as the normal one with the same centre and the same density there. */
    private static Stream<List<Coefficients>> priorDraws(FormulaModel model) {
        UniformRandomProvider rng = Seeds.stream(1, "prior");
        return Stream.generate(() -> model.predictors().stream()
                        .map(predictor -> new Coefficients(IntStream.range(0, predictor.size())
                                .mapToObj(predictor.priors()::of)
                                .mapToDouble(prior -> prior.centre()
                                        + Normal.sample(rng)
                                                * Math.exp(Normal.logDensity(0) - prior.logDensity(prior.centre())))
                                .toArray()))
                        .toList())
                .limit(PRIOR_DRAWS);
    }

    private static double logDensityOfZero(List<double[]> draws) {
        int size = draws.get(0).length;
        MultivariateSummaryStatistics moments = new MultivariateSummaryStatistics(size, true);
        draws.forEach(moments::addValue);
        SingularValueDecomposition covariance = new SingularValueDecomposition(moments.getCovariance());
        RealVector mean = MatrixUtils.createRealVector(moments.getMean());
        double distance = mean.dotProduct(covariance.getSolver().solve(mean));
        return -(distance + size * Math.log(Angles.TWO_PI) + StatUtils.sumLog(covariance.getSingularValues())) / 2;
    }
}
