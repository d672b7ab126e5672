package memwheel.fitting.spikes;

import java.util.List;
import memwheel.files.InputException;

/** One of a trial's two delays, and the stretch of it that is analysed. */
public enum Delay {
    FIRST,
    SECOND;

    /** The paper's bin. */
    static final double BIN_SECONDS = 0.5;

    public int number() {
        return this == FIRST ? 1 : 2;
    }

    /** In words, such as {@code retro delay 1}. */
    public String in(CuedTrial.Timing timing) {
        return timing.label() + " delay " + number();
    }

    double start(CuedTrial trial) {
        return trial.onset("delay" + number());
    }

    double end(CuedTrial trial) {
        if (this == SECOND) {
            return trial.onset("response");
        }
        return trial.onset(trial.timing() == CuedTrial.Timing.RETRO ? "cue" : "sample");
    }

    /** The length of the bin at this delay's end: half a second, or the shortest delay among these trials if that is less. */
    double binSeconds(List<CuedTrial> trials) {
        double seconds = BIN_SECONDS;
        for (CuedTrial trial : trials) {
            if (!(end(trial) > start(trial))) {
                throw new InputException(
                        "trial " + trial.name(),
                        "its delay " + number() + " ends before it starts",
                        "check the onset columns");
            }
            seconds = Math.min(seconds, end(trial) - start(trial));
        }
        return seconds;
    }
}
