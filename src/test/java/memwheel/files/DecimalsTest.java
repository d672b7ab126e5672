package memwheel.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DecimalsTest {
    @Test
    void theQuickPathsEqualExactArithmetic() {
        Random random = new Random(3);
        for (int i = 0; i < 100_000; i++) {
            double raw = random.nextGaussian() * Math.pow(10, random.nextInt(20) - 8);
            double value =
                    i % 3 == 0 ? Math.rint(raw * 2000) / 2000 : i % 7 == 0 ? Math.nextDown(Math.pow(10, i % 9)) : raw;
            int places = random.nextInt(12);
            assertThat(Decimals.rounded(value, places))
                    .isEqualTo(new BigDecimal(value)
                            .setScale(places, RoundingMode.HALF_EVEN)
                            .stripTrailingZeros()
                            .toPlainString());
            assertThat(Decimals.significant(value, places + 1))
                    .isEqualTo(new BigDecimal(value, new MathContext(places + 1, RoundingMode.HALF_EVEN))
                            .stripTrailingZeros()
                            .toPlainString());
        }
    }

    @Test
    void absentAndInfiniteValuesHaveTheirOwnText() {
        assertThat(Decimals.rounded(Double.NaN, 2)).isEmpty();
        assertThat(Decimals.significant(Double.NEGATIVE_INFINITY, 2)).isEqualTo("-Inf");
        assertThat(Decimals.rounded(-0.0001, 2)).isEqualTo("0");
    }
}
