package memwheel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final StringWriter shown = new StringWriter();
    private final AtomicLong nanos = new AtomicLong();

    @Test
    void longWorkShowsABarThatIsWipedAtTheEnd() {
        ProgressBar bar = new ProgressBar(new PrintWriter(shown), true, nanos::get);
        bar.update("Fitting", 1, 10);
        assertThat(shown.toString()).isEmpty();
        nanos.set(2_000_000_000L);
        bar.update("Fitting", 5, 10);
        assertThat(shown.toString()).isEqualTo("\r[###############---------------] Fitting 5/10");
        bar.update("Fitting", 10, 10);
        assertThat(shown.toString()).matches("\r.*5/10\r +\r");
    }

    @Test
    void aLogGetsAnOccasionalLine() {
        ProgressBar bar = new ProgressBar(new PrintWriter(shown), false, nanos::get);
        for (int second = 0; second < 12; second++) {
            nanos.set(second * 1_000_000_000L);
            bar.update("Fitting", second, 12);
        }
        assertThat(shown.toString().lines()).hasSize(2);
    }
}
