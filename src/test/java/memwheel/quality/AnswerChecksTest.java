package memwheel.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.fitting.analysis.measures.ChoiceScore;
import memwheel.observer.ObserverModel;
import memwheel.observer.Simulation;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.ExperimentFile;
import memwheel.running.experiment.QualityCheck;
import memwheel.testing.Cli;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialCsv;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnswerChecksTest {
    private static List<Trial> simulated(String name, String observer, long seed) {
        Experiment experiment = ExperimentFile.load(name);
        return Simulation.study(experiment, ObserverModel.of(observer, experiment), 1, seed)
                .trials();
    }

    private static SessionQuality judged(String name, List<Trial> trials) {
        return SessionQuality.of(trials, Optional.of(ExperimentFile.load(name)), ExclusionRules.NONE);
    }

    private static CheckResult check(SessionQuality session, QualityCheck check) {
        return session.checks().stream()
                .filter(one -> one.check() == check)
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory-color", "quad-color", "change-detection", "two-alternatives", "whole-report"})
    void eachFaultFailsItsOwnCheck(String name) {
        assertThat(judged(name, simulated(name, "mixture3:hasty=0", 1)).verdict())
                .isEqualTo(QualityVerdict.OK);
        assertThat(judged(name, simulated(name, "guessing", 1)).concerns())
                .extracting(CheckResult::check)
                .containsExactly(QualityCheck.CHANCE);
        assertThat(judged(name, simulated(name, "mixture3:reversed=1", 1)).fails(QualityCheck.CUE))
                .isTrue();
        assertThat(judged(name, simulated(name, "mixture3:hasty=0.5", 1)).fails(QualityCheck.HASTY))
                .isTrue();
    }

    @Test
    void theShareOfSwapsIsRecovered() {
        assertThat(check(judged("lateralised", simulated("lateralised", "mixture2:reversed=0.77", 1)), QualityCheck.CUE)
                        .value())
                .isCloseTo(0.77, within(0.07));
    }

    @Test
    void aCueThatIsBackwardsInOneConditionIsFound() {
        List<Trial> trials = Stream.concat(
                        simulated("lateralised", "mixture3", 1).stream()
                                .filter(trial -> trial.value("side").equals("left")),
                        simulated("lateralised", "mixture3:reversed=1", 1).stream()
                                .filter(trial -> trial.value("side").equals("right")))
                .sorted(Comparator.comparing(Trial::row))
                .toList();
        CheckResult cue = check(judged("lateralised", trials), QualityCheck.CUE);
        assertThat(cue.verdict()).isEqualTo(QualityVerdict.FAIL);
        assertThat(cue.finding()).startsWith("Where side is right");
    }

    @Test
    void givingUpIsADeclineAndAHarderBlockIsNot() {
        List<Trial> good = simulated("binding-clinical", "perfect", 1);
        List<Trial> guesses = simulated("binding-clinical", "guessing", 1);
        List<Trial> halves = Stream.concat(
                        good.stream().limit(32), guesses.stream().skip(32))
                .toList();
        assertThat(check(judged("binding-clinical", halves), QualityCheck.DECLINE)
                        .value())
                .isZero();
        List<Trial> givenUp = Stream.concat(
                        simulated("classic-wheel", "mixture3", 1).stream().limit(150),
                        simulated("classic-wheel", "guessing", 1).stream().skip(150))
                .toList();
        assertThat(judged("classic-wheel", givenUp).fails(QualityCheck.DECLINE)).isTrue();
    }

    @Test
    void anIgnoredSideTaskOnlyWarns() {
        List<Trial> trials = simulated("distractor-in-delay", "mixture3", 1).stream()
                .map(ReportTrial.class::cast)
                .<Trial>map(one -> new ReportTrial(
                        one.id(),
                        one.row(),
                        one.task(),
                        one.items(),
                        one.cue(),
                        one.responses(),
                        one.value("digit").isEmpty()
                                ? one.labels()
                                : one.labels()
                                        .with("digit_answer", "odd")
                                        .with(
                                                "digit_answer_correct",
                                                Integer.toString(Integer.parseInt(one.value("digit")) % 2))))
                .toList();
        SessionQuality session = judged("distractor-in-delay", trials);
        assertThat(session.concernNames()).isEqualTo("chance_digit_answer");
        assertThat(session.verdict()).isEqualTo(QualityVerdict.WARN);
    }

    /** For two options u is √(n − 1) times the φ of the two-by-two table. */
    @Test
    void aFavouriteKeyIsNotTakenForMemory() {
        assertThat(choices(90, 10, 0, 0).u()).isZero();
        assertThat(choices(72, 18, 2, 8).u()).isCloseTo(0, within(1e-9));
        assertThat(choices(30, 10, 15, 5).u())
                .isCloseTo(Math.sqrt(59) * (30 * 15 - 10 * 5) / Math.sqrt(40.0 * 20 * 35 * 25), within(1e-9));
    }

    /** Three heads in a row, Fisher's lady tasting tea, and at least two of three from a menu of four. */
    @Test
    void thePOfChoicesIsExact() {
        assertThat(choices(3, 0, 0, 0).p()).isCloseTo(1.0 / 8, within(1e-12));
        assertThat(choices(3, 1, 3, 1).p()).isCloseTo(17.0 / 70, within(1e-12));
        ChoiceScore menu = ChoiceScore.of(Stream.of(true, false, true)
                .map(right -> new ChoiceScore.Choice("red", right, 2, 4))
                .toList());
        assertThat(menu.p()).isCloseTo(10.0 / 64, within(1e-12));
        assertThat(menu.chance()).isEqualTo(0.25);
    }

    private static ChoiceScore choices(int sameRight, int sameWrong, int differentRight, int differentWrong) {
        return ChoiceScore.of(Stream.of(
                        Collections.nCopies(sameRight, new ChoiceScore.Choice("same", true, 4, 0)),
                        Collections.nCopies(sameWrong, new ChoiceScore.Choice("same", false, 4, 0)),
                        Collections.nCopies(differentRight, new ChoiceScore.Choice("different", true, 4, 0)),
                        Collections.nCopies(differentWrong, new ChoiceScore.Choice("different", false, 4, 0)))
                .flatMap(List::stream)
                .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"quad-color", "perception-color", "change-detection"})
    void excludeChanceFindsTheGuesserInAnyTask(String name, @TempDir Path folder) throws IOException {
        Experiment experiment = ExperimentFile.load(name);
        TrialTable good = Simulation.study(experiment, ObserverModel.of("mixture3", experiment), 3, 1);
        TrialTable guesses = Simulation.study(experiment, ObserverModel.of("guessing", experiment), 3, 2);
        Path table = folder.resolve("trials.csv");
        TrialCsv.write(
                TrialTable.joined(List.of(
                        good.where(trial -> !trial.id().equals("2")),
                        guesses.where(trial -> trial.id().equals("2")))),
                table);
        assertThat(Cli.ok(
                                "fit",
                                table,
                                "--exclude-chance",
                                "--no-report",
                                "--no-intervals",
                                "--out",
                                folder.resolve("out"))
                        .err())
                .contains("excluded 1 participant who could not be told from guessing: 2");
    }
}
