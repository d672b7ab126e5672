package memwheel.workflow.running;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.files.Bundled;
import memwheel.files.InputException;
import memwheel.observer.Observer;
import memwheel.observer.ObserverModel;
import memwheel.observer.SimulatedEyes;
import memwheel.running.display.PictureFile;
import memwheel.running.display.Typeface;
import memwheel.running.display.Window;
import memwheel.running.experiment.DesignWarnings;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.Occasion;
import memwheel.running.experiment.schedule.DryRun;
import memwheel.running.experiment.variables.FormField;
import memwheel.running.experiment.variables.Participant;
import memwheel.running.gaze.DeviceException;
import memwheel.running.gaze.Tracker;
import memwheel.running.gaze.eyelink.DataFiles;
import memwheel.running.journal.RunOptions;
import memwheel.running.journal.SessionHeader;
import memwheel.running.journal.SessionKind;
import memwheel.running.journal.SessionWriter;
import memwheel.running.rig.Rig;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Scene;
import memwheel.running.session.FormScreen;
import memwheel.running.session.Session;
import memwheel.running.session.devices.Apparatus;
import memwheel.running.session.devices.Input;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.devices.Sound;
import memwheel.running.session.devices.Trigger;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.records.Recorder;
import memwheel.running.session.scenes.PageScenes;
import memwheel.running.session.scenes.RigFeasibility;
import memwheel.running.session.steps.SessionListener;
import memwheel.running.sound.OpenAlSound;
import memwheel.running.system.Privileges;
import memwheel.running.trigger.TriggerChoice;
import memwheel.running.yaml.YamlTrees;
import memwheel.workflow.Feedback;
import memwheel.workflow.live.LiveSession;

/** Runs a new or resumed session: checks all that can be checked first, opens the devices, and closes them in order. */
final class SessionLauncher {
    private final Experiment experiment;
    private final Rig rig;
    private final RunOptions options;
    private final SessionKind kind;
    private final boolean ignoreTiming;

    private final Optional<ObserverModel> observerModel;
    private final TrackerChoice trackerChoice;
    private final Optional<Typeface> typeface;

    /** Refuses whatever is wrong with the files and options, before a folder is made or a window opened. */
    SessionLauncher(Experiment design, Rig rig, RunOptions options, boolean ignoreTiming) {
        this.experiment = DryRun.of(design);
        this.rig = rig;
        this.options = options;
        this.kind = options.kindOn(rig);
        this.ignoreTiming = ignoreTiming;

        Preflight.checkFitPlan(experiment);
        observerModel = options.observer().map(spec -> ObserverModel.of(spec, experiment));
        trackerChoice = TrackerChoice.of(options, rig, experiment);
        typeface = options.headless() ? Optional.empty() : Optional.of(Preflight.checkFont(experiment));
        PictureFile.checkAll(experiment.pictures());
        List<String> offScreen = kind == SessionKind.REAL ? new RigFeasibility(experiment, rig).offScreen() : List.of();
        if (!offScreen.isEmpty()) {
            throw new InputException(
                    experiment.name(),
                    String.join(", and ", offScreen),
                    "make it smaller, or seat the participant closer");
        }
    }

