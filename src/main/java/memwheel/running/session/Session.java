package memwheel.running.session;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import memwheel.files.Wording;
import memwheel.running.experiment.BlockTiming;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.Instructions;
import memwheel.running.experiment.Occasion;
import memwheel.running.experiment.Page;
import memwheel.running.experiment.SessionRule;
import memwheel.running.experiment.phases.TriggerCode;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.gaze.DeviceException;
import memwheel.running.gaze.SetupScreen;
import memwheel.running.gaze.Tracker;
import memwheel.running.rig.TrackerSettings;
import memwheel.running.session.devices.Apparatus;
import memwheel.running.session.devices.FrameTiming;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.records.Attempt.Outcome;
import memwheel.running.session.records.Recorder;
import memwheel.running.session.scenes.PageScenes;
import memwheel.running.session.scenes.PointerPlace;
import memwheel.running.session.scenes.RigOverlay;
import memwheel.running.session.scenes.SceneBuilder;
import memwheel.running.session.steps.FrameLoop;
import memwheel.running.session.steps.NextTrial;
import memwheel.running.session.steps.SessionListener;
import memwheel.running.session.steps.TrialSequence;
import memwheel.running.session.steps.TrialWorker;
import memwheel.running.session.steps.WarmUpTrials;

/** A whole session: set-up, instructions, practice, blocks and breaks. Between those, a {@link TrialSequence} runs the trials. */
public final class Session implements TrialSequence.Rules {
    /** The reason for an end that was asked for. */
    public static final String STOPPED = "the experimenter ended it";

    private static final double END_SCREEN_SECONDS = 4;
    /** Time for a block's code to be sent, so that its first phase's need not wait. */
    private static final double BLOCK_CODE_SECONDS = 0.05;

    /**
     * Which session this is.
     *
     * @param run 1, and one more after each resume
     * @param earlier the attempts of earlier runs
     */
    public record Plan(
            Experiment experiment,
            String participant,
            long seed,
            OptionalInt trialLimit,
            int run,
            List<Attempt> earlier) {
        /** The schedule as the earlier attempts left it. */
        public Schedule schedule() {
            Schedule schedule = new Schedule(experiment, seed, trialLimit);
            earlier.forEach(attempt -> TrialWorker.advance(schedule, attempt));
            return schedule;
        }
    }

    /**
     * How a run ended.
     *
     * @param finished whether the whole schedule was run
     * @param reason in words
     */
    public record End(boolean finished, String reason) {}

    private final Plan plan;
    private final Experiment experiment;
    private final FrameTiming timing;
    private final Apparatus apparatus;
    private final Tracker tracker;
    private final Recorder recorder;
    private final FrameLoop loop;
    private final SceneBuilder scenes;
    private final PageScreens screens;
    private final SetupScreen setupScreen;
    private final TrialWorker worker;
    private final TrialSequence trials;
    private boolean recording;

    public Session(
            Plan plan, FrameTiming timing, Apparatus apparatus, Recorder recorder, List<SessionListener> listeners) {
        this.plan = plan;
        this.timing = timing;
        this.apparatus = apparatus;
        this.recorder = recorder;
        experiment = plan.experiment();
        tracker = apparatus.tracker();
        experiment.buttons().forEach(apparatus.pressed()::reserve);
        loop = new FrameLoop(apparatus);
        scenes = new SceneBuilder(experiment, apparatus.rig());
        RigOverlay overlay = new RigOverlay(apparatus.rig(), tracker.gaze(), experiment.background());
        screens = new PageScreens(
                apparatus,
                loop,
                List.copyOf(listeners),
                new PageScenes(experiment, apparatus.rig(), List.of(), overlay.marks()));
        setupScreen = new TrackerScreen(apparatus, screens, experiment.screens(), loop);
        worker = new TrialWorker(
                new TrialWorker.Run(experiment, plan.participant(), plan.run()),
                apparatus,
                loop,
                scenes,
                overlay,
                recorder,
                List.copyOf(listeners),
                isInRealTime());
        // Without sync nearly every trial may drop a frame, and repeating them would never end.
        trials = new TrialSequence(
                loop,
                worker,
                this,
                experiment.blocks().timing(),
                experiment.repeatsDroppedFrames() && timing.verdict() != FrameTiming.Verdict.UNVERIFIED);
    }

