package memwheel.cli;

import memwheel.workflow.running.SessionWorkflow;

/** What a command tells the shell. */
final class ExitStatus {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private ExitStatus() {}

    static int of(SessionWorkflow.Result session) {
        return session.finished() ? DONE : SessionWorkflow.CUT_SHORT_STATUS;
    }
}
