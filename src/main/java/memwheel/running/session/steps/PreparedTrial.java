package memwheel.running.session.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.running.experiment.forms.Wheel;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.phases.DrawnDuration;
import memwheel.running.experiment.phases.FixationRule;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseEnd;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.RowWriter;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.experiment.trial.TrialRow;
import memwheel.running.experiment.variables.SessionNames;
import memwheel.running.gaze.FixationGate;
import memwheel.running.gaze.Tracker;
import memwheel.running.grammar.Facts;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.Apparatus;
import memwheel.running.session.devices.Sound;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.records.Marker;
import memwheel.running.session.scenes.LiveScene;
import memwheel.running.session.scenes.PointerPlace;
import memwheel.running.session.scenes.RigOverlay;
import memwheel.running.session.scenes.SceneBuilder;

/** All that one attempt needs, built before its first flip so that nothing has to be built during it. */
final class PreparedTrial {

    /** A phase that will be shown, with room for what happens in it. */
    static final class Slot {
        final int index;
        final Phase phase;
        final Step step;
        /** Its set length; absent if an event ends it. */
        private final Optional<DrawnDuration> length;

        final boolean centersPointer;
        final String message;
        /** Those of a press that begins its response, or of a saccade that corrects it. */
        final String eventName;

        final int eventCode;
        final Sound.Tone tone;
        int intendedFrames;
        /** As the file states it. */
        long intendedNanos;

        long promptNanos;
        /** When it is to end, whenever it began; 0 if it simply counts its frames. */
        long deadlineNanos;

        boolean responseMarked;
        boolean shown;
        long intendedOnsetNanos;
        long onsetNanos;
        int frames;
        int droppedFrames;

        Slot(
                int index,
                Phase phase,
                Step step,
                Optional<DrawnDuration> length,
                boolean centersPointer,
                Sound.Tone tone) {
            this.length = length;
            this.tone = tone;
            this.index = index;
            this.phase = phase;
            this.step = step;

            this.centersPointer = centersPointer;
            this.message = "PHASE " + phase.name();
            boolean gaze = phase.uses(Device.Gaze.class);
            eventName = phase.name() + (gaze ? "_correction" : "_press");
            eventCode = gaze ? phase.responseTrigger(0) : phase.pressTrigger();
        }

        /** Works out its length, which may follow the responses so far. Returns false if it comes to nothing. */
        boolean settle(Facts facts) {
            if (length.isEmpty()) {
                return true;
            }
            intendedFrames = length.get().frames(facts);
            intendedNanos = Math.round(length.get().seconds(facts) * 1e9);
            if (step instanceof Step.Timed timed) {
                timed.setLength(intendedFrames);
            }
            return intendedFrames > 0;
        }
    }

    final PlannedTrial plan;
    final Scoresheet sheet;
    final PointerPlace pointer = new PointerPlace();
    final FixationGate gate;
    final List<Slot> slots = new ArrayList<>();
    /** Its scenery alone. */
    final Scene blank;

    final List<Mark> scenery;

    private final Apparatus apparatus;
    private final SceneBuilder scenes;
    private final FixationRule fixation;
    private final int earlierPoints;

    PreparedTrial(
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
        sheet = new Scoresheet(plan);
        gate = new FixationGate(screen.radiusPx(fixation.radius()), nanos(fixation.blinkSeconds()));
        scenery = scene(List.of(), 0, List.of()).now().marks();
        blank = scene(List.of(), 0, overlay.marks()).now();

        boolean pointerMayStay = false;
        boolean pointerMoved = false;
        for (int index = 0; index < plan.condition().phases().size(); index++) {
            Phase phase = plan.condition().phases().get(index);
            int frames = plan.frames(index, screen);
            boolean timed = phase.ending() instanceof PhaseEnd.After;
            boolean lasts = phase.ending() instanceof PhaseEnd.Answer answer && answer.lasts();
            if (timed && frames == 0 && !phase.ending().span().orElseThrow().followsSession()) {
                continue;
            }
            boolean byPointer = phase.movesPointer();
            // The pointer starts from the centre, since left at one answer it would anchor the next. Where it stands
            // for gaze, it also goes there whenever the eyes would be expected to.
            boolean centers = (byPointer && !pointerMayStay)
                    || (apparatus.tracker().gaze() == Tracker.Gaze.POINTER
                            && (slots.isEmpty()
                                    || phase.ending() instanceof PhaseEnd.Fixation
                                    || (pointerMoved && (phase.gated() || phase.uses(Device.Gaze.class)))));
            pointerMoved = byPointer || (pointerMoved && !centers);
            pointerMayStay = byPointer && leavesPointer(index);
            Sound.Tone tone = phase.beep()
                    .map(beep -> apparatus.sound().prepare(beep.hertz(), beep.seconds()))
                    .orElse(Sound.Tone.SILENT);
            slots.add(new Slot(
                    index,
                    phase,
                    step(index, frames, overlay.marks(!byPointer)),
                    plan.span(index, screen).filter(any -> timed || lasts),
                    centers,
                    tone));
            slots.get(slots.size() - 1).settle(plan.facts());
        }
    }

