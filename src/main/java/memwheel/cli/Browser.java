package memwheel.cli;

import java.io.IOException;
import java.util.List;

/** The desktop's own browser. Java's Desktop class cannot share a process with the window on macOS. */
final class Browser {
    private Browser() {}

    /** Asks for a file or an address to be opened, which the user has been told in case it is not. */
    static void open(String target) {
        String system = System.getProperty("os.name", "");
        // Explorer would take an address with '=' in it for its own options.
        List<String> command = system.startsWith("Windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler", target)
                : List.of(system.startsWith("Mac") ? "open" : "xdg-open", target);
        try {
            new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException noOpener) {
            // It can be opened by hand.
        }
    }
}
