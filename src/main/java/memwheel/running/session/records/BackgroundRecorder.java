package memwheel.running.session.records;

import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Writes on a thread of its own, so that a slow disk cannot hold up a frame. An attempt may still be on its way to the
 * disk while the next one runs, but no more than one.
 */
public final class BackgroundRecorder implements Recorder {
    private interface Write {
        void run() throws IOException;
    }

    private final Recorder disk;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "memwheel-disk"));
    private final AtomicInteger unsaved = new AtomicInteger();
    private final AtomicReference<@Nullable IOException> failure = new AtomicReference<>();

    /** An attempt is missing, so no later one may follow it into the journal. Only the thread that writes uses this. */
    private boolean journalBroken;

    public BackgroundRecorder(Recorder disk) {
        this.disk = disk;
    }

    @Override
    public void save(Attempt attempt) {
        unsaved.incrementAndGet();
        later(() -> {
            try {
                // It stays broken if this save throws.
                journalBroken = true;
                disk.save(attempt);
                journalBroken = false;
            } finally {
                unsaved.decrementAndGet();
            }
        });
    }

    @Override
    public void save(SampleLog flips, SampleLog gaze) throws IOException {
        SampleLog ownFlips = flips.copy();
        SampleLog ownGaze = gaze.copy();
        later(() -> disk.save(ownFlips, ownGaze));
        throwAnyFailure();
    }

    @Override
    public boolean isBehind() {
        return unsaved.get() > 1 && failure.get() == null;
    }

    @Override
    public void finish() throws IOException {
        thread.shutdown();
        try {
            thread.awaitTermination(1, TimeUnit.DAYS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throwAnyFailure();
    }

    private void later(Write write) {
        thread.execute(() -> {
            try {
                if (!journalBroken) {
                    write.run();
                }
            } catch (IOException | RuntimeException e) {
                failure.compareAndSet(null, e instanceof IOException io ? io : new IOException(e));
            }
        });
    }

    private void throwAnyFailure() throws IOException {
        IOException first = failure.get();
        if (first != null) {
            throw first;
        }
    }
}
