package memwheel.running.gaze;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixationGateTest {
    private static final long MS = 1_000_000;

    private final GazeSample sample = new GazeSample();
    private long millis;

    /** Feeds a gate that is open from time 0, with runs such as {@code in 100, out 60, lost 50} at 1000 Hz. */
    private FixationGate gate(int toleranceMillis, String gaze) {
        FixationGate gate = new FixationGate(100, toleranceMillis * MS);
        gate.require(true, 0);
        feed(gate, gaze);
        return gate;
    }

    private void feed(FixationGate gate, String gaze) {
        for (String run : gaze.split(", ", -1)) {
            for (int i = Integer.parseInt(run.replaceAll("\\D", "")); i > 0; i--, millis++) {
                if (run.startsWith("lost")) {
                    sample.missing(millis * MS);
                } else {
                    sample.seen(millis * MS, 0, run.startsWith("in") ? 99 : 101, 1);
                }
                gate.accept(sample);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0   | in 500                                         | HELD
            0   | in 100, out 1, in 400                          | BROKEN
            0   | in 100, out 72, lost 56, out 68, in 300        | BLINKED
            100 | in 100, out 72, lost 56, out 68, in 300        | HELD
            100 | in 100, out 30, in 5, out 30, lost 56, in 300  | HELD
            100 | in 100, out 72, lost 140, out 68, in 300       | BLINKED
            100 | in 100, out 400, lost 56, in 300               | BROKEN
            100 | in 100, lost 56, out 400                       | BROKEN
            100 | in 100, lost 60, in 20, lost 60, in 300        | BLINKED
            100 | in 100, lost 60, in 200, lost 60, in 300       | HELD
            """)
    void tellsBlinksFromBreaks(int toleranceMillis, String gaze, FixationGate.Verdict verdict) {
        assertThat(gate(toleranceMillis, gaze).verdict()).isEqualTo(verdict);
    }

    @Test
    void withNoToleranceItFailsAtOnceAndNamesTheCauseLater() {
        FixationGate gate = gate(0, "in 100, out 1");
        assertThat(List.of(gate.hasFailed(), gate.isSettled())).containsExactly(true, false);
    }

    @Test
    void aSampleThatArrivesLateIsJudgedByItsOwnTime() {
        FixationGate gate = gate(0, "in 95");
        gate.require(false, 100 * MS);
        assertThat(gate.isSettled()).isFalse();
        feed(gate, "out 200");
        assertThat(gate.verdict()).isEqualTo(FixationGate.Verdict.BROKEN);
    }

    @Test
    void gazeIsFreeOnceTheGateHasClosed() {
        FixationGate gate = gate(0, "in 100");
        gate.require(false, 100 * MS);
        feed(gate, "out 500");
        assertThat(List.of(gate.hasFailed(), gate.isSettled())).containsExactly(false, true);
    }

    @Test
    void oldSamplesAreNotFixation() {
        FixationGate gate = gate(0, "in 600");
        assertThat(gate.isSteady(500 * MS, 0, 610 * MS)).isTrue();
        assertThat(gate.isSteady(500 * MS, 0, 710 * MS)).isFalse();
        gate.checkSilence(710 * MS);
        assertThat(gate.verdict()).isEqualTo(FixationGate.Verdict.UNKNOWN);
    }
}
