package memwheel.running.grammar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import memwheel.circular.Seeds;
import memwheel.files.InputException;
import memwheel.running.yaml.Substitution;
import memwheel.running.yaml.YamlFile;
import memwheel.running.yaml.YamlNode;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrammarTest {
    /** A time, a word, a count and a condition. */
    private static final Vocabulary NAMES = name -> Optional.ofNullable(
                    switch (name) {
                        case "rt" -> Meaning.number(Unit.SECONDS, false);
                        case "side" -> Meaning.ofValues(List.of("left", "right"));
                        case "n" -> Meaning.COUNT;
                        case "correct" -> Meaning.TRUTH;
                        default -> null;
                    })
            .map(meaning -> new Vocabulary.Entry(name, meaning));

    private static Calculation read(String text) {
        return YamlNode.ofFlag("--value").withText(text).calculation(NAMES);
    }

    private static double[] draws(String text) {
        Calculation value = read(text);
        Chance chance = Chance.of(Seeds.stream(1, text));
        return DoubleStream.generate(() -> value.number(KnownFacts.NONE, chance))
                .limit(40_000)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1 s - 200 ms                   | 0.8   | SECONDS
        2 * (100 ms + 0.1 s)           | 0.4   | SECONDS
        1,5 min                        | 90    | SECONDS
        10 - 2 - 3                     | 5     | NONE
        2 + 3*4                        | 14    | NONE
        -2 * -3 deg                    | 6     | DEGREES
        (1 + 2) dva / 2                | 1.5   | DVA
        45° / 90 DEG                   | 0.5   | NONE
        50% * 2 s                      | 1     | SECONDS
        2 * 10%                        | 20    | PERCENT
        1 - 25%                        | 0.75  | NONE
        max(0, 1 s - 2 s)              | 0     | SECONDS
        min(3,2)                       | 2     | NONE
        round(2.5) + floor(0.1 * 30)   | 6     | NONE
        round(237 ms, 50 ms)           | 0.25  | SECONDS
        mod(-1, 8) + abs(-1)           | 8     | NONE
        if(2 > 1, 3 px, 4 px)          | 3     | PIXELS
        0.1 + 0.2 = 0.3                | 1     | TRUTH
        0.75 >= 75% and not 1 != 1     | 1     | TRUTH
        1 > 2 or 2 > 3                 | 0     | TRUTH
        """)
    void aConstant(String text, double value, Unit unit) {
        assertThat(read(text).number()).isCloseTo(value, within(1e-12));
        assertThat(read(text).unit()).isEqualTo(unit);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        500-700 ms                 | write a range with 'to'
        1,000 ms                   | no commas
        1 s + 2                    | a value in s does not go with a plain number
        2 s * 3 s                  | cannot be multiplied
        5 furlongs                 | not a number with its unit
        700 ms to 500 ms           | runs backwards
        (1 + 2                     | not finished
        norml(0, 1)                | did you mean 'normal'?
        normal(0,5, 1)             | is given 3 values
        normal(0, -1)              | the SD is below zero
        side = lfet                | did you mean 'left'?
        sied = left                | 'sied' is not known
        side > 1                   | 'side' is not a number
        side = left or right       | 'right' is not known
        rt < 300                   | does not go with a plain number
        1 < n < 5                  | join them with 'and'
        n and correct              | a condition is expected
        count(rt)                  | a condition is expected
        mean(rt, 0)                | no number of trials
        mean(count(correct))       | only a single previous()
        mean(0 to 1)               | cannot be made for an earlier trial
        if(correct, 1, left)       | 'left' is not known
        """)
    void aSlipIsNamed(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void theLongestSumIsWorkedOut() {
        assertThat(read("1+".repeat(100) + "1").number()).isEqualTo(101);
        assertThatThrownBy(() -> read("1*".repeat(499) + "1")).hasMessageContaining("limit of 100 signs");
        assertThat(read("(".repeat(11) + "1 or ".repeat(100) + "1" + ")".repeat(11))
                        .draws())
                .isTrue();
    }

    @Test
    void drawsHaveTheirTextbookMoments() {
        assertThat(StatUtils.mean(draws("normal(10 deg, 3 deg)"))).isCloseTo(10, within(0.05));
        assertThat(StatUtils.variance(draws("normal(10 deg, 3 deg)"))).isCloseTo(9, within(0.2));
        // The half-normal's mean is the SD times the root of 2 over pi.
        assertThat(StatUtils.mean(draws("normal(0, 2, 0, 100)"))).isCloseTo(2 * Math.sqrt(2 / Math.PI), within(0.02));
        assertThat(StatUtils.mean(draws("exponential(2 s)"))).isCloseTo(2, within(0.04));
        assertThat(StatUtils.mean(draws("exponential(2 s, 1 s, 5 s)"))).isCloseTo(3 - 4 / Math.expm1(2), within(0.02));
        assertThat(StatUtils.variance(draws("500 to 700 ms"))).isCloseTo(0.04 / 12, within(1e-4));
        assertThat(draws("1 to 3")).containsOnly(1, 2, 3);
        assertThat(draws("10 ± 1 or 20")).containsOnly(9, 11, 20);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        rt < 1 s                    | false
        not rt < 1 s                | false
        rt < 1 s or n = 3           | true
        not (rt < 1 s and n = 4)    | true
        side != left                | false
        otherwise(rt, 2 s) > 1 s    | true
        """)
    void whatIsMissingDecidesNothing(String text, boolean holds) {
        assertThat(read(text).holds(new KnownFacts(Map.of("n", Fact.of(3)), null)))
                .isEqualTo(holds);
    }

    private record Answered(int n, String side, double rt, boolean correct) {}

    /** Each function is held to the same thing said with lists. Aborted attempts, which have no values, are strewn between. */
    @Test
    void lookingBackEqualsThePlainCount() {
        UniformRandomProvider random = Seeds.stream(1, "history");
        List<Answered> latestFirst = new ArrayList<>();
        Facts facts = null;
        for (int i = 0; i < 200; i++) {
            Answered now = new Answered(
                    i / 7, random.nextBoolean() ? "left" : "right", random.nextDouble(), random.nextInt(3) > 0);
            latestFirst.add(0, now);
            facts = new KnownFacts(
                    Map.of(
                            "n",
                            Fact.of(now.n),
                            "side",
                            Fact.of(now.side),
                            "rt",
                            Fact.of(now.rt),
                            "correct",
                            Fact.of(now.correct)),
                    random.nextInt(4) == 0 ? new KnownFacts(Map.of(), facts) : facts);
            double[] times = latestFirst.stream().mapToDouble(Answered::rt).toArray();
            Map<String, Double> expected = Map.of(
                    "count(correct)",
                    (double) latestFirst.stream().filter(Answered::correct).count(),
                    "count(not correct, same n)",
                    (double) latestFirst.stream()
                            .filter(one -> one.n == now.n && !one.correct)
                            .count(),
                    "streak(correct)",
                    (double) latestFirst.stream().takeWhile(Answered::correct).count(),
                    "streak(side)",
                    (double) latestFirst.stream()
                            .takeWhile(one -> one.side.equals(now.side))
                            .count(),
                    "streak(side = previous(side))",
                    latestFirst.stream()
                                    .takeWhile(one -> one.side.equals(now.side))
                                    .count()
                            - 1.0,
                    "mean(rt, 3)",
                    i < 2 ? Double.NaN : StatUtils.mean(times, 0, 3),
                    "sd(rt)",
                    i < 1 ? Double.NaN : Math.sqrt(StatUtils.variance(times)),
                    "highest(rt) - lowest(rt)",
                    StatUtils.max(times) - StatUtils.min(times),
                    "previous(rt, n)",
                    times[now.n],
                    "previous(rt, 2)",
                    i < 2 ? Double.NaN : times[2]);
            for (Map.Entry<String, Double> each : expected.entrySet()) {
                assertThat(read(each.getKey()).number(facts, Chance.LOWEST))
                        .as("%s on trial %d", each.getKey(), i)
                        .isCloseTo(each.getValue(), within(1e-9));
            }
        }
    }

    @Test
    void aCommaInAFunctionDoesNotEndAValueBetweenBraces() {
        YamlNode root = YamlFile.parse(
                "a.yaml", "a: {each: normal(0 deg, max(1 deg, 2 deg)), steps: 8}\nb: [min(1, 2), ':(', 3]");

        assertThat(root.get("a").entries()).containsOnlyKeys("each", "steps");
        assertThat(root.get("a").get("each").text()).isEqualTo("normal(0 deg, max(1 deg, 2 deg))");
        assertThat(root.list("b")).extracting(YamlNode::text).containsExactly("min(1, 2)", ":(", "3");
    }

    @Test
    void aVariableKeepsItsMeaningWithinASum() {
        YamlNode root =
                YamlFile.parse("a.yaml", "a: 2 * $wait + $more s\nb: $sum\nwait: 1 s to 2 s\nmore: '0,5'\nsum: 6 / 2");
        YamlNode filled = Substitution.in(root, root.entries(), key -> true);

        assertThat(filled.get("a").text()).isEqualTo("2 * (1 s to 2 s) + 0.5 s");
        assertThat(filled.get("b").text()).as("a sum that is to be shown").isEqualTo("6 / 2");
        assertThat(filled.get("b").integer(0, 9)).isEqualTo(3);
    }
}
