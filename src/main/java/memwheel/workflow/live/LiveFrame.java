package memwheel.workflow.live;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;

/**
 * What changes within a trial. It goes between the processes as numbers in a buffer, since garbage that the session's
 * process made in a trial, on any thread, could bring on a collection.
 *
 * @param pausing a pause or a recalibration has been asked for, and waits for the trial's end
 * @param gazePx x and y from the screen's centre; empty if the eye is not seen
 */
@SuppressWarnings("EnumOrdinal") // Both processes are this program, and no frame is kept.
public record LiveFrame(
        Activity activity, boolean focused, boolean pausing, List<Float> gazePx, int backgroundRgb, List<Blot> blots) {
    static final int BYTES = 1 << 14;
    private static final int HEAD_BYTES = 15;
    private static final int BLOT_BYTES = 25;
    private static final int WHEEL_SECTORS = 48;

    public enum Activity {
        STARTING,
        /** The form or the tracker's set-up is reading the keyboard. */
        SET_UP,
        TEXT,
        PAUSED,
        TRIAL,
        /** The session is over, and is being saved and fitted. */
        CLOSING
    }

    public enum Form {
        DISC,
        BOX,
        /** The sizes are the radius and the thickness. */
        RING,
        /** A piece of a wheel, with the sizes of a ring, in the direction of its turn. */
        SECTOR,
        /** Anything else, as the outline of the space that it takes. */
        OUTLINE
    }

    /** A rough likeness of something on the screen. The sizes are half its width and height, and it turns counter-clockwise. */
    public record Blot(Form form, int rgb, float xPx, float yPx, float sizeXPx, float sizeYPx, float turnRadians) {}

    static void putHead(
            ByteBuffer out, Activity activity, boolean focused, boolean pausing, float gazeXPx, float gazeYPx) {
        out.put((byte) activity.ordinal()).put((byte) (focused ? 1 : 0)).put((byte) (pausing ? 1 : 0));
        out.putFloat(gazeXPx).putFloat(gazeYPx);
    }

    /** Follows the head, with as many marks as there is room for. They may move meanwhile, which does a sketch no harm. */
    static void putScene(ByteBuffer out, Scene scene) {
        out.putInt(scene.backgroundRgb());
        for (int i = 0; i < scene.marks().size() && out.remaining() >= WHEEL_SECTORS * BLOT_BYTES; i++) {
            if (scene.marks().get(i).isVisible()) {
                putMark(out, scene.marks().get(i));
            }
        }
    }

    private static void putMark(ByteBuffer out, Mark mark) {
        Figure figure = mark.figure();
        if (figure instanceof Figure.Wheel wheel) {
            for (int i = 0; i < WHEEL_SECTORS; i++) {
                int rgb = wheel.hues().deviceRgb(i * wheel.hues().count() / WHEEL_SECTORS);
                putBlot(
                        out,
                        Form.SECTOR,
                        rgb,
                        mark,
                        wheel.ring().radiusPx(),
                        wheel.ring().thicknessPx(),
                        2 * Math.PI * i / WHEEL_SECTORS);
            }
        } else if (figure instanceof Figure.Ring ring) {
            putBlot(out, Form.RING, mark.deviceRgb(), mark, ring.radiusPx(), ring.thicknessPx(), 0);
        } else {
            Form form =
                    figure instanceof Figure.Disc ? Form.DISC : figure instanceof Figure.Bar ? Form.BOX : Form.OUTLINE;
            putBlot(out, form, mark.deviceRgb(), mark, figure.halfWidthPx(), figure.halfHeightPx(), 0);
        }
    }

    private static void putBlot(
            ByteBuffer out, Form form, int rgb, Mark mark, double sizeXPx, double sizeYPx, double turnRadians) {
        out.put((byte) form.ordinal()).putInt(rgb).putFloat((float) mark.xPx()).putFloat((float) mark.yPx());
        out.putFloat((float) sizeXPx).putFloat((float) sizeYPx).putFloat((float) (mark.turnRadians() + turnRadians));
    }

    /** Everything keeps its place in the buffer, so one that was read as it was written is at worst a mixture of two frames. */
    static LiveFrame read(ByteBuffer in) {
        if (in.remaining() < HEAD_BYTES) {
            return new LiveFrame(Activity.STARTING, true, false, List.of(), 0, List.of());
        }
        Activity activity = Activity.values()[in.get()];
        boolean focused = in.get() == 1;
        boolean pausing = in.get() == 1;
        List<Float> gaze = List.of(in.getFloat(), in.getFloat());
        int background = in.getInt();
        List<Blot> blots = new ArrayList<>();
        while (in.remaining() >= BLOT_BYTES) {
            blots.add(new Blot(
                    Form.values()[in.get()],
                    in.getInt(),
                    in.getFloat(),
                    in.getFloat(),
                    in.getFloat(),
                    in.getFloat(),
                    in.getFloat()));
        }
        return new LiveFrame(
                activity, focused, pausing, gaze.contains(Float.NaN) ? List.of() : gaze, background, blots);
    }
}
