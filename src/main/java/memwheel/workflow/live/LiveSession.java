package memwheel.workflow.live;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import memwheel.running.experiment.Occasion;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseEnd;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.gaze.Clock;
import memwheel.running.gaze.GazeSample;
import memwheel.running.gaze.Tracker;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Scene;
import memwheel.running.session.Session;
import memwheel.running.session.devices.Input;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.devices.Key;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.steps.SessionListener;

/**
 * One session as a console sees and steers it. Within a trial the render thread only reads and sets fields here, and
 * the {@link LiveLink}'s thread does the rest.
 */
public final class LiveSession implements SessionListener {
    private static final Scene HIDDEN = new Scene(0x20242A);

    private final Disclosure disclosure;
    private final Runnable changed;
    private final AtomicBoolean pauseAsked = new AtomicBoolean();
    private final AtomicBoolean calibrationAsked = new AtomicBoolean();
    private final AtomicBoolean focusAsked = new AtomicBoolean();
    private final AtomicBoolean skipAsked = new AtomicBoolean();
    private final Queue<Attempt.Event> pendingNotes = new ConcurrentLinkedQueue<>();
    private final List<String> notes = new CopyOnWriteArrayList<>();
    private volatile String key = "";
    private volatile boolean stopAsked;
    private volatile Clock clock = () -> 0;

    private volatile LiveFrame.Activity activity = LiveFrame.Activity.STARTING;
    private volatile boolean focused = true;
    private volatile boolean pausing;
    private volatile float gazeXPx = Float.NaN;
    private volatile float gazeYPx = Float.NaN;
    private volatile Scene scene = HIDDEN;
    private volatile Optional<LiveStatus.Progress> snapshot = Optional.empty();

    private Optional<LiveProgress> progress = Optional.empty();
    private String pausedText = "";
    private List<Phase> phases = List.of();
    private boolean inTimedPhase;

    LiveSession(Disclosure disclosure, Runnable changed) {
        this.disclosure = disclosure;
        this.changed = changed;
    }

    /** A stop that came between two sessions holds for the second. */
    LiveSession successor(Runnable onChange) {
        LiveSession next = new LiveSession(disclosure, onChange);
        next.stopAsked = stopAsked;
        return next;
    }

    /**
     * The devices are open, and the session is about to run.
     *
     * @param plannedSeconds how long the whole session should take
     */
    public void begin(Session.Plan plan, Screen screen, Clock sessionClock, Tracker.Gaze gaze, double plannedSeconds) {
        clock = sessionClock;
        pausedText = plan.experiment().screens().text(Occasion.PAUSED);
        plan.earlier().forEach(attempt -> notes.addAll(attempt.notes()));
        progress = Optional.of(new LiveProgress(plan, screen, gaze, plannedSeconds, disclosure));
        publish();
    }

    /** The session's header is on the disk, so that a note can name it. */
    public void recordedAs(String sessionKey) {
        key = sessionKey;
        changed.run();
    }

    String key() {
        return key;
    }

    public void end() {
        activity = LiveFrame.Activity.CLOSING;
    }

    /** The window's input, with the console's buttons as further keys. */
    public Input steering(Input window) {
        return new Input() {
            @Override
            public void poll(InputState into) {
                window.poll(into);
                // Asking the window system takes time, which a timed phase does not have.
                if (!inTimedPhase && focusAsked.getAndSet(false)) {
                    window.takeFocus();
                }
                press(into, Key.PAUSE, pauseAsked);
                press(into, Key.CALIBRATE, calibrationAsked);
                press(into, Key.SKIP, skipAsked);
                focused = window.hasFocus();
                if (activity == LiveFrame.Activity.TRIAL
                        && (into.pressed(Key.PAUSE) || into.pressed(Key.CALIBRATE) || into.focusLost())) {
                    pausing = true;
                }
            }

            @Override
            public boolean hasFocus() {
                return window.hasFocus();
            }

            @Override
            public void centerPointer() {
                window.centerPointer();
            }

            @Override
            public OptionalInt nextTyped(boolean anyScript) {
                activity = LiveFrame.Activity.SET_UP;
                pausing = false;
                if (focusAsked.getAndSet(false)) {
                    window.takeFocus();
                }
                focused = window.hasFocus();
                return window.nextTyped(anyScript);
            }

            @Override
            public boolean mustStop() {
                return stopAsked || window.mustStop();
            }
        };
    }

    private static void press(InputState into, Key key, AtomicBoolean asked) {
        if (asked.getAndSet(false)) {
            into.press(key);
        }
    }

    void obey(LiveCommand command) {
        switch (command.kind()) {
            case PAUSE -> pauseAsked.set(true);
            case FOCUS -> focusAsked.set(true);
            case STOP -> stopAsked = true;
            case RECALIBRATE -> {
                calibrationAsked.set(true);
                focusAsked.set(true);
                // The click that asked for it has most often paused the session, and set-up should not wait behind
                // that.
                skipAsked.set(activity == LiveFrame.Activity.PAUSED);
            }
            case CONTINUE -> {
                focusAsked.set(true);
                skipAsked.set(true);
            }
            case NOTE -> {
                pendingNotes.add(new Attempt.Event(clock.nanos(), Attempt.NOTE, command.text()));
                notes.add(command.text());
                changed.run();
            }
        }
    }

    @Override
    public void screenBegins(String text) {
        boolean paused = text.equals(pausedText);
        activity = paused ? LiveFrame.Activity.PAUSED : LiveFrame.Activity.TEXT;
        pausing = pausing && !paused;
        progress.ifPresent(so -> so.screenBegins(text));
        publish();
    }

    @Override
    public void awaitsExperimenter(String rule) {
        activity = LiveFrame.Activity.PAUSED;
        publish();
    }

    @Override
    public Runnable prepare(PlannedTrial trial) {
        return () -> {
            pausing = pausing && activity == LiveFrame.Activity.TRIAL;
            activity = LiveFrame.Activity.TRIAL;
            phases = trial.condition().phases();
        };
    }

    @Override
    public void trialBegan(PlannedTrial trial) {
        progress.ifPresent(so -> so.trialBegins(trial));
        publish();
    }

    @Override
    public void phasesEnded() {
        inTimedPhase = false;
    }

    @Override
    public void phaseBegins(int index) {
        inTimedPhase = phases.get(index).ending() instanceof PhaseEnd.After;
    }

    @Override
    public void frameShown(Scene shown, GazeSample gaze) {
        scene = shown;
        gazeXPx = (float) gaze.xPx();
        gazeYPx = (float) gaze.yPx();
    }

    @Override
    public List<Attempt.Event> takeEvents() {
        return Stream.generate(pendingNotes::poll).takeWhile(Objects::nonNull).toList();
    }

    @Override
    public void attemptEnded(Attempt attempt, Schedule schedule) {
        progress.ifPresent(so -> so.attemptEnded(attempt, schedule));
        publish();
    }

    private void publish() {
        snapshot = progress.map(LiveProgress::snapshot);
        changed.run();
    }

    Optional<LiveStatus.Progress> progress() {
        return snapshot;
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    void describe(ByteBuffer frame) {
        boolean inTrial = activity == LiveFrame.Activity.TRIAL;
        LiveFrame.putHead(frame, activity, focused, pausing, inTrial ? gazeXPx : Float.NaN, gazeYPx);
        LiveFrame.putScene(frame, inTrial && !disclosure.isBlind() ? scene : HIDDEN);
    }
}
