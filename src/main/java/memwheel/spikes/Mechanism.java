package memwheel.spikes;

import java.util.List;

/** A cause of errors that can be planted in a simulated population. */
public enum Mechanism {
    NONE,
    MISBINDING(Explanation.RETRO_MISBINDING, Explanation.PRO_MISBINDING),
    SELECTION(Explanation.RETRO_SELECTION, Explanation.PRO_SELECTION),
    /** On prospective trials the cue is misread in the first delay, where the cue decoder can see it. */
    CUE(Explanation.RETRO_CUE),
    /** A guess is the colour that the population holds. */
    GUESS(Explanation.RETRO_EARLY_GUESS, Explanation.RETRO_GUESS, Explanation.PRO_GUESS);

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
    private final List<Explanation> planted;

    Mechanism(Explanation... planted) {
        this.planted = List.of(planted);
    }

    /** The explanations that are true of this mechanism's errors. It shows in their delays alone. */
    public List<Explanation> planted() {
        return planted;
    }

    /** The delay in which this shows on retrospective trials. */
    public Delay delay() {
        return this == MISBINDING ? Delay.FIRST : Delay.SECOND;
    }

    /** What the population holds in a delay of a trial that is, in truth, a swap, a guess or neither. */
    Content content(CuedTrial trial, Delay during, boolean swap, boolean guess) {
        if (this == CUE && swap && trial.timing() == CuedTrial.Timing.PRO && during == Delay.FIRST) {
            return Content.OTHER_CUE;
        }
        return planted.stream()
                .filter(each ->
                        trial.isPair(each.timing()) && each.delay() == during && (each.ofSwaps() ? swap : guess))
                .map(Explanation::content)
                .findFirst()
                .orElse(Content.NOMINAL);
    }
}
