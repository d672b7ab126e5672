package memwheel.fitting.inference;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Threads for independent pieces of work. Results come back in order, and a piece may hand out work of its own. */
public final class Workers implements AutoCloseable {
    /** Does each piece on the thread that asks, as work must that is itself one of many pieces. It needs no closing. */
    public static final Workers SERIAL = new Workers(1);

    private final ForkJoinPool pool;

    public Workers(int threads) {
        pool = new ForkJoinPool(threads);
    }

    /** The results of pieces 0 to {@code count} − 1. The first exception stops the rest and is thrown as it is. */
    public <T> List<T> map(int count, IntFunction<T> piece) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        AtomicInteger next = new AtomicInteger();
        AtomicReference<RuntimeException> failure = new AtomicReference<>();
        Runnable worker = () -> {
            try {
                for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                    results.set(i, piece.apply(i));
                }
            } catch (RuntimeException e) {
                failure.compareAndSet(null, e);
                next.set(count);
            }
        };
        List<ForkJoinTask<?>> tasks = Stream.<ForkJoinTask<?>>generate(() -> ForkJoinTask.adapt(worker))
                .limit(Math.min(count, pool.getParallelism()))
                .toList();
        if (pool.getParallelism() == 1) {
            worker.run();
        } else if (pool.equals(ForkJoinTask.getPool())) {
            ForkJoinTask.invokeAll(tasks);
        } else {
            tasks.forEach(pool::execute);
            // None may be left running if another fails.
            tasks.forEach(ForkJoinTask::quietlyJoin);
            tasks.forEach(ForkJoinTask::join);
        }
        RuntimeException failed = failure.get();
        if (failed != null) {
            throw failed;
        }
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** Begins a piece of work beside whatever the caller does next. With one thread it is done when its result is asked for, so ask once. */
    public <T> Supplier<T> start(Supplier<T> piece) {
        if (pool.getParallelism() == 1) {
            return piece;
        }
        CompletableFuture<T> result = CompletableFuture.supplyAsync(piece, pool);
        return () -> {
            try {
                return result.join();
            } catch (CompletionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException own ? own : e;
            }
        };
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
