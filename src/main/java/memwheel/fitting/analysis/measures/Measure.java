package memwheel.fitting.analysis.measures;

import java.util.Locale;
import java.util.Optional;

/** A model-free measure of one participant in one condition: a number, or a curve. */
public enum Measure {
    CIRCULAR_SD("circular SD"),
    MEAN_ABSOLUTE_ERROR("mean absolute error"),
    /** Pearson's, between the absolute errors of a trial's two reports. */
    ERROR_CORRELATION("correlation of absolute errors"),
    /** The mean absolute deviation of responses from the non-targets. */
    NON_TARGET_MAD("deviation from non-targets"),
    /** What that would be with no swaps. */
    EXPECTED_MAD("deviation expected without swaps"),
    SD_GIVEN_TARGET("SD where the other report is on target"),
    SD_GIVEN_SWAP("SD where the other report is a swap"),
    SD_GIVEN_GUESS("SD where the other report is a guess"),
    /** Around the non-target that the other report swapped to. */
    SD_AROUND_CHOSEN("SD around the non-target chosen in the other report"),

    /** The mean cosine of the errors, which is 0 for guessing at any number of trials. */
    COSINE_GIVEN_SWAP("mean cosine of the error where the other report is a swap"),
    COSINE_GIVEN_GUESS("mean cosine of the error where the other report is a guess"),

    SHARE_CORRECT("share correct"),
    /** Of discrete reports, with the next five. */
    SHARE_NON_TARGET("share another item's"),
    SHARE_NOT_SHOWN("share not shown"),
    CHANCE_CORRECT("share correct by guessing"),
    CHANCE_NON_TARGET("share another item's by guessing"),
    CHANCE_NOT_SHOWN("share not shown by guessing"),
    NUMBER_CORRECT("number correct per trial"),
    MEDIAN_RT("median response time"),
    MEAN_RT("mean response time"),
    /** The share of changes that were called different. */
    HIT_RATE("hit rate"),
    FALSE_ALARM_RATE("false alarm rate"),
    DPRIME("d′"),
    COWAN_K("Cowan's K"),
    PASHLER_K("Pashler's K"),
    ERROR_DENSITY("errors"),
    /** The density of deviations from non-targets, minus that expected with no swaps. */
    NON_TARGET_EXCESS("deviations from non-targets"),
    MAD_BY_CUE_DISTANCE("deviation from non-targets"),
    EXPECTED_MAD_BY_CUE_DISTANCE("deviation expected without swaps"),
    DENSITY_GIVEN_TARGET("on target"),
    DENSITY_GIVEN_SWAP("a swap"),
    DENSITY_GIVEN_GUESS("a guess"),
    DENSITY_AROUND_CHOSEN("a swap, around the chosen item"),
    /** The mean absolute error in equally filled bins of the other report's. */
    ERROR_BY_OTHER_ERROR("error by the other report's");

    private final String words;

    Measure(String words) {
        this.words = words;
    }

    /** The name in files and flags. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String words() {
        return words;
    }

    /** For the share of an outcome of discrete reports, the share that guessing alone would give. */
    public Optional<Measure> chance() {
        return switch (this) {
            case SHARE_CORRECT -> Optional.of(CHANCE_CORRECT);
            case SHARE_NON_TARGET -> Optional.of(CHANCE_NON_TARGET);
            case SHARE_NOT_SHOWN -> Optional.of(CHANCE_NOT_SHOWN);
            default -> Optional.empty();
        };
    }

    public boolean isCurve() {
        return compareTo(ERROR_DENSITY) >= 0;
    }
}
