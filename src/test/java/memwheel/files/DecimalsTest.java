package memwheel.files;

import static org.assertj.core.api.Assertions.assertThat;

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
