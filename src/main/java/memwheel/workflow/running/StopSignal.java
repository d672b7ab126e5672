package memwheel.workflow.running;

import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import memwheel.running.session.devices.Input;
import memwheel.running.session.devices.InputState;

/** Makes Ctrl-C in the terminal end a session as Esc does, with its files closed and the tracker's data fetched. */
final class StopSignal implements AutoCloseable {
    /** Long enough to fetch a large data file from a tracker. */
    private static final int PATIENCE_SECONDS = 120;

    private final CountDownLatch saved = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stopAndWait, "memwheel-stop");
    private volatile boolean raised;

    static StopSignal listen() {
        StopSignal signal = new StopSignal();
        Runtime.getRuntime().addShutdownHook(signal.hook);
        return signal;
    }

    /** The same input, which also asks to stop once the signal has come. */
    Input watching(Input input) {
        return new Input() {
            @Override
            public void poll(InputState into) {
                input.poll(into);
            }

            @Override
            public boolean hasFocus() {
                return input.hasFocus();
            }

            @Override
            public void centerPointer() {
                input.centerPointer();
            }

            @Override
            public OptionalInt nextTyped(boolean anyScript) {
                return input.nextTyped(anyScript);
            }

            @Override
            public boolean mustStop() {
                return raised || input.mustStop();
            }
        };
    }

    boolean raised() {
        return raised;
    }

    private void stopAndWait() {
        raised = true;
        try {
            if (saved.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                Runtime.getRuntime().halt(SessionWorkflow.CUT_SHORT_STATUS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        saved.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and will now end the program.
        }
    }
}
