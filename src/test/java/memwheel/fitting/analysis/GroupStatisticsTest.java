package memwheel.fitting.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.circular.Seeds;
import memwheel.fitting.analysis.group.Correlation;
import memwheel.fitting.analysis.group.GroupTest;
import memwheel.fitting.analysis.group.Reliability;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.plan.Conditions;
import memwheel.fitting.plan.FitRequest;
import memwheel.testing.Fitted;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;

class GroupStatisticsTest {
    private final TrialTable table = fiveParticipants();

    @Test
    void theSwapRateOfOneItemIsNoLevelOfATest() {
        List<GroupTest> tests = analyse(request()).group().tests();
        assertThat(tests)
                .filteredOn(test -> test.quantity().equals("p_swap"))
                .extracting(GroupTest::contrast)
                .containsExactly("set_size: 4 - 2", "set_size, signed roots of the likelihood ratio");
        assertThat(tests)
                .filteredOn(test -> test.quantity().equals("p_swap"))
                .allMatch(test -> test.evidence().effectDf() == 1);
        assertThat(tests)
                .filteredOn(test -> test.quantity().equals("kappa"))
                .extracting(GroupTest::contrast)
                .contains("set_size: 1, 2, 4");
    }

    @Test
    void aMeasuresReliabilityDoesNotDependOnHowTheSplitIsWritten() {
        List<Double> plain = reliabilities(request("cue"));
        assertThat(plain).hasSize(3).allMatch(reliability -> reliability < 1);
        assertThat(reliabilities(request("set_size", "cue"))).isEqualTo(plain);
        assertThat(reliabilities(request("CUE"))).isEqualTo(plain);
    }

    private List<Double> reliabilities(FitRequest request) {
        Analysis analysis = analyse(request);
        Conditions conditions = analysis.result().conditions();
        List<List<Variable>> halves = Reliability.halves(table, conditions, Seeds.stream(1)).stream()
                .map(half -> Analysis.variables(half, conditions, Fitted.fits(half, request)))
                .toList();
        return analysis
                .group()
                .with(Reliability.of(
                        List.of(new Reliability.Parts(halves.get(0), halves.get(1))),
                        Optional.empty(),
                        conditions.order()))
                .correlations()
                .stream()
                .map(Correlation::reliabilityX)
                .toList();
    }

    private Analysis analyse(FitRequest request) {
        return Fitted.analysis(Fitted.of(table, request), List.of(List.of("circular_sd", "mixture3:kappa")));
    }

    private static FitRequest request(String... by) {
        return FitRequest.builder()
                .models(List.of("mixture3"))
                .by(List.of(by))
                .intervals(false)
                .build();
    }

    private static TrialTable fiveParticipants() {
        List<Trial> trials = new ArrayList<>();
        for (int id = 1; id <= 5; id++) {
            RandomTrials random = new RandomTrials(Integer.toString(id), id);
            for (int setSize : List.of(1, 2, 4)) {
                trials.addAll(random.answered("mixture3", random.colorReports(60, setSize)));
            }
        }
        return TrialTable.of(trials);
    }
}
