package memwheel.cli;

import java.io.PrintWriter;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import memwheel.fitting.inference.Progress;

/**
 * Shows how far long work has come. Work that ends within a second shows nothing, and a log file gets a line now and
 * then. The library me.tongfei:progressbar does neither, and would bring a terminal library with it.
 */
final class ProgressBar implements Progress {
    private static final long QUIET_NANOS = 1_000_000_000L;
    private static final long REDRAW_NANOS = 100_000_000L;

    /** A log file gets a new line this often. */
    private static final long LOG_NANOS = 5_000_000_000L;

    private static final int WIDTH = 30;

    private final PrintWriter err;
    private final boolean terminal;
    private final LongSupplier clock;
    private OptionalLong nextNanos = OptionalLong.empty();
    private int drawn;

    ProgressBar(PrintWriter err) {
        this(err, isTerminal(), System::nanoTime);
    }

    ProgressBar(PrintWriter err, boolean terminal, LongSupplier clock) {
        this.err = err;
        this.terminal = terminal;
        this.clock = clock;
    }

    @Override
    public synchronized void update(String stage, int done, int total) {
        long now = clock.getAsLong();
        if (nextNanos.isEmpty()) {
            nextNanos = OptionalLong.of(now + (terminal ? QUIET_NANOS : LOG_NANOS));
        }
        if (done == total) {
            wipe();
        }
        if (done == total || now - nextNanos.getAsLong() < 0) {
            return;
        }
        nextNanos = OptionalLong.of(now + (terminal ? REDRAW_NANOS : LOG_NANOS));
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
    synchronized void wipe() {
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
