package memwheel.running.gaze;

import java.nio.ByteBuffer;
import java.util.OptionalInt;

/** What a tracker may draw in our window, and the keys that it may read, while it is set up. */
public interface SetupScreen {
    /** The keys that are not characters, as codes beyond those of any character. */
    int UP = 0x110000;

    int DOWN = UP + 1;
    int LEFT = UP + 2;
    int RIGHT = UP + 3;
    int PAGE_UP = UP + 4;
    int PAGE_DOWN = UP + 5;

    int BACKSPACE = 8;
    int ENTER = 13;
    int ESCAPE = 27;

    /** What a sound says. */
    enum Beep {
        TARGET,
        GOOD,
        FAILED
    }

    /** The background alone, at the task's brightness, since the pupil's size shifts the measured gaze. */
    void showBlank();

    void showText(String text);

    /** The text that lists the keys of set-up, which an experiment can replace. */
    default String menuOr(String usual) {
        return usual;
    }

    /** The same, for a halt at the tracker. */
    default String pausedOr(String usual) {
        return usual;
    }

    void showTarget(double xPx, double yPx);

    void showCamera(int columns, int rows, ByteBuffer rgba, String title);

    void play(Beep beep);

    /** Writes to the journal, under a word to search for, such as {@code validation}. */
    void note(String kind, String text);

    /** The next key typed, as its character or one of the codes above. It does not wait. */
    OptionalInt nextKey();

    /** Whether the window was closed or the program told to stop, so that set-up must be left. */
    boolean mustStop();
}
