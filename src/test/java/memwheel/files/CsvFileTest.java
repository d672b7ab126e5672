package memwheel.files;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class CsvFileTest {
    @Test
    void formulasAreGuardedAndNumbersAreNot() {
        assertThat(CsvFile.guard("=SUM(A1)")).isEqualTo("'=SUM(A1)");
        assertThat(CsvFile.guard("-1+cmd")).isEqualTo("'-1+cmd");
        assertThat(CsvFile.guard("-1.5e-3")).isEqualTo("-1.5e-3");
    }

    @Property(seed = "1")
    void guardedTextReadsBack(@ForAll @Chars({'\'', '=', '-', '1', 'a'}) @StringLength(max = 4) String cell) {
        assertThat(CsvFile.unguard(CsvFile.guard(cell))).isEqualTo(cell);
    }

    @Property(seed = "1")
    void exactNumbersReadBack(@ForAll double value) {
        assertThat(Double.parseDouble(Decimals.exact(value / 7))).isEqualTo(value / 7);
    }
}
