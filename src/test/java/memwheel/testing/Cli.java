package memwheel.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import memwheel.cli.Main;

/** What a command did, run in this process. */
public record Cli(int status, String out, String err) {
    /** Runs {@code memwheel} with these arguments, each taken as its text. */
    public static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(args).map(Object::toString).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    /** Runs a command that must succeed. */
    public static Cli ok(Object... args) {
        Cli result = run(args);
        assertThat(result.status()).as(result.err()).isZero();
        return result;
    }

    /** Runs a command that must be refused as bad input, and returns its message. */
    public static String refused(Object... args) {
        Cli result = run(args);
        assertThat(result.status()).as(result.err()).isEqualTo(2);
        return result.err();
    }
}
