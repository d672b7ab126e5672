package memwheel.fitting.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanesTest {
    @ParameterizedTest
    @CsvSource({"1, 1e-12", "90, 1e-12", "700, 1e-4"})
    void decayIsTheExponential(double largest, double tolerance) {
        Lanes lanes = new Lanes(5000);
        double[] exponents = Seeds.stream(1).doubles(lanes.count(), 0, largest).toArray();
        double[] decayed = exponents.clone();
        lanes.decay(3, decayed);
        WorstError worst = new WorstError();
        for (int i = 0; i < exponents.length; i++) {
            double x = exponents[i];
            worst.note(decayed[i] / (3 * Math.exp(-x)) - 1, () -> "at " + x);
        }
        worst.isBelow(tolerance);
    }

    @Test
    void decayEndsAtZeroHoweverLargeTheExponent() {
        double[] row = {800, 1e6, 1e300, 0};
        new Lanes(row.length).decay(2, row);
        assertThat(row).containsExactly(0, 0, 0, 2);
    }

    @Test
    void batchesHoldEveryCaseOnceAndInOrder() {
        for (int count : new int[] {0, 1, Lanes.MOST, Lanes.MOST + 1, 1000}) {
            List<Integer> cases = IntStream.range(0, count).boxed().toList();
            List<List<Integer>> batches = Lanes.batches(cases);
            assertThat(batches).allSatisfy(batch -> assertThat(batch).hasSizeBetween(1, Lanes.MOST));
            assertThat(batches.stream().flatMap(List::stream)).isEqualTo(cases);
        }
    }
}
