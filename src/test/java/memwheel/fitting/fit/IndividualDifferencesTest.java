package memwheel.fitting.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import memwheel.circular.Angles;
import memwheel.fitting.findings.Answer;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.plan.FitRequest;
import memwheel.testing.Fitted;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Correlations between parameters, and scaled columns, against what was planted. */
class IndividualDifferencesTest {
    private static final int PEOPLE = 40;

    private static FitRequest request(String formula) {
        return FitRequest.builder()
                .models(List.of("mixture2"))
                .formula(formula)
                .draws(200)
                .build();
    }

    /** A sine and a cosine round the circle are uncorrelated, so these people have exactly the planted correlation. */
    private static TrialTable people(double correlation) {
        List<Trial> trials = new ArrayList<>();
        for (int id = 0; id < PEOPLE; id++) {
            double first = Math.sqrt(2) * Math.cos(Angles.TWO_PI * id / PEOPLE);
            double second = Math.sqrt(2) * Math.sin(Angles.TWO_PI * id / PEOPLE);
            double logit = -1 + 0.8 * (correlation * first + Math.sqrt(1 - correlation * correlation) * second);
            trials.addAll(new RandomTrials("" + id, 1)
                    .inCell(
                            "mixture2:kappa=" + Math.exp(2.5 + 0.5 * first) + ",p_guess=" + 1 / (1 + Math.exp(-logit)),
                            200,
                            2,
                            "age",
                            "" + (50 - 10 * first)));
        }
        return new TrialTable(trials);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.7, 0})
    void aPlantedCorrelationIsRecovered(double planted) {
        Fit fit = Fitted.fits(people(planted), request("kappa ~ 1 + (1 | p | id)"))
                .get(0);
        Estimate found = Fitted.coefficient(fit, "kappa", "cor(kappa:Intercept, p_guess:Intercept)");
        assertThat(found.value()).isCloseTo(planted, within(0.15));
        assertThat(found.sd()).isLessThan(0.2);
        assertThat(Fitted.coefficient(fit, "p_guess", "sd(Intercept)").value()).isCloseTo(0.8, within(0.15));
        assertThat(Fitted.posterior(fit).population()).containsKey("cor_kappa_Intercept__p_guess_Intercept");
    }

    @Test
    void aScaledTraitHasItsEffectPerSdAndItsPlainName() {
        FitResult result = Fitted.of(people(0), request("kappa ~ scale(age) + (1 | id)"));
        assertThat(Fitted.coefficient(result.fits().get(0), "kappa", "scale(age)")
                        .value())
                .isCloseTo(-0.5, within(0.06));
        assertThat(Fitted.coefficient(result.fits().get(0), "kappa", "Intercept")
                        .value())
                .isCloseTo(2.5, within(0.06));
        assertThat(Answer.of(Fitted.analysis(result, List.of())).findings())
                .filteredOn(one -> one.quantity().equals("kappa"))
                .singleElement()
                .satisfies(one -> {
                    assertThat(one.term()).isEqualTo("age");
                    assertThat(one.claim()).contains("kappa depends on age");
                    assertThat(one.estimate().orElseThrow().value()).isCloseTo(-0.5, within(0.06));
                });
    }

    /** The two have different delays, and yet one scale. */
    @Test
    void scalingChangesOnlyTheUnitsOfAMaximum() {
        List<Trial> trials = new ArrayList<>();
        for (int delay = 1; delay <= 6; delay++) {
            trials.addAll(new RandomTrials(delay <= 3 ? "a" : "b", delay)
                    .inCell("mixture2:kappa=" + 30 / delay, 80, 2, "delay", "" + delay));
        }
        double[] delays = trials.stream()
                .mapToDouble(trial -> Double.parseDouble(trial.value("delay")))
                .toArray();
        List<Fit> scaled = Fitted.fits(new TrialTable(trials), request("kappa ~ scale(delay); . ~ 1"));
        List<Fit> plain = Fitted.fits(new TrialTable(trials), request("kappa ~ linear(delay); . ~ 1"));
        for (int id = 0; id < 2; id++) {
            double slope =
                    Fitted.coefficient(plain.get(id), "kappa", "linear(delay)").value();
            assertThat(Fitted.coefficient(scaled.get(id), "kappa", "scale(delay)")
                            .value())
                    .isCloseTo(slope * Math.sqrt(StatUtils.variance(delays)), within(1e-3));
            assertThat(Fitted.coefficient(scaled.get(id), "kappa", "Intercept").value())
                    .isCloseTo(
                            Fitted.coefficient(plain.get(id), "kappa", "Intercept")
                                            .value()
                                    + slope * StatUtils.mean(delays),
                            within(1e-3));
        }
    }
}
