package memwheel.fitting.spikes;

import java.util.List;

/** A cause of errors that can be planted in a simulated population. */
public enum ErrorMechanism {
    NONE,
    MISBINDING(ErrorExplanation.RETRO_MISBINDING, ErrorExplanation.PRO_MISBINDING),
    SELECTION(ErrorExplanation.RETRO_SELECTION, ErrorExplanation.PRO_SELECTION),
    /** On prospective trials the cue is misread in the first delay, where the cue decoder can see it. */
    CUE(ErrorExplanation.RETRO_CUE),
    /** A guess is the colour that the population holds. */
    GUESS(ErrorExplanation.RETRO_EARLY_GUESS, ErrorExplanation.RETRO_GUESS, ErrorExplanation.PRO_GUESS);

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
    private final List<ErrorExplanation> planted;

    ErrorMechanism(ErrorExplanation... planted) {
        this.planted = List.of(planted);
    }

    /** The explanations that are true of this mechanism's errors. It shows in their delays alone. */
    public List<ErrorExplanation> planted() {
        return planted;
    }

    /** The delay in which this shows on retrospective trials. */
    public Delay delay() {
        return this == MISBINDING ? Delay.FIRST : Delay.SECOND;
    }

    /** What the population holds in a delay of a trial that is, in truth, a swap, a guess or neither. */
    Representation content(CuedTrial trial, Delay during, boolean swap, boolean guess) {
        if (this == CUE && swap && trial.timing() == CuedTrial.Timing.PRO && during == Delay.FIRST) {
            return Representation.OTHER_CUE;
        }
        return planted.stream()
                .filter(each ->
                        trial.isPair(each.timing()) && each.delay() == during && (each.ofSwaps() ? swap : guess))
                .map(ErrorExplanation::content)
                .findFirst()
                .orElse(Representation.NOMINAL);
    }
}
