package memwheel.fitting.analysis.effects;

import static java.lang.Double.parseDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.fitting.analysis.group.Reliability;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.plan.ContrastRequest;
import memwheel.testing.Cli;
import memwheel.testing.Csv;
import memwheel.testing.Shared;
import memwheel.trials.Labels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Contrasts, equivalence, times and reliabilities, against their peers' numbers in {@code peers/} and plain formulas. */
class FollowUpsTest {
    private static final Path PEERS = Path.of("src/test/resources/peers");

    @TempDir
    Path folder;

    private Cli fit(Path table, Object... flags) {
        return Cli.ok(Stream.concat(
                        Stream.of("fit", table, "--model", "mixture2", "--out", folder.resolve("fit")),
                        Stream.of(flags))
                .toArray());
    }

    private void fitSwaps(Object... flags) {
        Cli.ok(Stream.concat(
                        Stream.of(
                                "fit",
                                Shared.file("data/bays2009.csv"),
                                "--model",
                                "mixture3",
                                "--no-intervals",
                                "--no-report",
                                "--out",
                                folder.resolve("fit")),
                        Stream.of(flags))
                .toArray());
    }

    private Csv result(String name) throws IOException {
        return Csv.read(folder.resolve("fit").resolve(name));
    }

    @Test
    void contrastsOfErrorsAreThoseOfEmmeans() throws IOException {
        fit(Shared.file("data/bays2009.csv"), "--no-intervals");

        List<Map<String, String>> peer =
                Csv.read(PEERS.resolve("emmeans-bays2009.csv")).rows();
        assertThat(peer).hasSize(6);
        for (Map<String, String> row : peer) {
            Csv ours = result("contrasts.csv")
                    .where("parameter", "mean_absolute_error")
                    .where("contrast", row.get("contrast"));
            for (String column : List.of("estimate", "lower", "upper", "p", "p_holm")) {
                assertThat(ours.number(column) / parseDouble(row.get(column)))
                        .as(column)
                        .isCloseTo(1, within(1e-5));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"set_size > 0; 4 - 2|6 - 2|6 - 4", "set_size != 4; ''"})
    void swapsAreNotContrastedWithTheZeroOfOneItem(String where, String contrasts) throws IOException {
        fitSwaps("--where", where);

        assertThat(result("contrasts.csv").rows().stream()
                        .filter(row -> "p_swap".equals(row.get("parameter")))
                        .map(row -> row.get("contrast"))
                        .collect(Collectors.joining("|")))
                .isEqualTo(contrasts);
        assertThat(result("contrasts.csv").where("parameter", "kappa").rows())
                .anyMatch(row -> "2 - 1".equals(row.get("contrast")));
    }

    @Test
    void aContrastOfSwapsIsNotAveragedWithTheZeroOfOneItem() throws IOException {
        double[] estimates = new double[2];
        for (int least : new int[] {1, 2}) {
            fitSwaps("--by", "duration", "--where", "set_size >= " + least, "--contrast", "duration: 2000 - 100");
            estimates[least - 1] = result("contrasts.csv")
                    .where("parameter", "p_swap")
                    .where("contrast", "2000 - 100")
                    .where("given", "")
                    .number("estimate");
        }
        assertThat(estimates[0]).isCloseTo(estimates[1], within(1e-3));
        assertThat(Math.abs(estimates[1])).isGreaterThan(0.01);
    }

    @Test
    void aHierarchicalContrastIsTheDifferenceInEachDraw() throws IOException {
        fit(
                Shared.file("data/loaiza2018.csv"),
                "--where",
                "interval=long",
                "--where",
                "id<=8",
                "--draws",
                100,
                "--formula",
                "kappa ~ 0 + retro_cue + (1 | id); . ~ 1",
                "--contrast",
                "retro_cue: yes-no",
                "--smallest",
                "kappa=30");

        List<Map<String, String>> draws = result("draws.csv").rows();
        ToDoubleFunction<DoubleUnaryOperator> mean = scale -> draws.stream()
                .mapToDouble(draw -> scale.applyAsDouble(parseDouble(draw.get("b_kappa_retro_cue.yes")))
                        - scale.applyAsDouble(parseDouble(draw.get("b_kappa_retro_cue.no"))))
                .average()
                .orElseThrow();
        Csv contrast = result("contrasts.csv").where("parameter", "kappa");
        assertThat(contrast.number("estimate")).isCloseTo(mean.applyAsDouble(Math::exp), within(1e-3));
        assertThat(contrast.number("link_estimate")).isCloseTo(mean.applyAsDouble(eta -> eta), within(1e-4));
        assertThat(result("findings.csv")
                        .where("quantity", "kappa")
                        .where("kind", "effect")
                        .rows()
                        .get(0)
                        .get("sentence"))
                .contains("to matter", "of the posterior");
        assertThat(folder.resolve("fit/report.html"))
                .content()
                .contains("estimates come from the hierarchical fit", "retro_cue: yes - no")
                .doesNotContain("no fit of their own");
    }

    /** Twelve people, whose errors and times are set by a rule. A search takes 0.2 s longer with a load, and is then wrong once in four. */
    private Path searches() throws IOException {
        StringBuilder table = new StringBuilder("id,session,load,set_size,error,rt,search_rt,search_correct\n");
        Random random = new Random(1);
        for (int id = 1; id <= 12; id++) {
            for (int trial = 0; trial < 80; trial++) {
                boolean high = trial % 2 == 1;
                table.append(String.format(
                        Locale.ROOT,
                        "%d,%d,%s,3,%.4f,%.4f,%.4f,%d%n",
                        id,
                        1 + trial / 40,
                        high ? "high" : "low",
                        (0.2 + 0.02 * id) * random.nextGaussian(),
                        1 + random.nextDouble(),
                        0.5 + (high ? 0.2 : 0) + 0.01 * (id % 3 - 1) * (high ? 1 : 0),
                        high && trial % 8 == 1 && trial != id * 8 + 1 ? 0 : 1));
            }
        }
        return Files.writeString(folder.resolve("searches.csv"), table);
    }

    @Test
    void timesAndSideTasksAreSummarisedAndTestedButDoNotLead() throws IOException {
        fit(searches(), "--units", "radians", "--by", "load", "--no-intervals");

        Csv findings = result("findings.csv");
        assertThat(findings.rows().get(0)).containsEntry("quantity", "mean_absolute_error");
        assertThat(findings.where("quantity", "search_rt").number("estimate")).isCloseTo(0.2, within(1e-6));
        assertThat(findings.where("quantity", "search_correct").rows().get(0)).containsEntry("verdict", "yes");
        assertThat(findings.where("quantity", "mean_rt").rows().get(0)).containsEntry("verdict", "unclear");
        assertThat(result("group_means.csv")
                        .where("quantity", "search_rt")
                        .where("load", "high")
                        .number("mean"))
                .isCloseTo(0.7, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"5, no", "0.05, unclear"})
    void anAngleIsTooSmallToMatterInDegrees(String degrees, String verdict) throws IOException {
        fit(
                searches(),
                "--units",
                "radians",
                "--by",
                "load",
                "--no-intervals",
                "--smallest",
                "mean_absolute_error=" + degrees);

        assertThat(result("findings.csv").rows().get(0)).containsEntry("verdict", verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
    --contrast; laod;              load
    --contrast; load: high - mid;  choose from low, high
    --contrast; load | load;       within its own levels
    --contrast; session;           name them in --by
    --smallest; kapa=1;            kappa
    --smallest; kappa=0;           above 0
    """)
    void whatCannotBeAnsweredIsRefusedWithItsCure(String flag, String text, String cure) throws IOException {
        assertThat(Cli.refused(
                        "fit",
                        searches(),
                        "--units",
                        "radians",
                        "--by",
                        "load",
                        "--model",
                        "mixture2",
                        "--no-intervals",
                        "--out",
                        folder.resolve("fit"),
                        flag,
                        text))
                .contains(cure);
    }

    @Test
    void aLevelMayHaveAMinusSign() {
        assertThat(ContrastRequest.parse("lag: 1 - -1").pairsAmong(List.of("-1", "0", "1")))
                .containsExactly(List.of("1", "-1"));
    }

    @Test
    void reliabilitiesAreThoseOfPsych() throws IOException {
        Csv peer = Csv.read(PEERS.resolve("psych-reliability.csv"));
        Function<IntToDoubleFunction, List<Variable>> part = value -> List.of(Variable.of(
                "m",
                "x",
                Labels.NONE,
                IntStream.rangeClosed(1, 15).boxed().collect(Collectors.toMap(String::valueOf, value::applyAsDouble))));
        Reliability.Parts both = new Reliability.Parts(
                part.apply(i -> i + 4 * Math.sin(i)), part.apply(i -> 3 + 1.3 * i + 5 * Math.cos(2 * i)));

        List<Reliability.Row> rows = Reliability.of(List.of(both), Optional.of(both), LevelOrder.NONE)
                .all();

        assertThat(rows).hasSize(2).allSatisfy(row -> {
            Csv its = peer.where("method", row.method().label());
            assertThat(new double[] {
                        row.estimate().value(),
                        row.estimate().lower(),
                        row.estimate().upper()
                    })
                    .containsExactly(
                            new double[] {its.number("reliability"), its.number("lower"), its.number("upper")},
                            within(1e-6));
        });
    }

    @Test
    void peopleDifferReliablyInPrecisionAndNotInAnEffectThatNobodyHas() throws IOException {
        fit(searches(), "--units", "radians", "--by", "load", "--no-intervals", "--reliability", 4);

        for (String method : List.of("split-half", "test-retest")) {
            Csv rows = result("reliability.csv").where("model", "mixture2").where("method", method);
            assertThat(rows.where("quantity", "sd")
                            .where("condition", "load=low, set_size=3")
                            .number("reliability"))
                    .isGreaterThan(0.6);
            assertThat(rows.where("quantity", "sd: load high - low").number("lower"))
                    .isNegative();
        }
    }
}
