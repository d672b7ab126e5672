package memwheel.running.rig;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A circle of hues at one lightness in CIELAB. Hue 0 lies along +a* from the centre, and π/2 along +b*. */
public record ColorWheel(double lightness, double centerA, double centerB, double radius) {
    /** Gamut is judged at each whole degree. */
    public static final int HUES = 360;

    /**
     * How much of a wheel a display cannot show.
     *
     * @param hues how many of {@link #HUES} are clipped
     * @param worstDeltaE the largest ΔE76 between a hue and what is shown for it
     */
    public record Clipping(int hues, double worstDeltaE) {}

    public CieLab color(double hueRadians) {
        return new CieLab(lightness, a(hueRadians), b(hueRadians));
    }

    public int deviceRgb(double hueRadians, Colorimetry display) {
        return display.deviceRgb(lightness, a(hueRadians), b(hueRadians));
    }

    public Clipping clippingOn(Colorimetry display) {
        List<CieLab> outside = hues().filter(color -> !display.canShow(color)).toList();
        return new Clipping(
                outside.size(),
                outside.stream()
                        .mapToDouble(color -> color.distanceTo(display.shown(color)))
                        .max()
                        .orElse(0));
    }

    /** The largest wheel with this lightness and centre that the display can show, to a whole unit of radius. */
    public ColorWheel largestAboutCenter(Colorimetry display) {
        return grown(0, display);
    }

    /** The largest wheel with this lightness that the display can show, over whole-number centres and radii. */
    public ColorWheel largestAnywhere(Colorimetry display) {
        ColorWheel best = largestAboutCenter(display);
        for (int a = -60; a <= 60; a++) {
            for (int b = -60; b <= 60; b++) {
                ColorWheel rival = new ColorWheel(lightness, a, b, 0).grown(best.radius, display);
                if (rival.radius > best.radius) {
                    best = rival;
                }
            }
        }
        return best;
    }

    private ColorWheel grown(double from, Colorimetry display) {
        double fits = from;
        while (new ColorWheel(lightness, centerA, centerB, fits + 1).hues().allMatch(display::canShow)) {
            fits++;
        }
        return new ColorWheel(lightness, centerA, centerB, fits);
    }

    private Stream<CieLab> hues() {
        return IntStream.range(0, HUES).mapToObj(degrees -> color(Math.toRadians(degrees)));
    }

    private double a(double hueRadians) {
        return centerA + radius * Math.cos(hueRadians);
    }

    private double b(double hueRadians) {
        return centerB + radius * Math.sin(hueRadians);
    }
}
