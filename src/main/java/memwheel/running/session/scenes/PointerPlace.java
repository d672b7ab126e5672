package memwheel.running.session.scenes;

import memwheel.running.scene.Mark;

/** Where the pointer and the gaze were last seen, in pixels from the centre. */
public final class PointerPlace {
    private double xPx;
    private double yPx;
    private double gazeXPx;
    private double gazeYPx;

    public void moveTo(double x, double y) {
        xPx = x;
        yPx = y;
    }

    public void lookAt(double x, double y) {
        gazeXPx = x;
        gazeYPx = y;
    }

    void carry(Mark mark) {
        mark.moveTo(xPx, yPx);
    }

    /** The change that keeps a mark as far from the gaze as it now is from the centre. */
    Runnable besideGaze(Mark mark) {
        double x = mark.xPx();
        double y = mark.yPx();
        return () -> mark.moveTo(gazeXPx + x, gazeYPx + y);
    }
}
