package memwheel.running.scene;

/** A figure with a place, a turn and a colour. A mark can be changed, so that a probe moves without allocating. */
public final class Mark {
    private Figure figure;
    private int deviceRgb;
    private double xPx;
    private double yPx;
    private double turnRadians;
    private boolean visible = true;
    private boolean mirrored;
    private double live;
    private int seed;

    /** A mark at the centre of the screen. */
    public Mark(Figure figure, int deviceRgb) {
        this.figure = figure;
        this.deviceRgb = deviceRgb;
    }

    public Figure figure() {
        return figure;
    }

    public int deviceRgb() {
        return deviceRgb;
    }

    public double xPx() {
        return xPx;
    }

    public double yPx() {
        return yPx;
    }

    /** Counter-clockwise. */
    public double turnRadians() {
        return turnRadians;
    }

    public Mark moveTo(double x, double y) {
        xPx = x;
        yPx = y;
        return this;
    }

    public void turnTo(double radians) {
        turnRadians = radians;
    }

    public void paint(int rgb) {
        deviceRgb = rgb;
    }

    public void become(Figure other) {
        figure = other;
    }

    public boolean isMirrored() {
        return mirrored;
    }

    public void setMirrored(boolean flipped) {
        mirrored = flipped;
    }

    public boolean isVisible() {
        return visible;
    }

    public void setVisible(boolean shown) {
        visible = shown;
    }

    /** The one number of its shader that can change within a trial, such as the time. */
    public double live() {
        return live;
    }

    public void setLive(double value) {
        live = value;
    }

    /** What its shader's random numbers start from. */
    public int seed() {
        return seed;
    }

    public void setSeed(int value) {
        seed = value;
    }
}
