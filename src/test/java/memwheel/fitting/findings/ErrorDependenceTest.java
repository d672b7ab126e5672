package memwheel.fitting.findings;

import static org.assertj.core.api.Assertions.assertThat;

import memwheel.fitting.statistics.Mean;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorDependenceTest {
    @ParameterizedTest
    @CsvSource({
        "-0.10, 0.12, are nearly independent",
        "0.02, 0.12, 'are nearly independent, though not quite'",
        "-0.30, 0.35, show no reliable correlation",
        "-0.02, 0.40, show no reliable correlation",
        "0.03, 0.30, are correlated",
        "-0.40, -0.05, are negatively correlated"
    })
    void theWordsForACorrelationFollowItsInterval(double lower, double upper, String words) {
        assertThat(new ErrorDependence(Mean.of((lower + upper) / 2), lower, upper).reading())
                .isEqualTo(words);
    }
}
