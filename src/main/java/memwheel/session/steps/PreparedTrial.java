package memwheel.session.steps;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.experiment.phases.FixationRule;
import memwheel.experiment.phases.Phase;
import memwheel.experiment.phases.PhaseEnd;
import memwheel.experiment.schedule.PlannedTrial;
import memwheel.experiment.stimuli.Stimulus;
import memwheel.gaze.FixationGate;
import memwheel.gaze.Tracker;
import memwheel.rig.Screen;
import memwheel.scene.Mark;
import memwheel.scene.Scene;
import memwheel.session.devices.Apparatus;
import memwheel.session.records.Attempt;
import memwheel.session.scenes.LiveScene;
import memwheel.session.scenes.ResponseState;
import memwheel.session.scenes.RigOverlay;
import memwheel.session.scenes.SceneBuilder;
import memwheel.trials.Feature;

/** All that one attempt needs, built before its first flip so that nothing has to be built during it. */
public final class PreparedTrial {
    /** The pointer may miss a wheel by this much, and must be this far from the centre to have a direction. */
    private static final double POINTER_SLACK_DVA = 0.5;

    /** Gaze is at rest while it stays this close to where it has been. */
    private static final double REST_DVA = 1;

    /** A phase that will be shown, with room for what happens in it. */
    static final class Slot {
        final int index;
        final Phase phase;
        final Step step;
        final int intendedFrames;
        final boolean centersPointer;
        final String message;

        boolean shown;
        long intendedOnsetNanos;
        long onsetNanos;
        int frames;
        int droppedFrames;

        Slot(int index, Phase phase, Step step, int intendedFrames, boolean centersPointer) {
            this.index = index;
            this.phase = phase;
            this.step = step;
            this.intendedFrames = intendedFrames;
            this.centersPointer = centersPointer;
            this.message = "PHASE " + phase.name();
        }
    }

    final PlannedTrial plan;
    final ResponseState dials;
    final FixationGate gate;
    final List<Slot> slots = new ArrayList<>();
    public final Scene blank;

    private final Apparatus apparatus;
    private final SceneBuilder scenes;
    private final FixationRule fixation;
    private final int earlierPoints;

    public PreparedTrial(
            PlannedTrial plan,
            FixationRule fixation,
            int earlierPoints,
            Apparatus apparatus,
            SceneBuilder scenes,
            RigOverlay overlay) {
        this.plan = plan;
        this.fixation = fixation;
        this.earlierPoints = earlierPoints;
        this.apparatus = apparatus;
        this.scenes = scenes;
        Screen screen = apparatus.rig().screen();
        dials = new ResponseState(plan);
        gate = new FixationGate(screen.radiusPx(fixation.radius()), nanos(fixation.blinkSeconds()));
        blank = new Scene(scenes.backgroundRgb(), overlay.marks(false, false));

        boolean pointerMayStay = false;
        for (int index = 0; index < plan.condition().phases().size(); index++) {
            Phase phase = plan.condition().phases().get(index);
            int frames = plan.frames(index, screen);
            boolean timed = phase.ending() instanceof PhaseEnd.After;
            if (timed && frames == 0) {
                continue;
            }
            boolean byPointer = usesPointer(phase.ending());
            // The pointer starts from the centre, and where it is gaze it starts each trial there too. It may stay on a
            // wheel, whose turn is random, but left at any other answer it would anchor the next report to that one.
            boolean centers = (byPointer && !pointerMayStay)
                    || (apparatus.tracker().gaze() == Tracker.Gaze.POINTER
                            && (slots.isEmpty() || phase.ending() instanceof PhaseEnd.Fixation));
            pointerMayStay = byPointer
                    && !(phase.ending() instanceof PhaseEnd.Report report
                            && report.wheel().isEmpty());
            Step step = step(phase, frames, overlay.marks(slots.size() % 2 == 0, !byPointer));
            slots.add(new Slot(index, phase, step, timed ? frames : 0, centers));
        }
    }

    private static boolean usesPointer(PhaseEnd ending) {
        return ending instanceof PhaseEnd.Movement
                || (ending instanceof PhaseEnd.Report report
                        && report.dwellSeconds().isEmpty());
    }

