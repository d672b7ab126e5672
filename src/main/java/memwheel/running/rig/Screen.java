package memwheel.running.rig;

/**
 * A flat screen with square pixels, viewed head-on from opposite its centre. Positions everywhere are pixels from that
 * centre, with y upward.
 */
public record Screen(int widthPx, int heightPx, double widthCm, double distanceCm, double refreshHz) {

    public double heightCm() {
        return heightPx / pixelsPerCm();
    }

    /** A radius or an eccentricity, which runs outward from the line of sight: d tan θ. */
    public double radiusPx(Length length) {
        return length instanceof Length.Dva
                ? distanceCm * Math.tan(Math.toRadians(length.value())) * pixelsPerCm()
                : length.value();
    }

    /** A length or a thickness, as if centred on the line of sight: 2 d tan(θ / 2). */
    public double extentPx(Length length) {
        return length instanceof Length.Dva ? 2 * radiusPx(new Length.Dva(length.value() / 2)) : length.value();
    }

    /** The inverse of {@link #radiusPx}. */
    public double eccentricityDva(double radiusPx) {
        return Math.toDegrees(Math.atan2(radiusPx, distanceCm * pixelsPerCm()));
    }

    public double pixelsPerDegree() {
        return extentPx(new Length.Dva(1));
    }

    /** The nearest whole number of frames, and at least one for any time above zero. */
    public int frames(double seconds) {
        return seconds == 0 ? 0 : (int) Math.max(1, Math.round(seconds * refreshHz));
    }

    public double periodNanos() {
        return 1e9 / refreshHz;
    }

    /** This screen on another grid of pixels, with as many degrees along its shorter side. */
    public Screen resized(int newWidthPx, int newHeightPx) {
        double cmPerPixel = Math.min(widthCm, heightCm()) / Math.min(newWidthPx, newHeightPx);
        return new Screen(newWidthPx, newHeightPx, cmPerPixel * newWidthPx, distanceCm, refreshHz);
    }

    public Screen at(double otherHz) {
        return new Screen(widthPx, heightPx, widthCm, distanceCm, otherHz);
    }

    private double pixelsPerCm() {
        return widthPx / widthCm;
    }
}
