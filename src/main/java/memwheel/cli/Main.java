package memwheel.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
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
        scope = ScopeType.INHERIT,
        footer = "%nSee 'memwheel COMMAND --help' for a command's flags and an example.")
public final class Main {
    /** Every command, in the order of the help. */
    private static final List<Class<?>> COMMANDS = List.of(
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
            CompletionCommand.class);

    private static final Pattern WORD_START = Pattern.compile("(?<=.)(?=[A-Z])");

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show a stack trace with an error.")
    private boolean debug;

    private Main() {}

    public static void main(String[] args) {
        // Start-up time: no flag is a date or a time, and no command is written in Groovy.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        Charset terminal = terminalCharset();
        System.exit(
                run(new PrintWriter(System.out, true, terminal), new PrintWriter(System.err, true, terminal), args));
    }

    /** Runs one command and returns its exit status. Results go to {@code out}, progress and warnings to {@code err}. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        Main main = new Main();
        // Building a command takes time that a short fit can feel, so only the one that is asked for is built.
        List<Class<?>> asked = new ArrayList<>(COMMANDS);
        asked.removeIf(command -> args.length == 0 || !nameOf(command).equals(args[0]));
        CommandLine line = main.with(asked.isEmpty() ? COMMANDS : asked);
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

    static CommandLine withEveryCommand() {
        return new Main().with(COMMANDS);
    }

    private CommandLine with(List<Class<?>> commands) {
        CommandLine line = new CommandLine(this);
        for (Class<?> command : commands) {
            line.addSubcommand(nameOf(command), command);
        }
        offerVersion(line);
        return line;
    }

    /** Given last, since a command that inherits the version reads it at once, which opens the jar. */
    private static void offerVersion(CommandLine line) {
        line.getCommandSpec().versionProvider(new Version());
        for (CommandLine command : line.getSubcommands().values()) {
            offerVersion(command);
        }
    }

    /** The class {@code SimulateSpikesCommand} is the command {@code simulate-spikes}. */
    private static String nameOf(Class<?> command) {
        String words = command.getSimpleName().replace("Command", "");
        return WORD_START.matcher(words).replaceAll("-").toLowerCase(Locale.ROOT);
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
