package memwheel.fitting.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import memwheel.fitting.analysis.group.Anova;
import memwheel.fitting.analysis.group.GroupTests;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.formula.LevelOrder;
import memwheel.trials.Labels;
import org.junit.jupiter.api.Test;

class FactorialAnovaTest {
    /** From aov_ez of afex 1.2.1, on groups of 3, 4 and 4: the corrected df, F, generalised η², p and partial η². */
    private static final Map<String, double[]> AFEX = Map.of(
            "g", new double[] {2, 1.1217114796, 0.04120233215, 0.3720313397, 0.21901106379},
            "a", new double[] {1.449185138, 0.2635271527, 0.01412188609, 0.7028789109, 0.03189039593},
            "g:a", new double[] {2.898370277, 1.0620298498, 0.10350443809, 0.4005885461, 0.20980315829},
            "b", new double[] {1, 1.2819877125, 0.02001819846, 0.2903231732, 0.13811564421},
            "g:b", new double[] {2, 1.3626688764, 0.04161808191, 0.3095394724, 0.25410274396},
            "a:b", new double[] {1.110950864, 1.2142649202, 0.04138687321, 0.3067613320, 0.13178098640},
            "g:a:b", new double[] {2.221901729, 0.5863203733, 0.04002494335, 0.5931331259, 0.12784112874});

    @Test
    void anUnbalancedMixedDesignEqualsAfex() {
        List<Variable> cells = new ArrayList<>();
        int[] firstIds = {0, 3, 7, 11};
        for (int cell = 0; cell < 18; cell++) {
            int g = cell % 3;
            int a = cell / 3 % 3;
            int b = cell / 9;
            Map<String, Double> byId = new LinkedHashMap<>();
            for (int id = firstIds[g]; id < firstIds[g + 1]; id++) {
                byId.put(
                        "" + id,
                        Math.sin(1 + id * id * 1.3 + a * 2.1 * (id + 1) + b * 0.7 * id) * (1 + a)
                                + 0.4 * a
                                + 0.3 * g * b);
            }
            if (cell == 0) {
                byId.put("lacks the other cells", 99.0);
            }
            cells.add(Variable.of("", "y", new Labels(List.of("a", "g", "b"), List.of("" + a, "" + g, "" + b)), byId));
        }
        Anova anova = GroupTests.anovas(cells, LevelOrder.NONE).get(0);
        assertThat(anova.within()).containsExactly("a", "b");
        assertThat(anova.ids()).hasSize(11);
        assertThat(anova.sources())
                .hasSize(AFEX.size())
                .allSatisfy(source -> assertThat(new double[] {
                            source.epsilon() * source.effectDf(),
                            source.f(),
                            source.generalisedEtaSquared(),
                            source.p(),
                            source.partialEtaSquared()
                        })
                        .containsExactly(AFEX.get(String.join(":", source.factors())), within(1e-8)));
    }

    @Test
    void holmsCorrectionIsRs() {
        assertThat(TestResult.holm(new double[] {0.01, 0.04, 0.03, 0.005, 0.5}))
                .containsExactly(new double[] {0.04, 0.09, 0.09, 0.025, 0.5}, within(1e-12));
    }
}
