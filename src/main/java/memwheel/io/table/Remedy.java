package memwheel.io.table;

import java.util.Optional;
import java.util.stream.Stream;
import memwheel.files.InputException;

/** The options that would most likely mend a fault in reading. They travel with its error, for a front to propose. */
public final class Remedy extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient ReadingOptions options;

    private Remedy(ReadingOptions options) {
        super(String.join(" ", options.flags()), null, false, false);
        this.options = options;
    }

    /** The fault, with this remedy in place of any that it had. */
    public static InputException offer(InputException fault, ReadingOptions options) {
        fault.addSuppressed(new Remedy(options));
        return fault;
    }

    public static Optional<ReadingOptions> of(Exception fault) {
        return Stream.of(fault.getSuppressed())
                .filter(Remedy.class::isInstance)
                .reduce((earlier, later) -> later)
                .map(remedy -> ((Remedy) remedy).options);
    }
}