    public End run() {
        boolean finished = false;
        Optional<String> fault;
        try (worker) {
            NextTrial next = worker.prepare(
                    plan.schedule(),
                    plan.earlier().stream()
                            .filter(Attempt::counts)
                            .mapToInt(Attempt::points)
                            .sum());
            open(next);
            for (boolean first = true; !next.isAbsent() && !loop.isEnding(); first = false) {
                OptionalLong signal = lead(next, first);
                if (!loop.mustStop()) {
                    int blocksDone = Math.max(0, next.plan().block() - 1);
                    TrialSequence.End end = trials.run(next, signal);
                    next = end.next();
                    feedback(end.outcome())
                            .ifPresent(page -> screens.flash(
                                    filled(page, end.next(), blocksDone),
                                    experiment.fixation().timeOutSeconds(),
                                    end.stray()));
                }
                judge(Outcome.COMPLETED);
            }
            finished = next.schedule().isFinished() && !worker.hasLostAnAttempt();
            stopRecording();
            if (finished) {
                screens.setScenery(List.of());
                obey(next, experiment.blocks().count());
                screens.linger(
                        filled(page(Occasion.END), next, experiment.blocks().count()), END_SCREEN_SECONDS);
            }
            fault = loop.fault();
            loop.saveLogs(recorder);
        } catch (DeviceException e) {
            fault = Optional.of(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            fault = Optional.of(TrialWorker.unwritten(e));
        }
        return finished ? new End(true, "finished") : new End(false, fault.orElse(STOPPED));
    }

    private boolean isInRealTime() {
        return timing.verdict() != FrameTiming.Verdict.VIRTUAL;
    }

    private void open(NextTrial first) {
        if (isInRealTime()) {
            WarmUpTrials.run(experiment, scenes);
            WarmUpTrials.draw(experiment, scenes, apparatus.display());
        }
        tracker.setUp(setupScreen);
        List<Page> instructions = experiment.screens().instructions();
        if (!plan.earlier().isEmpty()) {
            pause(first);
        } else if (!instructions.isEmpty()) {
            screens.read(
                    instructions.stream().map(page -> filled(page, first, 0)).toList());
        } else if (first.schedule().type().instructions().isEmpty()
                && start(first).isEmpty()) {
            experiment.screens().find(Occasion.READY).ifPresent(page -> screens.await(filled(page, first, 0), 0));
        }
    }

    private Page page(Occasion occasion) {
        return experiment.screens().page(occasion);
    }

    private Optional<BlockTiming.Start> start(NextTrial first) {
        return experiment.blocks().timing().start().filter(any -> !first.plan().practice());
    }

    @Override
    public boolean interrupts(NextTrial next) {
        Schedule schedule = next.schedule();
        for (int i = 0; i < schedule.due().size(); i++) {
            if (schedule.due().get(i).interrupts()) {
                return true;
            }
        }
        if (!schedule.atStartOfBlock()) {
            return !trials.keepsTime(next)
                    && (loop.experimenterWaits() || checksDrift(TrackerSettings.DriftCheck.TRIAL));
        }
        return loop.experimenterWaits()
                || checksDrift(TrackerSettings.DriftCheck.TRIAL)
                || checksDrift(TrackerSettings.DriftCheck.BLOCK)
                || next.plan().block() <= 1
                || experiment.screens().pages().containsKey(Occasion.BREAK)
                || !schedule.type().instructions().isEmpty()
                || experiment.blocks().timing().start().isPresent();
    }

    private boolean checksDrift(TrackerSettings.DriftCheck when) {
        return tracker.gaze() == Tracker.Gaze.PARTICIPANT
                && apparatus.rig().tracker().driftCheck() == when;
    }

    /** Whatever comes before a trial that does not follow another at once. Returns when the signal came that started its block. */
    private OptionalLong lead(NextTrial next, boolean firstOfRun) {
        boolean opens = next.schedule().atStartOfBlock() || firstOfRun;
        List<SessionRule> due =
                firstOfRun ? List.of() : obey(next, Math.max(0, next.plan().block() - 1));
        if (opens) {
            loop.listenForPulses(Optional.empty());
            stopRecording();
            screens.setScenery(List.of());
            showPages(next, firstOfRun);
        }
        screens.setScenery(next.scenery());
        boolean moved = loop.experimenterWaits() || due.stream().anyMatch(rule -> rule.does(SessionRule.Action.PAUSE));
        if (loop.takePause()) {
            pause(next);
        }
        if ((loop.takeCalibration() || due.stream().anyMatch(rule -> rule.does(SessionRule.Action.CALIBRATE)))
                && !loop.mustStop()) {
            stopRecording();
            tracker.setUp(setupScreen);
        }
        screens.untilFocused(paused(next));
        if (!loop.mustStop()
                && (checksDrift(TrackerSettings.DriftCheck.TRIAL)
                        || (tracker.gaze() == Tracker.Gaze.PARTICIPANT
                                && due.stream().anyMatch(rule -> rule.does(SessionRule.Action.CHECK_DRIFT)))
                        || ((opens || moved) && checksDrift(TrackerSettings.DriftCheck.BLOCK)))) {
            stopRecording();
            tracker.checkDrift(setupScreen);
        }
        if (!recording && !loop.mustStop()) {
            tracker.startRecording();
            recording = true;
        }
        return opens && !loop.mustStop() ? startBlock(next) : OptionalLong.empty();
    }

    /** Notes the rules that the last attempt set off and that show something, and shows their pages. */
    private List<SessionRule> obey(NextTrial next, int blocksDone) {
        List<SessionRule> due =
                next.schedule().due().stream().filter(SessionRule::interrupts).toList();
        for (SessionRule rule : due) {
            loop.note("rule", rule.describe());
            if (rule.does(SessionRule.Action.PAUSE) && !next.isAbsent()) {
                stopRecording();
                screens.awaitExperimenter(
                        filled(rule.page().orElse(page(Occasion.EXPERIMENTER)), next, blocksDone), rule.describe());
            } else {
                rule.page().ifPresent(page -> screens.await(filled(page, next, blocksDone), 0));
            }
        }
        return due;
    }

    private void showPages(NextTrial next, boolean firstOfRun) {
        Instructions text = experiment.screens();
        Schedule schedule = next.schedule();
        int block = next.plan().block();
        boolean newBlock = schedule.atStartOfBlock();
        if (newBlock && block == 0 && schedule.practiceFailed()) {
            screens.await(filled(page(Occasion.PRACTICE_AGAIN), next, 0), 0);
        } else if (newBlock && block == 1 && experiment.blocks().practiceTrials() > 0) {
            if (schedule.practiceFailed()) {
                loop.note(
                        "practice_failed",
                        "its last round had " + Math.round(100 * schedule.lastShareCorrect()) + "% correct");
            }
            screens.await(filled(page(Occasion.AFTER_PRACTICE), next, 0), 0);
        } else if (newBlock
                && block > 1
                && !firstOfRun
                && text.find(Occasion.BREAK).isPresent()) {
            screens.await(filled(page(Occasion.BREAK), next, block - 1), text.restSeconds());
        }
        // These are about the block that is to come.
        screens.read(schedule.type().instructions().stream()
                .map(page -> page.filled(
                        counts(next, Math.max(0, block - 1)), next.plan().facts()))
                .toList());
    }

    private OptionalLong startBlock(NextTrial first) {
        Optional<BlockTiming.Start> start = start(first);
        if (start.isEmpty()) {
            trials.markBlock(first, apparatus.clock().nanos());
            if (first.schedule().type().trigger() != TriggerCode.NONE) {
                screens.flash(Page.of(""), BLOCK_CODE_SECONDS, new PointerPlace());
            }
            return OptionalLong.empty();
        }
        loop.listenForPulses(start.filter(BlockTiming.Start::pulses).map(BlockTiming.Start::key));
        long nanos = screens.untilStarted(
                filled(page(Occasion.WAITING), first, first.plan().block() - 1), start.get());
        if (!loop.mustStop()) {
            trials.markBlock(first, nanos);
        }
        return OptionalLong.of(nanos);
    }

    private Page paused(NextTrial next) {
        return filled(
                page(Occasion.PAUSED),
                next,
                next.isAbsent() ? 0 : Math.max(0, next.plan().block() - 1));
    }

    private void pause(NextTrial next) {
        stopRecording();
        screens.await(paused(next), 0);
        loop.takePause();
    }

    private void stopRecording() {
        if (recording) {
            recording = false;
            tracker.stopRecording();
            loop.drain(sample -> {});
        }
    }

    /** Asks what is to become of an attempt that was halted at the tracker. One that was already answered is whole. */
    @Override
    public Outcome judge(Outcome soFar) {
        if (!tracker.isHalted()) {
            return soFar;
        }
        Tracker.Ruling ruling = tracker.awaitRuling(setupScreen);
        loop.note("host_abort", Wording.label(ruling));
        stopRecording();
        return soFar == Outcome.COMPLETED
                ? soFar
                : switch (ruling) {
                    case REPEAT -> Outcome.PAUSED;
                    case SKIP -> Outcome.SKIPPED;
                    case END_SESSION -> Outcome.INTERRUPTED;
                };
    }

    private Optional<Page> feedback(Outcome outcome) {
        return switch (outcome) {
            case FIXATION_BROKEN -> Optional.of(page(Occasion.FIXATION_BROKEN));
            case BLINKED -> Optional.of(page(Occasion.BLINKED));
            case TOO_SLOW -> Optional.of(page(Occasion.TOO_SLOW));
            // Not the participant's doing, so there is a pause and no reproach.
            case GAZE_UNKNOWN -> Optional.of(Page.of(""));
            case COMPLETED, DROPPED_FRAMES, PAUSED, SKIPPED, INTERRUPTED -> Optional.empty();
        };
    }

    private Page filled(Page page, NextTrial next, int blocksDone) {
        return page.filled(counts(next, blocksDone), next.schedule().latest());
    }

    private Map<String, String> counts(NextTrial next, int blocksDone) {
        return Map.of(
                "block", Integer.toString(blocksDone),
                "blocks", Integer.toString(experiment.blocks().count()),
                "correct", Long.toString(Math.round(100 * next.schedule().lastShareCorrect())),
                "total", Integer.toString(next.points()));
    }
}
