package memwheel.fitting.analysis.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.fitting.model.RandomTrials;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;

class SystematicErrorTest {
    /** @param shift by the target, and by the last target minus this one */
    private static List<ReportTrial> shifted(String id, int count, DoubleBinaryOperator shift) {
        List<ReportTrial> plain = TrialTable.of(RandomTrials.observer(id, "mixture2:kappa=12,p_guess=0.1", count, 2))
                .reportTrials();
        return IntStream.range(1, count)
                .mapToObj(i -> {
                    double target = plain.get(i).items().target(Feature.COLOR);
                    double last = Angles.difference(plain.get(i - 1).items().target(Feature.COLOR), target);
                    return RandomTrials.withErrors(
                            plain.get(i), plain.get(i).error(Feature.COLOR) + shift.applyAsDouble(target, last));
                })
                .toList();
    }

    private static void assertOnly(
            List<ReportTrial> trials, SystematicError.Pattern pattern, double radians, boolean shared) {
        assertThat(SystematicError.in(trials)).singleElement().satisfies(found -> {
            assertThat(found.pattern()).isEqualTo(pattern);
            assertThat(found.radians()).isCloseTo(radians, within(0.05));
            assertThat(found.shared()).isEqualTo(shared);
        });
    }

    @Test
    void eachPatternIsFoundAtItsSizeAndTakenForNoOther() {
        assertOnly(shifted("1", 1500, (target, last) -> -0.26), SystematicError.Pattern.MEAN, -0.26, true);
        assertOnly(
                shifted("1", 1500, (target, last) -> 0.2 * Math.sin(2 * target)),
                SystematicError.Pattern.BY_TARGET,
                0.2,
                true);
        assertOnly(
                shifted("1", 1500, (target, last) -> 0.15 * last / 0.8 * Math.exp(0.5 - last * last / 1.28)),
                SystematicError.Pattern.BY_LAST_TARGET,
                0.15,
                true);
    }

    @Test
    void oppositeBiasesDoNotCancel() {
        List<ReportTrial> both = new ArrayList<>(shifted("1", 500, (target, last) -> 0.2));
        both.addAll(shifted("2", 500, (target, last) -> -0.2));
        assertOnly(both, SystematicError.Pattern.MEAN, 0.2, false);
    }

    @Test
    void peopleWithNoPatternRaiseHardlyAnyAlarm() {
        assertThat(IntStream.range(0, 200)
                        .filter(id -> !SystematicError.in(shifted("p" + id, 150, (target, last) -> 0))
                                .isEmpty())
                        .count())
                .isLessThanOrEqualTo(3);
    }
}
