package memwheel.running.calibration;

import memwheel.running.rig.Xyz;

/** What a photometer read from a patch of one device colour. */
public record PhotometerReading(int deviceRgb, Xyz light) {
    /** The drive of red (0), green (1) or blue (2), from 0 to 255. */
    int level(int channel) {
        return (deviceRgb >> (16 - 8 * channel)) & 0xFF;
    }

    /** Whether these can be a luminance and its chromaticity. Near black, a meter may give a luminance of 0 alone. */
    static boolean isPossible(double luminance, double x, double y) {
        return luminance == 0 || (luminance > 0 && luminance < 1e5 && x > 0 && y > 0 && x + y <= 1.01);
    }

    String describe() {
        return level(0) + ", " + level(1) + ", " + level(2);
    }
}
