package memwheel.fitting.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.model.RandomTrials;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetSizesTest {
    /** @param counts the trials at each set size, from 1 on */
    private static List<Trial> trials(String counts, boolean discrete) {
        RandomTrials random = new RandomTrials("1", 1);
        List<Trial> trials = new ArrayList<>();
        int setSize = 0;
        for (String count : counts.split(" ", -1)) {
            setSize++;
            trials.addAll(
                    discrete
                            ? random.discrete(Integer.parseInt(count), setSize, 26)
                            : random.colorReports(Integer.parseInt(count), setSize));
        }
        return trials;
    }

    private static FitPlan plan(List<Trial> trials, FitRequest.Builder request) {
        return new FitPlanner(TrialTable.of(trials), request.build()).plan(BorrowedValues.NONE);
    }

    @ParameterizedTest
    @CsvSource({
        "an n-back, 0 0 0 5 5 5 5 5 5 5 5 5, 1",
        "a staircase, 0 6 15 35 30 14 6, 1",
        "a long n-back, 0 0 0 40 40 40 40 40 40 40 40 40, 9",
        "a pilot, 6 6 0 7 0 6, 4",
        "a pilot of eight, 8 8 8 8 8 8 8 8, 8",
        "unequal conditions, 0 10 0 20 0 90, 3"
    })
    void onlyThinSetSizesThatAreNoConditionsArePooled(String design, String counts, int fits) {
        for (String model : List.of("mixture3", "discrete")) {
            FitPlan plan = plan(
                    trials(counts, model.equals("discrete")),
                    FitRequest.builder().models(List.of(model)));
            assertThat(plan.jobs()).as(design).hasSize(fits);
            assertThat(plan.omissions().notes().toString().contains("--ignore set_size"))
                    .isEqualTo(fits == 1);
        }
    }

    @Test
    void eachGroupGetsOneFitOfEachModelThatCanSpanThem() {
        List<Trial> trials = Stream.of("1", "2", "3")
                .flatMap(n -> RandomTrials.labelled(trials("0 0 0 5 5 5 5 5 5 5 5 5", false), "n", n).stream())
                .toList();
        assertThat(Partition.of(
                        plan(trials, FitRequest.builder().by(List.of("n"))).jobs(),
                        job -> job.model().name()))
                .containsOnlyKeys("mixture2", "mixture3", "neural", "binding")
                .allSatisfy((model, jobs) ->
                        assertThat(jobs).map(job -> job.batch().trials().size()).containsExactly(45, 45, 45));
    }

    @Test
    void whatTheUserOrTheExperimentSaysComesFirst() {
        List<Trial> trials = trials("0 6 15 35 30 14 6", false);
        Supplier<FitRequest.Builder> request = () -> FitRequest.builder().models(List.of("mixture2"));
        assertThat(plan(trials, request.get().by(List.of("set_size"))).jobs()).hasSize(6);
        assertThat(plan(trials, request.get().levels(LevelOrder.parse("--levels", "set_size=2,3,4,5,6,7")))
                        .jobs())
                .hasSize(6);
    }
}
