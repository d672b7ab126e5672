package memwheel.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.TTest;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class EffectAnovaTest {
    private static final Contrast CUE = Contrast.rising("cue", List.of("none", "valid"));
    private static final Contrast AGE = Contrast.rising("age", List.of("young", "old"));
    private static final double[] NONE = {1.2, 0.7, 2.2, 1.9, 1.1};
    private static final double[] VALID = {1.9, 1.0, 2.1, 2.8, 1.6};

    private static EffectAnova.Measured at(String level, double value) {
        return new EffectAnova.Measured(factor -> level, value);
    }

    /** The last has no estimate for one level. */
    private static List<double[]> people(EffectAnova anova) {
        return Stream.concat(
                        IntStream.range(0, NONE.length)
                                .mapToObj(i -> anova.cells(List.of(
                                        at("none", NONE[i]),
                                        at("valid", VALID[i] - 1),
                                        at("valid", VALID[i] + 1),
                                        at("", 99)))),
                        Stream.of(anova.cells(List.of(at("none", 1)))))
                .toList();
    }

    @Test
    void aMainEffectWithinPeopleHasThePairedTest() {
        EffectAnova anova = new EffectAnova(List.of(CUE), List.of());
        assertThat(anova.p(people(anova), person -> factor -> ""))
                .isCloseTo(new TTest().pairedTTest(NONE, VALID), within(1e-9));
    }

    @Test
    void anInteractionWithGroupsHasStudentsTestOfTheDifferences() {
        EffectAnova anova = new EffectAnova(List.of(CUE), List.of(AGE));
        double[] gains = MathArrays.ebeSubtract(VALID, NONE);
        assertThat(anova.p(people(anova), person -> factor -> person < 3 ? "young" : "old"))
                .isCloseTo(
                        new TTest().homoscedasticTTest(Arrays.copyOf(gains, 3), Arrays.copyOfRange(gains, 3, 5)),
                        within(1e-9));
        assertThat(anova.p(people(anova), person -> factor -> "young")).isNaN();
    }
}
