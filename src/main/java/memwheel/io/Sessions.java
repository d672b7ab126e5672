package memwheel.io;

import memwheel.files.Wording;
import memwheel.journal.StoredSession;
import memwheel.trials.TrialTable;

/** Reads a session folder as an input. */
final class Sessions {
    private Sessions() {}

    static TableReader.Part read(StoredSession session, ReadingOptions options) {
        Ledger ledger = new Ledger();
        if (session.tornLastLine()) {
            ledger.warn("the journal's last line is cut off and was dropped");
            ledger.drop("cut off");
        }
        long aborted =
                session.aborts().values().stream().mapToLong(Long::longValue).sum();
        if (aborted > 0) {
            ledger.note("not among the trials: " + Wording.count(aborted, "aborted attempt"));
        }
        Selection selection = new Selection(options, ledger);
        TrialTable table = selection.trials(session.trials());
        String format = session.header().kind().label() + " session of "
                + session.header().experimentName();
        return new TableReader.Part(table, ledger.close(session.folder(), format, table), selection.unknownColumns());
    }
}
