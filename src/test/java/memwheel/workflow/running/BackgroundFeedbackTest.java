package memwheel.workflow.running;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class BackgroundFeedbackTest {
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aBlockedConsoleHoldsUpNobodyAndLosesNoLine() {
        Semaphore unblocked = new Semaphore(0);
        List<String> shown = new CopyOnWriteArrayList<>();
        try (BackgroundFeedback feedback = new BackgroundFeedback((kind, line) -> {
            unblocked.acquireUninterruptibly();
            shown.add(line);
        })) {
            List.of("one", "two", "three").forEach(feedback::status);
            assertThat(shown).isEmpty();
            unblocked.release(3);
        }
        assertThat(shown).containsExactly("one", "two", "three");
    }
}
