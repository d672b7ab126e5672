package memwheel.running.journal;

import java.util.Optional;
import java.util.OptionalInt;
import memwheel.running.rig.Rig;
import memwheel.running.rig.TrackerSettings;

/**
 * How a session is run, beyond its experiment and rig. {@code resume} uses them again.
 *
 * @param tracker {@code mouse}, {@code eyelink}, {@code none} or {@code replay:FILE}
 * @param eye the eye to follow for this participant, in place of the rig's
 * @param observer the model that stands in for the participant
 * @param trials the number of completed trials after which it ends early
 * @param fit whether the models are fitted when it ends
 */
public record RunOptions(
        String tracker,
        Optional<TrackerSettings.Eye> eye,
        Optional<String> observer,
        boolean headless,
        boolean windowed,
        OptionalInt trials,
        boolean fit) {

    public SessionKind kindOn(Rig rig) {
        if (observer.isPresent()) {
            return SessionKind.SIMULATED;
        }
        boolean mock = !tracker.equals("eyelink") && !tracker.equals("none");
        return mock || windowed || rig.adapts() ? SessionKind.PILOT : SessionKind.REAL;
    }
}