    private Step step(Phase phase, int frames, List<Mark> overlay) {
        LiveScene scene = scene(phase.show(), overlay);
        PhaseEnd ending = phase.ending();
        if (ending instanceof PhaseEnd.Report report) {
            return report(report, scene, scene(report.adjusting(), overlay), frames);
        } else if (ending instanceof PhaseEnd.Choice keys) {
            return new ChoiceStep(scene, plan.items().features().get(0), keys, frames);
        } else if (ending instanceof PhaseEnd.Movement) {
            return new Step.AwaitMovement(scene, frames);
        } else if (ending instanceof PhaseEnd.Fixation) {
            return apparatus.tracker().gaze() == Tracker.Gaze.ABSENT
                    ? new Step.Timed(
                            scene, Math.max(frames, apparatus.rig().screen().frames(fixation.holdSeconds())))
                    : new Step.AwaitFixation(scene, frames, gate, nanos(fixation.holdSeconds()));
        }
        return new Step.Timed(scene, frames);
    }

    private Step report(PhaseEnd.Report report, LiveScene scene, LiveScene adjusting, int limitFrames) {
        double degreePx = apparatus.rig().screen().pixelsPerDegree();
        double slackPx = report.dwellSeconds().isPresent() ? 0 : POINTER_SLACK_DVA * degreePx;
        ReportStep.Field field = scenes.band(report)
                .map(band -> new ReportStep.Field(
                        report.feature(),
                        band.radiusPx() - band.thicknessPx() / 2 - slackPx,
                        band.reachPx() + slackPx,
                        Optional.of(plan.turn(report.feature()))))
                .orElse(new ReportStep.Field(report.feature(), slackPx, Double.POSITIVE_INFINITY, Optional.empty()));
        if (report.dwellSeconds().isEmpty()) {
            return new ReportStep.ByPointer(scene, adjusting, field, dials, limitFrames);
        }
        return new ReportStep.ByGaze(
                scene,
                adjusting,
                field,
                dials,
                limitFrames,
                nanos(report.dwellSeconds().getAsDouble()),
                REST_DVA * degreePx);
    }

    private LiveScene scene(List<Stimulus> stimuli, List<Mark> overlay) {
        LiveScene scene = scenes.build(stimuli, plan, dials, earlierPoints, overlay);
        scene.figures().forEach(apparatus.display()::prepare);
        // Drawn once out of sight, so that the driver has met everything in it.
        apparatus.display().draw(scene.now());
        return scene;
    }

    /** What happened, as far as the attempt went. */
    Attempt toAttempt(
            int run,
            Attempt.Outcome outcome,
            Optional<Attempt.Rewarded> reward,
            List<Attempt.Event> events,
            long endNanos) {
        Map<Feature, List<Double>> items = new EnumMap<>(Feature.class);
        for (Feature feature : plan.items().features()) {
            items.put(
                    feature,
                    DoubleStream.of(plan.items().values(feature)).boxed().toList());
        }
        Map<String, String> levels = new LinkedHashMap<>();
        plan.condition()
                .levels()
                .names()
                .forEach(name -> levels.put(name, plan.condition().levels().get(name)));
        return new Attempt(
                run,
                plan.attempt(),
                plan.block(),
                plan.number(),
                outcome,
                plan.condition().task(),
                plan.items().setSize(),
                plan.circularCue(),
                levels,
                items,
                plan.colorNames(),
                slots.stream()
                        .filter(slot -> slot.shown)
                        .map(slot -> new Attempt.Shown(
                                slot.phase.name(),
                                slot.intendedOnsetNanos,
                                slot.onsetNanos,
                                slot.intendedFrames,
                                slot.frames,
                                slot.droppedFrames))
                        .toList(),
                IntStream.range(0, slots.size())
                        .filter(i -> slots.get(i).step instanceof AnswerStep step && step.answered())
                        .mapToObj(i -> ((AnswerStep) slots.get(i).step).toAnswer(promptNanos(i)))
                        .toList(),
                reward,
                apparatus.tracker().eye(),
                events,
                endNanos);
    }

    /** A response is prompted by the response just before it, or else by the cue that awaits movement, or else by its own phase. */
    private long promptNanos(int slot) {
        int first = slot > 0 && slots.get(slot - 1).step instanceof Step.AwaitMovement ? slot - 1 : slot;
        return first > 0 && slots.get(first - 1).step instanceof AnswerStep earlier
                ? earlier.nanos()
                : slots.get(first).onsetNanos;
    }

    private static long nanos(double seconds) {
        return Math.round(seconds * 1e9);
    }
}