    /**
     * Runs until the schedule is done or something stops it, and leaves the folder complete either way.
     *
     * @param known warnings that the run is to record
     * @param live through which a console follows and steers it
     */
    Session.End run(
            SessionWriter writer,
            SessionHeader header,
            List<Attempt> earlier,
            List<String> known,
            StopSignal stop,
            Optional<LiveSession> live,
            Feedback console)
            throws IOException, Window.Unavailable {
        long lastNanos = earlier.isEmpty() ? 0 : earlier.get(earlier.size() - 1).endNanos();
        try (BackgroundFeedback feedback = new BackgroundFeedback(console);
                Stage stage = typeface.isEmpty()
                        ? Stage.headless(rig, lastNanos)
                        : Stage.inWindow(
                                rig,
                                options.windowed(),
                                typeface.get(),
                                experiment.background(),
                                experiment.screens().text(Occasion.STARTING),
                                clockStart(header, lastNanos))) {
            List<String> warnings = new ArrayList<>(known);
            warnings.addAll(judge(stage));
            if (!YamlTrees.toJson(rig.source()).equals(header.rig())) {
                warnings.add("this run has other wiring than the first: "
                        + YamlTrees.toJson(YamlTrees.without(rig.source(), "color")));
            }
            // The serial library cannot be loaded once Ctrl-C has begun the program's end.
            try (Trigger trigger = stop.raised() ? Trigger.NONE : openTrigger(warnings)) {
                warnings.forEach(feedback::warning);
                List<String> ofDesign = designWarnings(stage.rig());
                ofDesign.forEach(feedback::designWarning);
                warnings.addAll(ofDesign);
                Input person = stop.watching(
                        live.map(link -> link.steering(stage.input())).orElse(stage.input()));
                Participant details = withFormFilled(header.details(), stage, person);
                Session.Plan plan = new Session.Plan(
                        experiment.forParticipant(details),
                        header.participant(),
                        header.seed(),
                        options.trials(),
                        header.runs().size() + 1,
                        earlier);
                // An answer in the form may have called for other pictures.
                Set<Path> checked = Set.copyOf(experiment.pictures());
                PictureFile.checkAll(plan.experiment().pictures().stream()
                        .filter(file -> !checked.contains(file))
                        .toList());
                SessionHeader begun = header.withDetails(details).withPicturesOf(plan.experiment());
                InputState pressed = new InputState();

                Session.End end = new Session.End(false, "an error in memwheel stopped it");
                List<String> lateWarnings = new CopyOnWriteArrayList<>();
                Consumer<String> warn = warning -> {
                    lateWarnings.add(warning);
                    feedback.warning(warning);
                };
                DataFiles files = new DataFiles(
                        writer.folder(),
                        header.runs().stream().map(SessionHeader.Run::tracker).toList());
                Tracker tracker = observerModel
                        .filter(any -> options.tracker().equals("mouse"))
                        .<Tracker>flatMap(model -> model.eyes(
                                plan.experiment(),
                                pressed,
                                stage.rig().screen(),
                                Seeds.stream(plan.seed(), "eyes", plan.run())))
                        .orElseGet(() -> trackerChoice.open(stage, pressed, files, warn));
                Sound sound = options.headless() ? Sound.NONE : new OpenAlSound(warn);

                try {
                    writer.begin(begun, describe(stage, tracker, warnings));
                    live.ifPresent(link -> link.recordedAs(writer.header().key()));
                    if (!options.headless()) {
                        feedback.status("Session " + writer.folder() + " (" + kind.label() + "), tracker: "
                                + tracker.description());
                    }
                    end = session(plan, stage, person, pressed, tracker, trigger, sound, writer, live, feedback)
                            .run();
                    return end;
                } finally {
                    live.ifPresent(LiveSession::end);
                    lateWarnings.addAll(trigger.finish());
                    sound.close();
                    // The tables come first, since fetching the tracker's file can take minutes.
                    finish(writer, end, lateWarnings, feedback);
                    lateWarnings.clear();
                    closeInSight(tracker, stage, person, warn);
                    note(writer, lateWarnings);
                }
            }
        }
    }

    /** Asks what the form still lacks. A simulated participant gives the first answer that will do. */
    private Participant withFormFilled(Participant known, Stage stage, Input person) {
        FormScreen screen = new FormScreen(
                stage.display(), person, PageScenes.of(experiment, stage.rig()).text(), experiment.screens());
        Participant details = known;
        for (FormField field : experiment.form()) {
            if (!known.form().containsKey(field.name())) {
                details = details.answering(
                        field.name(),
                        observerModel.isPresent()
                                ? field.samples().get(0)
                                : screen.ask(field)
                                        .orElseThrow(() -> new InputException(
                                                "the form",
                                                "it was left before its end, so no session was begun",
                                                "run the command again")));
            }
        }
        return details;
    }

    private Session session(
            Session.Plan plan,
            Stage stage,
            Input person,
            InputState pressed,
            Tracker tracker,
            Trigger trigger,
            Sound sound,
            Recorder recorder,
            Optional<LiveSession> live,
            Feedback feedback) {
        Optional<Observer> observer =
                observerModel.map(m -> new Observer(m, experiment, stage.rig(), plan.seed(), person));
        List<SessionListener> listeners = new ArrayList<>(observer.stream().toList());
        if (tracker instanceof SimulatedEyes eyes) {
            listeners.add(eyes);
        }
        if (!options.headless()) {
            listeners.add(SessionProgress.start(plan, tracker.gaze(), feedback));
        }
        live.ifPresent(link -> {
            Screen screen = stage.rig().screen();
            link.begin(
                    plan,
                    screen,
                    stage.clock(),
                    tracker.gaze(),
                    SessionLength.of(experiment, screen, options.trials()).seconds());
            listeners.add(link);
        });
        Input input = observer.isPresent() ? observer.get() : person;
        return new Session(
                plan,
                stage.timing(),
                new Apparatus(stage.rig(), stage.clock(), stage.display(), input, pressed, tracker, trigger, sound),
                recorder,
                listeners);
    }

