package memwheel.conclusions;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first studies of scripts/check-conclusions. Release 0.2.0 made a false claim in most studies of the first three truths. */
class SeededSliceTest {
    private static final int STUDIES = 16;

    @ParameterizedTest
    @CsvSource({"guessing, p_guess:cond", "nested, kappa:cuing", "few, ''", "large, kappa:cond"})
    void falseClaimsAreRareAndTrueOnesAreMade(String name, String real, @TempDir Path folder) {
        ClaimRates rates = ClaimRates.of(Truth.named(name), STUDIES, folder);
        assertThat(rates.ofFalseEffects())
                .isNotEmpty()
                .allMatch(share -> share.getCount() == STUDIES && share.getSum() <= 4);
        if (!real.isEmpty()) {
            assertThat(rates.shares().get(real).getAverage()).isGreaterThan(0.6);
        }
    }
}
