package memwheel.cli;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Work that goes on beside the caller's own. With one thread to use, it waits until its result is asked for. */
final class SideTask<T> {
    private final FutureTask<T> task;

    SideTask(int threads, Supplier<T> work) {
        task = new FutureTask<>(work::get);
        if (threads > 1) {
            Thread thread = new Thread(task, "side task");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Whatever the work threw is thrown as it is. */
    T result() {
        task.run();
        try {
            return task.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
