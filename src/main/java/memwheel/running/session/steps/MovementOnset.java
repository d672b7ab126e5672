package memwheel.running.session.steps;

import memwheel.running.session.devices.InputState;

/** Notices that the pointer has left the place where it was first seen. */
final class MovementOnset {
    /** Less than this is a hand resting on the mouse. */
    private static final double LEAST_PX = 3;

    private double fromXPx = Double.NaN;
    private double fromYPx = Double.NaN;
    private boolean begun;

    boolean hasBegun(InputState input) {
        if (Double.isNaN(fromXPx)) {
            fromXPx = input.xPx();
            fromYPx = input.yPx();
        }
        begun |= Math.hypot(input.xPx() - fromXPx, input.yPx() - fromYPx) >= LEAST_PX;
        return begun;
    }
}
