package memwheel.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.circular.Normal;
import memwheel.circular.Seeds;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.inference.Posterior;
import memwheel.fitting.model.Link;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.plan.FitRequest;
import memwheel.io.TableReader;
import memwheel.testing.Fitted;
import memwheel.testing.Shared;
import memwheel.trials.Feature;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.rng.UniformRandomProvider;

/** The slow checks of fits with formulas, which scripts/check-formulas runs. Times are processor time. */
public final class FormulaChecks {
    private static final double ROOT_HALF = Math.sqrt(0.5);
    private static final List<String> CUES = List.of("no", "yes");

    private FormulaChecks() {}

    public static void main(String[] checks) {
        for (String check : checks) {
            switch (check) {
                case "speed" -> speed();
                case "binding" -> IntStream.rangeClosed(1, 3).forEach(FormulaChecks::binding);
                case "ranks" -> ranks(1000, FormulaChecks::correlated);
                case "crossed" -> ranks(1000, FormulaChecks::crossed);

                default -> throw new IllegalArgumentException("there is no check " + check);
            }
        }
    }

    private static double seconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    private static FitRequest.Builder request(String model, String formula) {
        return FitRequest.builder().models(List.of(model)).formula(formula).threads(1);
    }

    private static Fit timed(TrialTable table, FitRequest request) {
        double before = seconds();
        Fit fit = Fitted.fits(table, request).get(0);
        double spent = seconds() - before;
        Posterior posterior = Fitted.posterior(fit);
        double least = posterior.leastEss();
        System.out.printf(
                Locale.ROOT,
                "%.1f s, least ESS %.0f (%.0f a second), highest R-hat %.3f, %d divergences, error of the tables %.3f%n",
                spent,
                least,
                least / spent,
                posterior.highestRhat(),
                posterior.draws().divergences(),
                posterior.tableError().orElse(0));
        return fit;
    }

    /** The first seed includes Java's compiling. */
    private static void speed() {
        TrialTable table = TableReader.read(Shared.file("data/loaiza2018.csv"));
        for (int seed = 1; seed <= 3; seed++) {
            timed(
                    table,
                    request("mixture2", "kappa + p_guess ~ group * retro_cue * interval + (retro_cue * interval || id)")
                            .seed(seed)
                            .build());
        }
    }

    /** 24 people of 216 trials, whose ln γ is lower by 0.3 after the long delay. */
    private static void binding(int seed) {
        UniformRandomProvider rng = Seeds.stream(seed, "binding");
        List<Trial> trials = new ArrayList<>();
        for (int person = 1; person <= 24; person++) {
            RandomTrials random = new RandomTrials("" + person, seed);
            double gamma = Math.log(20) + 0.25 * Normal.sample(rng);
            double effect = -0.3 + 0.1 * Normal.sample(rng);
            String kappas = ",kappa_color=" + 2.5 * Math.exp(0.2 * Normal.sample(rng)) + ",kappa_orientation="
                    + 1.6 * Math.exp(0.2 * Normal.sample(rng)) + ",kappa_location="
                    + 12 * Math.exp(0.2 * Normal.sample(rng));
            for (int side = -1; side <= 1; side += 2) {
                trials.addAll(RandomTrials.labelled(
                        random.answered(
                                "binding-via-location:gamma=" + Math.exp(gamma + side * effect / 2) + kappas,
                                random.reports(108, 6, Feature.LOCATION, Feature.COLOR, Feature.ORIENTATION)),
                        "delay",
                        side < 0 ? "short" : "long"));
            }
        }
        Fit fit = timed(
                new TrialTable(trials),
                request("binding-via-location", "gamma ~ delay + (delay || id); . ~ 1 + (1 | id)")
                        .build());
        System.out.printf(Locale.ROOT, "The true coefficient of delay is %.3f.%n", -0.3 * ROOT_HALF);
        Fitted.posterior(fit).summaries().stream()
                .filter(one -> one.name().startsWith("b_"))
                .forEach(one -> System.out.printf(
                        Locale.ROOT, "%-32s %.3f [%.3f, %.3f]%n", one.name(), one.value(), one.lower(), one.upper()));
    }

    private static String observer(double logKappa, double logOdds) {
        return "mixture2:kappa=" + Math.exp(logKappa) + ",p_guess=" + 1 / (1 + Math.exp(-logOdds));
    }

