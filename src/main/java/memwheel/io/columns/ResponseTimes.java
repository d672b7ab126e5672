package memwheel.io.columns;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import memwheel.files.Wording;
import memwheel.io.table.ReadingLog;

/** Brings a column of response times to seconds. */
final class ResponseTimes {
    /** Few trials take this many seconds, and none takes so few milliseconds. */
    private static final double LONGEST_SECONDS = 60;

    private static final Pattern THOUSANDS = Pattern.compile("\\d{1,3}[,.]\\d{3}");

    private ResponseTimes() {}

    /** Converts in place a column that cannot be in seconds, taking it as milliseconds. A negative time is a code for none. */
    static NumberColumn inSeconds(NumberColumn times, ReadingLog log) {
        int[] negative = times.filled().filter(row -> times.at(row) < 0).toArray();
        if (negative.length > 0) {
            log.warn(times.column().header() + " is negative on " + Wording.count(negative.length, "trial")
                    + ", whose time was taken as missing");
            IntStream.of(negative).forEach(row -> times.values()[row] = Double.NaN);
        }
        long slow = Arrays.stream(times.values())
                .filter(time -> time > LONGEST_SECONDS)
                .count();
        long ungrouped = times.filled().filter(row -> !isGrouped(times, row)).count();
        // Seconds with three decimals look grouped too, so a few slow trials among them must not decide.
        if (10 * slow > times.filled().count() && 2 * slow > ungrouped) {
            log.note(times.column().header() + " is in milliseconds");
            Arrays.setAll(times.values(), row -> isGrouped(times, row) ? times.at(row) : times.at(row) / 1000);
        }
        return times;
    }

    /** Among milliseconds, 1,250 has a thousands separator, and so was parsed as seconds already. */
    private static boolean isGrouped(NumberColumn times, int row) {
        return times.at(row) < LONGEST_SECONDS
                && THOUSANDS.matcher(times.column().cell(row)).matches();
    }
}
