package memwheel.workflow.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.GaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With {@code -Dstudies=2000}, as {@code scripts/check-power} has it, the checks are close. */
class PowerTest {
    private static final int STUDIES = Integer.getInteger("studies", 150);

    @TempDir
    Path folder;

    private Cli power(String flags) {
        return Cli.run(Stream.<Object>concat(
                        Stream.of(("power " + flags + (flags.contains("--spread") ? "" : " --spread kappa=0"))
                                .split(" ", -1)),
                        Stream.of("--out", folder))
                .toArray());
    }

    private List<Double> column(String name) throws IOException {
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(folder.resolve("power.csv"))) {
            return csv.stream().map(row -> Double.valueOf(row.getField(name))).toList();
        }
    }

    private void allAreNear(String name, double share) throws IOException {
        assertThat(column(name))
                .as(name)
                .isNotEmpty()
                .allSatisfy(found ->
                        assertThat(found).isCloseTo(share, within(3 * Math.sqrt(share * (1 - share) / STUDIES))));
    }

    /** The chance that |Z + δ| passes the critical t times √(χ²/df), averaged over the quantiles of χ². */
    private static double noncentralT(double delta, int df) {
        double critical = new TDistribution(df).inverseCumulativeProbability(0.975);
        NormalDistribution z = new NormalDistribution();
        ChiSquaredDistribution chi = new ChiSquaredDistribution(df);
        return IntStream.range(0, 500)
                .mapToDouble(i -> critical * Math.sqrt(chi.inverseCumulativeProbability((i + 0.5) / 500) / df))
                .map(bar -> z.cumulativeProbability(delta - bar) + z.cumulativeProbability(-delta - bar))
                .average()
                .orElseThrow();
    }

    /**
     * The power of the t test of signed roots, which is the one that is made. Two normal samples of n whose log variances differ by d
     * have the likelihood ratio statistic 2n ln cosh(d / 2). Its root shrinks a large d, so this is 2 points above the paired t test's.
     */
    private static double ofSignedRoots(double mean, double sd, int people) {
        ContinuousSampler difference =
                GaussianSampler.of(ZigguratSampler.NormalizedGaussian.of(Seeds.stream(1)), mean, sd);
        double critical = new TDistribution(people - 1).inverseCumulativeProbability(0.975);
        return Stream.generate(() -> difference
                        .samples(people)
                        .map(d -> Math.copySign(Math.sqrt(Math.log(Math.cosh(d / 2))), d))
                        .toArray())
                .limit(100_000)
                .mapToInt(roots ->
                        Math.abs(StatUtils.mean(roots)) > critical * Math.sqrt(StatUtils.variance(roots) / people)
                                ? 1
                                : 0)
                .average()
                .orElseThrow();
    }

    /** People differ by far more than their estimates err, which is how things are with many trials. */
    @Test
    @Tag("slow")
    void withinPeoplePowerIsThatOfTheSignedRootsAndFalsePositivesAreFivePercent() throws IOException {
        Cli run = power(
                "dual-report-orientation-cue --model mixture2:kappa=50,p_guess=0.02 --effect kappa:delay=1.5 --spread kappa:delay=1.5 --participants 6 --trials 200 --repeats "
                        + STUDIES);
        assertThat(run.out()).as(run.err()).contains("no design that was tried reaches 80%");
        assertThat(run.err()).contains("This will take about");
        allAreNear("power", ofSignedRoots(1.5, 1.5, 6));
        allAreNear("false_positive", 0.05);
    }

    @Test
    @Tag("slow")
    void betweenGroupsItIsNearThatOfStudentsTest() throws IOException {
        Cli run = power(
                "demo --model mixture2:kappa=50,p_guess=0.02 --groups age=young,old --effect kappa:age=-1.5 --spread kappa=1 --participants 10 --trials 100 --repeats "
                        + STUDIES);
        assertThat(run.status()).as(run.err()).isZero();
        allAreNear("power", noncentralT(1.5 * Math.sqrt(2.5), 8));
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("Simulated data", "age young: kappa = 106", "age old: kappa = 23.6");
    }

    @Test
    void aShareCanHaveAnEffectWhereSomeTrialsHaveOneItem() throws IOException {
        Cli run = power(
                "retro-pro --model mixture3 --effect p_swap:cue_timing=3 --participants 8 --trials 200 --repeats 2");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(column("power")).containsExactly(1.0);
    }

    @Test
    void thePageNamesEveryLevelAndTheSizeOfEachGroup() {
        Cli run = power(
                "demo --model mixture2:kappa=20 --groups age=young,middle,old --effect kappa:age=-1 --spread kappa=0.2 --participants 10 --trials 40 --repeats 2");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(folder.resolve("report.html"))
                .content()
                .contains(
                        "The factor age had the levels young, middle and old, and varied between participants.",
                        "age young: kappa = 33",
                        "age middle: kappa = 20",
                        "age old: kappa = 12.1",
                        "(4 in age young; 3 in age middle; 3 in age old)",
                        ">4 + 3 + 3<");
        assertThat(folder.resolve("figures.zip")).isNotEmptyFile();
    }

    @Test
    void whatIsDrawnByChanceCanHaveAnEffectInTheOrderOfTheFile(@TempDir Path elsewhere) throws IOException {
        Path file = Designs.write(elsewhere, "jittered.yaml", """
                extends: dual-report-orientation-cue
                conditions: {delay: none}
                random:
                  delay: {slow: $wait, quick: 1 s}
                  wait: 2 s to 3 s
                fit: {by: []}
                """);
        Cli run = power(
                file + " --model mixture2:kappa=20 --effect kappa:delay=2 --participants 5 --trials 100 --repeats 2");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(column("power")).containsExactly(1.0, 1.0);
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("delay slow: kappa = 7.36", "delay quick: kappa = 54.4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"kappa~delay", "kappa~delay+(1|id) --draws 40"})
    void aFormulaIsTheAnalysis(String formula) throws IOException {
        Cli run = power(
                "dual-report-orientation-cue --model mixture2:kappa=20 --effect kappa:delay=2 --participants 5 --trials 60 --repeats 2 --formula "
                        + formula);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(column("power")).containsExactly(1.0, 1.0);
        assertThat(column("false_positive")).allMatch(rate -> rate < 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --effect kappa:dealy=0.3                          | choose from delay
            --effect kapa:delay=0.3                           | no free parameter 'kapa'
            --effect kappa=0.3                                | a parameter, a factor and a size
            --effect kappa:delay=20                           | too large for the link scale
            --effect kappa:delay=0.3 --spread kappa=-1        | an SD of 0 or more
            --effect kappa:delay=0.3 --trials 1               | does not meet every level
            --effect kappa:delay=0.3 --formula p_guess~delay;.~1 | no term for the effect kappa:delay
            --effect p_guess:delay=0.3,p_target:delay=0.3     | the shares sum to 1
            --effect kappa:delay=0.3 --shard 3/2              | no such shard
            --effect kappa:delay=0.3 --jobs 3                 | add --cluster
            """)
    void aSlipIsRefusedBeforeAnythingIsWritten(String flags, String message) {
        Cli run = power("dual-report-orientation-cue --model mixture2 --participants 4 " + flags);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }
}
