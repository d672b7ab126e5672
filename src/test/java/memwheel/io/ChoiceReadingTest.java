package memwheel.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChoiceReadingTest {
    @TempDir
    Path folder;

    private TrialTable read(String... lines) throws IOException {
        return TableReader.read(Files.write(folder.resolve("trials.csv"), List.of(lines)));
    }

    @Test
    void theAnswerFollowsFromTheChangeAndWhetherItWasRight() throws IOException {
        String task = ",change-detection";
        assertThat(read("set_size,change,correct,task", "4,0,1" + task, "4,0,0" + task, "4,1,1" + task, "4,1,0" + task)
                        .choiceTrials())
                .extracting(ChoiceTrial::choice)
                .containsExactly("same", "different", "different", "same");
    }

    @Test
    void reportsAndChoicesShareATableAndItsUnits() throws IOException {
        TrialTable table = read(
                "task,set_size,target,response,probe,foil,choice",
                "memory,2,350,340,,,",
                "change-detection,2,10,,10,,Different",
                "2afc,2,10,,,90,target",
                "2afc,2,10,,,90,");
        assertThat(table.reportTrials()).hasSize(1);
        assertThat(table.choiceTrials())
                .extracting(trial -> trial.correct().orElseThrow())
                .containsExactly(false, true);
        assertThat(table.choiceTrials().get(1).comparison().orElseThrow().radians())
                .isCloseTo(Math.PI / 2, within(1e-12));
    }

    @Test
    void anAnswerThatTheTaskLacksIsRefused() {
        assertThatThrownBy(() -> read("task,set_size,choice", "change-detection,2,left"))
                .hasMessageContaining("is not same or different");
    }

    @Test
    void inATableOfReportsTheseNamesAreOnlyText() throws IOException {
        ReportTrial trial = read(
                        "task,set_size,target,response,target_direction,response_direction,choice,correct",
                        "choice,2,1.5,1.25,1,left,a,maybe")
                .reportTrials()
                .get(0);
        assertThat(trial.task()).isEqualTo(Task.MEMORY);
        assertThat(trial.labels().asMap())
                .containsEntry("target_direction", "1")
                .containsEntry("response_direction", "left")
                .containsEntry("choice", "a")
                .containsEntry("correct", "maybe");
    }
}
