package memwheel.fitting.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Normal;
import memwheel.circular.Seeds;
import memwheel.fitting.plan.FitRequest;
import memwheel.testing.Fitted;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** Tables of two reports that are not quite regular. */
class DualReportTablesTest {
    private static final FitRequest STANDARD =
            FitRequest.builder().intervals(false).build();

    private final UniformRandomProvider rng = Seeds.stream(3);

    @Test
    void aFewMissedResponsesAreCountedAndGetNoModelsOfTheirOwn() {
        FitResult result = Fitted.of(table("1", 40, 5, Feature.COLOR, Feature.SHAPE), STANDARD);
        assertThat(models(result)).containsExactlyInAnyOrder("mixture3", "joint2", "joint3");
        assertThat(result.omissions().dropped())
                .extracting(drop -> drop.model().name() + " " + drop.count())
                .containsExactly("joint2 5", "joint3 5");
    }

    @Test
    void aConditionOfSingleReportsGetsItsModels() {
        assertThat(models(Fitted.of(table("1", 40, 40, Feature.COLOR, Feature.SHAPE), STANDARD)))
                .contains("mixture2", "neural", "joint2");
    }

    @Test
    void tablesWithTheirReportsInOppositeOrdersAreOneStudy() {
        TrialTable second = table("2", 20, 0, Feature.SHAPE, Feature.COLOR);
        TrialTable joined = TrialTable.joined(List.of(table("1", 20, 0, Feature.COLOR, Feature.SHAPE), second));
        assertThat(joined.reportTrials())
                .allSatisfy(trial -> assertThat(trial.reported()).containsExactly(Feature.COLOR, Feature.SHAPE));
        assertThat(joined.reportTrials().get(20).error(Feature.SHAPE))
                .isEqualTo(second.reportTrials().get(0).error(Feature.SHAPE));
    }

    private static List<String> models(FitResult result) {
        return result.fits().stream().map(fit -> fit.model().name()).distinct().toList();
    }

    /** Trials with both reports, and then some with the first alone. */
    private TrialTable table(String id, int whole, int half, Feature first, Feature second) {
        List<Trial> trials = new ArrayList<>();
        for (int row = 1; row <= whole + half; row++) {
            Items items = Items.ofSize(2)
                    .with(first, Angles.random(rng), Angles.random(rng))
                    .with(second, Angles.random(rng), Angles.random(rng));
            List<Response> responses = Stream.of(first, second)
                    .limit(row <= whole ? 2 : 1)
                    .map(feature -> new Response(feature, items.target(feature) + 0.3 * Normal.sample(rng)))
                    .toList();
            trials.add(new ReportTrial(id, row, Task.MEMORY, items, Optional.empty(), responses, Labels.NONE));
        }
        return new TrialTable(trials);
    }
}
