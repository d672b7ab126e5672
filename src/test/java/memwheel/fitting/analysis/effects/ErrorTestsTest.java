package memwheel.fitting.analysis.effects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import memwheel.fitting.analysis.group.GroupTests;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.Recall;
import memwheel.fitting.plan.Conditions;
import memwheel.fitting.statistics.FactorialAnova;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.apache.commons.math3.stat.inference.TTest;
import org.junit.jupiter.api.Test;

class ErrorTestsTest {
    private static final List<String> FACTORS = List.of("group", "delay");
    private static final Conditions CONDITIONS = new Conditions(
            FACTORS, LevelOrder.NONE, trial -> trial.labels().only(FACTORS::contains), List.of("set_size"), List.of());

    /** In groups of one size, the ANOVA-type statistic is the classical F, which FactorialAnovaTest holds to afex. */
    @Test
    void aBalancedMixedDesignHasTheClassicalFs() {
        List<Trial> trials = new ArrayList<>();
        for (int person = 0; person < 8; person++) {
            RandomTrials random = new RandomTrials("" + person, 1);
            for (int cell = 0; cell < 6; cell++) {
                trials.addAll(random.inCell(
                        "mixture2",
                        10 + cell,
                        2 + cell % 3,
                        "group",
                        person < 4 ? "young" : "old",
                        "delay",
                        cell < 3 ? "short" : "long"));
            }
        }
        TrialTable table = new TrialTable(trials);
        List<Variable> errors = Variable.ofMeasures(Cell.of(table, CONDITIONS), List.of()).stream()
                .filter(one -> one.is(Measure.MEAN_ABSOLUTE_ERROR))
                .toList();
        List<FactorialAnova.Source> classical =
                GroupTests.anovas(errors, LevelOrder.NONE).get(0).sources();
        assertThat(ErrorTests.of(table, CONDITIONS).get(0).effects()).hasSize(7).allSatisfy(effect -> {
            TestResult test = effect.test().orElseThrow();
            double f = effect.size().isPresent() ? test.statistic() * test.statistic() : test.statistic();
            assertThat(classical)
                    .filteredOn(source -> Set.copyOf(source.factors()).equals(Set.copyOf(effect.factors())))
                    .singleElement()
                    .satisfies(source -> assertThat(f).isCloseTo(source.f(), within(1e-9)));
        });
    }

    @Test
    void oneParticipantsTrialsGetWelchsTest() {
        RandomTrials random = new RandomTrials("1", 1);
        List<List<Trial>> cells = List.of(
                random.inCell("mixture2", 60, 3, "delay", "short"),
                random.inCell("mixture2:p_guess=0.6", 25, 3, "delay", "long"));
        List<double[]> errors = cells.stream()
                .map(own -> Recall.all(own).stream()
                        .mapToDouble(recall -> Math.abs(recall.error()))
                        .toArray())
                .toList();
        TrialTable table = new TrialTable(cells.stream().flatMap(List::stream).toList());
        assertThat(ErrorTests.of(table, CONDITIONS).get(0).effects().get(0).p())
                .isCloseTo(new TTest().tTest(errors.get(0), errors.get(1)), within(1e-9));
    }
}
