package memwheel.fitting.spikes;

/** What a population may hold on a trial, right or wrong. */
enum Representation {
    /** What was shown and cued. */
    NOMINAL,
    /** Each colour in the other's place. */
    EXCHANGED,
    /** The right colours, with the other item cued. */
    OTHER_CUE,
    /** The colour that was later reported, in place of the target's. */
    REPORTED;

    /** The colours at the two places, NaN where there is none, and which place is cued. */
    record Held(double upper, double lower, boolean upperCued) {}

    Held on(CuedTrial trial) {
        double cued = this == REPORTED ? trial.response() : trial.target();
        boolean cuedIsUpper = trial.upperCued() != (this == EXCHANGED);
        return new Held(
                cuedIsUpper ? cued : trial.distractor(),
                cuedIsUpper ? trial.distractor() : cued,
                trial.upperCued() != (this == OTHER_CUE));
    }
}
