package memwheel.running.experiment.responses;

/** What a response is given with. */
public sealed interface Device {
    record Pointer() implements Device {}

    /**
     * Gaze, which must rest on its choice for so long.
     *
     * @param saccades the most that count, of which each after the first corrects the answer
     */
    record Gaze(double dwellSeconds, int saccades) implements Device {}

    /** Keys or mouse buttons, one for each option. */
    record Buttons() implements Device {}

    /**
     * Two keys that change a value for as long as they are held.
     *
     * @param releases letting go gives the answer
     */
    record HeldKeys(Button less, Button more, double perSecond, boolean releases) implements Device {}

    /** The scroll wheel, or a dial that acts as one. */
    record Dial(double perNotch) implements Device {}
}
