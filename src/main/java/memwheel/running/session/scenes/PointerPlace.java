package memwheel.running.session.scenes;

import memwheel.running.scene.Mark;

/** Where the pointer is drawn, in pixels from the centre. */
public final class PointerPlace {
    private double xPx;
    private double yPx;

    public void moveTo(double x, double y) {
        xPx = x;
        yPx = y;
    }

    void carry(Mark mark) {
        mark.moveTo(xPx, yPx);
    }
}
