package memwheel.cli;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;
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
        footer = "%nSee 'memwheel COMMAND --help' for a command's flags and an example.")
public final class Main {
    private static final List<Class<? extends Subcommand>> COMMANDS = List.of(
            DemoCommand.class,
            RunCommand.class,
            ResumeCommand.class,
            VisitCommand.class,
            StatusCommand.class,
            AmendCommand.class,
            ConsoleCommand.class,
            ReportCommand.class,
            NewCommand.class,
            CheckCommand.class,
            CalibrateCommand.class,
            FitCommand.class,
            ExportCommand.class,
            SimulateCommand.class,
            RecoverCommand.class,
            PowerCommand.class,
            MergeCommand.class,
            EyesCommand.class,
            SpikesCommand.class,
            SimulateSpikesCommand.class,
            ModelsCommand.class,
            CompletionCommand.class);

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show a stack trace with an error.")
    private boolean debug;

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(console(System.out, "stdout"), console(System.err, "stderr"), args));
    }

    private static PrintWriter console(OutputStream stream, String name) {
        return new PrintWriter(new ConsoleWriter(stream, ConsoleWriter.charsetOf(name, System.getProperties())), true);
    }

    /** Runs one command and returns its exit status. Results go to {@code out}, progress and warnings to {@code err}. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        Main main = new Main();
        CommandLine line = new CommandLine(main);
        needed(args).forEach(line::addSubcommand);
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
            for (String argument : args) {
                // Java puts this character where it could not decode one, and the original is gone for good.
                if (argument.indexOf('\uFFFD') >= 0) {
                    err.println(
                            "error: '" + argument
                                    + "' has characters that this system's locale cannot read; start memwheel by its launcher, or set LC_ALL=C.UTF-8");
                    return ExitStatus.BAD_INPUT;
                }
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

    /** Reading every command's options is slow, so a line that begins with a command gets that one alone, unless it is completion. */
    private static List<Class<? extends Subcommand>> needed(String[] args) {
        return COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command != CompletionCommand.class
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .findFirst()
                .<List<Class<? extends Subcommand>>>map(List::of)
                .orElse(COMMANDS);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"memwheel " + Bundled.version()};
        }
    }
}