    /** Whether the pointer may stay where a phase leaves it: on a wheel that turns, on an item, or for an arc round its answer. */
    private boolean leavesPointer(int index) {
        Phase phase = plan.phase(index);
        boolean arcFollows = index + 1 < plan.jitter().size()
                && plan.phase(index + 1).asks(Question.Wager.class).isPresent();
        return arcFollows
                || phase.prompt().isEmpty()
                || phase.asks(Question.Pick.class).isPresent()
                || phase.asks(Question.Discrete.class)
                        .filter(report -> report.takesAny() || phase.turn().isPresent())
                        .isPresent()
                || phase.asks(Question.Report.class)
                        .flatMap(Question.Report::wheel)
                        .filter(wheel -> ((Wheel) wheel.form()).turnRadians().isEmpty())
                        .isPresent();
    }

    private Step step(int index, int frames, List<Mark> overlay) {
        Phase phase = plan.phase(index);
        Screen screen = apparatus.rig().screen();
        LiveScene scene = scene(phase.show(), index, overlay);
        PhaseEnd ending = phase.ending();
        if (ending instanceof PhaseEnd.Answer answer) {
            Prompt prompt = answer.prompt();
            LiveScene later =
                    prompt.asksForValue() || prompt.firstDisplaySeconds().isPresent()
                            ? scene(prompt.adjusting(), index, overlay)
                            : scene;
            return prompt.asksForValue()
                    ? new AdjustStep(scene, later, sheet, index, screen)
                    : new SelectStep(scene, later, sheet, index, scenes);
        } else if (ending instanceof PhaseEnd.Press press) {
            return new Step.AwaitPress(scene, frames, press.buttons());
        } else if (ending instanceof PhaseEnd.Movement) {
            return new Step.AwaitMovement(scene, frames);
        } else if (ending instanceof PhaseEnd.Fixation) {
            return apparatus.tracker().gaze() == Tracker.Gaze.ABSENT
                    ? new Step.Timed(scene, Math.max(frames, screen.frames(fixation.holdSeconds())))
                    : new Step.AwaitFixation(scene, frames, gate, nanos(fixation.holdSeconds()));
        }
        return new Step.Timed(scene, frames);
    }

    private LiveScene scene(List<Stimulus> stimuli, int phase, List<Mark> overlay) {
        LiveScene scene = scenes.display(stimuli, sheet, phase, earlierPoints, pointer, overlay);
        scene.figures().forEach(apparatus.display()::prepare);

        return scene;
    }

    /** How long its timed phases last, with half a minute for each of the others. */
    double generousSeconds() {
        return slots.stream()
                .mapToDouble(slot -> slot.intendedFrames > 0
                        ? slot.intendedFrames / apparatus.rig().screen().refreshHz()
                        : 30)
                .sum();
    }

    /** What happened, as far as the attempt went. */
    Attempt toAttempt(
            int run,
            Attempt.Outcome outcome,
            Optional<Attempt.Rewarded> reward,
            List<Attempt.Event> events,
            List<Marker> markers,
            OptionalLong blockNanos,
            long endNanos) {
        Item target = plan.drawn().target();
        List<String> colorNames = plan.drawn().around(target).stream()
                .map(item -> item.values().get(Attribute.COLOR))
                .filter(color -> color != null && !color.isCircular())
                .map(ItemValue::text)
                .toList();
        boolean completed = outcome == Attempt.Outcome.COMPLETED;
        Optional<Slot> first = slots.stream().filter(slot -> slot.shown).findFirst();
        List<TrialRow> rows = new ArrayList<>(completed ? RowWriter.rows(sheet) : List.of());
        first.filter(any -> blockNanos.isPresent())
                .ifPresent(slot -> rows.replaceAll(row -> row.with(
                                "onset_planned",
                                Decimals.rounded((slot.intendedOnsetNanos - blockNanos.getAsLong()) / 1e9, 6))
                        .with("onset_actual", Decimals.rounded((slot.onsetNanos - blockNanos.getAsLong()) / 1e9, 6))));
        Map<String, String> facts = new TreeMap<>(sheet.facts().answers());
        facts.keySet().removeIf(key -> !completed && !key.equals(SessionNames.DURATION));
        return new Attempt(
                run,
                plan.attempt(),
                plan.block(),
                plan.number(),
                outcome,
                plan.condition().task(),
                plan.condition().setSize(),
                plan.circularCue(),
                plan.condition()
                        .setting()
                        .columns(Optional.of(apparatus.rig().screen()))
                        .asMap(),
                TrialRow.valuesOf(plan.items()),
                colorNames,
                slots.stream()
                        .filter(slot -> slot.shown)
                        .map(slot -> new Attempt.Shown(
                                slot.phase.name(),
                                slot.phase.turnNumber(),
                                slot.intendedOnsetNanos,
                                slot.onsetNanos,
                                slot.intendedFrames,
                                slot.frames,
                                slot.droppedFrames))
                        .toList(),
                slots.stream()
                        .flatMap(slot -> slot.step instanceof AnswerStep step && step.answered()
                                ? Stream.of(step.toAnswer(slot.promptNanos))
                                : Stream.empty())
                        .toList(),
                rows,
                sheet.correct().filter(right -> completed),
                facts,
                reward,
                apparatus.tracker().eye(),
                events,
                markers,
                endNanos);
    }

    private static long nanos(double seconds) {
        return Math.round(seconds * 1e9);
    }
}
