package memwheel.fitting.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import memwheel.circular.Normal;
import memwheel.circular.Seeds;
import memwheel.fitting.model.addons.Chooser;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.model.similarity.Tcc;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What every model of one report must do with choices. */
class ChooserTest {
    static Stream<Arguments> models() {
        Stream<String> listed = ModelRegistry.standard().models().stream()
                .filter(model -> Chooser.of(model) instanceof Chooser)
                .map(Model::name);
        return Stream.concat(
                        listed,
                        Stream.of(
                                "variable-precision+noise+limit+swap+guess+bias",
                                "mixture3+noise+bias",
                                "binding+noise+guess+bias",
                                "imm+noise"))
                .flatMap(name ->
                        Stream.of(Task.CHANGE_DETECTION, Task.TWO_ALTERNATIVES).map(task -> Arguments.of(name, task)));
    }

    /** Probes at the responses of random reports. */
    static List<Trial> choices(List<Trial> reports, Task task) {
        return reports.stream()
                .map(ReportTrial.class::cast)
                .<Trial>map(report -> new ChoiceTrial(
                        report.id(),
                        report.row(),
                        task,
                        report.items(),
                        report.cue(),
                        Optional.of(new ChoiceTrial.Comparison(
                                Feature.COLOR, report.responses().get(0).radians())),
                        task.options().get(report.row() % 2),
                        Optional.empty(),
                        Double.NaN,
                        Labels.NONE))
                .toList();
    }

    private static Values values(Chooser model, List<Trial> trials) {
        return Values.of("bias", 0.3).completed(model.parameters(Design.of(trials)));
    }

    @ParameterizedTest
    @MethodSource("models")
    void theTwoAnswersShareAllTheChanceAsTheSimulatorDoes(String name, Task task) {
        Chooser model = (Chooser) Chooser.of(ModelRegistry.standard().get(name));
        List<Trial> trials = choices(ModelProbes.trials(model, 4, 3), task);
        Values p = values(model, trials);
        ToDoubleFunction<Trial> log = model.logDensity(p);
        LikelihoodModel.Answerer answerer = model.answerer(p);
        UniformRandomProvider rng = Seeds.stream(1, name);
        for (ChoiceTrial trial : TrialTable.of(trials).choiceTrials()) {
            double first = Math.exp(log.applyAsDouble(trial.answered(true)));
            assertThat(first + Math.exp(log.applyAsDouble(trial.answered(false))))
                    .isCloseTo(1, within(1e-4));
            long count = Stream.generate(() -> (ChoiceTrial) answerer.answer(trial, rng))
                    .limit(5000)
                    .filter(ChoiceTrial::choseFirst)
                    .count();
            assertThat(count / 5000.0).isCloseTo(first, within(4.5 * Math.sqrt(first * (1 - first) / 5000) + 1e-3));
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void reportsAndChoicesShareOneLikelihoodAndItsGradient(String name, Task task) {
        Chooser model = (Chooser) Chooser.of(ModelRegistry.standard().get(name));
        List<Trial> trials = new ArrayList<>(choices(ModelProbes.trials(model, 4, 3), task));
        trials.addAll(ModelProbes.trials(model, 3, 3));
        Values p = values(model, trials);
        Likelihood likelihood = model.likelihood(trials);
        assertThat(likelihood.at(p))
                .isCloseTo(trials.stream().mapToDouble(model.logDensity(p)).sum(), within(1e-9));
        GradientTest.assertGradient(model.parameters(Design.of(trials)), p, likelihood, likelihood);
    }

    @Test
    void tccComparesTwoChannels() {
        Chooser model = new Chooser(Tcc.VON_MISES);
        ChoiceTrial trial = (ChoiceTrial)
                choices(ModelProbes.trials(model, 1, 3), Task.TWO_ALTERNATIVES).get(0);
        double omega = (Math.exp(Math.cos(trial.asReport().orElseThrow().error(Feature.COLOR))) - Math.exp(-1))
                / (Math.exp(1) - Math.exp(-1));
        assertThat(model.likelihood(List.of(trial.answered(true)))
                        .at(Values.of("dprime_3", 2).with("kappa", 1)))
                .isCloseTo(Normal.logCdf(2 * (1 - omega) / Math.sqrt(2)), within(1e-12));
    }
}
