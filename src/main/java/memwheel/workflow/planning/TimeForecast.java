package memwheel.workflow.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import memwheel.files.Wording;
import memwheel.workflow.Feedback;

/** Says once, early on, how long some pieces of work will take, and then counts them. */
final class TimeForecast {
    /** Java runs slowly for its first seconds, so the pace is judged from the second half of these. */
    static final double WATCHED_SECONDS = 6;

    private final int pieces;
    private final DoubleSupplier clock;
    private final Feedback feedback;
    private final List<Double> finished = new ArrayList<>();
    private boolean said;

    /** @param clock the seconds since the work began */
    TimeForecast(int pieces, DoubleSupplier clock, Feedback feedback) {
        this.pieces = pieces;
        this.clock = clock;
        this.feedback = feedback;
    }

    static DoubleSupplier stopwatch() {
        long start = System.nanoTime();
        return () -> (System.nanoTime() - start) / 1e9;
    }

    synchronized void pieceDone() {
        double now = clock.getAsDouble();
        finished.add(now);
        int done = finished.size();
        if (!said && (now >= WATCHED_SECONDS || 2 * done >= pieces)) {
            said = true;
            // Threads finish their pieces at nearly the same moments, so a few pieces have no pace but their mean.
            double pace = done < 16 ? now / done : (now - finished.get(done / 2 - 1)) / (done - done / 2);
            feedback.status("This will take about " + inWords(now + pace * (pieces - done))
                    + ". If it is interrupted, the same command goes on from where it stopped.");
        }
        feedback.update("Simulating", done, pieces);
    }

    static String inWords(double seconds) {
        return seconds < 90
                ? Wording.count(Math.max(1, Math.round(seconds)), "second")
                : seconds < 90 * 60
                        ? Wording.count(Math.round(seconds / 60), "minute")
                        : seconds < 48 * 3600
                                ? Wording.count(Math.round(seconds / 3600), "hour")
                                : Wording.count(Math.round(seconds / 86_400), "day");
    }
}
