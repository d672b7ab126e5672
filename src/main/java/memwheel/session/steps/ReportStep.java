package memwheel.session.steps;

import java.util.Optional;
import memwheel.circular.Angles;
import memwheel.gaze.GazeSample;
import memwheel.scene.Scene;
import memwheel.session.devices.InputState;
import memwheel.session.scenes.LiveScene;
import memwheel.session.scenes.ResponseState;
import memwheel.trials.Feature;

/**
 * The report of a feature by a direction from the centre of the screen. On a wheel that is the value shown there, a
 * location lies that way, and a bar points that way.
 */
abstract class ReportStep extends AnswerStep {
    /**
     * Where a report can be picked, and what a direction means there.
     *
     * @param wheelRotation absent if there is no wheel
     */
    record Field(Feature feature, double innerPx, double outerPx, Optional<Double> wheelRotation) {
        boolean contains(double xPx, double yPx) {
            double radius = Math.sqrt(xPx * xPx + yPx * yPx);
            return radius >= innerPx && radius <= outerPx;
        }

        double valueAt(double xPx, double yPx) {
            double direction = Math.atan2(yPx, xPx);
            if (wheelRotation.isPresent()) {
                return Angles.difference(direction, wheelRotation.get());
            }
            return Angles.wrap(feature == Feature.ORIENTATION ? 2 * direction : direction);
        }
    }

    private final LiveScene adjusting;
    private final Field field;
    private final ResponseState dials;
    private boolean picked;

    ReportStep(LiveScene scene, LiveScene adjusting, Field field, ResponseState dials, int limitFrames) {
        super(scene, field.feature(), limitFrames);
        this.adjusting = adjusting;
        this.field = field;
        this.dials = dials;
    }

    @Override
    final Scene scene() {
        return picked ? adjusting.now() : super.scene();
    }

    @Override
    final Optional<Double> wheelRotation() {
        return field.wheelRotation();
    }

    /** Sets the feature by a point, and returns its value; NaN, with nothing set, if the point picks none. */
    final double pick(double xPx, double yPx) {
        if (!field.contains(xPx, yPx)) {
            return Double.NaN;
        }
        picked = true;
        dials.set(field.feature(), field.valueAt(xPx, yPx));
        return dials.get(field.feature());
    }

    /** Adjusted with the pointer, and given with a click. */
    static final class ByPointer extends ReportStep {
        /** A click this soon, with no movement, is the bounce or the double of the one before. */
        private static final long DOUBLE_CLICK_NANOS = 300_000_000;

        private final MovementOnset movement = new MovementOnset();
        private long onsetNanos;

        ByPointer(LiveScene scene, LiveScene adjusting, Field field, ResponseState dials, int limitFrames) {
            super(scene, adjusting, field, dials, limitFrames);
        }

        @Override
        void begin(long onset) {
            onsetNanos = onset;
        }

        @Override
        void listen(InputState input) {
            double value = pick(input.xPx(), input.yPx());
            boolean meant = movement.hasBegun(input) || input.polledNanos() - onsetNanos >= DOUBLE_CLICK_NANOS;
            if (input.clicked() && meant && !Double.isNaN(value)) {
                answer(value, input.previousPollNanos(), input.polledNanos());
            }
        }
    }

    /** Given by gaze resting on the wheel. The value is where it rested on average; the time is when it landed. */
    static final class ByGaze extends ReportStep {
        private final long dwellNanos;
        private final double restRadiusPx;
        private long onsetNanos;
        private long previousNanos;
        private long beforeLandingNanos;
        private long landedNanos;
        private int samples;
        private double sumXPx;
        private double sumYPx;

        ByGaze(
                LiveScene scene,
                LiveScene adjusting,
                Field field,
                ResponseState dials,
                int limitFrames,
                long dwellNanos,
                double restRadiusPx) {
            super(scene, adjusting, field, dials, limitFrames);
            this.dwellNanos = dwellNanos;
            this.restRadiusPx = restRadiusPx;
        }

        @Override
        void begin(long onset) {
            onsetNanos = onset;
            previousNanos = onset;
        }

        @Override
        void see(GazeSample sample) {
            if (answered() || sample.nanos() < onsetNanos) {
                return;
            }
            double x = sample.xPx();
            double y = sample.yPx();
            boolean onWheel = !Double.isNaN(pick(x, y));
            if (!onWheel || (samples > 0 && Math.hypot(x - sumXPx / samples, y - sumYPx / samples) > restRadiusPx)) {
                samples = 0;
            }
            if (onWheel) {
                rest(sample.nanos(), x, y);
            }
            previousNanos = sample.nanos();
        }

        private void rest(long atNanos, double x, double y) {
            if (samples++ == 0) {
                beforeLandingNanos = previousNanos;
                landedNanos = atNanos;
                sumXPx = 0;
                sumYPx = 0;
            }
            sumXPx += x;
            sumYPx += y;
            // A microsecond of slack, since times on a grid of frames are rounded.
            if (atNanos - landedNanos >= dwellNanos - 1000) {
                double value = pick(sumXPx / samples, sumYPx / samples);
                if (!Double.isNaN(value)) {
                    answer(value, beforeLandingNanos, landedNanos);
                }
            }
        }

        @Override
        void listen(InputState input) {}
    }
}
