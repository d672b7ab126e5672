package memwheel.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.circular.Vectors;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.DualReportModel;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.QuadModel;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.model.mixture.Discrete;
import memwheel.trials.Feature;
import memwheel.trials.Trial;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Each likelihood's cost per trial, on simulated trials of set size 6 at typical values, beside those of one
 * exponential and of one multiplication or addition. No two trials share a cue layout and no two calls share their values, so no cache is of any help.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(LikelihoodBenchmark.TRIALS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 10, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class LikelihoodBenchmark {
    static final int TRIALS = 500;
    private static final int SET_SIZE = 6;

    @State(Scope.Thread)
    public static class Fitted {
        @Param({
            "mixture2",
            "mixture3",
            "joint2",
            "joint3",
            "neural",
            "neural-exact",
            "neural-swap",
            "neural-swap-exact",
            "binding",
            "binding-exact",
            "binding-index",
            "binding-via-location",
            "binding-via-color",
            "perceptual",
            "mlds",
            "mlds-scale",
            "tcc-synthetic",
            "tcc-vonmises",
            "slots",
            "slots-averaging",
            "variable-precision",
            "sdm",
            "imm"
        })
        public String model;

        private Likelihood likelihood;
        private double[] gradient;
        private final List<Values> points = new ArrayList<>();
        private int calls;

        @Setup
        public void prepare() {
            LikelihoodModel fitted = (LikelihoodModel) ModelRegistry.standard().get(model);
            List<Trial> trials = trials(fitted);
            likelihood = fitted.likelihood(trials);
            Values typical = Values.NONE.completed(fitted.parameters(Design.of(trials)));
            gradient = new double[typical.names().size()];
            String first = typical.names().get(0);
            for (int i = 0; i < 32; i++) {
                points.add(typical.with(first, typical.get(first) + i * 1e-6));
            }
        }
    }

    @State(Scope.Thread)
    public static class Exponents {
        private final double[] values = Seeds.stream(1).doubles(TRIALS, -16, 0).toArray();
    }

    /** Rows that stay in the nearest cache, as those of the binding kernels do. */
    @State(Scope.Thread)
    public static class Rows {
        private static final int TERMS = 16;
        private static final int LANES = 128;

        private final double[][] weights = random(TERMS, TERMS);
        private final double[][] rows = random(TERMS, LANES);
        private final double[][] sums = new double[TERMS][LANES];

        private static double[][] random(int rows, int length) {
            return Stream.generate(() -> Seeds.stream(1).doubles(length).toArray())
                    .limit(rows)
                    .toArray(double[][]::new);
        }
    }

    @Benchmark
    @OperationsPerInvocation(2 * Rows.TERMS * Rows.TERMS * Rows.LANES)
    public double[][] oneOperation(Rows rows) {
        Vectors.multiply(rows.weights, rows.rows, rows.sums);
        return rows.sums;
    }

    @Benchmark
    public double likelihood(Fitted fitted) {
        return fitted.likelihood.at(fitted.points.get(fitted.calls++ % fitted.points.size()));
    }

    @Benchmark
    public double withGradient(Fitted fitted) {
        return fitted.likelihood.at(fitted.points.get(fitted.calls++ % fitted.points.size()), fitted.gradient);
    }

    @Benchmark
    public double oneExponential(Exponents exponents) {
        double sum = 0;
        for (double value : exponents.values) {
            sum += Math.exp(value);
        }
        return sum;
    }

    private static List<Trial> trials(Model model) {
        RandomTrials random = new RandomTrials("1", 1);
        List<Trial> asked;
        if (model instanceof Discrete) {
            asked = random.discrete(TRIALS, SET_SIZE, 9);
        } else if (model instanceof QuadModel) {
            asked = random.quads(TRIALS, Feature.COLOR, model.name().equals("mlds-scale") ? 11 : 0);
        } else if (model instanceof DualReportModel) {
            asked = random.reports(TRIALS, SET_SIZE, Feature.LOCATION, Feature.COLOR, Feature.ORIENTATION);
        } else {
            asked = random.colorReports(TRIALS, SET_SIZE);
        }
        return random.answered(model.name(), asked);
    }
}