    /** A resumed session's clock goes on from its first run's, by the calendar, and never back. */
    private static long clockStart(SessionHeader header, long lastNanos) {
        return header.runs().stream()
                .mapToLong(run -> run.startNanos()
                        + Duration.between(Instant.parse(run.started()), Instant.now())
                                .toNanos())
                .reduce(lastNanos, Math::max);
    }

    /** Refuses a real session on a screen that is not what its rig says, and gives the warnings for any other. */
    private List<String> judge(Stage stage) {
        Screen stated = rig.screen();
        Screen found = stage.rig().screen();
        List<String> warnings = new ArrayList<>();
        if (!rig.adapts()
                && !options.windowed()
                && (found.widthPx() != stated.widthPx() || found.heightPx() != stated.heightPx())) {
            String differs = "the screen is " + found.widthPx() + " x " + found.heightPx() + ", where the rig says "
                    + stated.widthPx() + " x " + stated.heightPx();
            if (kind == SessionKind.REAL) {
                throw new InputException(
                        rig.source().place().file(),
                        differs,
                        "set the screen to that, or run 'memwheel calibrate geometry'");
            }
            warnings.add(differs + ", so sizes in degrees are only nominal");
        }
        if (stage.timingFailed()) {
            String failed = "frame timing is unverified: " + stage.timing().detail();
            if (kind == SessionKind.REAL && !ignoreTiming) {
                throw new InputException(
                        rig.source().place().file(),
                        failed,
                        stage.timingCure() + ", or add --ignore-timing, which is recorded");
            }
            warnings.add(failed);
        }
        stage.privileges()
                .map(Privileges::timer)
                .filter(timer -> !timer.given())
                .ifPresent(timer -> warnings.add(timer.detail()));
        return warnings;
    }

    List<String> designWarnings(Rig found) {
        RigFeasibility feasibility = new RigFeasibility(experiment, found);
        return Stream.of(
                        kind != SessionKind.REAL && !options.headless() ? feasibility.offScreen() : List.<String>of(),
                        feasibility.outOfGamut(),
                        DesignWarnings.of(experiment))
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Only a real session needs the port to be there, so that a lab's rig file can be piloted elsewhere. On virtual time
     * nothing is sent: an hour's rewards would arrive at once.
     */
    private Trigger openTrigger(List<String> warnings) {
        if (options.headless()) {
            return Trigger.NONE;
        }
        try {
            return rig.triggers().<Trigger>map(TriggerChoice::open).orElse(Trigger.NONE);
        } catch (DeviceException e) {
            if (kind == SessionKind.REAL) {
                throw e;
            }
            warnings.add("no triggers are sent, since " + e.getMessage());
            return Trigger.NONE;
        }
    }

    private SessionHeader.Run describe(Stage stage, Tracker tracker, List<String> warnings) {
        return new SessionHeader.Run(
                Instant.now().toString(),
                stage.clock().nanos(),
                Bundled.version(),
                stage.renderer(),
                tracker.description(),
                stage.rig().screen(),
                stage.timing(),
                kind == SessionKind.REAL && stage.timingFailed(),
                List.copyOf(warnings),
                Optional.empty());
    }

    /** The window says what is going on, and keeps answering, so that the desktop does not offer to kill it. */
    private void closeInSight(Tracker tracker, Stage stage, Input person, Consumer<String> warn) {
        CompletableFuture<Void> closing = CompletableFuture.runAsync(
                () -> {
                    try {
                        tracker.close();
                    } catch (DeviceException e) {
                        warn.accept(e.getMessage());
                    }
                },
                work -> new Thread(work, "memwheel-tracker-closing").start());
        if (tracker.gaze() == Tracker.Gaze.PARTICIPANT) {
            Scene saving = PageScenes.of(experiment, stage.rig())
                    .text()
                    .of(experiment.screens().text(Occasion.SAVING));
            for (InputState ignored = new InputState(); !closing.isDone(); person.poll(ignored)) {
                stage.display().show(saving);
            }
        }
        closing.join();
    }

    private static void note(SessionWriter writer, List<String> warnings) {
        try {
            writer.warn(warnings);
        } catch (IOException theyWereShown) {
            // The end of the run has reported the disk.
        }
    }

    private static void finish(SessionWriter writer, Session.End end, List<String> warnings, Feedback feedback) {
        try {
            writer.end(end, warnings).forEach(feedback::warning);
        } catch (IOException e) {
            feedback.warning(
                    e.getMessage() + "; the journal holds every trial, and 'memwheel resume' will close the session");
        }
    }
}
