package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import memwheel.display.Window;
import memwheel.experiment.Experiment;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.journal.RunOptions;
import memwheel.journal.SessionFolder;
import memwheel.journal.SessionHeader;
import memwheel.journal.SessionWriter;
import memwheel.journal.StoredSession;
import memwheel.rig.Rig;
import memwheel.session.Session;
import memwheel.session.records.Attempt;
import picocli.CommandLine;

/**
 * One run of a session, from taking its folder to its fit, as {@code run}, {@code resume} and {@code demo} share it.
 *
 * @param report where the automatic fit's report is, if there is one
 */
record Sitting(int status, Optional<Path> report) {

    /** Runs a new session in {@code folder}, or else in the participant's next one under {@code data}. */
    static Sitting begin(
            Experiment experiment,
            Rig rig,
            RunOptions options,
            String participant,
            long seed,
            Optional<Path> folder,
            boolean ignoreTiming,
            CommandLine line)
            throws IOException, Window.Unavailable {
        SessionLauncher launcher = new SessionLauncher(experiment, rig, options, ignoreTiming, line.getErr());
        Path place = folder.orElseGet(() -> SessionFolder.next(Path.of("data"), participant));
        SessionHeader header = SessionHeader.of(place, participant, seed, options, experiment, rig);
        Session.End end;
        StoredSession saved;
        try (StopSignal stop = StopSignal.listen();
                SessionWriter writer = SessionWriter.create(place)) {
            end = launcher.run(writer, header, List.of(), stop);
            saved = StoredSession.open(place);
            tell(saved, end, line);
        }
        return fitted(saved, end, line);
    }

    /** Carries on with a session. One that has already finished only gets back what is made from its journal. */
    static Sitting resume(Path folder, Optional<Rig> rewired, boolean ignoreTiming, CommandLine line)
            throws IOException, Window.Unavailable {
        RunOptions options = StoredSession.open(folder).header().options();
        Session.End end;
        StoredSession saved;
        try (StopSignal stop = StopSignal.listen();
                SessionWriter writer = SessionWriter.take(folder)) {
            StoredSession stored = StoredSession.open(folder);
            if (stored.finished()) {
                writer.tabulateIfMissing();
                line.getOut().println(folder + " has already finished; there is nothing to resume.");
                return new Sitting(ExitStatus.DONE, Optional.empty());
            }
            if (stored.tornLastLine()) {
                line.getErr()
                        .println(
                                "warning: the journal's last line was cut off as it was written, so that attempt is made again");
            }
            end = new SessionLauncher(
                            stored.experiment(),
                            rewired.map(rig -> sameScreen(stored.rig(), rig)).orElseGet(stored::rig),
                            options,
                            ignoreTiming,
                            line.getErr())
                    .run(writer, stored.header(), stored.attempts(), stop);
            saved = StoredSession.open(folder);
            tell(saved, end, line);
        }
        return fitted(saved, end, line);
    }

    /** A port or an address may change between runs, but not what the participant sees. */
    private static Rig sameScreen(Rig stored, Rig rewired) {
        Function<Rig, List<Object>> seen = rig -> List.of(
                rig.screen(),
                rig.adapts(),
                rig.colorimetry().channels(),
                rig.colorimetry().white(),
                rig.colorimetry().black());
        if (!seen.apply(stored).equals(seen.apply(rewired))) {
            throw new InputException(
                    rewired.source().place().file(),
                    "its screen or colour is not that of the session's rig",
                    "change only the wiring, or start a new session");
        }
        return rewired;
    }

    static InputException noWindow(Window.Unavailable why) {
        return new InputException(
                "the window",
                String.valueOf(why.getMessage()),
                "run this on a desktop, or simulate with --headless --observer MODEL",
                why);
    }

    private static void tell(StoredSession stored, Session.End end, CommandLine line) {
        Path folder = stored.folder();
        long repeated = stored.aborts().entrySet().stream()
                .filter(abort -> abort.getKey() != Attempt.Outcome.INTERRUPTED)
                .mapToLong(Map.Entry::getValue)
                .sum();
        line.getOut()
                .println("Saved " + Wording.count(stored.trials().size(), "trial") + " of a "
                        + stored.header().kind().label() + " session in " + folder + " (" + repeated
                        + " aborted and repeated, seed " + stored.header().seed() + ").");
        if (!end.finished()) {
            line.getErr().println("The session stopped early: " + end.reason() + ".");
            line.getErr().println("To carry on: memwheel resume \"" + folder + "\"");
        }
    }

    /** The session is closed and safe by now, so whatever goes wrong with the fit is only a warning. */
    private static Sitting fitted(StoredSession saved, Session.End end, CommandLine line) {
        Path folder = saved.folder();
        int status = end.finished() ? ExitStatus.DONE : ExitStatus.CUT_SHORT;
        if (!saved.header().options().fit() || saved.attempts().stream().noneMatch(Attempt::counts)) {
            return new Sitting(status, Optional.empty());
        }
        try {
            return new Sitting(status, Optional.of(AutomaticFit.run(folder, line.getOut(), line.getErr())));
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            line.getErr()
                    .println("warning: the fit failed (" + e.getMessage()
                            + "). The session's data are safe; to try again: memwheel fit \"" + folder + "\"");
            return new Sitting(status, Optional.empty());
        }
    }
}
