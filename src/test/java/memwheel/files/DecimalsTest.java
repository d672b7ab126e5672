package memwheel.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DecimalsTest {
    @Test
    void numbersAreWrittenWithNoExponentAndNoTrailingZeros() {
        assertThat(Decimals.rounded(1200, 2)).isEqualTo("1200");
        assertThat(Decimals.rounded(-1.2e-7, 8)).isEqualTo("-0.00000012");
        assertThat(Decimals.significant(123_456_789, 3)).isEqualTo("123000000");
        assertThat(Decimals.significant(0.99996, 4)).isEqualTo("1");
    }

    @Test
    void onlyATrueTieGoesToTheEvenDigit() {
        assertThat(Decimals.rounded(0.125, 2)).isEqualTo("0.12");
        assertThat(Decimals.rounded(Math.nextUp(0.125), 2)).isEqualTo("0.13");
    }

    @Test
    void roundingIsThatOfTheExactValue() {
        Random random = new Random(4);
        for (int i = 0; i < 50_000; i++) {
            double power = Math.pow(10, i % 7 == 0 ? random.nextInt(630) - 323 : random.nextInt(16) - 10);
            double round = power * (i % 3 == 0 ? 1 : (random.nextInt(2000) - 1000) / 2.0);
            double value =
                    i % 2 == 0 ? round + (random.nextInt(5) - 2) * Math.ulp(round) : power * random.nextGaussian();
            int digits = 1 + random.nextInt(11);
            if (Double.isFinite(value)) {
                assertThat(new BigDecimal(Decimals.rounded(value, digits)))
                        .isEqualByComparingTo(new BigDecimal(value).setScale(digits, RoundingMode.HALF_EVEN));
                assertThat(new BigDecimal(Decimals.significant(value, digits)))
                        .isEqualByComparingTo(new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN)));
            }
        }
    }

    @Test
    void exactTextReadsBackAsTheSameNumber() {
        assertThat(Decimals.exact(0.1)).isEqualTo("0.1");
        Random random = new Random(3);
        for (int i = 0; i < 10_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(20) - 8);
            assertThat(Double.parseDouble(Decimals.exact(value))).isEqualTo(value);
        }
    }

    @Test
    void absentAndInfiniteValuesHaveTheirOwnText() {
        assertThat(Decimals.rounded(Double.NaN, 2)).isEmpty();
        assertThat(Decimals.significant(Double.NEGATIVE_INFINITY, 2)).isEqualTo("-Inf");
        assertThat(Decimals.rounded(-0.0001, 2)).isEqualTo("0");
    }
}
