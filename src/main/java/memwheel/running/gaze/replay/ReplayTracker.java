package memwheel.running.gaze.replay;

import java.util.Optional;
import memwheel.running.gaze.Clock;
import memwheel.running.gaze.GazeSample;
import memwheel.running.gaze.Tracker;
import memwheel.running.rig.Screen;

/** Plays a recording at its own rate while trials run, centred on our screen. When it runs out, the tracker is lost. */
public final class ReplayTracker implements Tracker {
    private static final Optional<String> RAN_OUT = Optional.of("the replayed recording came to its end");

    private final GazeRecording recording;
    private final String name;
    private final Clock clock;
    private final double scale;
    private int next;
    private long offsetNanos;
    private long untilNanos = Long.MIN_VALUE;

    public ReplayTracker(GazeRecording recording, String name, Screen screen, Clock clock) {
        this.recording = recording;
        this.name = name;
        this.clock = clock;
        this.scale = recording.scaleTo(screen);
    }

    @Override
    public String description() {
        return "replay of " + name + " (" + recording.size() + " samples, " + recording.blinks() + " blinks)";
    }

    @Override
    public Gaze gaze() {
        return Gaze.RECORDING;
    }

    @Override
    public void startRecording() {
        untilNanos = Long.MAX_VALUE;
        offsetNanos = clock.nanos() - (next == 0 ? 0 : recording.nanos(next - 1));
    }

    @Override
    public void stopRecording() {
        untilNanos = clock.nanos();
    }

    @Override
    public boolean poll(GazeSample into) {
        if (next == recording.size() || recording.nanos(next) + offsetNanos > Math.min(untilNanos, clock.nanos())) {
            return false;
        }
        recording.read(next, recording.nanos(next) + offsetNanos, scale, into);
        next++;
        return true;
    }

    @Override
    public Optional<String> fault() {
        return next == recording.size() ? RAN_OUT : Optional.empty();
    }
}
