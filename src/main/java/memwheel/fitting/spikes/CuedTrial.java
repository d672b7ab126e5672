package memwheel.fitting.spikes;

import java.util.Locale;
import memwheel.files.InputException;
import memwheel.fitting.model.ResponseSources;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;

/**
 * A retro-pro trial, with what the behavioural model makes of its response.
 *
 * @param name how a recording refers to it: its {@code trial}, or else its row
 * @param upperCued whether the target is the upper item
 * @param sources the probabilities that the response is correct, a swap or a guess
 */
public record CuedTrial(ReportTrial trial, String name, Timing timing, boolean upperCued, ResponseSources sources) {
    /** Whether the cue comes after the colours or before them. */
    public enum Timing {
        RETRO,
        PRO;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    boolean single() {
        return trial.setSize() == 1;
    }

    /** Whether this is a trial of two items with the given timing. */
    boolean isPair(Timing wanted) {
        return timing == wanted && !single();
    }

    double target() {
        return trial.items().target(feature());
    }

    /** NaN on a trial of one item. */
    double distractor() {
        return single() ? Double.NaN : trial.items().value(feature(), 1);
    }

    double response() {
        return trial.responses().get(0).radians();
    }

    /** Seconds from the trial's start to a phase of the bundled retro-pro. */
    double onset(String phase) {
        String column = "onset_" + phase;
        try {
            return Double.parseDouble(trial.value(column));
        } catch (NumberFormatException e) {
            throw new InputException(
                    "trial " + name,
                    "it has no " + column + " in seconds, to align spike times on",
                    "add that column, or give binned --counts",
                    e);
        }
    }

    private Feature feature() {
        return trial.responses().get(0).feature();
    }
}
