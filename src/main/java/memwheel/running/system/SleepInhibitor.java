package memwheel.running.system;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A system's program that keeps the computer awake for as long as a command runs. The command is {@code cat}, reading
 * from us, so it ends even if memwheel is killed.
 */
final class SleepInhibitor {

    static final String BY_HAND =
            "the system would not promise it; turn off the screen saver and sleep in its settings";

    private static final int PATIENCE_SECONDS = 3;

    private SleepInhibitor() {}

    /** Starts the first of these programs that is installed and works. */
    static Grant firstOf(List<List<String>> programs) {
        for (List<String> program : programs) {
            Optional<Process> holder = start(program);
            if (holder.isPresent()) {
                return new Grant(true, "held by " + program.get(0), holder.get()::destroy);
            }
        }
        return Grant.refused(BY_HAND);
    }

    private static Optional<Process> start(List<String> program) {
        Process process;
        try {
            process = new ProcessBuilder(
                            Stream.concat(program.stream(), Stream.of("cat")).toList())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException notInstalled) {
            return Optional.empty();
        }
        if (CompletableFuture.supplyAsync(() -> echoes(process))
                .completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join()) {
            return Optional.of(process);
        }
        process.destroy();
        return Optional.empty();
    }

    /** An echo shows that the program got as far as running its command. */
    private static boolean echoes(Process process) {
        try {
            process.getOutputStream().write('.');
            process.getOutputStream().flush();
            return process.getInputStream().read() == '.';
        } catch (IOException ended) {
            return false;
        }
    }
}
