package memwheel.fitting.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import memwheel.circular.Quadrature;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every parameter of every model in the registry must carry. */
class ParameterContractTest {
    private static final String MODELS = "memwheel.fitting.model.ModelContractTest#likelihoodModels";

    private static List<Parameter> parameters(LikelihoodModel model) {
        return Stream.of(1, 2, 8)
                .flatMap(setSize -> model.parameters(Design.of(ModelProbes.trials(model, 20, setSize))).stream())
                .distinct()
                .toList();
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void hasAMeaningInWords(LikelihoodModel model) {
        assertThat(parameters(model))
                .isNotEmpty()
                .allSatisfy(p -> assertThat(p.meaning()).contains(" "));
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void theLinkRisesAndComesBack(LikelihoodModel model) {
        for (Parameter p : parameters(model)) {
            double previous = Double.NEGATIVE_INFINITY;
            for (double part : new double[] {1e-6, 0.1, 0.5, 0.9, 1 - 1e-6}) {
                double value = p.lower() + part * (p.upper() - p.lower());
                double eta = p.link().apply(value);
                assertThat(eta).as(p.name()).isFinite().isGreaterThan(previous);
                assertThat(p.link().inverse(eta)).as(p.name()).isCloseTo(value, within(1e-12 * (1 + Math.abs(value))));
                previous = eta;
            }
            assertThat(p.link().inverse(p.link().apply(p.lower()))).isCloseTo(p.lower(), within(1e-9));
            assertThat(p.link().inverse(p.link().apply(p.upper()))).isCloseTo(p.upper(), within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource(MODELS)
    void thePriorIntegratesToOneAndHasTheTypicalValueInItsCentral95Percent(LikelihoodModel model) {
        Quadrature outwards = Quadrature.widening(0.5, 0.5, 60);
        for (Parameter p : parameters(model)) {
            double typical = p.link().apply(p.typical());
            double below = outwards.integrate(x -> Math.exp(p.prior().logDensity(typical - x)));
            double above = outwards.integrate(x -> Math.exp(p.prior().logDensity(typical + x)));
            assertThat(below + above).as(p.name()).isCloseTo(1, within(1e-9));
            assertThat(below).as(p.name()).isBetween(0.025, 0.975);
        }
    }

    @Test
    void concentrationsAndSharesHaveTheLinksAndPriorsOfBmm() {
        Parameter kappa = Parameter.concentration("kappa", 30);
        Parameter share = Parameter.share("p_guess", 0.1);
        assertThat(kappa.link().apply(Math.E)).isCloseTo(1, within(1e-15));
        assertThat(share.link().apply(0.75)).isCloseTo(Math.log(3), within(1e-15));
        for (double eta : new double[] {-30, -1, 0.3, 30}) {
            assertThat(kappa.prior().logDensity(eta))
                    .isCloseTo(new NormalDistribution(2, 1).logDensity(eta), within(1e-10));
            assertThat(share.prior().logDensity(eta))
                    .isCloseTo(new LogisticDistribution(0, 1).logDensity(eta), within(1e-10));
        }
    }
}
