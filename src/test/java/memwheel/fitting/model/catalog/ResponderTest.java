package memwheel.fitting.model.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import memwheel.circular.CircularStatistics;
import memwheel.circular.Seeds;
import memwheel.files.InputException;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.similarity.Mlds;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponderTest {
    private final RandomTrials random = new RandomTrials("1", 1);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mixtur3 | did you mean 'mixture3'?",
                "mixture3:kapa=3 | did you mean 'kappa'?",
                "mixture3:kappa=-1 | give a value from 0 to",
                "mixture3:kappa=NaN | is not a name and a number",
                "mixture3:kappa=1,5 | with a decimal point",
                "mixture3:kappa=1,kappa=2 | given twice",
                "binding:kappa=3 | there is no parameter 'kappa'",
                "nonparametric | no likelihood"
            })
    void aBadSpecIsRefusedWithACure(String spec, String message) {
        assertThatThrownBy(() -> Responder.parse(spec))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void valuesThatAreLeftOutAreTypicalAndTheTargetTakesUpTheRest() {
        Values truth = Responder.parse("mixture3: p_swap = 0.4").truth(random.colorReports(1, 4));
        assertThat(truth).hasToString("kappa=8,p_swap=0.4,p_guess=0.15,p_target=0.45");
    }

    @Test
    void proportionsThatExceedOneAreRefused() {
        Trial trial = random.colorReports(1, 4).get(0);
        assertThatThrownBy(
                        () -> Responder.parse("mixture3:p_swap=0.7,p_guess=0.6").answer(trial, Seeds.stream(1)))
                .hasMessageContaining("sum to 1.3");
    }

    @Test
    void aModelOfOneReportAnswersBothOfTwoInOrder() {
        List<Trial> asked = random.reports(2000, 3, Feature.LOCATION, Feature.ORIENTATION, Feature.COLOR);
        List<Trial> answered =
                random.answered("binding:gamma=300,kappa_color=1,kappa_orientation=100,kappa_location=500", asked);
        assertThat(((ReportTrial) answered.get(0)).reported()).containsExactly(Feature.ORIENTATION, Feature.COLOR);
        assertThat(medianError(answered, Feature.COLOR)).isGreaterThan(10 * medianError(answered, Feature.ORIENTATION));
    }

    @Test
    void perceptionAndQuadTrialsAreAnsweredByTheirOwnModels() {
        List<Trial> seen = random.answered("neural:perceptual_sd=0.3", random.perception(4000, Feature.COLOR));
        double[] errors = Recall.all(seen).stream().mapToDouble(Recall::error).toArray();
        assertThat(CircularStatistics.sd(errors)).isCloseTo(0.3, within(0.015));

        List<Trial> quads = random.answered("tcc-synthetic:tau=3", random.quads(4000, Feature.COLOR, 0));
        Likelihood likelihood = new Mlds().likelihood(quads);
        Values p = Responder.parse("mlds").truth(quads);
        assertThat(likelihood.at(p.with("tau", 3))).isGreaterThan(likelihood.at(p) + 50);
    }

    @Test
    void trialsOfAnotherKindAreRefused() {
        List<Trial> single = random.colorReports(1, 3);
        assertThatThrownBy(() -> random.answered("joint2", single)).hasMessageContaining("two reports");
        assertThatThrownBy(() -> random.answered("mlds", single)).hasMessageContaining("quad trials");
        List<Trial> dual = random.reports(1, 3, Feature.LOCATION, Feature.COLOR, Feature.ORIENTATION);
        assertThatThrownBy(() -> random.answered("binding-via-shape", dual))
                .hasMessageContaining("neither the cue nor reported");
    }

    @Test
    void theTruthOfTwoCueDirectionsIsNamedByFeature() {
        List<Trial> both = new ArrayList<>(random.colorReports(1, 3));
        Responder responder = Responder.parse("binding:kappa_color=3");
        assertThat(responder.truth(both)).hasToString("gamma=16,kappa_report=3,kappa_cue=10");
        both.addAll(random.reports(1, 3, Feature.COLOR, Feature.LOCATION));
        assertThat(responder.truth(both)).hasToString("gamma=16,kappa_color=3,kappa_location=10");
        assertThatThrownBy(() -> Responder.parse("binding:kappa_cue=3").truth(both))
                .hasMessageContaining("has no kappa_cue");
    }

    private static double medianError(List<Trial> trials, Feature feature) {
        return trials.stream()
                .mapToDouble(trial -> Math.abs(((ReportTrial) trial).error(feature)))
                .sorted()
                .toArray()[trials.size() / 2];
    }
}
