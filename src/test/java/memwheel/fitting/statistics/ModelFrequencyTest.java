package memwheel.fitting.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Beta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.junit.jupiter.api.Test;

class ModelFrequencyTest {
    /** Where each person's model is certain, the posterior is Beta(8, 4), and the evidence B(8, 4) against 2⁻¹⁰. */
    @Test
    void certainEvidenceGivesTheBetaPosterior() {
        ModelFrequency first = ModelFrequency.of(IntStream.range(0, 10)
                        .mapToObj(i -> new double[] {-900, i < 7 ? -1000 : -800})
                        .toList())
                .get(0);
        double exceedance = 1 - RegularizedBeta.value(0.5, 8, 4);
        double risk = 1 / (1 + 1024 * Beta.value(8, 4));
        assertThat(new double[] {first.frequency(), first.exceedance(), first.protectedExceedance()})
                .containsExactly(new double[] {8.0 / 12, exceedance, (1 - risk) * exceedance + risk / 2}, within(1e-7));
    }

    @Test
    void oneOutlierDoesNotOutweighTheRest() {
        List<ModelFrequency> found = ModelFrequency.of(IntStream.range(0, 200)
                .mapToObj(i -> new double[] {i == 0 ? -5000 : 0, -2, Double.NEGATIVE_INFINITY})
                .toList());
        assertThat(found.get(0).protectedExceedance()).isGreaterThan(0.999);
        assertThat(found.stream().mapToDouble(ModelFrequency::exceedance).sum()).isCloseTo(1, within(1e-7));
    }
}
