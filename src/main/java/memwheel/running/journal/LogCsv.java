package memwheel.running.journal;

import java.util.List;
import memwheel.running.session.records.SampleLog;

/** The logs of flips and of gaze as CSV. An hour has millions of rows, so numbers are written digit by digit. */
final class LogCsv {
    private LogCsv() {}

    static String header(List<String> columns) {
        return "time_s," + String.join(",", columns) + "\n";
    }

    /** Times to the microsecond and the rest to a hundredth; an absent value is empty. */
    static CharSequence rows(SampleLog log) {
        StringBuilder text = new StringBuilder(32 * log.size());
        for (int row = 0; row < log.size(); row++) {
            append(text, Math.round(log.nanos(row) / 1e3), 1_000_000);
            for (int column = 0; column < log.width(); column++) {
                text.append(',');
                if (Double.isFinite(log.value(row, column))) {
                    append(text, Math.round(100 * log.value(row, column)), 100);
                }
            }
            text.append('\n');
        }
        return text;
    }

    private static void append(StringBuilder text, long parts, long partsInOne) {
        long rest = Math.abs(parts % partsInOne);
        text.append(parts < 0 ? "-" : "").append(Math.abs(parts / partsInOne)).append(rest == 0 ? "" : ".");
        for (long place = partsInOne / 10; rest > 0; place /= 10) {
            text.append(rest / place);
            rest %= place;
        }
    }
}
