package memwheel.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import memwheel.files.Bundled;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code memwheel} command. */
@Command(
        name = "memwheel",
        description = "Runs visual working memory experiments and fits models to them.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            ResumeCommand.class,
            CheckCommand.class,
            CalibrateCommand.class,
            FitCommand.class,
            ExportCommand.class,
            SimulateCommand.class,
            RecoverCommand.class,
            SpikesCommand.class,
            SimulateSpikesCommand.class,
            ModelsCommand.class,
            CompletionCommand.class
        },
        footer = "%nSee 'memwheel COMMAND --help' for a command's flags and an example.")
public final class Main {
    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show a stack trace with an error.")
    private boolean debug;

    private Main() {}

    public static void main(String[] args) {
        Charset terminal = terminalCharset();
        System.exit(
                run(new PrintWriter(System.out, true, terminal), new PrintWriter(System.err, true, terminal), args));
    }

    /** Runs one command and returns its exit status. Results go to {@code out}, progress and warnings to {@code err}. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        Main main = new Main();
        CommandLine line = new CommandLine(main);
        Failures failures = new Failures(err, () -> main.debug);
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(failures)
                .setExecutionExceptionHandler(failures);
        try {
            if (args.length == 0) {
                line.usage(err);
                return ExitStatus.BAD_INPUT;
            }
            return line.execute(args);
        } catch (OutOfMemoryError e) {
            err.println("error: out of memory; give Java more, as in MEMWHEEL_JAVA_OPTS=-Xmx8g");
            return ExitStatus.FAILED;
        } catch (LinkageError e) {
            err.println("error: a native library cannot run on this system (" + e.getMessage()
                    + "); fitting and --headless need none");
            return ExitStatus.FAILED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Windows consoles have a code page of their own; everywhere else, and in pipes, we write UTF-8. */
    private static Charset terminalCharset() {
        String console = System.getProperty("sun.stdout.encoding");
        return console != null && System.getProperty("os.name", "").startsWith("Windows")
                ? Charset.forName(console)
                : StandardCharsets.UTF_8;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"memwheel " + Bundled.version()};
        }
    }
}
