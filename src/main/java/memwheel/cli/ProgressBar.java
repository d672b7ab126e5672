package memwheel.cli;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import memwheel.study.Progress;

/** Shows how far long work has come. Work that ends within a second shows nothing. */
final class ProgressBar implements Progress, AutoCloseable {
    private static final long QUIET_NANOS = 1_000_000_000L;
    private static final long REDRAW_NANOS = 100_000_000L;

    /** A log file gets a new line this often. */
    private static final long LOG_NANOS = 5_000_000_000L;

    private static final int WIDTH = 30;

    private final PrintWriter err;
    private final boolean terminal;
    private final LongSupplier clock;
    private long nextNanos;
    private int drawn;

    ProgressBar(PrintWriter err) {
        this(err, isTerminal(), System::nanoTime);
    }

    ProgressBar(PrintWriter err, boolean terminal, LongSupplier clock) {
        this.err = err;
        this.terminal = terminal;
        this.clock = clock;
        nextNanos = clock.getAsLong() + (terminal ? QUIET_NANOS : LOG_NANOS);
    }

    @Override
    public synchronized void update(String stage, int done, int total) {
        long now = clock.getAsLong();
        if (now - nextNanos < 0) {
            return;
        }
        nextNanos = now + (terminal ? REDRAW_NANOS : LOG_NANOS);
        int filled = (int) ((long) WIDTH * done / Math.max(1, total));
        String line = "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + stage + " " + done + "/" + total;
        if (terminal) {
            err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
            drawn = line.length();
        } else {
            err.println(line);
        }
        err.flush();
    }

    /** Wipes the bar, so that what is printed next has the line to itself. */
    @Override
    public synchronized void close() {
        if (drawn > 0) {
            err.print("\r" + " ".repeat(drawn) + "\r");
            err.flush();
            drawn = 0;
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Java 22 to 24 always have a console; a bar in a log is all that costs.
    private static boolean isTerminal() {
        return System.console() != null;
    }
}
