package memwheel.running.experiment.items;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ItemValueTest {
    private static final ItemValue SMALL = new ItemValue.Symbol("b");
    private static final ItemValue CAPITAL = new ItemValue.Symbol("B");
    private static final ItemValue OTHER = new ItemValue.Symbol("D");

    @Test
    void letterCaseCountsOnlyInAMenuThatOffersBoth() {
        assertThat(SMALL.matchesIn(List.of(CAPITAL, OTHER))).containsExactly(CAPITAL);
        assertThat(SMALL.matchesIn(List.of(CAPITAL, SMALL, OTHER))).containsExactly(SMALL);
        assertThat(SMALL.matchesIn(List.of(OTHER))).isEmpty();
    }
}
