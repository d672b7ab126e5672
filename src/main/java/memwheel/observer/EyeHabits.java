package memwheel.observer;

import java.util.List;
import java.util.Optional;
import memwheel.circular.Normal;
import memwheel.circular.Seeds;
import memwheel.files.InputException;
import memwheel.fitting.model.Values;
import memwheel.running.experiment.trial.PlannedTrial;

/**
 * What a simulated participant's eyes do, beyond fixating.
 *
 * @param biasDva how far gaze goes toward a cued item, on average. On a trial it is this times 1 + z, where z is a standard normal draw
 * @param pupil the share by which it widens for each item held, and narrows for a cued item on white scenery
 * @param link the rise of ln κ for each unit of z
 */
record EyeHabits(double biasDva, double pupil, double link) {
    static final List<String> NAMES = List.of("gaze_bias", "pupil_response", "gaze_link");

    /** Absent if none of the names is given, since a simulated participant then has only a pointer. */
    static Optional<EyeHabits> of(Values given, String where) {
        EyeHabits habits =
                new EyeHabits(given.get("gaze_bias", 0), given.get("pupil_response", 0), given.get("gaze_link", 0));
        if (Math.abs(habits.biasDva) > 2 || Math.abs(habits.pupil) > 0.2 || Math.abs(habits.link) > 2) {
            throw new InputException(
                    where,
                    "these eyes are not like anyone's",
                    "keep gaze_bias and gaze_link within ±2, and pupil_response within ±0.2");
        }
        return Optional.of(habits).filter(any -> NAMES.stream().anyMatch(given::has));
    }

    /** A trial's z, which its gaze and its report share. */
    static double strengthOn(PlannedTrial trial) {
        return Normal.sample(Seeds.stream(trial.textureSeed(), "gaze bias"));
    }
}
