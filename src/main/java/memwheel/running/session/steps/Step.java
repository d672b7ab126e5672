package memwheel.running.session.steps;

import java.util.List;
import memwheel.running.experiment.responses.Button;
import memwheel.running.gaze.FixationGate;
import memwheel.running.gaze.GazeSample;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.scenes.LiveScene;

/** A phase as it runs on one trial. After each of its flips it looks at the input and says whether it is over. */
abstract class Step {
    private final LiveScene scene;

    Step(LiveScene scene) {
        this.scene = scene;
    }

    /** The next frame. */
    Scene scene() {
        return scene.now();
    }

    /** Called once, after the phase's first flip. */
    void begin(long onsetNanos) {}

    /** Called with each sample of gaze. */
    void see(GazeSample sample) {}

    /** Whether the phase ends with this frame, its {@code frames}th. */
    abstract boolean isOver(int frames, InputState input);

    /** Ends after so many frames. */
    static final class Timed extends Step {
        private int length;

        Timed(LiveScene scene, int length) {
            super(scene);
            this.length = length;
        }

        void setLength(int frames) {
            length = frames;
        }

        @Override
        boolean isOver(int frames, InputState input) {
            return frames >= length;
        }
    }

    /** Ends once gaze has been steady. */
    static final class AwaitFixation extends Step {
        private final int leastFrames;
        private final FixationGate gate;
        private final long holdNanos;
        private long onsetNanos;

        AwaitFixation(LiveScene scene, int leastFrames, FixationGate gate, long holdNanos) {
            super(scene);
            this.leastFrames = leastFrames;
            this.gate = gate;
            this.holdNanos = holdNanos;
        }

        @Override
        void begin(long onset) {
            onsetNanos = onset;
        }

        @Override
        boolean isOver(int frames, InputState input) {
            return frames >= leastFrames && gate.isSteady(holdNanos, onsetNanos, input.polledNanos());
        }
    }

    /** Ends at a press, but is deaf until its least length is over. */
    static final class AwaitPress extends Step {
        private final int leastFrames;
        private final List<Button> buttons;

        AwaitPress(LiveScene scene, int leastFrames, List<Button> buttons) {
            super(scene);
            this.leastFrames = leastFrames;
            this.buttons = buttons;
        }

        @Override
        boolean isOver(int frames, InputState input) {
            return frames >= Math.max(2, leastFrames) && input.pressedAny(buttons);
        }
    }

    /** Ends once the pointer has moved. A movement that comes too early is remembered. */
    static final class AwaitMovement extends Step {
        private final int leastFrames;
        private final MovementOnset movement = new MovementOnset();

        AwaitMovement(LiveScene scene, int leastFrames) {
            super(scene);
            this.leastFrames = leastFrames;
        }

        @Override
        boolean isOver(int frames, InputState input) {
            return movement.hasBegun(input) && frames >= leastFrames;
        }
    }
}
