package memwheel.running.gaze;

/** One sample of gaze, in pixels from the screen's centre. It is filled in place, a thousand times a second. */
public final class GazeSample {
    public enum Kind {
        SEEN,
        /** The pupil was not found, as in a blink. */
        MISSING,
        /** Stands for samples that were lost on their way here. */
        GAP
    }

    private Kind kind = Kind.MISSING;
    private long nanos;
    private double xPx = Double.NaN;
    private double yPx = Double.NaN;
    private double pupil = Double.NaN;

    /** The pupil's size is in the tracker's own units; NaN if it gives none. */
    public void seen(long atNanos, double x, double y, double pupilSize) {
        set(Kind.SEEN, atNanos, x, y, pupilSize);
    }

    public void missing(long atNanos) {
        set(Kind.MISSING, atNanos, Double.NaN, Double.NaN, Double.NaN);
    }

    public void gap(long atNanos) {
        set(Kind.GAP, atNanos, Double.NaN, Double.NaN, Double.NaN);
    }

    public void copy(GazeSample other) {
        set(other.kind, other.nanos, other.xPx, other.yPx, other.pupil);
    }

    private void set(Kind newKind, long atNanos, double x, double y, double pupilSize) {
        kind = newKind;
        nanos = atNanos;
        xPx = x;
        yPx = y;
        pupil = pupilSize;
    }

    public Kind kind() {
        return kind;
    }

    public long nanos() {
        return nanos;
    }

    /** NaN unless the eye was seen. */
    public double xPx() {
        return xPx;
    }

    public double yPx() {
        return yPx;
    }

    public double pupil() {
        return pupil;
    }
}