    /** @param truths of the population, in the order of its draws */
    private record Study(List<Trial> trials, String formula, List<Double> truths) {}

    /** Simulation-based calibration (Talts et al. 2018): a truth drawn from the priors has a uniform rank among the draws. */
    private static void ranks(int studies, IntFunction<Study> make) {
        Map<String, long[]> counts = new TreeMap<>();
        for (int seed = 0; seed < studies; seed++) {
            Study study = make.apply(seed);
            FitRequest request = request("mixture2", study.formula)
                    .prior("sd(kappa) ~ normal(0, 0.5)")
                    .prior("sd(p_guess) ~ normal(0, 0.5)")
                    .draws(100)
                    .seed(seed)
                    .build();
            Iterator<Double> truths = study.truths.iterator();
            Fitted.posterior(Fitted.fits(new TrialTable(study.trials), request).get(0))
                    .population()
                    .forEach((name, draws) -> {
                        double truth = truths.next();
                        int rank = (int) IntStream.range(0, 49)
                                .filter(i -> draws[8 * i] < truth)
                                .count();
                        counts.computeIfAbsent(name, any -> new long[10])[rank / 5]++;
                    });
        }
        double[] even = new double[10];
        Arrays.fill(even, 1);
        counts.forEach((name, its) -> System.out.printf(
                Locale.ROOT,
                "%-36s %s p = %.2f%n",
                name,
                Arrays.toString(its),
                new ChiSquareTest().chiSquareTest(even, its)));
    }

    private static double[] normals(UniformRandomProvider rng, int count) {
        return DoubleStream.generate(() -> Normal.sample(rng)).limit(count).toArray();
    }

    private static double[] sds(UniformRandomProvider rng, int count) {
        return Arrays.stream(normals(rng, count)).map(z -> 0.5 * Math.abs(z)).toArray();
    }

    /** Six people, whose guessing and whose effect of a cue on it are correlated. */
    private static Study correlated(int seed) {
        UniformRandomProvider rng = Seeds.stream(seed, "ranks");
        double[] b = {2 + Normal.sample(rng), Link.LOGIT.apply(rng.nextDouble()), Normal.sample(rng)};
        double[] sd = sds(rng, 3);
        double r = rng.nextDouble(-1, 1);
        List<Trial> trials = new ArrayList<>();
        for (int person = 0; person < 6; person++) {
            RandomTrials random = new RandomTrials("" + person, seed);
            double[] z = normals(rng, 3);
            double effect = b[2] + sd[2] * (r * z[1] + Math.sqrt(1 - r * r) * z[2]);
            for (int cue = 0; cue < 2; cue++) {
                trials.addAll(random.inCell(
                        observer(b[0] + sd[0] * z[0], b[1] + sd[1] * z[1] + (2 * cue - 1) * ROOT_HALF * effect),
                        30,
                        1,
                        "cued",
                        CUES.get(cue)));
            }
        }
        return new Study(
                trials,
                "kappa ~ 1 + (1 | id); p_guess ~ cued + (cued | id)",
                List.of(b[0], sd[0], b[1], b[2], sd[1], sd[2], r));
    }

    /** Each of six people sees each of eight pictures, and both change both parameters. */
    private static Study crossed(int seed) {
        UniformRandomProvider rng = Seeds.stream(seed, "crossed");
        double[] b = {2 + Normal.sample(rng), Link.LOGIT.apply(rng.nextDouble())};
        double[] sd = sds(rng, 4);
        double[][] pictures = {normals(rng, 8), normals(rng, 8)};
        List<Trial> trials = new ArrayList<>();
        for (int person = 0; person < 6; person++) {
            RandomTrials random = new RandomTrials("" + person, seed);
            double[] z = normals(rng, 2);
            for (int picture = 0; picture < 8; picture++) {
                trials.addAll(random.inCell(
                        observer(
                                b[0] + sd[0] * z[0] + sd[1] * pictures[0][picture],
                                b[1] + sd[2] * z[1] + sd[3] * pictures[1][picture]),
                        8,
                        1,
                        "picture",
                        "p" + picture));
            }
        }
        return new Study(trials, ". ~ 1 + (1 | id) + (1 | picture)", List.of(b[0], sd[0], sd[1], b[1], sd[2], sd[3]));
    }
}
