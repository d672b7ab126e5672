package memwheel.fitting.eyes;

import java.util.List;
import java.util.Optional;

/**
 * What is asked of the eyes.
 *
 * @param lock the phase at whose onset epochs are cut
 * @param toward the items; absent for the target, if it has a place
 * @param window absent for the time until the next response
 * @param by the columns that give the conditions
 */
public record EyeRequest(Optional<String> lock, Optional<String> toward, Optional<EyeWindow> window, List<String> by) {
    public static final EyeRequest NONE =
            new EyeRequest(Optional.empty(), Optional.empty(), Optional.empty(), List.of());

    /** This, with the other's parts where it has none. A window goes with its phase. */
    public EyeRequest over(EyeRequest other) {
        boolean samePhase = lock.isEmpty() || lock.equals(other.lock);
        return new EyeRequest(
                lock.or(() -> other.lock),
                toward.or(() -> other.toward),
                window.or(() -> other.window.filter(any -> samePhase)),
                by.isEmpty() ? other.by : by);
    }

    public String item() {
        return toward.orElse("target");
    }
}
