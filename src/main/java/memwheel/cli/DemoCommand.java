package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import memwheel.display.Window;
import memwheel.experiment.ExperimentFile;
import memwheel.journal.RunOptions;
import memwheel.rig.RigFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code memwheel demo}. */
@Command(
        description =
                "Sit through a two-minute pilot with the mouse, and open its report. With no display, simulate a session.",
        footer = {"%nExample:", "  memwheel demo"})
final class DemoCommand implements Callable<Integer> {
    private static final String OBSERVER = "binding-via-location";

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, Window.Unavailable {
        try {
            Sitting pilot = run("demo", Optional.empty());
            pilot.report().ifPresent(DemoCommand::open);
            return pilot.status();
        } catch (Window.Unavailable | LinkageError e) {
            spec.commandLine()
                    .getErr()
                    .println(
                            "No window can be opened: " + e.getMessage()
                                    + ".\nSo a simulated participant will sit through a full session of dual-report-location-cue.");
            return run("dual-report-location-cue", Optional.of(OBSERVER)).status();
        }
    }

    private Sitting run(String experiment, Optional<String> observer) throws IOException, Window.Unavailable {
        RunOptions options = new RunOptions("mouse", observer, observer.isPresent(), false, OptionalInt.empty(), true);
        return Sitting.begin(
                ExperimentFile.load(experiment),
                RigFile.bundled(),
                options,
                "demo",
                RunCommand.freshSeed(),
                Optional.empty(),
                false,
                spec.commandLine());
    }

    /** Asks the desktop to open a file. Java's own Desktop class cannot share a process with the window on macOS. */
    private static void open(Path report) {
        String system = System.getProperty("os.name", "");
        String opener = system.startsWith("Mac") ? "open" : "xdg-open";
        try {
            new ProcessBuilder(
                            system.startsWith("Windows") ? "explorer" : opener,
                            report.toAbsolutePath().toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException noOpener) {
            // The report's path has been printed.
        }
    }
}
