package memwheel.fitting.spikes;

import java.util.List;
import java.util.stream.Stream;
import memwheel.fitting.spikes.CuedTrial.Timing;

/** An account of errors in one delay of one task, under the name that section M7.3 gives it there. */
public enum ErrorExplanation {
    RETRO_MISBINDING(Timing.RETRO, Delay.FIRST, "p_misbind", Representation.EXCHANGED, "misbinding"),
    RETRO_EARLY_GUESS(Timing.RETRO, Delay.FIRST, "p_resp", Representation.REPORTED, "the guessed colour"),
    RETRO_SELECTION(Timing.RETRO, Delay.SECOND, "p_selection", Representation.EXCHANGED, "mis-selection"),
    RETRO_CUE(Timing.RETRO, Delay.SECOND, "p_cue", Representation.OTHER_CUE, "a misread cue"),
    RETRO_GUESS(Timing.RETRO, Delay.SECOND, "p_resp", Representation.REPORTED, "the guessed colour"),
    PRO_MISBINDING(Timing.PRO, Delay.SECOND, "p_misbind", Representation.EXCHANGED, "misbinding"),
    PRO_SELECTION(Timing.PRO, Delay.SECOND, "p_selection", Representation.OTHER_CUE, "mis-selection"),
    PRO_GUESS(Timing.PRO, Delay.SECOND, "p_resp", Representation.REPORTED, "the guessed colour");

    private final Timing timing;
    private final Delay delay;
    private final String parameter;
    private final Representation content;
    private final String words;

    ErrorExplanation(Timing timing, Delay delay, String parameter, Representation content, String words) {
        this.timing = timing;
        this.delay = delay;
        this.parameter = parameter;
        this.content = content;
        this.words = words;
    }

    static List<ErrorExplanation> of(Timing timing, Delay delay) {
        return Stream.of(values())
                .filter(each -> each.timing == timing && each.delay == delay)
                .toList();
    }

    public Timing timing() {
        return timing;
    }

    public Delay delay() {
        return delay;
    }

    public String parameter() {
        return parameter;
    }

    public String words() {
        return words;
    }

    /** Whether it is an account of swaps, and not of guesses. */
    public boolean ofSwaps() {
        return content != Representation.REPORTED;
    }

    Representation content() {
        return content;
    }

    /** The behavioural probability of the kind of error that this explains. */
    double chance(CuedTrial trial) {
        return ofSwaps() ? trial.sources().swap() : trial.sources().guess();
    }
}
