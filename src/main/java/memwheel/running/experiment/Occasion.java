package memwheel.running.experiment;

import java.util.Locale;
import java.util.Optional;

/** When a page is shown. Each is a key of {@code screens}, and most have a text in English. */
public enum Occasion {
    STARTING("Starting..."),
    FORM_TYPE("Type your answer, and press Enter."),
    FORM_CHOOSE("Press the number of your answer."),
    FORM_NUMBER("Type a number from {least} to {most}, and press Enter."),
    FORM_TEXT("Type some text, and press Enter."),
    /** Before the first trial, if there are no instructions. */
    READY("@ to begin."),
    PRACTICE_AGAIN("{correct}% were correct. Let us practise a little more.\n\n@ to go on."),
    AFTER_PRACTICE("That was the practice.\n\n@ to begin."),
    /** Without it, blocks follow each other unannounced. */
    BREAK(""),
    WAITING("Please wait. The task will begin soon."),
    FIXATION_BROKEN("Please keep your eyes on the centre."),
    BLINKED("Please try to blink between trials."),
    TOO_SLOW("Too slow."),
    PAUSED("Paused.\n\n@ to go on."),
    EXPERIMENTER("Please wait for the experimenter."),
    /** The tracker has its own words for these two. */
    TRACKER_SETUP(""),
    TRACKER_PAUSED(""),
    END("That was the last trial. Thank you!"),
    SAVING("Saving the eye tracker's recording...");

    private final String usual;

    Occasion(String usual) {
        this.usual = usual;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Its page if the file gives none. {@code press} says how a page is turned. */
    Optional<Page> usual(String press) {
        return Optional.of(usual).filter(text -> !text.isEmpty()).map(text -> Page.of(text.replace("@", press)));
    }

    /** Whether it is only a line within another screen. */
    boolean isLine() {
        return key().matches("starting|saving|form_.*|tracker_.*");
    }
}
