package memwheel.cli;

/** What a command tells the shell. */
final class ExitStatus {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    /** A session ended early, by Esc, a lost tracker or a full disk, with its data saved. */
    static final int CUT_SHORT = 3;

    private ExitStatus() {}
}
